"""The conversion makes valid Edition 2.0, and keeps what S-57 says in other ways."""

import pytest
from osgeo import ogr

from encoder import s57
from support import in_corpus, open_chart

# What is wrong in the S-57 files themselves: no M_NSYS or M_COVR, isolated nodes that nothing uses,
# a hole in Group 1, a track off its bearing, a station with no structure, and a ring that runs the
# wrong way.
AFLOAT = "equipment-afloat"
OWN_FAULTS = {
    "FRBRIDGE": {"marks-gap"},
    "FRGROUP1": {"marks-gap"},
    "5I7IENC2": {"primitive-unused", "skin-gap"},
    "5I7IENC4": {"primitive-unused", "skin-gap", "skin-edge", "bearing-differs"},
    "5I7IN230": {AFLOAT},
    "2WB72020": {"ring-direction"},
}
# Chart 1 is a legend: its symbols stand anywhere.
OF_A_LEGEND = {"marks-gap", AFLOAT}
# S-57 allows values, and gaps in them, that S-101 does not, and the conversion makes none up. The
# support files are not in the corpus.
OF_ANY = {"attribute-conflict", "attribute-conditional", "value-unknown", "text-length"}
OF_ANY |= {"support-file-missing", "inland-chart"}


@pytest.mark.parametrize("path", in_corpus("s57/**/[!1]*.000") + in_corpus("s57/**/1S*.000"))
def test_public_cells_have_only_their_own_faults(corpus, path):
    chart = open_chart(f"S101:{corpus / path}", VALIDATE="YES")
    found = set(chart.column("Validation", "checkId")) - OF_ANY
    found -= OF_A_LEGEND if "chart1" in path else set()
    own = {"coverage-missing"} if "chart1" in path else OWN_FAULTS.get((corpus / path).stem, set())
    assert found == own
    assert len(chart.warnings) == ("inland" in path)


@pytest.fixture
def cell():
    """A sound cell, with sea all over."""
    cell = s57.Cell()
    whole = cell.box(0, 0, 4, 4)
    cell.feature("M_COVR", whole, CATCOV=1)
    cell.feature("M_NSYS", whole, MARSYS=1)
    cell.feature("DEPARE", whole, DRVAL1=5, DRVAL2=10)
    return cell


@pytest.fixture
def convert(cell, tmp_path):
    def validated(**options):
        path = cell.write(tmp_path)
        chart = open_chart(path, S57="CONVERT", LAYERS="BY_TYPE", VALIDATE="YES", **options)
        assert chart.column("Validation", "message") == chart.warnings == []
        return chart

    return validated


def size(row):
    return ogr.CreateGeometryFromWkt(row["wkt"]).GetArea()


def linked(row):
    return sorted(link["type"] for link in row.get("associations", []))


def test_what_the_conversion_adds_or_leaves_is_valid(cell, convert):
    cell.feature("M_COVR", cell.box(4, 0, 5, 4), CATCOV=2)
    cell.feature("M_CSCL", cell.box(1, 1, 2, 2), CSCALE=8000)
    cell.feature("M_QUAL", cell.box(0, 0, 4, 4), CATZOC=2)
    rhythm = {"LITCHR": 2, "SIGPER": "04.0", "SIGSEQ": "00.5+(03.5)"}
    cell.feature("PILPNT", place := cell.point(3, 3))
    cell.feature("LIGHTS", place, COLOUR=1, **rhythm)
    chart = convert()
    foids = [row["foid"] for name in ("DataCoverage", "SoundingDatum") for row in chart.rows(name)]
    assert len(set(foids)) == len(foids) == 3


def test_a_disputed_area(cell, convert):
    cell.feature("TESARE", cell.box(0, 0, 4, 2), NATION="DE")
    cell.feature("CTNARE", cell.box(1, 0, 2, 2), INFORM="In dispute")
    chart = convert()
    parts = {(row.get("inDispute"), size(row)) for row in chart.rows("TerritorialSeaArea")}
    assert parts == {(None, 6), (1, 2)} and "CautionArea" not in chart.names


def test_a_dispute_over_nothing_stays_a_caution(cell, convert):
    cell.feature("CTNARE", cell.box(1, 0, 2, 2), INFORM="In dispute")
    assert convert().only("CautionArea")["information"][0]["text"] == "In dispute"


def test_a_limit_of_the_collision_regulations(cell, convert):
    cell.feature("CTNARE", cell.box(1, 1, 1.001, 2), INFORM="Collision regulations limit")
    assert convert().only("CollisionRegulationsLimit")["wkt"].startswith("MULTILINESTRING")


def test_a_physical_ais_aid(cell, convert):
    phrase = "Automatic Identification System (AIS) aid to navigation"
    cell.feature("BOYSAW", cell.point(1, 2), COLOUR=3, BOYSHP=3, INFORM=phrase)
    chart = convert()
    assert chart.only("PhysicalAISAidToNavigation")["wkt"] == "POINT (1 2)"
    assert linked(chart.only("SafeWaterBuoy")) == ["PhysicalAISAidToNavigation"]


def test_a_pilotage_district(cell, convert):
    cell.feature("ADMARE", cell.box(0, 0, 2, 2), INFORM="Pilotage district")
    cell.feature("PILBOP", cell.point(1, 1), PILDST="North")
    cell.feature("PILBOP", cell.point(3, 3), PILDST="South")
    chart = convert()
    district = chart.only("PilotageDistrict")
    assert district["featureName"][0]["name"] == "North"
    assert linked(district) == ["PilotBoardingPlace"]
    assert "South" in chart.rows("PilotBoardingPlace")[1]["information"][0]["text"]


def test_a_flare_stack(cell, convert):
    place = cell.point(1, 1)
    cell.feature("OFSPLF", place)
    for point in place, cell.point(2, 2):
        cell.feature("LNDMRK", point, CATLMK=6, CONVIS=1)
    chart = convert()
    assert chart.only("OffshorePlatform")["flareStack"] == 1
    assert chart.only("Landmark")["wkt"] == "POINT (2 2)"


def test_a_bridge_of_several_spans_has_their_geometry(cell, convert):
    whole = cell.feature("C_AGGR")
    for x in 1, 2:
        span = cell.feature("BRIDGE", cell.box(x, 1, x + 1, 1.5), CATBRG=1, VERCLR=x)
        whole.relate(span, s57.PEER)
    assert size(convert().only("Bridge")) == 1


@pytest.mark.parametrize("limits, expected", [((11999, 89999), 89999), ((11999, None), None)])
def test_a_bridge_shows_for_as_long_as_any_span(cell, convert, limits, expected):
    whole = cell.feature("C_AGGR")
    for x, limit in enumerate(limits):
        values = {"CATBRG": 1} | ({"SCAMIN": limit} if limit else {})
        whole.relate(cell.feature("BRIDGE", cell.box(x, 1, x + 1, 1.5), **values), s57.PEER)
    assert convert().only("Bridge").get("scaleMinimum") == expected


def test_a_depth_or_clearance_that_its_type_cannot_have(cell, tmp_path):
    cell.feature("OBSTRN", cell.box(1, 1, 2, 2), INFORM="Submerged weir", VALSOU=1)
    assert open_chart(cell.write(tmp_path), S57="CONVERT").warns("VALSOU")
    cell.feature("BRIDGE", cell.point(3, 3), VERCLR=3)
    chart = open_chart(cell.write(tmp_path), S57="CONVERT", VALIDATE="YES")
    assert ["VERCLR" in text for text in chart.column("Validation", "message")].count(True) == 1


def test_a_remark_on_one_sector(cell, convert):
    node, light = cell.point(1, 1), {"LITCHR": 2, "COLOUR": 1}
    cell.feature("LIGHTS", node, SECTR1=0, SECTR2=90, INFORM="Faint", **light)
    cell.feature("LIGHTS", node, SECTR1=90, SECTR2=180, **light)
    row = convert().only("LightSectored")
    sectors = row["sectorCharacteristics"][0]["lightSector"]
    remark = {"language": "eng", "text": "Faint"}
    assert [sector.get("sectorInformation") for sector in sectors] == [[remark], None]
    assert "information" not in row


@pytest.mark.parametrize("given, language", [("", None), ("swe", "swe"), ("SV", "swe")])
def test_national_names(cell, convert, given, language):
    cell.feature("SEAARE", cell.box(1, 1, 2, 2), NOBJNM="Sundet")
    cell.feature("SEAARE", cell.box(2, 2, 3, 3), OBJNAM="The Bay", NOBJNM="Viken")
    names = convert(LANGUAGE=given).column("SeaAreaNamedWaterArea", "featureName")
    assert names == [
        [{"language": language, "name": "Sundet", "nameUsage": 1}],
        [
            {"language": "eng", "name": "The Bay", "nameUsage": 1},
            {"language": language, "name": "Viken", "nameUsage": 2},
        ],
    ]


def test_a_language_that_is_no_code(cell, tmp_path):
    open_chart(cell.write(tmp_path), S57="CONVERT", LANGUAGE="Swedish").fails("LANGUAGE")


def test_a_line_of_mangroves(cell, convert):
    cell.feature("VEGATN", cell.edge([(1, 1), (2, 2)]), CATVEG=7)
    assert convert().only("Coastline")["categoryOfCoastline"] == 7


def test_longitudes_past_180(tmp_path):
    cell = s57.Cell()
    cell.feature("DEPARE", cell.box(179, 0, 182, 1), DRVAL1=5)
    cell.feature("COALNE", cell.edge([(179, 0), (181, 1)]))
    cell.feature("WRECKS", cell.point(181.5, 0.5), VALSOU=3)
    cell.feature("SOUNDG", cell.soundings([(179.5, 0.5, 6), (180.5, 0.5, 7)]))
    chart = open_chart(cell.write(tmp_path), S57="CONVERT", LAYERS="BY_TYPE")
    assert chart.warnings == [] and size(chart.only("DepthArea")) == 3
    wreck = chart.only("Wreck")
    assert (wreck["wkt"], wreck["surroundingDepth"]) == ("POINT (-178.5 0.5)", 5)
    assert chart.only("Sounding")["wkt"] == "MULTIPOINT Z ((179.5 0.5 6),(-179.5 0.5 7))"
    assert chart.only("Coastline")["wkt"] == "MULTILINESTRING ((179 0,180.0 0.5),(-180 0.5,-179 1))"


@pytest.mark.parametrize("layers", ["BY_GEOMETRY", "BY_TYPE", "SINGLE"])
def test_an_acronym_gives_what_came_from_that_class(cell, tmp_path, layers):
    buoy = cell.feature("BOYLAT", cell.point(1, 1))
    buoy.relate(cell.feature("TOPMAR", cell.point(1, 1), TOPSHP=1))
    objects = [
        ("BOYLAT", {}),
        ("OBSTRN", {"CATOBS": 7}),
        ("OBSTRN", {}),
        ("LNDMRK", {"CATLMK": 19}),
        ("CTRPNT", {"CATCTR": 1}),
        ("MORFAC", {"CATMOR": 5}),
        ("PILPNT", {}),
        ("dismar", {}),
        ("DISMAR", {}),
    ]
    for acronym, values in objects:
        cell.feature(acronym, cell.point(2, 2), **values)
    cell.feature("VEGATN", cell.box(1, 1, 2, 2), CATVEG=7)
    chart = open_chart(cell.write(tmp_path), S57="CONVERT", LAYERS=layers)
    counts = dict(OBSTRN=2, LNDMRK=1, MORFAC=1, PILPNT=1, TOPMAR=1, VEGATN=1, dismar=1, DISMAR=1)
    for acronym, count in counts.items():
        rows = chart.rows(acronym)
        assert len(rows) == chart[acronym].GetFeatureCount() == count, acronym
        assert all(acronym in [one["acronym"] for one in row["s57Objects"]] for row in rows)
