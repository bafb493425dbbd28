#!/usr/bin/env python3
"""Write the built-in catalogue tables from the IHO's feature catalogue XML.

    make_tables.py FOLDER_WITH_XML [OUTPUT_FOLDER]

Each S-101_FC_*.xml becomes VERSION.tsv. A table holds facts only, a tab-separated row for each:

    attribute    code  name  acronyms  valueType  unit
    feature      code  name  acronyms  primitives
    information  code  name  acronyms
    value        number  label                              of the attribute above
    has          attribute  lower  upper  permitted         of the attribute or type above
    link         association  role  lower  upper  targets   of the type above
    roles        association  roles                         of its two ends, or of one

Lists are parted by spaces, and * is no upper bound. summary.tsv has every code of every edition,
with all the primitives that any edition allows.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Row = list[str]

NOTICE = "# Facts from the S-101 Feature Catalogue, (c) IHO. Written by make_tables.py.\n"
ACRONYM = re.compile(r"[A-Z0-9_$]{6}(?= |$)")
KINDS = {
    "S100_FC_SimpleAttribute": "attribute",
    "S100_FC_ComplexAttribute": "attribute",
    "S100_FC_InformationType": "information",
    "S100_FC_FeatureType": "feature",
}


def load(path: Path) -> Element:
    root = ElementTree.parse(path).getroot()
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def text(element: Element, path: str = ".") -> str:
    return " ".join((element.findtext(path) or "").split())


def texts(element: Element, path: str) -> str:
    return " ".join(text(found) for found in element.findall(path))


def references(element: Element, *names: str) -> str:
    return " ".join(child.get("ref", text(child)) for child in element if child.tag in names)


def bounds(binding: Element) -> Row:
    infinite = binding.find("multiplicity/upper[@infinite='true']") is not None
    upper = "" if infinite else text(binding, "multiplicity/upper")
    return [text(binding, "multiplicity/lower"), upper or "*"]


def rows_of(item: Element) -> Iterator[Row]:
    if item.find("superType") is not None:
        sys.exit(f"{text(item, 'code')} has a supertype, which the tables cannot express")
    matches = (ACRONYM.match(text(alias)) for alias in item.findall("alias"))
    head = [KINDS[item.tag], text(item, "code"), text(item, "name")]
    head.append(" ".join(match.group() for match in matches if match))
    if KINDS[item.tag] == "attribute":
        yield head + [text(item, "valueType") or "complex", text(item, "uom/name")]
    else:
        yield head + [texts(item, "permittedPrimitives")]

    for value in item.findall("listedValues/listedValue"):
        yield ["value", text(value, "code"), text(value, "label")]
    for child in item:
        if child.tag in ("attributeBinding", "subAttributeBinding"):
            permitted = texts(child, "permittedValues/value")
            yield ["has", references(child, "attribute"), *bounds(child), permitted]
        elif child.tag in ("featureBinding", "informationBinding"):
            names = [references(child, "association"), references(child, "role")]
            targets = references(child, "featureType", "informationType")
            yield ["link", *names, *bounds(child), targets]


def roles_of(root: Element) -> Iterator[Row]:
    for item in root.iter():
        if item.tag in ("S100_FC_InformationAssociation", "S100_FC_FeatureAssociation"):
            yield ["roles", text(item, "code"), references(item, "role")]


def write(path: Path, rows: list[Row]) -> None:
    lines = ("\t".join(row).rstrip("\t") + "\n" for row in rows)
    path.write_bytes((NOTICE + "".join(lines)).encode())


def main(source: Path, output: Path) -> None:
    summary: dict[str, set[str]] = {}
    for path in sorted(source.glob("S-101_FC_*.xml")):
        root = load(path)
        rows = [row for item in root.iter() if item.tag in KINDS for row in rows_of(item)]
        write(output / f"{text(root, 'versionNumber')}.tsv", [*rows, *roles_of(root)])
        for row in rows:
            if row[0] in KINDS.values():
                primitives = row[4].split() if row[0] == "feature" else []
                summary.setdefault(row[1], set()).update(primitives)
    if not summary:
        sys.exit(f"{source} holds no S-101_FC_*.xml")
    write(output / "summary.tsv", [[c, " ".join(sorted(summary[c]))] for c in sorted(summary)])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]) if len(sys.argv) == 3 else Path(__file__).parent)
