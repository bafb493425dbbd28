#!/usr/bin/env python3
"""Print a cell as the Lua that plain_host.lua reads: dump_cell.py CELL PORTRAYAL_CATALOGUE

Each line is `section, key, table`. The S101 driver must be loaded.
"""

import json
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from osgeo import gdal, ogr

TABLES = Path(__file__).resolve().parents[2] / "data" / "catalogues"
RECORD_NAMES = {
    "Point": 110,
    "MultiPoint": 115,
    "Curve": 120,
    "CompositeCurve": 125,
    "Surface": 130,
}
PARAMETER_TYPES = {"Double": "real", "Boolean": "boolean", "String": "text"}

Entry = tuple[str, str | int, Any]


def lua(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ",".join(f"[{lua(key)}]={lua(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "{" + ",".join(map(lua, value)) + "}"
    if isinstance(value, str):
        return '"' + re.sub(r'[\0-\x1f"\\]', lambda found: f"\\{ord(found[0]):03}", value) + '"'
    return json.dumps(value)


def plain(number: float) -> str:
    return format(Decimal(repr(number)).normalize(), "f")


def encoded(value: Any) -> Any:
    """Every attribute as a list of texts or of such tables. An unknown value is False."""
    if isinstance(value, dict):
        return {
            code: [encoded(item) for item in (own if isinstance(own, list) else [own])]
            for code, own in value.items()
        }
    if isinstance(value, (int, float)):
        return plain(float(value))
    return False if value is None else value


def parameters(catalogue: Path) -> Iterator[Entry]:
    index = ElementTree.parse(catalogue / "portrayal_catalogue.xml")
    for number, item in enumerate(index.iterfind("context/parameter"), 1):
        kind = PARAMETER_TYPES[item.findtext("type", "")]
        yield "parameters", number, [item.get("id"), kind, item.findtext("default")]


def types_of(version: str) -> dict[str, dict[str, Any]]:
    names = ("Feature", "Information", "SimpleAttribute", "ComplexAttribute")
    types: dict[str, dict[str, Any]] = {name: {} for name in names}
    bindings: dict[str, Any] = {}
    for line in (TABLES / f"{version}.tsv").read_text().splitlines():
        kind, *row = line.split("\t")
        if kind == "has":
            bindings[row[0]] = {} if row[2] == "*" else {"UpperMultiplicity": int(row[2])}
        elif kind == "attribute" and row[3] != "complex":
            types["SimpleAttribute"][row[0]] = {"ValueType": row[3]}
        elif kind in ("attribute", "feature", "information"):
            bindings = {}
            name = "ComplexAttribute" if kind == "attribute" else kind.title()
            types[name][row[0]] = {"AttributeBindings": bindings}
    return types


def fields(feature: Any) -> dict[str, Any]:
    found = {}
    for index in filter(feature.IsFieldSet, range(feature.GetFieldCount())):
        field, value = feature.GetFieldDefnRef(index), feature.GetField(index)
        is_json = field.GetSubType() == ogr.OFSTJSON and value is not None
        found[field.GetName()] = json.loads(value) if is_json else value
    return found


def references(row: dict[str, Any]) -> dict[str, Any]:
    """The spatial records that a record is made of, and its own associations."""
    found: dict[str, Any] = {"parts": [], "featureLinks": [], "informationLinks": []}
    for part in row.get("spatialAssociations", []):
        id = f"{RECORD_NAMES[part['type']]}_{part['recordId']}"
        orientation = part.get("orientation", "forward").title()
        found["parts"].append({"kind": part["type"], "id": id, "orientation": orientation})
    for link in row.get("associations", []):
        if not link.get("onGeometry"):
            links, prefix = ("featureLinks", "") if "foid" in link else ("informationLinks", "I")
            names = {"association": link["association"], "role": link["role"]}
            found[links].append({"id": f"{prefix}{link['recordId']}", **names})
    return found


def points(geometry: Any) -> list[list[str]]:
    parts = list(geometry) if geometry.GetGeometryCount() else [geometry]
    return [[plain(round(number, 7)) for number in part.GetPoints()[0]] for part in parts]


def entries(cell: Path, catalogue: Path) -> Iterator[Entry]:
    options = ["RETURN_PRIMITIVES=YES", "LAYERS=BY_TYPE"]
    dataset = gdal.OpenEx(str(cell), gdal.OF_VECTOR, open_options=options)
    types = types_of(dataset.GetMetadataItem("CATALOGUE_VERSION"))
    attributes = {*types["SimpleAttribute"], *types["ComplexAttribute"]}
    yield from parameters(catalogue)
    yield from (("types", kind, own) for kind, own in types.items())
    features = {}
    for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
        code = layer.GetName().removeprefix("Primitive_")
        for feature in layer:
            row = fields(feature)
            record, id = references(row), row["recordId"]
            if code in RECORD_NAMES:
                if code.endswith("Point"):
                    record["points"] = points(feature.GetGeometryRef())
                yield "spatials", f"{RECORD_NAMES[code]}_{id}", {"kind": code, **record}
                continue
            own = {name: value for name, value in row.items() if name in attributes}
            record |= {"code": code, "attributes": encoded(own)}
            if "foid" in row:
                features[id] = record
            else:
                yield "information", f"I{id}", record
    # The driver does not tell the order of a file, which is nearly always that of the ids.
    yield from (("features", str(id), features[id]) for id in sorted(features))


if __name__ == "__main__":
    gdal.UseExceptions()
    for entry in entries(Path(sys.argv[1]), Path(sys.argv[2])):
        print(*map(lua, entry), sep=",")
