"""Lists the tests that a ctest run skipped, and why.

Usage: list_skipped.py JUNIT_FILE

The file is that of ctest --output-junit. An entry that passes may still have skipped some of its
GoogleTest or unittest tests, so this reads each entry's output.
"""

import re
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from xml.etree import ElementTree

# test/support/Main.cpp and test/cli/run.py print these lines.
SKIP = re.compile(r"^Skipped test (\S+): (.*)$", re.MULTILINE)
PARAMETER_INDEX = re.compile(r"/\d+")


def skips(entry: ElementTree.Element) -> Iterator[tuple[str, str]]:
    """The name and the reason of each skip. A parameterised test has one name."""
    found = SKIP.findall(entry.findtext("system-out", ""))
    for name, reason in found:
        yield PARAMETER_INDEX.sub("", name), reason
    if not found and entry.get("status") in ("notrun", "disabled"):
        yield entry.get("name", ""), "ctest did not run these, and they gave no reason"


def summary(results: ElementTree.Element) -> str:
    names_by_reason = defaultdict(set)
    for entry in results.iter("testcase"):
        for name, reason in skips(entry):
            names_by_reason[reason].add(name)
    sections = [
        f"Skipped: {reason}\n" + textwrap.indent("\n".join(sorted(names)), "  ")
        for reason, names in sorted(names_by_reason.items())
    ]
    return "\n".join(sections) or "No test was skipped."


if __name__ == "__main__":
    print(f"\n{summary(ElementTree.parse(sys.argv[1]).getroot())}")
