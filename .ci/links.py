"""Names each dead link in the Markdown under a folder, and each page that another file cites in vain."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LINK = re.compile(r"\]\((?!\w+:)([^)\s]+)\)")
CITATION = re.compile(r"\bdocs/[\w-]+\.md(?:#[\w-]+)?")
CITING = {".java", ".py", ".proto", ".yaml", ".xml", ".service", ".sh", ".txt", ".js", ".html"}
# What builds leave behind, and what earlier releases said.
SKIPPED = {".git", "target", "javadoc", "release"}


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(start: Path, link: str) -> bool:
    name, _, anchor = link.partition("#")
    target = start.parent / name if name else start
    return target.exists() and (not anchor or anchor in anchors(target))


def dead_links(root: Path) -> Iterator[str]:
    for file in sorted(root.rglob("*")):
        if not file.is_file() or SKIPPED.intersection(file.relative_to(root).parts):
            continue
        if file.suffix == ".md":
            start, links = file, LINK.findall(prose(file))
        elif file.suffix in CITING:
            start, links = root / "README.md", CITATION.findall(file.read_text(encoding="utf-8", errors="replace"))
        else:
            continue
        yield from (f"{file}: {link} leads nowhere" for link in links if not leads_somewhere(start, link))


if __name__ == "__main__":
    sys.exit("\n".join(dead_links(Path(sys.argv[1]))) or 0)
