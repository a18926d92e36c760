"""The manual's snippets come from the examples, and its links and version are right."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
FENCE = re.compile(r"^ *```(\w*)(.*?)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
NEED_NO_SOURCE = {"sh", "text"}


def bare(code):
    """Without comments and white space."""
    return re.sub(r"//.*|\s", "", code)


def is_run(path):
    """Whether the examples' tests build or read this file."""
    folder = ROOT / "example"
    users = [*folder.rglob("CMakeLists.txt"), *folder.glob("*.cpp")]
    if path.name == "CMakeLists.txt":
        word = rf"add_subdirectory\({path.parent.name}\)"
    elif path.suffix == ".cpp":
        word, users = rf"\b{path.stem}\b", [folder / "CMakeLists.txt"]
    else:
        word = re.escape(path.name)
    return folder in path.parents and any(re.search(word, user.read_text()) for user in users)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", FENCE.sub("", page.read_text()))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in targets]


class Manual(unittest.TestCase):
    def test_each_snippet_is_in_the_example_that_its_fence_names(self):
        """A line with only a comment may stand for code that is left out."""
        checked = 0
        for page in PAGES:
            for language, names, code in FENCE.findall(page.read_text()):
                if language in NEED_NO_SOURCE:
                    continue
                files = [ROOT / name for name in names.split()]
                self.assertTrue(files and all(map(is_run, files)), f"{page}: {names or code}")
                for part in re.split(r"(?m)^ *//.*$", code):
                    is_there = any(bare(part) in bare(file.read_text()) for file in files)
                    self.assertTrue(is_there, f"{page}: not in{names}:\n{part}")
                    checked += 1
        self.assertGreater(checked, 20)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in links(page):
                self.assertTrue(path.exists(), f"{page}: {path}")
                if anchor:
                    self.assertIn(anchor, anchors(path), f"{page}: {path}")

    def test_the_contents_list_every_page(self):
        contents = ROOT / "docs" / "README.md"
        listed = {contents, *(path for path, _ in links(contents))}
        self.assertEqual(set((ROOT / "docs").rglob("*.md")), listed)

    def test_the_changelog_and_the_citation_have_the_version(self):
        build = (ROOT / "CMakeLists.txt").read_text()
        version = re.search(r"set\(BelosWeighted_VERSION (\S+)\)", build)[1]
        self.assertIn(f"\n## {version}\n", (ROOT / "CHANGELOG.md").read_text())
        self.assertIn(f"\nversion: {version}\n", (ROOT / "CITATION.cff").read_text())
