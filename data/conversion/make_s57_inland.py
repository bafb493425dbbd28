#!/usr/bin/env python3
"""Write s57_inland.tsv, the classes and attributes of Inland ENCs: make_s57_inland.py FOLDER

FOLDER has the feature catalogues of the Inland ENC Harmonization Group, as XML. A row is one of:

    object     code   acronym  maritime twin  name
    attribute  code   acronym  maritime twin  values that mean something else in the twin
    datum      value  name
"""

import sys
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).parent
NAMESPACE = "{http://ienc.openecdis.org}"
FIRST_INLAND_CODE = 17000
HEADING = "# Facts from the Inland ENC feature catalogues (IEHG). Written by make_s57_inland.py."

# HUNITS is the unit of heights, but hunits that of a distance along the waterway.
FALSE_TWINS = {"hunits"}
# Numbers that S-101 has since given to something else.
OWN_VALUES = {"catach": "10", "catsit": "10", "catsiw": "15", "catslc": "20"}


def maritime_acronyms() -> set[tuple[str, str]]:
    rows = [line.split("\t") for line in (HERE / "s57_codes.tsv").read_text().splitlines()[1:]]
    return {(kind, acronym) for kind, code, acronym in rows if int(code) < FIRST_INLAND_CODE}


def name_of(element: ElementTree.Element) -> str:
    return " ".join(element.findtext(f".//{NAMESPACE}Name", "").split())


def rows_of(catalogue: Path) -> dict[tuple[str, int], list[str]]:
    maritime = maritime_acronyms()
    root = ElementTree.parse(catalogue).getroot()
    rows = {}
    for kind, tag in (("object", "Feature"), ("attribute", "Attribute")):
        for element in root.iter(NAMESPACE + tag):
            code, acronym = int(element.attrib["code"]), element.attrib["acronym"]
            if code < FIRST_INLAND_CODE:
                continue
            is_twin = acronym.islower() and (kind, acronym.upper()) in maritime
            twin = acronym.upper() if is_twin and acronym not in FALSE_TWINS else ""
            last = name_of(element) if kind == "object" else OWN_VALUES.get(acronym, "")
            rows[kind, code] = [acronym, twin, last]
            if acronym == "verdat":
                for value in element.iter(NAMESPACE + "Enumeration"):
                    rows["datum", int(value.attrib["value"])] = [name_of(value)]
    return rows


def table(folder: Path) -> str:
    found: dict[tuple[str, int], list[str]] = {}
    for path in sorted(folder.glob("*.xml")):
        found.update(rows_of(path))
    lines = [HEADING]
    for (kind, code), rest in sorted(found.items()):
        lines.append("\t".join([kind, str(code), *rest]).rstrip("\t"))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (HERE / "s57_inland.tsv").write_text(table(Path(sys.argv[1])), encoding="utf-8")
