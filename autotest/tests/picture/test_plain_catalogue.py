"""The built-in catalogue."""

import itertools

import numpy
import pytest

from encoder import s57
from pictures import Picture, is_colour, paint, sea
from support import ROOT

DEEP, MAGENTA = paint("DEPDW"), paint("CHMGD")
# What says something of the data or of other features, and what is only ever a name or an arrow.
UNSEEN = """ArchipelagicSeaLane Chart1Feature DataCoverage DeepWaterRoute FairwaySystem
    HighConfidenceDepthArea LocalDirectionOfBuoyage MagneticVariation MooringTrot
    NavigationalSystemOfMarks QualityOfBathymetricData QualityOfNonBathymetricData QualityOfSurvey
    RadarReflector RangeSystem Retroreflector SoundingDatum TextPlacement TrafficSeparationScheme
    TwoWayRoute UpdateInformation VerticalDatumOfData Berth IslandGroup LandRegion SeabedArea
    SeaAreaNamedWaterArea CurrentNonGravitational TidalStreamFloodEbb RecommendedTrafficLanePart
    TrafficSeparationSchemeLanePart""".split()
STEP = 0.004
NOTICE_MARK, PROFILE = 17050, 17052


def geometry(cell, primitive, x, y):
    half = STEP / 4
    return {
        "point": lambda: cell.point(x, y),
        "pointSet": lambda: cell.multipoint([(x, y, 3)]),
        "curve": lambda: cell.curve([(x - half, y), (x + half, y)]),
        "surface": lambda: cell.box(x - half, y - half, x + half, y + half),
    }[primitive]()


def side_by_side(plain, features, **options):
    """The picture of each of some (type, primitive, attributes), on deep water."""
    cell = sea(box=(-STEP, -STEP, 25 * STEP, (len(features) // 25 + 1) * STEP))
    places = [(number % 25 * STEP, number // 25 * STEP) for number in range(len(features))]
    for (code, primitive, attributes), place in zip(features, places):
        cell.feature(code, geometry(cell, primitive, *place), **attributes)
    picture = plain(cell, **{"SCALE": 20000} | options)
    views = [picture.around(*place, 14) for place in places]
    assert [text for text in picture.warnings if "portray" in text or "drawn" in text] == []
    return views


def are_distinct(views):
    return len({view.pixels.tobytes() for view in views}) == len(views)


def test_every_type_of_every_edition_has_a_rule(plain):
    rows = (ROOT / "data/catalogues/summary.tsv").read_text().splitlines()[1:]
    features = [
        (code, primitive, {})
        for code, _, primitives in (row.partition("\t") for row in rows)
        for primitive in primitives.split()
        if primitive != "noGeometry" and code != "DataCoverage"
    ]
    primitives = ["point", "curve", "surface"]
    views = side_by_side(plain, [("Novelty", primitive, {}) for primitive in primitives] + features)
    assert len(features) > 300 and all(view.colours != {DEEP} for view in views[:3])
    unknown = {view.pixels[18:35, 18:35].tobytes() for view in views[:3]}
    for (code, primitive, _), view in zip(features, views[3:]):
        assert view.pixels[18:35, 18:35].tobytes() not in unknown, code
        assert code in UNSEEN or view.colours != {DEEP}, (code, primitive)


def test_no_danger_goes_undrawn_whatever_it_lacks(plain):
    features = [
        (code, primitive, {"waterLevelEffect": level, "valueOfSounding": depth})
        for code in ("Wreck", "Obstruction", "UnderwaterAwashRock", "MarineFarmCulture")
        for primitive in ("point", "curve", "surface")
        for level, depth in itertools.product([None, 1, 2, 3, 4, 5, 7, 99], [None, -1, 3, 300])
    ]
    for view in side_by_side(plain, features, MODE="DisplayBase", TEXT="NO"):
        assert view.colours != {DEEP}


@pytest.mark.parametrize(
    "attributes, ringed, stays",
    [
        ({"valueOfSounding": 4, "surroundingDepth": 20}, True, True),
        ({"surroundingDepth": 20}, True, True),
        ({"valueOfSounding": 4}, True, True),
        ({"valueOfSounding": 4, "surroundingDepth": 2}, False, False),
        ({"valueOfSounding": 9, "surroundingDepth": 20}, False, False),
    ],
)
def test_an_isolated_danger_shows_at_every_scale(plain, attributes, ringed, stays):
    wreck = [("Wreck", "point", attributes | {"scaleMinimum": 20000})]
    assert (MAGENTA in side_by_side(plain, wreck, DPI=200)[0].colours) == ringed
    assert (side_by_side(plain, wreck, SCALE=21000)[0].colours != {DEEP}) == stays


@pytest.mark.parametrize("primitive", ["point", "curve", "surface"])
def test_the_water_round_a_danger_is_found_if_it_is_not_given(plain, primitive):
    wreck = [("Obstruction", primitive, {"valueOfSounding": 4})]
    for safety, ringed in (20, True), (21, False):
        (view,) = side_by_side(
            plain, wreck, DPI=200, PORTRAYAL_PARAMETERS=f"SafetyContour={safety}"
        )
        assert (MAGENTA in view.colours) == ringed


def test_depths_and_doubts_that_are_easily_missed(plain):
    for code, primitive, attribute, values in [
        ("FoulGround", "point", "valueOfSounding", (2, 3)),
        ("SweptArea", "surface", "depthRangeMinimumValue", (2, 3)),
        ("Sounding", "pointSet", "status", (None, 18)),
    ]:
        assert are_distinct(
            side_by_side(plain, [(code, primitive, {attribute: v}) for v in values])
        )
    assert side_by_side(plain, [("PipelineSubmarineOnLand", "point", {})])[0].colours != {DEEP}


def test_a_wreck_does_not_hide_an_islet(cell, plain):
    cell.feature("LandArea", cell.point(0, 0))
    cell.feature("Wreck", cell.point(0, 0), valueOfSounding=15)
    assert plain(cell, SCALE=20000).at(0, 0) == paint("LANDA")


@pytest.mark.parametrize("depths", [(2, 4, 17), (17, 4, 2)])
def test_where_dangers_lie_on_each_other_the_shoalest_is_read(plain, depths):
    def middle(*own):
        cell = sea()
        for depth in own:
            cell.feature("UnderwaterAwashRock", cell.point(0, 0), valueOfSounding=depth)
        return plain(cell, SCALE=20000).around(millimetres=2.8).pixels

    assert (middle(*depths) == middle(2)).all() and (middle(2) != middle(4)).any()


def test_soundings_are_rounded_to_the_shoaler(plain):
    def look(*depths):
        cell = sea()
        cell.depth_factor = 100
        places = [(number * STEP - 0.016, 0) for number in range(len(depths))]
        cell.feature("Sounding", cell.multipoint([(*at, z) for at, z in zip(places, depths)]))
        picture = plain(cell, SCALE=20000)
        return [picture.around(*place, 10) for place in places]

    for given, shown in (12.59, 12.5), (31.9, 31), (-1.21, -1.3), (0.09, 0):
        assert not are_distinct(look(given, shown))
    assert are_distinct(look(1.2, -1.2, 12, 2.1, 21, 0.3, 3, 120))
    assert are_distinct(look(10, 11, 12, 13, 14, 15, 16, 17)) and are_distinct(look(16, 18, 19))


@pytest.mark.parametrize(
    "least, most, parameters, token",
    [
        (-2, 0, "", "DEPIT"),
        (0, 2, "", "DEPVS"),
        (2, 5, "", "DEPMS"),
        (5, 10, "", "DEPMD"),
        (10, 20, "", "DEPDW"),
        (None, 50, "", "DEPVS"),
        (10, 20, "SafetyContour=15", "DEPMS"),
        (1, 2, "SafetyContour=1", "DEPMD"),
        (4, 5, "FourShades=false", "DEPVS"),
        (5, 6, "FourShades=false", "DEPDW"),
    ],
)
@pytest.mark.parametrize("palette", ["DAY", "DUSK", "NIGHT"])
def test_depth_shades(plain, least, most, parameters, token, palette):
    area = (
        "DepthArea",
        "surface",
        {"depthRangeMinimumValue": least, "depthRangeMaximumValue": most},
    )
    (view,) = side_by_side(plain, [area], PORTRAYAL_PARAMETERS=parameters, PALETTE=palette)
    assert is_colour(view.pixels[10:-10, 10:-10], paint(token, palette)).mean() > 0.8


def test_the_safety_contour_parts_safe_water_from_the_rest(cell, plain):
    cell = type(cell)()
    cell.feature("DataCoverage", cell.box(0, -0.02, 0.03, 0.02), optimumDisplayScale=22000)
    sides = [cell.curve([(x / 100, -0.02), (x / 100, 0.02)]) for x in range(4)]
    for x, depth in enumerate((2, 5, 10)):
        top = cell.curve([(x / 100, 0.02), ((x + 1) / 100, 0.02)])
        bottom = cell.curve([((x + 1) / 100, -0.02), (x / 100, -0.02)])
        ring = cell.composite(sides[x], top, -sides[x + 1], bottom)
        cell.feature("DepthArea", cell.surface(ring), depthRangeMinimumValue=depth)
    for safety, x in (5, 0.01), (7, 0.02):
        picture = plain(cell, SCALE=20000, DPI=200, PORTRAYAL_PARAMETERS=f"SafetyContour={safety}")
        bold = [at for at in (0.01, 0.02) if paint("DEPSC") in picture.around(at, 0, 4).colours]
        assert bold == [x]


def test_marks_by_shape_and_colour(plain):
    shapes = [("LateralBuoy", "point", {"buoyShape": n, "colour": [3]}) for n in range(1, 8)]
    shapes += [("LateralBeacon", "point", {"beaconShape": n, "colour": [3]}) for n in (1, 3)]
    cardinals = [("CardinalBuoy", "point", {"categoryOfCardinalMark": n}) for n in range(1, 5)]
    views = side_by_side(plain, shapes + cardinals, DPI=200)
    assert are_distinct(views) and all(paint("RED") in view.colours for view in views[:9])

    def banded(pattern):
        buoy = {"buoyShape": 2, "colour": [3, 4], "colourPattern": pattern}
        (view,) = side_by_side(plain, [("LateralBuoy", "point", buoy)], DPI=200)
        return numpy.subtract(view.box(paint("RED")), view.box(paint("GREEN")))

    assert banded(1)[1] > 0.8 and banded(2)[0] < -0.8


def test_a_sector_lies_away_from_its_bearings(cell, plain):
    limits = {"sectorLimitOne": {"sectorBearing": 0}, "sectorLimitTwo": {"sectorBearing": 90}}
    sector = {"lightSector": {"colour": [4], "sectorLimit": limits}}
    cell.feature("LightSectored", cell.point(0, 0), sectorCharacteristics=sector)
    box = plain(cell, SCALE=20000, DPI=200).around().box(paint("GREEN"))
    assert box == pytest.approx((-14.3, -14.3, 0, 0), abs=0.4)


def test_a_seasonal_buoy(plain):
    season = {"dateStart": "----0401", "dateEnd": "----1031"}
    buoy = [("LateralBuoy", "point", {"periodicDateRange": season})]
    shows = [
        side_by_side(plain, buoy, DATE=day)[0].colours != {DEEP} for day in (20300601, 20301201)
    ]
    assert shows == [True, False]


def test_a_name_stays_text(plain):
    name = "A;ColorFill:RED;&s,:"
    (view,) = side_by_side(plain, [("LandRegion", "surface", {"featureName": {"name": name}})])
    assert paint("RED") not in view.colours and len(view.colours) > 5


@pytest.mark.parametrize("code, marked", [(9999, True), (NOTICE_MARK, True), (PROFILE, False)])
def test_an_s57_object_with_no_type_is_a_question_mark(tmp_path, code, marked):
    cell = s57.Cell(product=10)
    cell.feature("M_COVR", area := cell.box(0, 0, 0.02, 0.02), CATCOV=1)
    cell.feature("DEPARE", area, DRVAL1=20, DRVAL2=30)
    cell.feature(code, cell.point(0.01, 0.01))
    view = Picture(cell.write(tmp_path), DPI=200).around(0.01, 0.01, 10)
    assert (MAGENTA in view.colours) == marked
