"""Public charts, with the built-in catalogue and with the IHO's."""

import pytest

from pictures import Picture, colours_in, is_colour, share_that_differs
from support import WITHOUT_CHART, iho_catalogues, in_corpus, open_chart

HARBOURS = ["cells/ed1.2/101US005VA17M.000", "s57/alone/US5WA22M.000"]
DELIVERIES = [
    *in_corpus("cells/*/*.000"),
    *in_corpus("s57/**/*.000"),
    *(path for path in in_corpus("exchange-sets/*") if path.split("/")[-1] not in WITHOUT_CHART),
    "s57/inland/with-overlays",
]


@pytest.fixture(params=["built-in", "IHO"])
def catalogue(request):
    return {"PORTRAYAL": iho_catalogues()} if request.param == "IHO" else {}


@pytest.mark.parametrize("name", DELIVERIES)
def test_a_picture_on_the_corpus_says_no_more_than_the_vectors(corpus, name):
    vectors = open_chart(f"S101:{corpus / name}", S57="CONVERT")
    picture = Picture(f"S101:{corpus / name}")
    if vectors.metadata["STATUS"] == "CANCELLED" or not vectors.counts().keys() - {
        "Cells",
        "SupportFiles",
    }:
        return picture.fails("no cell that can be drawn")
    # Zoomed out, a cell that has only marks may rightly show none.
    levels = [*reversed(range(picture.dataset.GetRasterBand(1).GetOverviewCount())), None]
    assert any(len(colours_in(picture.read(overview=level))) > 1 for level in levels)
    assert set(picture.warnings) <= set(vectors.warnings) and picture.errors == []
    assert picture.metadata["STATUS"] == vectors.metadata["STATUS"]


@pytest.mark.parametrize("name", [*HARBOURS, "exchange-sets/PowerUp"])
def test_the_block_size_hardly_matters_on_the_corpus(corpus, catalogue, name):
    small, large = (
        Picture(corpus / name, SCALE=40000, BLOCKSIZE=n, **catalogue).read() for n in (256, 1024)
    )
    assert share_that_differs(small, large) < 0.001


def test_the_display_base_of_s164_is_as_its_rules_say(corpus):
    """The IHO's day colours, where docs/picture.md explains a difference from its screenshot."""
    path, depths = (
        corpus / "portrayal/pictures/10100AA_DBASE.000",
        "SafetyContour=10,SafetyDepth=10",
    )
    picture = Picture(
        path,
        PORTRAYAL=iho_catalogues(),
        PORTRAYAL_PARAMETERS=depths,
        MODE="DisplayBase",
        SCALE=60000,
    )
    chart = open_chart(path)

    def middle(feature):
        return feature.geometry().PointOnSurface().GetPoint_2D()

    for area in chart["DepthArea"]:
        assert area["depthRangeMinimumValue"] < 10 or picture.at(*middle(area)) == "#c9edff"
    assert {picture.at(*middle(dock)) for dock in chart["DockArea"]} == {"#93aebb"}
    for name in "Wreck_Point", "UnderwaterAwashRock":
        for danger in chart[name]:
            is_marked = is_colour(picture.around(*middle(danger), 6).pixels, "#c045d1").mean() > 0.3
            assert is_marked == (danger["waterLevelEffect"] not in (1, 2))
    assert picture.warnings == []
