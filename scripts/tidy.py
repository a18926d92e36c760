"""Runs clang-tidy on a build's compile commands.

Usage: tidy.py BUILD_FOLDER CACHE_FOLDER

Each file that includes Trilinos takes up to a minute, so a file that has passed is skipped until
its preprocessed text, the configuration or clang-tidy's version changes.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONFIG = ROOT / ".clang-tidy"


def compile_flags(build: Path) -> dict[str, list[str]]:
    """The flags of each source file."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[entry["file"]] = words[1 : words.index("-o")]
    return flags


def fingerprint(source: str, flags: list[str]) -> str:
    text = subprocess.check_output(["c++", "-E", "-C", "-P", *flags, source])
    version = subprocess.check_output(["clang-tidy", "--version"])
    portable = text.replace(bytes(ROOT), b"")
    return hashlib.sha256(portable + version + CONFIG.read_bytes()).hexdigest()


def passes(source: str, flags: list[str], cache: Path) -> bool:
    stamp = cache / fingerprint(source, flags)
    if stamp.exists():
        return True
    command = ["clang-tidy", "--quiet", f"--config-file={CONFIG}", source, "--", *flags]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(f"{source}:\n{result.stdout}{result.stderr}", flush=True)
        return False
    stamp.touch()
    return True


def main() -> int:
    build, cache = (Path(argument) for argument in sys.argv[1:])
    cache.mkdir(parents=True, exist_ok=True)
    flags = compile_flags(build)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda source: passes(source, flags[source], cache), flags))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean.")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
