"""Converted cells of the corpus, against the IHO's own conversions and GDAL's S57 driver."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from osgeo import gdal

from support import OWN_FIELDS, configured, iho_catalogues, in_corpus, leaves, messages
from support import open_chart, row_of

Row = dict[str, Any]
Key = tuple[int, int]

TWINS = {
    "s57/GB5X01NW.000": "cells/ed2.0/10100AA_X01NW.000",
    "s57/twins/AA3ARSPC.000": "s57/twins/10100AA_ARSPC.000",
    "s57/twins/AA3SAFCO.000": "s57/twins/10100AA_SAFCO.000",
    "s57/twins/GB4X0000.000": "s57/twins/10100AA_X0000.000",
    "s57/twins/GB5X01SE.000": "s57/twins/10100AA_X01SE.000",
}
CELLS = [*TWINS, *in_corpus("s57/alone/*.000")]
NO_ATTRIBUTES = OWN_FIELDS | {"wkt", "s57Objects", "unconverted", "reason", "type"}
RECORD_FIELDS = set("RCID PRIM GRUP OBJL RVER AGEN FIDN FIDS LNAM LNAM_REFS FFPT_RIND wkt".split())


def key_of(foid: str) -> Key:
    _, number, subdivision = foid.split(":")
    return int(number), int(subdivision)


def source_objects(path: Path) -> dict[Key, Row]:
    """The known attributes of each object, as GDAL's S57 driver reads them."""
    objects = {}
    with configured(OGR_S57_OPTIONS="UPDATES=APPLY,LNAM_REFS=ON"):
        dataset = gdal.OpenEx(str(path), allowed_drivers=["S57"])
    for index in range(dataset.GetLayerCount()):
        for row in map(row_of, dataset.GetLayer(index)):
            if "FIDN" in row:
                objects[row["FIDN"] % 2**32, row["FIDS"]] = {
                    name: value
                    for name, value in row.items()
                    if name not in RECORD_FIELDS and value not in (None, "", [])
                }
    return objects


def features(path: object) -> list[Row]:
    chart = open_chart(path)
    return [
        row | {"type": name.split("_")[0]}
        for name in chart.names
        for row in chart.rows(name)
        if row.get("foid") or row.get("s57Objects")
    ]


def by_source(rows: list[Row]) -> dict[Key, list[Row]]:
    found: dict[Key, list[Row]] = {}
    for row in rows:
        for source in row["s57Objects"]:
            found.setdefault(key_of(source["foid"]), []).append(row)
    return found


def plain(value: object) -> object:
    try:
        return float(str(value).strip("-") if str(value).endswith("-") else value)  # type: ignore
    except ValueError:
        return str(value).strip().lstrip("-")


def values_of(value: Any, path: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            if name not in NO_ATTRIBUTES:
                yield from values_of(inner, f"{path}.{name}")
    elif isinstance(value, list):
        for inner in value:
            yield from values_of(inner, path)
    elif value is not None:
        yield path, plain(value)


def compare(source: Path, twin: Path) -> tuple[Counter[str], Counter[str]]:
    """The twin's types and values, each as "same" or as how it differs."""
    objects, ours = source_objects(source), by_source(features(f"S101:{source}"))
    types: Counter[str] = Counter()
    values: Counter[str] = Counter()
    for theirs in features(twin):
        key = key_of(theirs["foid"])
        if key not in objects:
            continue
        same = [row for row in ours[key] if row["type"] == theirs["type"]]
        types["same" if same else f"{ours[key][0]['type']} for {theirs['type']}"] += 1
        held = set(map(plain, leaves(objects[key])))
        converted = set(values_of((same or ours[key])[0]))
        for path, value in values_of(theirs):
            if value in held:
                values["same" if (path, value) in converted else theirs["type"] + path] += 1
    return types, values


@pytest.mark.parametrize("source", TWINS)
def test_types_and_values_are_those_of_the_twin(corpus: Path, source: str) -> None:
    for outcomes in compare(corpus / source, corpus / TWINS[source]):
        print(source, outcomes)
        assert outcomes["same"] >= 0.97 * sum(outcomes.values()) > 0, outcomes


# S-65 Annex B turns these into types, other codes, other units or several values. The tests on
# invented cells have their results.
REMODELLED = set(
    "CATBRG CATCOV CATMOR CATRUN CATTRK CATTSS CATDIS CATCTR CONRAD SIGSEQ RADWAL TS_TSP VALLMA"
    " SIGGRP NATION COMCHA SOUACC".split()
)
RECODED = {
    "BCNSHP": {4},
    "CATACH": {8},
    "CATCBL": {4},
    "CATCOA": {3, 4, 5, 9, 11},
    "CATLIT": {1, 6, 7, 16},
    "CATLMK": {19},
    "CATOBS": {7},
    "CATPRA": {8, 9},
    "CATSCF": {29},
    "CATVEG": {7, 21},
    "CATWED": {3},
    "QUASOU": {5},
    "TECSOU": {6, 7},
}


@pytest.mark.parametrize("source", CELLS)
def test_nothing_is_lost(corpus: Path, source: str) -> None:
    objects, ours = source_objects(corpus / source), by_source(features(f"S101:{corpus / source}"))
    assert objects and set(ours) == set(objects)
    lost = []
    for key, attributes in objects.items():
        left = {name.split("@")[0] for row in ours[key] for name in row.get("unconverted") or {}}
        converted = {value for row in ours[key] for _, value in values_of(row)}
        converted |= {plain(str(v)[-4:]) for v in converted if re.fullmatch(r"\d+", str(v))}
        for name in attributes.keys() - left - REMODELLED:
            for value in leaves(attributes[name]):
                value = value.lstrip("-") if name in ("PERSTA", "PEREND") else value
                if value != "" and plain(value) not in converted | RECODED.get(name, set()):
                    lost.append((key, name, value))
    assert lost == []
    assert all(
        row.get("reason") for rows in ours.values() for row in rows if row["type"] == "Unconverted"
    )


@pytest.mark.parametrize("source", CELLS)
def test_nothing_is_outside_the_catalogue(corpus: Path, source: str) -> None:
    chart = open_chart(f"S101:{corpus / source}", VALIDATE="YES")
    assert chart.warnings == []
    checks = set(chart.column("Validation", "checkId"))
    checks -= {"attribute-conditional", "attribute-conflict", "value-unknown"}  # beyond a catalogue
    assert not [check for check in checks if re.match("type|attribute|value|association", check)]
    assert not checks & {"date-format", "primitive-not-permitted", "coverage-overlap", "scale-rule"}


@pytest.mark.parametrize("source", CELLS)
def test_no_portrayal_rule_fails(corpus: Path, source: str) -> None:
    chart = open_chart(f"S101:{corpus / source}", PORTRAYAL=iho_catalogues())
    with messages() as heard:
        assert chart["Portrayal_Instructions"].GetFeatureCount() > 0
    assert chart.warnings == heard == []
