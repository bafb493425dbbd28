"""What the commands of each section of the manual must give.

The results are held against the chart's rows as a script reads them, which other tests hold against
the corpus's own totals.
"""

import collections
import csv
import json
import re

from osgeo import gdal, ogr

from manual_trial import NOAA, Check
from pictures import Picture, colours_in, paint, share_that_differs
from support import ROOT, SET_LAYERS, open_chart, run
from web_map import s101_map

CHECKS = {}
UPDATED = "updates/five-ed2.0/10100AA_X01SW.000"
HARBOUR = "cells/ed2.0/10100AA_X01NW.000"
OVERVIEW = "cells/ed1.2/101US003DE01M.000"
BOTH = ("", "conda")


def check(name, **settings):
    def register(verify):
        CHECKS[name] = Check(verify, **settings)

    return register


def features(path, *types, **options):
    """Rows, with the attributes among the fields."""
    rows = open_chart(path, LAYERS="SINGLE", **options).rows("Features")
    found = [row | row["attributes"] for row in rows if not types or row["featureType"] in types]
    assert found, types
    return found


def name_of(row):
    return row.get("featureName", [{}])[0].get("name") or ""


def lights_of(path, null):
    """The descriptions, with null for a light of which nothing is known."""
    found = [light.get("lightDescription", null) for light in features(path, "LightAllAround")]
    assert set(found) != {null}
    return found


def identities(chart):
    """Of the features in all layers of a chart, or of a copy in any format."""
    found = collections.Counter()
    for layer in chart.layers:
        if layer.GetName() not in SET_LAYERS and layer.GetLayerDefn().GetFieldIndex("foid") >= 0:
            found.update((row["cell"], row["recordId"], bool(row.geometry())) for row in layer)
    return found


def assert_same_features(copy, path, **options):
    expected = identities(open_chart(path, **options))
    assert expected and identities(copy) == expected


def assert_shapefiles_have(copy, path):
    assert_same_features(copy, path, SPLIT_MULTIPOINT="YES")
    assert max(layer.GetLayerDefn().GetFieldCount() for layer in copy.layers) <= 255
    assert copy.column("Sounding", "depth") == depths_of(path)


def depths_in(rows):
    shapes = [ogr.CreateGeometryFromWkt(r["wkt"]) for r in rows if r["featureType"] == "Sounding"]
    return [point.GetZ() for points in shapes for point in points]


def depths_of(path):
    return depths_in(features(path, "Sounding"))


def values(lines, field):
    """As ogrinfo prints them."""
    return [line.partition(" = ")[2] for line in lines if line.startswith(f"{field} (")]


def to_geopackage(trial, name):
    """For a format that only the newer GDAL reads."""
    run("ogr2ogr", "copy.gpkg", name, cwd=trial.place, env=trial.variables)
    return trial.open("copy.gpkg")


@check("README: Use", environments=BOTH, cell=HARBOUR, messages="US5WA22M|101AA00NEW")
def _(trial):
    assert_same_features(trial.open("chart.gpkg"), trial.cell)
    assert trial.open("101AA00NEW.000").counts() == open_chart(trial.cell).counts()
    assert_same_features(trial.open("all.gpkg"), trial.folder)
    assert_same_features(trial.open("map.gpkg"), trial.folder, QUILT="YES")
    assert_same_features(trial.open("s57.gpkg"), f"S101:{trial.place}/US5WA22M.000")
    assert_shapefiles_have(trial.open("shapes"), trial.cell)


@check("tutorial: Look at a chart", cell=OVERVIEW)
def _(trial):
    assert "STATUS=VALID" in trial.outputs[0]
    for lines, options in zip(trial.outputs[1:], ({}, {"ENUMS": "LABELS"})):
        buoys = features(trial.cell, "SafeWaterBuoy", **options)
        assert values(lines, "buoyShape") == [str(buoy["buoyShape"]) for buoy in buoys]


@check("tutorial: Convert it", cell="cells/ed2.0/101AA00DS0019.000")
def _(trial):
    """That cell has lights of many sectors."""
    assert_same_features(trial.open("harbour.gpkg"), trial.cell)
    assert_same_features(trial.open("harbour"), trial.cell, SPLIT_MULTIPOINT="YES")


@check("tutorial: Query it", cell=HARBOUR, after=("tutorial: Convert it",))
def _(trial):
    red = [buoy for buoy in features(trial.cell, "LateralBuoy") if buoy["colour"][0] == 3]
    assert red and trial.outputs[-2] == list(map(name_of, red))
    rhythms = [row["sectorCharacteristics"][0] for row in features(trial.cell, "LightSectored")]
    assert [int(line.split()[0]) for line in trial.printed] == [
        len(rhythm["lightSector"]) for rhythm in rhythms
    ]


@check("driver: Examples", cell=UPDATED)
def _(trial):
    rows = features(trial.cell, "Obstruction", UPDATES=1)
    assert values(trial.printed, "found") == [str(sum("POINT" in row["wkt"] for row in rows))]
    assert trial.open("first.gpkg").metadata["UPDATE_NUMBER"] == "1"


@check("recipes: Wrecks shallower than 10 m")
def _(trial):
    depths = [row.get("valueOfSounding") for row in features(trial.cell, "Wreck")]
    found = [float(row[2]) if row[2] else None for row in csv.reader(trial.printed[1:])]
    assert found and sorted(found, key=str) == sorted((d for d in depths if (d or 0) < 10), key=str)


@check("recipes: A buoy's light", environments=BOTH)
def _(trial):
    """By where they stand. The NOAA cell has 15."""
    lights = collections.defaultdict(list)
    for light in features(trial.cell, "LightAllAround"):
        lights[light["wkt"]].append(light["lightDescription"])
    buoys = features(trial.cell, "LateralBuoy")
    expected = [f"{name_of(buoy)}|{light}" for buoy in buoys for light in lights[buoy["wkt"]]]
    assert sorted(trial.printed) == sorted(expected) and len(expected) == (
        15 if trial.corpus else 4
    )


@check("recipes: One query for every chart", cell="cells/ed1.1/101FR00369300.000")
def _(trial):
    types = "Wreck", "Obstruction", "UnderwaterAwashRock", "MarineFarmCulture"
    assert values(trial.printed, "dangers") == [str(len(features(trial.cell, *types)))]


BOX = "60.85,-32.55,61.0,-32.45"


@check(
    "recipes: One harbour of a portfolio",
    environments=BOTH,
    replace={"61.53,-32.49,61.55,-32.48": BOX, "61.53 -32.49 61.55 -32.48": BOX.replace(",", " ")},
)
def _(trial):
    chart = open_chart(trial.folder)
    box = map(float, (BOX if trial.corpus else "61.53,-32.49,61.55,-32.48").split(","))
    chart["Wreck_Point"].SetSpatialFilterRect(*box)
    wrecks = [(row["cell"], row.get("valueOfSounding")) for row in chart.rows("Wreck_Point")]
    assert wrecks and trial.printed == [f"{cell}|{'' if d is None else d}" for cell, d in wrecks]


@check("recipes: Soundings to CSV")
def _(trial):
    rows = csv.DictReader((trial.place / "soundings.csv").read_text().splitlines())
    assert [float(row["depth"]) for row in rows] == depths_of(trial.cell)


@check("recipes: Merge a portfolio")
def _(trial):
    assert_same_features(trial.open("portfolio.gpkg"), trial.folder, SCALE=22000)
    cells = open_chart(trial.folder, SCALE=22000).column("Cells", "cell")
    assert [line.split("|")[0::3] for line in trial.printed] == [[cell, "VALID"] for cell in cells]


@check("formats: GeoPackage", environments=BOTH)
def _(trial):
    assert trial.open("chart.gpkg").counts() == open_chart(trial.folder).counts()
    assert_same_features(trial.open("chart.gpkg"), trial.folder)


@check("formats: Shapefile", environments=BOTH)
def _(trial):
    assert_shapefiles_have(trial.open("chart"), trial.folder)


@check("formats: FlatGeobuf", environments=("conda",))
def _(trial):
    copy, counts = to_geopackage(trial, "chart"), open_chart(trial.folder).counts()
    assert_same_features(copy, trial.folder)
    assert sum(copy.counts().values()) == sum(counts.values())


@check("formats: GeoParquet", environments=("conda",))
def _(trial):
    copy = to_geopackage(trial, "chart.parquet")
    assert_same_features(copy, trial.folder)
    assert depths_in(copy.rows("chart")) == depths_of(trial.folder)


@check("formats: GeoJSON", environments=BOTH)
def _(trial):
    found = json.loads((trial.place / "chart.geojson").read_text())["features"]
    assert [(row["properties"]["attributes"], bool(row["geometry"])) for row in found] == [
        (row["attributes"], "wkt" in row) for row in features(trial.folder)
    ]
    assert depths_in(trial.open("chart.geojson").rows("Features")) == depths_of(trial.folder)


@check("formats: PostGIS", environments=("postgis",))
def _(trial):
    counts = open_chart(trial.folder).counts()
    query = " UNION ALL ".join(
        f"SELECT '{name}', count(*) FROM \"{name.lower()}\"" for name in counts
    )
    found = run("psql", "-At", "charts", "-c", query, env=trial.variables).stdout.split()
    assert sorted(found) == sorted(f"{name}|{count}" for name, count in counts.items())
    assert [line.split("|")[0] for line in trial.printed] == lights_of(trial.folder, null="")


@check("formats: Vector tiles", folder="cells/ed1.2/101US005ORFCD.000")
def _(trial):
    """test_formats.py has the scales."""
    last = re.fullmatch(r"Wrote zoom levels \d+ to (\d+)", trial.printed[0])[1]
    tiles = trial.open("chart.mbtiles", ZOOM_LEVEL=last).rows("chart")
    points = {row["foid"] for row in features(trial.folder) if "POINT" in row.get("wkt", "")}
    assert points and points <= {row["foid"] for row in tiles}


@check("formats: A spreadsheet")
def _(trial):
    found = trial.open("chart.xlsx")
    assert found.column("BOYLAT", "foid") == open_chart(trial.folder).column("LateralBuoy", "foid")
    assert "Can" in found.column("BOYLAT", "buoyShape")
    assert len(found.rows("WRECKS")) == len(features(trial.folder, "Wreck"))


@check("formats: Add a cell to a GeoPackage or database", cell=UPDATED)
def _(trial):
    assert_same_features(trial.open("all.gpkg"), trial.cell)
    assert trial.printed == [f"{trial.cell.stem}|{5 if trial.corpus else 2}|VALID"]


@check("python: GeoPandas", environments=("conda",))
def _(trial):
    depths = depths_of(trial.folder)
    assert trial.printed == [f"{len(depths)} soundings, the least {min(depths)} m, from id 1"]


@check("python: Arrow", environments=("conda",))
def _(trial):
    shapes = [buoy["buoyShape"] for buoy in features(trial.folder, "LateralBuoy")]
    assert trial.printed == [f"{shapes.count(2)} of {len(shapes)} are cans"]


@check("python: Fiona", environments=("python",))
def _(trial):
    assert trial.printed == lights_of(trial.folder, null="None")


@check("python: A portfolio on a Dask cluster", environments=("python",), messages="distributed")
def _(trial):
    cells = open_chart(trial.folder).rows("Cells")
    assert trial.printed == [f"{row['cell']} {row['updateNumber']} VALID" for row in cells]
    for name in (row["cell"] for row in cells):
        assert_same_features(trial.open(f"{name}.gpkg"), trial.folder, CELLS=name)


def added_and_deleted(path):
    before, after = (
        {row["foid"] for row in features(path, UPDATES=u)} for u in ("IGNORE", "APPLY")
    )
    return len(after - before), len(before - after)


@check("changes: Since an earlier delivery", cell=UPDATED, folder="updates/five-ed2.0")
def _(trial):
    counts = collections.Counter(line.split("|")[1] for line in trial.printed)
    assert (counts["added"], counts["deleted"]) == added_and_deleted(trial.cell) != (0, 0)


@check("changes: In each update", cell=UPDATED)
def _(trial):
    counts = collections.Counter(line.split("|")[1] for line in trial.printed)
    added, deleted = added_and_deleted(trial.cell)
    assert counts["added"] - counts["deleted"] == added - deleted
    assert {line[0] for line in trial.printed} == set("12345" if trial.corpus else "12")


@check("exchange-sets: Files", folder="updates/five-ed2.0")
def _(trial):
    outcomes = [line.split(",")[1] for line in trial.printed[1:]]
    assert outcomes == ["USED"] + ["IGNORED"] * (4 if trial.corpus else 1)


@check("editions: Older editions as Edition 2.0", folder="cells/ed1.1")
def _(trial):
    types = "BuoyLateral", "LateralBuoy"
    counts = trial.open("charts.gpkg").counts()
    assert counts["LateralBuoy"] == len(features(trial.folder, *types)) and types[0] not in counts


@check("s57: S-57 and inland cells", folder="updates/five-ed1.1", messages="US5WA22M")
def _(trial):
    as_s57 = trial.open("US5WA22M.000").counts()
    for name in ("chart.gpkg", "all.gpkg"):
        areas = trial.open(name).column("DepthArea", "cell")
        assert areas.count("US5WA22M") == as_s57["DEPARE"]
    cells = trial.open("all.gpkg").rows("Cells")
    assert sorted(row["product"] for row in cells) == ["ENC", "S-101"]


@check("migrating: From the S57 driver")
def _(trial):
    areas = features(trial.cell, "DepthArea")
    assert list(map(float, values(trial.printed, "DRVAL1"))) == [
        area["depthRangeMinimumValue"] for area in areas
    ]


@check("validation: Validation", cell="cells/ed2.0/101AA003INVOB.000")
def _(trial):
    """That cell was made to have faults."""
    count = len(open_chart(trial.cell, VALIDATE="YES").rows("Validation"))
    assert f"Feature Count: {count}" in trial.printed and bool(count) == bool(trial.corpus)


@check("portrayal: Get the catalogue", folder="updates/five-ed2.0")
def _(trial):
    chart = trial.open("chart.gpkg")
    assert "SafetyContour=10" in chart.metadata["PORTRAYAL_PARAMETERS"]
    assert set(chart.column("Portrayal_Instructions", "recordId")) == {
        row["recordId"] for row in features(trial.folder)
    }


@check("protection: Signatures", cell=UPDATED)
def _(trial):
    assert trial.open("charts.gpkg").column("Cells", "signature") == ["trusted"]
    assert_same_features(trial.open("charts.gpkg"), trial.cell)


@check("protection: Encrypted cells", cell=UPDATED)
def _(trial):
    layers = [line.split()[1] for line in trial.printed if re.match(r"\d+: ", line)]
    assert layers == open_chart(trial.cell).names + ["Cells", "SupportFiles"]
    assert "STATUS=VALID" in trial.printed


@check(
    "qgis: Draw it with no window",
    environments=("qgis",),
    folder=NOAA,
    replace_for_sample={"-76.30 36.842": "61.54 -32.485"},
    messages=".",
)
def _(trial):
    picture = gdal.Open(str(trial.place / "harbour.png"))
    red = picture.GetRasterBand(1).GetHistogram(approx_ok=False)
    assert picture.RasterXSize == 1400 and sum(count > 0 for count in red) > (
        20 if trial.corpus else 2
    )


def has_land(path, palette="DAY"):
    return paint("LANDA", palette) in colours_in(Picture(path).read())


@check("README: See")
def _(trial):
    assert has_land(trial.place / "sample.png")
    if not trial.corpus:  # fonts differ a little from system to system
        made, shown = (
            Picture(folder / "sample.png").read() for folder in (trial.place, ROOT / "docs")
        )
        assert share_that_differs(made, shown) < 0.02


@check("picture: The chart as a picture")
def _(trial):
    assert has_land(trial.place / "chart.png") and has_land(trial.place / "warped.tif")
    assert has_land(trial.place / "chart.tif", "NIGHT")


@check("picture: From rasterio", environments=("python",))
def _(trial):
    assert trial.printed == ["4 EPSG:3857 VALID"]


@check(
    "picture: As a WMS",
    environments=("python",),
    replace={"61.5,-32.51,61.58,-32.46": "60.9,-32.55,61.0,-32.45"},
)
def _(trial):
    view = gdal.Open(str(trial.place / "view.png")).ReadAsArray(interleave="pixel")
    assert view.shape[:2] == (600, 800)
    for token in "LANDA", "DEPVS":
        assert (view[..., :3] == [*bytes.fromhex(paint(token)[1:])]).all(axis=-1).mean() > 0.005


@check("web-map: Write tiles")
def _(trial):
    assert has_land(trial.place / "chart.mbtiles") and has_land(trial.place / "chart.gpkg", "DUSK")
    assert {path.parts[-3] for path in trial.place.glob("site/*/*/*.png")} >= {"12"}


@check("web-map: A portfolio on a Dask cluster", environments=("python",), messages="distributed")
def _(trial):
    planned = s101_map("tiles", trial.folder, "none", "--dry-run").stdout
    assert trial.printed == planned.splitlines()[:1] and not list(trial.place.glob("part*"))
    whole = Picture(trial.place / "portfolio.mbtiles")
    last = whole.dataset.GetRasterBand(1).GetOverviewCount() - 1
    assert paint("LANDA") in colours_in(whole.read(overview=last))


@check("qgis: From a script", environments=("qgis",), messages=".")
def _(trial):
    assert {"LateralBuoy", "DepthArea", "Sounding"} <= set(trial.printed)
