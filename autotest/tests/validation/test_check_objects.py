"""The IHO's checks on types, attributes and associations."""

from encoder import Kind, Record
from validation_cases import NOTE, WATER, Case, Scene, assert_caught, assert_passed, each, put

HAZARD = {"waterLevelEffect": 3, "surroundingDepth": 5}
CLEARANCE = {"verticalClearanceValue": 9}
AFLOAT = [(5, 5), (6, 6)]


def pile(name):
    return lambda c, value: c.pile(**{name: value})


def having(type, shape="point", **fixed):
    """A builder of a feature in the water, whose value is its further attributes."""

    def build(c, attributes):
        geometry = {
            "point": lambda: c.point(*WATER),
            "curve": lambda: c.curve(AFLOAT),
            "surface": lambda: c.box(5, 5, 6, 6),
        }
        return c.feature(type, geometry[shape](), **fixed | attributes)

    return build


def informing(type):
    def build(c, attributes):
        return c.information(type, {"fixedDateRange": {"dateEnd": "20300101"}} | attributes)

    return build


def quality(c, attributes):
    record = c.information("SpatialQuality", attributes)
    c.coast.associate(record, "SpatialAssociation", "theQualityInformation")
    return record


def noted(c, link):
    name, role, type = link
    note = c.note() if type == "NauticalInformation" else c.information(type, {"callSign": "AB"})
    return c.pile().associate(note, name, role)


def notes(c, ids):
    feature, _, _ = c.pile(), c.note(), c.note()
    for id in ids:
        feature.associate(Record(Kind.INFORMATION, id), *LINK[:2])
    return feature


def grouped(c, offsets):
    c.feature("IslandGroup", featureName=NAME)
    c.feature("IslandGroup", featureName=NAME)
    group = c.feature("IslandGroup", featureName=NAME)
    for offset in offsets:
        member = Record(Kind.FEATURE, group.id + offset)
        group.associate(member, "IslandAggregation", "theComponent")
    return group


def self_noted(c, is_own):
    other, note = c.note(), c.note()
    return note.associate(note if is_own else other, *LINK[:2])


def twins(first, shapes=("curve", "curve")):
    def build(c, second):
        number, attributes = second
        put(having("Pile", shapes[0])(c, first), "FOID", 1810, 50, 1)
        return put(having("Pile", shapes[1])(c, attributes), "FOID", 1810, number, 1)

    return build


def shaped_twins(c, shapes):
    return twins({}, shapes)(c, (50, {}))


def sea_lane(c, is_member):
    axis = c.line("ArchipelagicSeaLaneAxis", *AFLOAT)
    lane = c.feature("ArchipelagicSeaLane", nationality="ID", featureName=NAME)
    if is_member:
        lane.associate(axis, "ASLAggregation", "theComponent")
    return axis


def caution(c, is_noted):
    area = c.spot("CautionArea")
    return area.associate(c.note(), *LINK[:2]) if is_noted else area


def overhead(type, **attributes):
    return lambda c, east: c.line(type, (3, 1), (east, 1), **attributes)


def limited(is_unlimited):
    return {"verticalClearanceOpen": {"verticalClearanceUnlimited": is_unlimited}}


def several(is_known, **number):
    return {"multiplicityKnown": is_known} | number


def building(c, multiplicity):
    return c.spot("Building", multiplicityOfFeatures=multiplicity)


def text(**parts):
    return [{"language": "eng"} | parts]


def land_seen_from(c, shape):
    feature = c.land if shape == "surface" else c.spot("LandArea", WATER)
    return feature.attributes({"scaleMinimum": 89999})


def seabed(c, second):
    return c.spot("SeabedArea", surfaceCharacteristics=[{"natureOfSurface": 1}, second])


def mangrove(c, shape):
    return having("Obstruction", shape, **HAZARD, **DEEP)(c, {"categoryOfObstruction": 23})


def depths(c, values):
    rows = dict(zip(["depthRangeMinimumValue", "depthRangeMaximumValue"], values))
    return put(c.water, "ATTR").attributes(rows)


LINK = ("AdditionalInformation", "theInformation", "NauticalInformation")
NAME = [{"language": "eng", "name": "Skerries"}]
DEEP, CLEAR = {"valueOfSounding": 7}, {"defaultClearanceDepth": 5}
UNSOUNDED = {"valueOfSounding": None}
wreck, obstruction = having("Wreck", **HAZARD), having("Obstruction", **HAZARD)
rock = having("UnderwaterAwashRock", **HAZARD)
holiday = informing("NonStandardWorkingDay")
farm = having("MarineFarmCulture", waterLevelEffect=3)
CASES = [
    Case("100_0001", lambda c, type: c.spot(type), "Piles", "Pile"),
    Case("100_0001", lambda c, name: c.pile(**{name: 2}), "hight", "height"),
    Case("100_0001", noted, ("MoreInformation", *LINK[1:]), LINK),
    Case("100_0003", lambda c, shape: having("Lake", shape)(c, {}), "point", "surface"),
    Case("100_0003", lambda c, type: c.feature(type, **NOTE), "Pile", "RangeSystem"),
    Case("100_0004", lambda c, name: c.pile(**{name: 1}), "buoyShape", "condition"),
    Case("100_0004", pile("featureName"), [{"name": "A"}], [{"name": "A", "language": None}]),
    Case("100_0004", lambda c, name: c.pile(**{name: [1, 1]}), "condition", "status"),
    Case("100_0005", pile("condition"), 3, 5),
    Case("100_0005", pile("condition"), 99, None),
    Case("100_0006", pile("height"), "tall", "2.5"),
    Case("100_0006", pile("scaleMinimum"), "1.5", "15"),
    Case("100_0006", pile("reportedDate"), "20230229", "20240229"),
    Case("100_0006", pile("reportedDate"), "1939", "1939----"),
    Case("100_0007", grouped, [0], [-1]),
    Case("100_0008", grouped, [-1, -1], [-1, -2]),
    Case("100_0010", notes, [3], [2]),
    Case("100_0011", self_noted, besides="100_0012"),
    Case("100_0012", noted, (*LINK[:2], "ContactDetails"), LINK),
    Case("100_0012", noted, (LINK[0], "theEquipment", LINK[2]), LINK),
    Case("100_0012", notes, [1, 2], [1]),
    Case("100_0056", twins({}), (50, {"height": 3}), (50, {}), besides="101_0005"),
    Case("100_0057", shaped_twins, ["point"] * 2, ["curve"] * 2, besides="101_0005"),
    Case("100_0057", shaped_twins, ["curve", "surface"], ["surface"] * 2, besides="101_0005"),
    Case("100_0076", notes, [1, 1], [1, 2], besides="100_0012"),
    Case("101_0005", twins({}), (50, {}), (51, {})),
    Case("101_0018", pile("height"), "5.0", "50"),
    Case("101_0018", pile("height"), "05.5", "0.5"),
    Case("101_0019", pile("scaleMinimum"), "089999", "89999"),
    Case("101_1001", building, several(0, numberOfFeatures=2), several(1, numberOfFeatures=2)),
    Case("101_1002", building, several(1), several(0)),
    Case("101_1004", depths, (None, 10), (0, 10)),
    Case("101_1004", lambda c, v: c.spot("LandElevation", elevation=v), None, 0),
    Case("101_1004", having("CautionArea"), {"information": text(text=None)}, NOTE),
    Case("101_1004", holiday, {"dateFixed": None}, {"dateFixed": "----1225"}),
    Case("101_1005", overhead("Bridge"), 5, 4),
    Case("101_1005", having("Bridge", "curve"), {"openingBridge": 1}, {"openingBridge": 0}),
    Case("101_1005", having("CableOverhead", "curve"), {}, {"verticalClearanceSafe": CLEARANCE}),
    Case("101_1005", having("Conveyor", "curve"), {}, {"verticalClearanceFixed": CLEARANCE}),
    Case("101_1005", overhead("PipelineOverhead"), 5, 4),
    Case("101_1005", caution, False, True),
    Case("101_1005", sea_lane, False, True),
    Case("101_1005", having("LandRegion"), {}, {"categoryOfLandRegion": None}),
    Case("101_1005", having("SeaAreaNamedWaterArea"), {}, {"featureName": NAME}),
    Case("101_1005", farm, {}, UNSOUNDED),
    Case("101_1005", obstruction, CLEAR, {"height": 2}),
    Case("101_1005", wreck, CLEAR, CLEAR | {"categoryOfWreck": 2}),
    Case("101_1005", holiday, {}, {"dateVariable": "Easter"}),
    Case("101_1005", quality, {}, {"qualityOfHorizontalMeasurement": 4}),
    Case(
        "101_1005",
        lambda c, shape: having("RadioCallingInPoint", shape)(c, {"trafficFlow": 1}),
        "point",
        "curve",
    ),
    Case("101_1005", seabed, {"underlyingLayer": 1}, {"natureOfSurfaceQualifyingTerms": 1}),
    Case(
        "101_1005",
        having("SpanOpening", "curve", verticalClearanceClosed=CLEARANCE),
        limited(0),
        limited(1),
    ),
    Case("101_1018", pile("fixedDateRange"), {"dateEnd": None}, {"dateEnd": "2030----"}),
    Case("101_1019", having("Pile", colour=[1, 3]), {"colourPattern": None}, {"colourPattern": 1}),
    Case("101_1040", land_seen_from, "surface", "point"),
    Case("101_1182", having("Gate"), limited(0), limited(1)),
    Case("101_1229", rock, DEEP | CLEAR, UNSOUNDED | CLEAR),
    Case("101_1240", rock, UNSOUNDED | {"defaultClearanceDepth": None}, UNSOUNDED | CLEAR),
    Case("101_1240", obstruction, UNSOUNDED, {"height": None}),
    Case("101_1240", wreck, UNSOUNDED | {"categoryOfWreck": 2}, DEEP),
    Case("101_1251", wreck, DEEP | {"categoryOfWreck": None}, DEEP),
    Case("101_1254", mangrove, "curve", "surface"),
    Case("101_1268", farm, DEEP | {"height": None}, DEEP),
    Case("101_1381", having("Pile", colourPattern=1), {"colour": [1]}, {"colour": [1, 3]}),
    Case("101_1389", depths, (5, 4.9), (5, 5)),
    Case("101_1404", pile("information"), text(headline="A"), text(text="A")),
    Case("101_1405", pile("information"), text(text="A", fileLocator="1"), text(text="A")),
    Case("101_1408", lambda c, type: c.spot(type, featureName=NAME), "Chart1Feature", "Pile"),
]


@each(CASES)
def test_a_fault_is_caught(case, tmp_path):
    assert_caught(case, Scene(), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, tmp_path):
    assert_passed(case, Scene(), tmp_path)
