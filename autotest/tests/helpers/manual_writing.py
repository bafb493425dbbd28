"""What the commands of the manual's pages on writing must give; see manual_checks.py."""

import numpy
from osgeo import gdal, ogr

from manual_checks import BOTH, HARBOUR, check, features
from pictures import Picture
from support import open_chart
from written import assert_same, essence

EDITING = ["Make a cell, and a copy to edit", "Edit the copy", "Write the update"]
EDITING = [f"editing: {heading}" for heading in EDITING]
BAY = "cells/ed1.2/101US005VA1GS.000"
MINE = "issued/101AA00MINE.000"
# What the public charts are known to have wrong, and what Edition 2.0 has no place for.
FAULTS = "^Warning 1: .*(: check |no place for|no type for|support file|surroundingDepth)"


def step(number, **settings):
    return check(EDITING[number], cell=BAY, after=EDITING[:number], messages=FAULTS, **settings)


@step(0)
def _(trial):
    assert_same(essence(trial.open("mine.gpkg")), essence(trial.open(MINE)))
    assert trial.open(MINE).column("Sounding", "wkt") == open_chart(trial.cell).column(
        "Sounding", "wkt"
    )


@step(1)
def _(trial):
    assert trial.open("mine.gpkg").rows("Wreck_Point")[-1]["valueOfSounding"] == 3.1


@step(2, environments=BOTH)
def _(trial):
    assert {"altered,LateralBuoy", "added,Wreck"} <= set(trial.printed) and len(trial.printed) <= 4
    assert (trial.place / MINE).with_suffix(".001").stat().st_size < 5000


@check("editing: See the difference", cell=BAY, after=EDITING, messages=FAULTS)
def _(trial):
    """The pictures differ where the buoy was, where it is and at the wreck, and only near there."""
    before, after = (gdal.Open(f"{trial.place}/{n}.png").ReadAsArray() for n in ("before", "after"))
    changed = numpy.argwhere((before != after).any(axis=0))[:, ::-1]
    picture = Picture(trial.place / MINE, SCALE=20000)
    x, y = ogr.CreateGeometryFromWkt(features(trial.cell, "LateralBuoy")[0]["wkt"]).GetPoint_2D()
    for place in (x, y), (x, y - 0.002), (x + 0.002, y - 0.003):
        distances = numpy.hypot(*(changed - picture.pixel_of(*place)).T)
        assert distances.min() < 5 and distances.max() < 250


@check("writing: Writing", cell=HARBOUR, environments=BOTH, messages=FAULTS)
def _(trial):
    assert_same(essence(trial.open("101AA00COPY.000")), essence(open_chart(trial.cell)))
    wrecks = open_chart(f"S101:{trial.place}/US5WA22M.000").column("Wreck_Point", "valueOfSounding")
    written = trial.open("101US005WA22M.000").column("Wreck_Point", "valueOfSounding")
    assert sorted(written, key=str) == sorted(wrecks, key=str)


@check("writing: The source", environments=BOTH)
def _(trial):
    chart = trial.open("101AA00POND.000", VALIDATE="YES")
    assert chart.rows("Validation") == []
    assert chart.only("Sounding")["wkt"] == "MULTIPOINT Z ((10.05 54.05 3.4))"


@check("writing: Exchange sets", environments=BOTH, messages=FAULTS)
def _(trial):
    cells = open_chart(trial.folder).column("Cells", "cell")
    for line in "status (String) = VALID", "signature (String) = trusted":
        assert trial.printed.count(line) == len(cells)
