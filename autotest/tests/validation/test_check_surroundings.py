"""The IHO's checks on where a feature lies among others, and on what it belongs to."""

from validation_cases import LAND, WATER, Case, Scene, assert_caught, assert_passed, each

HORN = {"categoryOfFogSignal": 1}
ROCK = {"valueOfSounding": 3, "waterLevelEffect": 3, "surroundingDepth": 5}
EQUIPMENT = ("StructureEquipment", "theEquipment")


def aid(name, of_structure):
    """A builder of a buoy with a horn, whose value is the horn's range of dates."""

    def build(c, of_horn):
        horn = c.feature("FogSignal", c.node(WATER), **HORN, **({name: of_horn} if of_horn else {}))
        marks = {"buoyShape": 1, "categoryOfLateralMark": 1, "colour": 3, name: of_structure}
        c.feature("LateralBuoy", c.node(WATER), **marks).associate(horn, *EQUIPMENT)
        return horn

    return build


def dates(start, end):
    return {"dateStart": start, "dateEnd": end}


def apart(c, is_apart):
    horn = c.feature("FogSignal", c.point(*LAND) if is_apart else c.node(LAND), **HORN)
    return c.feature("Pile", c.node(LAND)).associate(horn, *EQUIPMENT)


def carried(c, piles):
    horn = c.feature("FogSignal", c.node(LAND), **HORN)
    for _ in range(piles):
        c.feature("Pile", c.node(LAND)).associate(horn, *EQUIPMENT)
    return horn


def horn_on(c, type):
    c.line(type, (5, 5), (7, 7))
    return c.spot("FogSignal", WATER, **HORN)


def horn_on_dam(c, category):
    c.line("Dam", (5, 5), (7, 7), categoryOfDam=category)
    return c.spot("FogSignal", WATER, **HORN)


def horn_by_pile(c, x):
    c.spot("Pile", (x, 6))
    return c.spot("FogSignal", WATER, **HORN)


def reaching(type, **attributes):
    return lambda c, east: c.feature(type, c.box(3, 1, east, 2), **attributes)


def contour(c, value, *points):
    return c.line("DepthContour", *(points or [(5, 5), (6, 6)]), valueOfDepthContour=value)


def dredged(c, value):
    c.water.type = "DredgedArea"
    return contour(c, value)


def crossing(c, points):
    contour(c, 7, (5, 5), (6, 5), (8, 5))
    return contour(c, 8, *points)


def on_edge(c, x):
    c.land.type = "UnsurveyedArea"
    return c.spot("UnderwaterAwashRock", (x, 5), **ROCK)


def route(type, flow, course=((5, 0.5), (5, 1.5))):
    """A builder of a line that runs due north, whose value is its orientation."""
    fixed = {"basedOnFixedMarks": False, "trafficFlow": flow}
    return lambda c, value: c.line(type, *course, orientationValue=value, **fixed)


def leading_line(c, value):
    fixed = {"categoryOfNavigationLine": 3, "orientation": {"orientationValue": value}}
    return c.line("NavigationLine", (5, 1.5), (5, 2.5), **fixed)


def range_system(c, value):
    members = leading_line(c, 359), route("RecommendedTrack", 4)(c, value)
    system = c.feature("RangeSystem", maximumPermittedDraught=5)
    for member in members:
        system.associate(member, "RangeSystemAggregation", "theComponent")
    return members[1]


def decaying(c, second_end):
    def periods(end):
        return [{"fixedDateRange": {"dateEnd": date}} for date in ("20300101", end)]

    detected = {"leastDepthOfDetectedFeaturesMeasured": 0, "significantFeaturesDetected": 0}
    accuracy = {"verticalUncertainty": {"uncertaintyFixed": 1}}
    area = c.feature(
        "QualityOfBathymetricData",
        c.sea,
        categoryOfTemporalVariation=2,
        dataAssessment=1,
        featuresDetected=detected,
        fullSeafloorCoverageAchieved=False,
        zoneOfConfidence=[{"categoryOfZoneOfConfidenceInData": 2} | p for p in periods("20400101")],
    )
    for period in periods(second_end):
        quality = c.information("SpatialQuality", {"spatialAccuracy": period | accuracy})
        area.associate(quality, "QualityOfBathymetricDataComposition", "theQualityInformation")
    return area


def soundings(type):
    return lambda c, points: c.feature(type, c.multipoint(points))


FIXED, SEASON = dates("20200601", "20300601"), dates("----0401", "----1001")
fixed, season = aid("fixedDateRange", FIXED), aid("periodicDateRange", SEASON)
CASES = [
    Case("101_1012", fixed, dates("20200531", "20300601"), dates("2020----", "20300601")),
    Case("101_1012", season, dates("----0331", "----1001"), SEASON),
    Case("101_1013", fixed, dates("20200601", "20300602"), dates("20200602", "20300531")),
    Case("101_1013", season, dates("----0401", "----1002"), SEASON),
    Case("101_1014", fixed, {"dateEnd": "20300601"}, FIXED),
    Case("101_1015", season, dates(None, "----1001"), SEASON),
    Case("101_1016", fixed, dates("20200601", None), FIXED),
    Case("101_1017", season, None, SEASON),
    Case("101_1140", lambda c, v: c.spot("Building", WATER, inTheWater=v), False, True),
    Case("101_1140", reaching("BuiltUpArea"), 4.001, 4, at=[(4, 1), (4.001, 2)]),
    Case("101_1183", reaching("Dam"), 4.001, 4, at=[(4, 1), (4.001, 2)]),
    Case("101_1204", dredged, 4.9, 11),
    Case(
        "101_1205",
        lambda c, west: c.feature("SweptArea", c.box(west, 1, 5, 2), depthRangeMinimumValue=5),
        3.999,
        4,
        at=[(3.999, 1), (4, 2)],
    ),
    Case("101_1209", crossing, [(7, 4), (7, 6)], [(7, 4), (7, 5)], at=(7, 5)),
    Case("101_1209", crossing, [(5, 4), (6, 5), (7, 6)], [(5, 4), (6, 5), (7, 4)], at=(6, 5)),
    Case("101_1219", contour, 4.9, 5),
    Case("101_1219", contour, 10.1, 10),
    Case("101_1239", on_edge, 4, 4.00001),
    Case("101_1279", leading_line, 5.1, 184.9),
    Case("101_1286", route("RecommendedTrack", 1), 3.1, 357.1),
    Case("101_1286", route("RecommendedTrack", 3), 180, 0),
    # At 8 degrees north, a rhumb line that gains as much longitude as latitude runs at 44.9.
    Case("101_1286", route("RecommendedTrack", 2, [(5, 7.9), (5.2, 8.1)]), 41.7, 42.1),
    Case("101_1287", route("RecommendedTrack", 4), 174.9, 175.1),
    Case("101_1289", range_system, 2.1, 181.9),
    Case("101_1293", route("RecommendedRouteCentreline", 2), 354.9, 355.1),
    Case("101_1294", route("RecommendedRouteCentreline", 4), 5.1, 184.9),
    Case("101_1295", route("DeepWaterRouteCentreline", 3), 180, 4.9),
    Case("101_1296", route("DeepWaterRouteCentreline", 4), 185.1, 180),
    Case("101_1317", apart),
    Case("100_0012", carried, 2, 1),
    Case("101_1318", horn_on, "CableSubmarine", "ShorelineConstruction"),
    Case("101_1318", horn_on_dam, 2, 3),
    Case("101_1318", horn_by_pile, 6.00001, 6),
    # The catalogue allows one such link, though the check is about several.
    Case("101_1376", decaying, "20400102", "20400101", besides="100_0012"),
    Case("101_1409", soundings("Sounding"), [(5, 5, 7), (3.9, 5, 7)], [(4, 5, 7)], (3.9, 5)),
    Case("101_1409", soundings("DepthNoBottomFound"), [(*LAND, 7)], [(*WATER, 7)]),
    Case("101_2006", soundings("Sounding"), [WATER], [(*WATER, 0)]),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)
