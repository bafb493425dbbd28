"""EDITION=2.0 on invented cells. What to expect is from the catalogues and S-65 Annex B."""

import time

import pytest

from encoder import Dataset
from support import attributes_of

UPGRADE = {"EDITION": "2.0"}


def shape(cell, primitive):
    if primitive == "surface":
        return cell.box(0, 0, 1, 1)
    return cell.point(1, 2) if primitive == "point" else cell.curve([(0, 0), (1, 1)])


@pytest.fixture
def convert(read):
    """The layer and the attributes that one feature gets."""

    def convert_one(product, type, primitive="point", options=UPGRADE, **attributes):
        cell = Dataset(product=product)
        cell.feature(type, shape(cell, primitive), **attributes)
        chart = read(cell, **options)
        (name,) = chart.content()
        row = attributes_of(chart.only(name))
        return name.split("_")[0], {k: v for k, v in row.items() if k != "s57Objects"}

    return convert_one


@pytest.mark.parametrize(
    "product, old, primitive, new",
    [
        ("1.0.0", "CoastguardStation", "point", "CoastGuardStation"),
        ("1.0.2", "BuoyNewDangerMarking", "point", "EmergencyWreckMarkingBuoy"),
        ("1.0.2", "TrafficSeparationLine", "curve", "SeparationZoneOrLine"),
        ("1.0.2", "TrafficSeparationZone", "surface", "SeparationZoneOrLine"),
        ("1.1.0", "BuoyLateral", "point", "LateralBuoy"),
        ("1.1.0", "RestrictedAreaRegulatory", "surface", "RestrictedArea"),
        # The names of a neighbouring edition.
        ("1.1.0", "LateralBuoy", "point", "LateralBuoy"),
        ("1.2.0", "BeaconCardinal", "point", "CardinalBeacon"),
    ],
)
def test_renamed_types(convert, product, old, primitive, new):
    assert convert(product, old, primitive)[0] == new


@pytest.mark.parametrize("product", ["1.1.0", "1.2.0"])
@pytest.mark.parametrize(
    "category, primitive, expected",
    [
        (1, "surface", ("Dolphin", {"categoryOfDolphin": [1]})),
        (2, "point", ("Dolphin", {"categoryOfDolphin": [2]})),
        (3, "point", ("Bollard", {})),
        (4, "curve", ("ShorelineConstruction", {"categoryOfShorelineConstruction": 23})),
        (5, "point", ("Pile", {"categoryOfPile": 8})),
        (6, "curve", ("CableSubmarine", {"categoryOfCable": 6})),
        (7, "point", ("MooringBuoy", {"buoyShape": None})),
    ],
)
def test_mooring_facilities(convert, product, category, primitive, expected):
    source = {"categoryOfMooringWarpingFacility": category}
    assert convert(product, "MooringWarpingFacility", primitive, **source) == expected


@pytest.mark.parametrize(
    "old, source, new, expected",
    [
        ("Runway", {"categoryOfRunway": 2}, "Helipad", {}),
        ("WeedKelp", {"categoryOfWeedKelp": 3}, "Seagrass", {}),
        ("WeedKelp", {"categoryOfWeedKelp": 1}, "WeedKelp", {"categoryOfWeedKelp": 1}),
        ("Vegetation", {"categoryOfVegetation": 7}, "Obstruction", {"categoryOfObstruction": 23}),
        (
            "AnchorageArea",
            {"categoryOfAnchorage": [7, 8]},
            "MooringArea",
            {"categoryOfMooringArea": [1], "unconverted": {"categoryOfAnchorage[0]": "7"}},
        ),
        (
            "SmallCraftFacility",
            {"categoryOfSmallCraftFacility": 29},
            "MooringBuoy",
            {"visitorsMooring": True, "buoyShape": None},
        ),
    ],
)
def test_types_split_off(convert, old, source, new, expected):
    name, row = convert("1.0.0", old, **source)
    assert (name, {key: row[key] for key in expected}) == (new, expected)


@pytest.mark.parametrize(
    "type, primitive, source, words",
    [
        ("Teleporter", "point", {"range": "7"}, "Teleporter"),
        ("SpatialQuality", "point", {"status": "1"}, "no feature type"),
        ("Pontoon", "point", {"status": "1"}, "as a Point"),
        ("MooringWarpingFacility", "point", {"categoryOfMooringWarpingFacility": None}, "Mooring"),
        ("MooringWarpingFacility", "curve", {"categoryOfMooringWarpingFacility": "3"}, "a Curve"),
    ],
)
def test_features_without_a_type(convert, type, primitive, source, words):
    name, row = convert("1.1.0", type, primitive, **source)
    assert (name, row["unconverted"]) == ("Unconverted", source)
    assert words in row["reason"]


def test_information_without_a_type(read):
    cell = Dataset(product="1.1.0")
    cell.information("Gossip", {"rumour": "sharks"})
    assert read(cell, **UPGRADE).only("Unconverted")["unconverted"] == {"rumour": "sharks"}


UNCERTAIN = {"uncertaintyFixed": 2}
ANOMALY = "valueOfLocalMagneticAnomaly"
AIS = "virtualAISAidToNavigationType"

# fmt: off
ATTRIBUTES = [
    ("1.0.0", "Building", "point", {"visuallyConspicuous": 3}, {"visualProminence": 3}),
    ("1.0.2", "LightAllAround", "point", {"flareAngle": 45}, {"flareBearing": 45}),
    ("1.0.2", "Berth", "point", {"depthRangeMinimumValue": 4.5}, {"minimumBerthDepth": 4.5}),
    ("1.0.0", "RecommendedTrack", "curve", {"categoryOfRecommendedTrack": 2},
     {"basedOnFixedMarks": False}),
    ("1.0.0", "DeepWaterRoutePart", "surface", {"categoryOfTrafficSeparationScheme": 1},
     {"iMOAdopted": True}),
    ("1.0.0", "DistanceMark", "point", {"categoryOfDistanceMark": 2},
     {"distanceMarkVisible": True, "unconverted": {"categoryOfDistanceMark": "2"}}),
    ("1.1.0", "Bridge", "curve", {"categoryOfBridge": 5},
     {"openingBridge": True, "categoryOfOpeningBridge": 5}),
    ("1.1.0", "Bridge", "curve", {"categoryOfBridge": 9},
     {"openingBridge": False, "bridgeFunction": [3]}),
    ("1.1.0", "CableArea", "surface", {"categoryOfCable": [4, 1]},
     {"categoryOfCable": [10, 1], "unconverted": {"categoryOfCable[0]": "4"}}),
    ("1.1.0", "DataCoverage", "surface",
     {"minimumDisplayScale": 90000, "maximumDisplayScale": 22000},
     {"minimumDisplayScale": 90000, "optimumDisplayScale": 22000, "maximumDisplayScale": None}),
    ("1.2.0", "DataCoverage", "surface", {"maximumDisplayScale": 22000},
     {"optimumDisplayScale": None, "maximumDisplayScale": 22000}),
    ("1.1.0", "TextPlacement", "point", {"orientationValue": 90, "textOffsetMm": 5, "text": "Hi"},
     {"textOffsetBearing": 90, "textOffsetDistance": 5, "unconverted": {"text": "Hi"}}),
    ("1.1.0", "TextPlacement", "point", {"orientationValue": 22.5},
     {"textOffsetBearing": None, "unconverted": {"orientationValue": "22.5"}}),
    ("1.1.0", "UpdateInformation", "point", {"updateDescription": {"text": "Moved"}},
     {"information": [{"language": None, "text": "Moved"}], "updateNumber": None}),
    ("1.0.0", "QualityOfBathymetricData", "surface",
     {"horizontalPositionUncertainty": UNCERTAIN, "verticalUncertainty": UNCERTAIN},
     {"zoneOfConfidence": [{"categoryOfZoneOfConfidenceInData": None,
                            "horizontalPositionUncertainty": UNCERTAIN,
                            "verticalUncertainty": UNCERTAIN}]}),
    ("1.0.2", "LocalMagneticAnomaly", "point", {ANOMALY: {"magneticAnomalyValueMaximum": 6}},
     {ANOMALY: [{"magneticAnomalyValue": 6}]}),
    ("1.0.2", "LocalMagneticAnomaly", "point",
     {ANOMALY: {"magneticAnomalyValueMaximum": 6, "magneticAnomalyValueMinimum": -3}},
     {ANOMALY: [{"magneticAnomalyValue": 6, "referenceDirection": 5},
                {"magneticAnomalyValue": 3, "referenceDirection": 13}]}),
    ("1.1.0", "VirtualAISAidToNavigation", "point", {AIS: 8},
     {AIS: None, "unconverted": {AIS: "8"}}),
    ("1.2.0", "VirtualAISAidToNavigation", "point", {AIS: 8}, {AIS: 8}),
    # What is wrong in any edition, and an old name beside its new one.
    ("1.2.0", "Building", "point", {"height": "tall", "colour": [1, 99], "x": {"y": {"z": 1}}},
     {"colour": [1], "unconverted": {"height": "tall", "colour[1]": "99", "x.y.z": "1"}}),
    ("1.0.0", "Building", "point", {"visuallyConspicuous": 1, "visualProminence": 2},
     {"visualProminence": 2, "unconverted": {"visuallyConspicuous": "1"}}),
]
# fmt: on


@pytest.mark.parametrize("product, type, primitive, source, expected", ATTRIBUTES)
def test_attributes(convert, product, type, primitive, source, expected):
    _, row = convert(product, type, primitive, **source)
    assert {key: row[key] for key in expected} == expected
    assert row.get("unconverted") == expected.get("unconverted")


@pytest.mark.parametrize(
    "type, source, depth",
    [
        ("UnderwaterAwashRock", {"waterLevelEffect": 3}, 0.1),
        ("UnderwaterAwashRock", {"waterLevelEffect": 4, "defaultClearanceDepth": None}, -15),
        ("UnderwaterAwashRock", {"waterLevelEffect": 3, "defaultClearanceDepth": 7}, 7),
        ("UnderwaterAwashRock", {"waterLevelEffect": 3, "valueOfSounding": 7}, None),
        ("Obstruction", {"waterLevelEffect": 5}, 0),
        ("Obstruction", {"waterLevelEffect": 4, "categoryOfObstruction": 6}, 0.1),
        ("Obstruction", {"waterLevelEffect": 2}, -15),
        ("Obstruction", {"waterLevelEffect": 2, "height": 3}, None),
        ("Wreck", {"waterLevelEffect": 3, "categoryOfWreck": 1}, 20.1),
        ("Wreck", {"waterLevelEffect": 3, "categoryOfWreck": 2}, -15),
        ("Wreck", {"waterLevelEffect": 3}, 0),
    ],
)
def test_default_clearance_depths_are_those_of_annex_a(convert, type, source, depth):
    assert convert("1.1.0", type, **source)[1].get("defaultClearanceDepth") == depth


def test_one_displayed_name_is_the_default(convert):
    names = [
        {"name": "Nes", "language": "nor", "displayName": 1},
        {"name": "Ness", "language": "eng", "displayName": 1},
        {"name": "Naze", "displayName": 0},
    ]
    assert convert("1.1.0", "LandRegion", featureName=names)[1] == {
        "featureName": [
            {"name": "Nes", "language": "nor", "nameUsage": 2},
            {"name": "Ness", "language": "eng", "nameUsage": 1},
            {"name": "Naze", "language": None},
        ],
        "unconverted": {"featureName[2].displayName": "0"},
    }


def with_catalogue(corpus, product):
    """A cell that says 1.0.0 is otherwise read with the catalogue that corrects that one."""
    return UPGRADE | {"FEATURE_CATALOG": corpus / "catalogues" / f"S-101_FC_{product}.xml"}


@pytest.mark.parametrize("product, extended", [("1.0.0", None), ("1.1.0", True)])
def test_a_sector_extension_was_a_length_at_first(corpus, convert, product, extended):
    sectors = {"lightSector": {"colour": 3, "sectorExtension": 1}}
    options = with_catalogue(corpus, product)
    _, row = convert(product, "LightSectored", options=options, sectorCharacteristics=sectors)
    assert row["sectorCharacteristics"][0]["lightSector"][0].get("sectorArcExtension") == extended
    assert ("unconverted" in row) != bool(extended)


@pytest.mark.parametrize("product, days", [("1.0.0", [2, 1]), ("1.1.0", [1, 7])])
def test_the_week_began_on_monday(corpus, read, product, days):
    cell = Dataset(product=product)
    schedule = {"timeIntervalsByDayOfWeek": {"dayOfWeek": [1, 7]}}
    cell.information("ServiceHours", {"scheduleByDayOfWeek": schedule})
    chart = read(cell, **with_catalogue(corpus, product))
    (schedule,) = chart.only("ServiceHours")["scheduleByDayOfWeek"]
    assert schedule["timeIntervalsByDayOfWeek"][0]["dayOfWeek"] == days


@pytest.mark.parametrize(
    "systems, expected", [([1], [5, 6, None]), ([2], [7, 8, None]), ([1, 2], [None] * 3)]
)
def test_virtual_lateral_marks_take_the_region_of_the_cell(read, systems, expected):
    cell = Dataset(product="1.1.0")
    for x, system in enumerate(systems):
        area = cell.box(x, 0, x + 1, 1)
        cell.feature("NavigationalSystemOfMarks", area, marksNavigationalSystemOf=system)
    for code in (5, 6, 7):
        cell.feature("VirtualAISAidToNavigation", cell.point(0.5, 0.5), **{AIS: code})
    assert read(cell, **UPGRADE).column("VirtualAISAidToNavigation", AIS) == expected


def test_roles(read):
    cell = Dataset(product="1.0.0")
    quality = cell.information("SpatialQuality", {"verticalUncertainty": UNCERTAIN})
    place = cell.point(1, 2).associate(quality, "SpatialAssociation", "defines")
    light = cell.feature("LightAllAround", place)
    buoy = cell.feature("BuoyLateral", place).associate(light, "StructureEquipment", "supports")
    light.associate(buoy, "Friendship", "friend")
    cell.feature("TextPlacement", cell.point(1, 3)).associate(buoy, "TextAssociation", "positions")
    chart = read(cell, **UPGRADE)

    def roles(layer):
        return {link["role"] for link in chart.only(layer)["associations"]}

    assert "theEquipment" in roles("LateralBuoy")
    assert "friend" in roles("LightAllAround")
    assert "thePositionProvider" in roles("TextPlacement")
    assert "theQualityInformation" in str(chart.content())
    assert chart.only("SpatialQuality")["spatialAccuracy"] == [{"verticalUncertainty": UNCERTAIN}]


def test_edition_2_is_left_alone(convert):
    assert convert("2.0", "BuoyLateral", colour=99) == ("BuoyLateral", {"colour": [99]})


def test_many_values_below_long_names(read):
    cell = Dataset(product="1.1.0")
    names = [{"name": "A", "displayName": 1}] * 2000
    nested = names
    for _ in range(20):
        nested = {"x" * 200: nested}
    cell.feature("LandRegion", cell.point(1, 2), featureName=names, **nested)
    start = time.monotonic()
    row = read(cell, **UPGRADE).only("LandRegion")
    assert time.monotonic() - start < 20
    assert [name["nameUsage"] for name in row["featureName"]] == [1] + [2] * 1999
    assert max(map(len, row["unconverted"])) < 500
