"""The code blocks of the manual, by section."""

import re
from dataclasses import dataclass, field

from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PIECE = re.compile(r"^```(\w*)\n(.*?)^```$|^#+ ([^\n]*)", re.M | re.S)


@dataclass
class Block:
    language: str
    code: str
    # The lines of a text block after it, which it must print for the sample.
    prints: list = field(default_factory=list)


def sections():
    """The blocks under each heading that has any, by "page: heading"."""
    found = {}
    for page in PAGES:
        for language, code, heading in PIECE.findall(page.read_text()):
            if heading:
                name = f"{page.stem}: {heading}"
            elif language == "text":
                found[name][-1].prints = [line.strip() for line in code.splitlines()]
            else:
                found.setdefault(name, []).append(Block(language, code))
    return found


SECTIONS = sections()
