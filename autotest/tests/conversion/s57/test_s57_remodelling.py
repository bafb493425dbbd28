"""Each remodelling of S-65 Annex B, and the depths of Annex A 30, on invented cells."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from osgeo import ogr

from encoder.s57 import MASTER, PEER, Cell, Record
from support import Chart, attributes_of, open_chart

Row = dict[str, Any]
Convert = Callable[..., Chart]


@pytest.fixture
def cell() -> Cell:
    return Cell()


@pytest.fixture
def convert(tmp_path: Path, cell: Cell) -> Convert:
    return lambda **options: open_chart(f"S101:{cell.write(tmp_path)}", **options)


def rows(chart: Chart, code: str) -> list[Row]:
    return [row for name in chart.names if name.split("_")[0] == code for row in chart.rows(name)]


def only(chart: Chart, code: str) -> Row:
    found = rows(chart, code)
    assert len(found) == 1, chart.names
    return found[0]


def content(row: Row) -> Row:
    return {name: value for name, value in attributes_of(row).items() if name != "s57Objects"}


def sources(row: Row) -> list[str]:
    return [source["acronym"] for source in row["s57Objects"]]


def links(row: Row) -> list[tuple[str, str]]:
    return [(link["association"], link["type"]) for link in row.get("associations", [])]


def area(row: Row) -> float:
    return float(ogr.CreateGeometryFromWkt(row["wkt"]).GetArea())


def place(cell: Cell, acronym: str, primitive: str, **attributes: Any) -> Record:
    if primitive == "A":
        return cell.feature(acronym, cell.box(1, 1, 2, 2), **attributes)
    vector = cell.point(1, 1) if primitive == "P" else cell.edge([(1, 1), (2, 2)])
    return cell.feature(acronym, vector, **attributes)


def collect(cell: Cell, acronym: str, *members: Record, **attributes: Any) -> Record:
    collection = cell.feature(acronym, **attributes)
    for member in members:
        collection.relate(member, PEER)
    return collection


# fmt: off
SINGLE_OBJECTS = [
    ("MORFAC", "P", {"CATMOR": 2}, "Dolphin", {"categoryOfDolphin": [2]}),
    ("MORFAC", "P", {"CATMOR": 3}, "Bollard", {}),
    ("MORFAC", "L", {"CATMOR": 4}, "ShorelineConstruction",
     {"categoryOfShorelineConstruction": 23}),
    ("MORFAC", "P", {"CATMOR": 5}, "Pile", {"categoryOfPile": 8}),
    ("MORFAC", "L", {"CATMOR": 6}, "CableSubmarine", {"categoryOfCable": 9}),
    ("MORFAC", "P", {"CATMOR": 7}, "MooringBuoy", {"buoyShape": 3}),
    ("ACHARE", "A", {"CATACH": 8}, "MooringArea", {"categoryOfMooringArea": [1]}),
    ("DAMCON", "P", {}, "Landmark", {"categoryOfLandmark": [27], "visualProminence": None}),
    ("LNDMRK", "P", {"CATLMK": 19, "CONRAD": 2}, "WindTurbine", {"radarConspicuous": False}),
    ("OBSTRN", "P", {"CATOBS": 7, "TECSOU": [6, 7]}, "FoulGround",
     {"techniqueOfVerticalMeasurement": [18, 15]}),
    ("COALNE", "L", {"CATCOA": 3}, "Coastline", {"natureOfSurface": [4]}),
    ("OSPARE", "A", {"CATPRA": 9}, "OffshoreProductionArea",
     {"categoryOfOffshoreProductionArea": 1}),
    ("OSPARE", "A", {"CATPRA": 1}, "OffshoreProductionArea", {"unconverted": {"CATPRA": "1"}}),
    ("M_NSYS", "A", {"MARSYS": 2, "ORIENT": 90}, "LocalDirectionOfBuoyage",
     {"marksNavigationalSystemOf": 2, "orientationValue": 90}),
    ("LOCMAG", "P", {"VALLMA": 30}, "LocalMagneticAnomaly",
     {"valueOfLocalMagneticAnomaly": [{"magneticAnomalyValue": 0.5}]}),
    ("BERTHS", "P", {"DRVAL1": 7.5, "OBJNAM": "A", "NOBJNM": "Å"}, "Berth",
     {"minimumBerthDepth": 7.5,
      "featureName": [{"language": "eng", "name": "A", "nameUsage": 1},
                      {"language": None, "name": "Å", "nameUsage": 2}]}),
    ("CTNARE", "A", {"INFORM": "Keep off", "TXTDSC": "A.TXT", "SORIND": "AA,AA"}, "CautionArea",
     {"information": [{"language": "eng", "text": "Keep off"},
                      {"language": "eng", "fileReference": "A.TXT"}],
      "unconverted": {"SORIND": "AA,AA"}}),
    ("RESARE", "A", {"RESTRN": 27, "INFORM": "Speed limit is 5 knots."}, "RestrictedArea",
     {"restriction": [27], "vesselSpeedLimit": [{"speedLimit": 5, "speedUnits": 4}],
      "information": [{"language": "eng", "text": "Speed limit is 5 knots."}]}),
    ("CTNARE", "P", {"DATSTA": "202603", "PERSTA": "--0401", "PEREND": "--10"}, "CautionArea",
     {"fixedDateRange": {"dateStart": "202603--"},
      "periodicDateRange": [{"dateStart": "----0401", "dateEnd": "----10--"}]}),
    ("CTNARE", "P", {"DATEND": "20261301", "SCAMIN": "far"}, "CautionArea",
     {"unconverted": {"DATEND": "20261301", "SCAMIN": "far"}}),
    ("DRGARE", "A", {"DRVAL1": "7,5", "SORDAT": "1999"}, "DredgedArea",
     {"depthRangeMinimumValue": None, "dredgedDate": "1999----", "unconverted": {"DRVAL1": "7,5"}}),
    ("CBLOHD", "L", {"VERACC": 0.5, "VERCSA": 20}, "CableOverhead",
     {"verticalClearanceSafe": {"verticalClearanceValue": 20,
                                "verticalUncertainty": {"uncertaintyFixed": 0.5}}}),
    ("GATCON", "L", {"HORCLR": 12, "VERCLR": 8}, "Gate",
     {"horizontalClearanceOpen": {"horizontalClearanceValue": 12},
      "verticalClearanceOpen": {"verticalClearanceValue": 8, "verticalClearanceUnlimited": False}}),
    ("SBDARE", "P", {"NATQUA": ",2", "NATSUR": "1/4"}, "SeabedArea",
     {"surfaceCharacteristics": [
         {"natureOfSurface": 1, "underlyingLayer": 0},
         {"natureOfSurface": 4, "natureOfSurfaceQualifyingTerms": [2], "underlyingLayer": 1}]}),
    ("RTPBCN", "P", {"CATRTB": 2, "RADWAL": "0.03-X,0.10-S"}, "RadarTransponderBeacon",
     {"categoryOfRadarTransponderBeacon": 2,
      "radarWaveLength": [{"waveLengthValue": 0.03, "radarBand": "X"},
                          {"waveLengthValue": 0.1, "radarBand": "S"}]}),
    ("LIGHTS", "P", {"COLOUR": [1, 2], "LITCHR": 2, "SIGGRP": "(2)(1)", "SIGSEQ": "00.5+(01.5)",
                     "VALNMR": 10}, "LightAllAround",
     {"colour": [1], "majorLight": True, "valueOfNominalRange": 10,
      "rhythmOfLight": {"lightCharacteristic": 2, "signalGroup": ["(2)", "(1)"],
                        "signalSequence": [{"signalDuration": 0.5, "signalStatus": 1},
                                           {"signalDuration": 1.5, "signalStatus": 2}]},
      "unconverted": {"COLOUR": "1,2"}}),
    ("LIGHTS", "P", {"CATLIT": 6, "COLOUR": 3}, "LightAirObstruction", {"colour": [3]}),
    ("LIGHTS", "P", {"CATLIT": 7}, "LightFogDetector", {}),
    ("LIGHTS", "P", {"CATLIT": 1, "COLOUR": 1, "LITCHR": 1, "ORIENT": 45, "SECTR1": None},
     "LightSectored",
     {"unconverted": {"SECTR1": None},
      "sectorCharacteristics": [{"lightCharacteristic": 1, "lightSector": [
         {"colour": [1], "directionalCharacter": {"orientation": {"orientationValue": 45}}}]}]}),
    ("TOPMAR", "P", {"TOPSHP": 3, "COLOUR": 3}, "Daymark",
     {"topmarkDaymarkShape": 3, "colour": [3]}),
    ("EXEZNE", "A", {"NATION": "DE,DK"}, "ExclusiveEconomicZone", {"nationality": ["DE", "DK"]}),
    ("BRIDGE", "L", {"CATBRG": 9}, "Bridge", {"bridgeFunction": [3], "openingBridge": False}),
]
# fmt: on


@pytest.mark.parametrize("acronym, primitive, attributes, code, expected", SINGLE_OBJECTS)
def test_a_single_object(
    cell: Cell,
    convert: Convert,
    acronym: str,
    primitive: str,
    attributes: Row,
    code: str,
    expected: Row,
) -> None:
    source = place(cell, acronym, primitive, **attributes)
    row = only(convert(), code)
    assert content(row) == expected
    assert row["s57Objects"] == [{"acronym": acronym, "foid": source.foid}]


@pytest.mark.parametrize(
    "acronym, primitive, attributes, words",
    [
        ("M_COVR", "A", {"CATCOV": "2"}, "no coverage"),
        ("ROADWY", "P", {"OBJNAM": "High Street"}, "no Road that is a point"),
        ("MORFAC", "P", {"CATMOR": None}, "category"),
        ("T_HMON", "P", {"T_MTOD": "1"}, "tides"),
        ("SQUARE", "A", {"OBJNAM": "Market"}, "no type"),
    ],
)
def test_what_has_no_type(
    cell: Cell, convert: Convert, acronym: str, primitive: str, attributes: Row, words: str
) -> None:
    place(cell, acronym, primitive, **attributes)
    row = only(convert(), "Unconverted")
    assert words in row["reason"] and row["unconverted"] == attributes and row["wkt"]


def test_a_tidal_stream_panel(cell: Cell, convert: Convert) -> None:
    hours = ",".join(f"{10 * hour:03},{hour / 10}" for hour in range(13))
    place(cell, "TS_PAD", "P", INFORM="Neaps", TS_TSP=f"0014,Port,LW,{hours}")
    row = only(convert(), "TidalStreamPanelData")
    (panel,) = row["tidalStreamPanelValues"]
    assert (row["stationNumber"], row["stationName"]) == ("0014", "Port")
    assert (panel["referenceTide"], panel["referenceTideType"]) == (2, 2)
    assert panel["tidalStreamValue"] == [
        {
            "orientation": {"orientationValue": 10 * hour},
            "speedMaximum": hour / 10,
            "timeRelativeToTide": hour - 6,
        }
        for hour in range(13)
    ]


def test_a_buoy_takes_its_topmark_and_carries_its_light(cell: Cell, convert: Convert) -> None:
    node = cell.point(1, 1)
    buoy = cell.feature("BOYLAT", node, SORIND="a")
    topmark = cell.feature("TOPMAR", node, TOPSHP=1, COLOUR=4, INFORM="Tall", STATUS=1, SORIND="b")
    buoy.relate(topmark).relate(cell.feature("TOPMAR", node, TOPSHP=5))
    cell.feature("LIGHTS", node).relate(buoy, MASTER)
    row = only(convert(), "LateralBuoy")
    assert row["topmark"] == {
        "topmarkDaymarkShape": 1,
        "colour": [4],
        "shapeInformation": [{"language": "eng", "text": "Tall"}],
    }
    assert (row["foid"], sources(row)) == (buoy.foid, ["BOYLAT", "TOPMAR"])
    assert row["unconverted"] == {"SORIND": "a", "STATUS": "1", f"SORIND@{topmark.foid}": "b"}
    assert links(row) == [("StructureEquipment", code) for code in ("Daymark", "LightAllAround")]


def test_the_sectors_of_one_light_are_merged(cell: Cell, convert: Convert) -> None:
    node = cell.point(1, 1)
    beacon = cell.feature("BCNSPP", node)
    for colour, character, height in [(3, 2, 9), (1, 1, 9), (4, 2, 9), (6, 2, 20)]:
        light = {"COLOUR": colour, "LITCHR": character, "HEIGHT": height, "OBJNAM": "Ness"}
        beacon.relate(cell.feature("LIGHTS", node, SECTR1=colour, SECTR2=colour + 1, **light))
    cell.feature("LIGHTS", cell.point(2, 2), SECTR1=1, SECTR2=2, HEIGHT=9, OBJNAM="Ness")
    chart = convert()
    merged, higher, apart = rows(chart, "LightSectored")
    assert [len(sources(row)) for row in (merged, higher, apart)] == [3, 1, 1]
    assert len(merged["featureName"]) == 1
    flashing, fixed = merged["sectorCharacteristics"]
    assert [sector["colour"] for sector in flashing["lightSector"]] == [[3], [4]]
    assert fixed["lightSector"][0]["sectorLimit"] == {
        "sectorLimitOne": {"sectorBearing": 1},
        "sectorLimitTwo": {"sectorBearing": 2},
    }
    assert len(links(only(chart, "SpecialPurposeGeneralBeacon"))) == 2


def test_a_bridge_over_water_gets_a_span(cell: Cell, convert: Convert) -> None:
    cell.feature("DEPARE", cell.box(1.4, 0, 1.45, 4), DRVAL1=2)
    place(cell, "BRIDGE", "L", CATBRG=1, OBJNAM="Old", SORIND="a")
    chart = convert()
    assert content(only(chart, "SpanFixed")) == {
        "verticalClearanceFixed": {"verticalClearanceValue": None},
        "unconverted": {"SORIND": "a"},
    }
    bridge = only(chart, "Bridge")
    assert (bridge["openingBridge"], bridge["featureName"][0]["name"]) == (False, "Old")
    assert links(bridge) == [("BridgeAggregation", "SpanFixed")]


@pytest.mark.parametrize(
    "given, expected",
    [
        ({}, {"verticalClearanceUnlimited": True}),
        ({"VERCOP": 30}, {"verticalClearanceUnlimited": False, "verticalClearanceValue": 30}),
        ({"VERCOP": None}, {"verticalClearanceUnlimited": False, "verticalClearanceValue": None}),
    ],
)
def test_aggregated_spans_share_a_bridge(
    cell: Cell, convert: Convert, given: Row, expected: Row
) -> None:
    fixed = place(cell, "BRIDGE", "L", CATBRG=1, VERCLR=12, COLOUR=3)
    opening = place(cell, "BRIDGE", "L", CATBRG=[6, 3], VERCCL=4, COLOUR=1, **given)
    whole = collect(cell, "C_AGGR", fixed, opening, place(cell, "PYLONS", "P"))
    chart = convert()
    bridge, span = only(chart, "Bridge"), only(chart, "SpanOpening")
    assert bridge["foid"] == whole.foid and len(links(bridge)) == 3
    assert content(bridge) == {
        "openingBridge": True,
        "categoryOfOpeningBridge": 3,
        "bridgeConstruction": 3,
        "colour": [1],
    }
    assert span["verticalClearanceClosed"] == {"verticalClearanceValue": 4}
    assert span["verticalClearanceOpen"] == expected
    assert only(chart, "SpanFixed")["unconverted"] == {"COLOUR": "3"}


def test_collections_get_their_type_from_their_members(cell: Cell, convert: Convert) -> None:
    outer = cell.feature("C_AGGR", OBJNAM="Approach")
    marks = collect(cell, "C_AGGR", place(cell, "BCNSPP", "P"), place(cell, "BCNSPP", "P"))
    outer.relate(marks, PEER).relate(place(cell, "RECTRC", "L"), PEER)
    lanes = [place(cell, acronym, "A", CATTSS=1) for acronym in ("TSSLPT", "TSEZNE")]
    scheme = collect(cell, "C_AGGR", *lanes, place(cell, "BOYSAW", "P"))
    collect(cell, "C_ASSO", scheme, place(cell, "CTNARE", "A"))
    wreck = place(cell, "WRECKS", "P")
    collect(cell, "C_ASSO", wreck, place(cell, "BOYCAR", "P"))
    chart = convert()
    assert [[code for _, code in links(row)] for row in rows(chart, "RangeSystem")] == [
        ["RangeSystem", "RecommendedTrack"],
        ["SpecialPurposeGeneralBeacon"] * 2,
    ]
    row = only(chart, "TrafficSeparationScheme")
    assert row["iMOAdopted"] is True
    assert links(row)[1:] == [
        ("TrafficSeparationSchemeAggregation", "SeparationZoneOrLine"),
        ("AidsToNavigationAssociation", "SafeWaterBuoy"),
    ]
    assert links(only(chart, "CautionArea")) == [
        ("CautionAreaAssociation", "TrafficSeparationScheme")
    ]
    assert f"WRECKS {wreck.foid}" in only(chart, "Unconverted")["reason"]


def test_cycles_and_long_lists_lose_nothing(cell: Cell, convert: Convert) -> None:
    first, second = cell.feature("C_AGGR"), cell.feature("C_AGGR")
    first.relate(second, PEER).relate(first, PEER)
    second.relate(first, PEER)
    one, other = place(cell, "TOPMAR", "P"), place(cell, "TOPMAR", "P", COLOUR=[1] * 500)
    one.relate(other).relate(one)
    other.relate(one)
    node = cell.point(1, 1)
    for bearing in range(250):
        cell.feature("LIGHTS", node, SECTR1=bearing, SECTR2=bearing + 1)
    chart = convert()
    assert len(rows(chart, "Unconverted")) == 2
    assert rows(chart, "Daymark")[1]["unconverted"] == {"COLOUR": ",".join("1" * 500)}
    assert [len(sources(row)) for row in rows(chart, "LightSectored")] == [100, 100, 50]


def test_scales_and_datums_cover_the_cell_without_overlap(cell: Cell, convert: Convert) -> None:
    cell.scale, cell.sounding_datum, cell.vertical_datum = 50000, 12, 16
    cell.feature("M_COVR", cell.box(0, 0, 4, 4), CATCOV=1)
    cell.feature("M_CSCL", cell.box(1, 1, 2, 2), CSCALE=10000)
    cell.feature("M_SDAT", cell.box(0, 0, 1, 4), VERDAT=23)
    cell.feature("M_VDAT", cell.box(0, 1, 4, 3), VERDAT=3)
    for x in (0.5, 3):
        cell.feature("SOUNDG", cell.soundings([(x, 1, 7.5)]))
    chart = convert()
    assert chart.warnings == []
    scales = [f"{bound}DisplayScale" for bound in ("minimum", "optimum", "maximum")]
    assert [(*map(row.get, scales), area(row)) for row in rows(chart, "DataCoverage")] == [
        (None, 45000, 22000, 15),
        (None, 8000, 4000, 1),
    ]
    for code, areas in ("SoundingDatum", {23: 4, 12: 12}), ("VerticalDatumOfData", {3: 8, 16: 8}):
        assert {row["verticalDatum"]: area(row) for row in rows(chart, code)} == areas
    assert chart.column("Sounding", "depthDatum") == [
        "Lowest Astronomical Tide",
        "Mean Lower Low Water",
    ]


def test_a_datum_that_edition_2_forbids_still_names_the_depths(
    cell: Cell, convert: Convert
) -> None:
    cell.sounding_datum = 16
    cell.feature("M_COVR", cell.box(0, 0, 4, 4), CATCOV=1)
    cell.feature("SOUNDG", cell.soundings([(1, 1, 7.5)]))
    chart = convert()
    assert chart.only("Sounding")["depthDatum"] == "Mean High Water"
    assert rows(chart, "SoundingDatum") == []
    assert only(chart, "DataCoverage")["unconverted"] == {"SDAT": "16"}


@pytest.mark.parametrize("own", [{"VERDAT": 3}, {"DUNITS": 3}])
def test_a_depth_with_its_own_reference_is_warned_of(
    cell: Cell, convert: Convert, own: Row
) -> None:
    cell.feature("SOUNDG", cell.soundings([(1, 1, 7.5)]), **own)
    convert().warns(*own, "not been applied")


def test_a_pontoon_leaves_no_hole_in_the_skin(cell: Cell, convert: Convert) -> None:
    place(cell, "PONTON", "A").group = 1
    chart = convert()
    assert only(chart, "UnsurveyedArea")["wkt"] == only(chart, "Pontoon")["wkt"]


def test_the_quality_of_nodes_and_depths(cell: Cell, convert: Convert) -> None:
    for x in (1, 2):
        cell.feature("SOUNDG", cell.soundings([(x, 1, 5)], QUAPOS=4, POSACC=20), SOUACC=0.5)
    cell.feature("DEPCNT", cell.edge([(0, 0), (1, 1)], QUAPOS=7), VALDCO=5)
    chart = convert()
    qualities = {row["recordId"]: content(row) for row in rows(chart, "SpatialQuality")}
    first, second, contour = (
        qualities[row["associations"][0]["recordId"]]
        for row in rows(chart, "Sounding") + rows(chart, "DepthContour")
    )
    assert first is second and "SOUACC" not in json.dumps(rows(chart, "Sounding"))
    assert first["spatialAccuracy"] == [
        {
            "horizontalPositionUncertainty": {"uncertaintyFixed": 20},
            "verticalUncertainty": {"uncertaintyFixed": 0.5},
        }
    ]
    assert contour == {"qualityOfHorizontalMeasurement": 4, "unconverted": {"QUAPOS": "7"}}


def test_a_stated_accuracy_overrides_the_zone_of_confidence(cell: Cell, convert: Convert) -> None:
    place(cell, "M_QUAL", "A", CATZOC=1, POSACC=2)
    chart = convert()
    accuracy = {
        "horizontalPositionUncertainty": {"uncertaintyFixed": 2},
        "verticalUncertainty": {"uncertaintyFixed": 0.5, "uncertaintyVariableFactor": 0.01},
    }
    row = only(chart, "QualityOfBathymetricData")
    assert row["zoneOfConfidence"] == [{"categoryOfZoneOfConfidenceInData": 1}]  # Annex A 3.8.1
    assert (row["dataAssessment"], row["categoryOfTemporalVariation"]) == (1, 5)
    assert only(chart, "SpatialQuality")["spatialAccuracy"] == [accuracy]


HAZARDS = {"OBSTRN": "Obstruction", "UWTROC": "UnderwaterAwashRock", "WRECKS": "Wreck"}
WITHIN = {"EXPSOU": 1, "WATLEV": 3}


@pytest.mark.parametrize(
    "acronym, attributes, least, clearance",
    [
        ("OBSTRN", {"VALSOU": 4, "WATLEV": 3}, 10, None),
        ("OBSTRN", WITHIN, 10, 10),
        ("OBSTRN", WITHIN, None, 0.1),
        ("OBSTRN", {"CATOBS": 6}, 10, 0.1),
        ("OBSTRN", {"WATLEV": 5}, 10, 0),
        ("OBSTRN", {"HEIGHT": 2, "WATLEV": 2}, 10, -15),  # which the portrayal needs
        ("UWTROC", {"EXPSOU": 2, "WATLEV": 3}, 10, 0.1),
        ("UWTROC", {"WATLEV": 4}, 10, -15),
        ("WRECKS", {"CATWRK": 2} | WITHIN, 10, 10),
        ("WRECKS", {"CATWRK": 1, "WATLEV": 3}, 30, 20.1),
        ("WRECKS", {"CATWRK": 1, "WATLEV": 3}, 100, 34),
        ("WRECKS", {"CATWRK": 1, "WATLEV": 3}, None, 20.1),
        ("WRECKS", {"CATWRK": 2, "WATLEV": 3}, 10, -15),
        ("WRECKS", {"VALSOU": None, "WATLEV": 3}, 10, 0),
    ],
)
def test_the_default_clearance_depth(
    cell: Cell,
    convert: Convert,
    acronym: str,
    attributes: Row,
    least: int | None,
    clearance: float | None,
) -> None:
    cell.feature("DEPARE" if least else "UNSARE", cell.box(0, 0, 4, 4), DRVAL1=least)
    place(cell, acronym, "P", **attributes)
    row = only(convert(), HAZARDS[acronym])
    assert (row.get("defaultClearanceDepth"), row["surroundingDepth"]) == (clearance, least or 0)


@pytest.mark.parametrize(
    "box, shoalest, deepest",
    [
        ((0, 0, 1, 1), 20, 20),
        ((2, 2, 3, 3), 2, 2),  # the shoal itself
        ((1, 2, 2, 3), 20, 20),  # beside it
        ((1, 1, 3.5, 3.9), 2, 20),  # around it
        ((0.5, 2.9, 3.9, 3.5), 2, 20),  # across its edge
        ((5, 5, 6, 6), 0.1, 0),  # on no water
    ],
)
def test_an_area_over_several_depths(
    cell: Cell, convert: Convert, box: tuple[float, ...], shoalest: float, deepest: float
) -> None:
    shoal = cell.box(2, 2, 3, 3)
    cell.feature("DEPARE", cell.box(0, 0, 4, 4, *shoal.rings), DRVAL1=20)
    cell.feature("DRGARE", shoal, DRVAL1=2)
    cell.feature("OBSTRN", cell.box(box[0], box[1], box[2], box[3]), **WITHIN)
    row = only(convert(), "Obstruction")
    assert (row["defaultClearanceDepth"], row["surroundingDepth"]) == (shoalest, deepest)


def test_what_stands_in_the_water(cell: Cell, convert: Convert) -> None:
    cell.feature("DEPARE", cell.box(0, 0, 4, 4), DRVAL1=2)
    for x in (1, 5):
        cell.feature("BUISGL", cell.point(x, 1))
    assert [row.get("inTheWater") for row in rows(convert(), "Building")] == [True, None]
