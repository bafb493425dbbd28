"""lightDescription, against INT 1 section P and the tables of Annex A (19-1 and 27.162)."""

import re

import pytest

from support import in_corpus, open_chart

WHITE, RED, GREEN, BLUE, YELLOW = 1, 3, 4, 5, 6


def rhythm(code, *groups, period=None):
    values = {"lightCharacteristic": code, "signalGroup": list(groups)}
    return values | ({"signalPeriod": period} if period else {})


def described(cell, read, type="LightAllAround", options={}, **attributes):
    cell.feature(type, cell.point(1, 1), **attributes)
    return read(cell, **options).only(type).get("lightDescription")


@pytest.mark.parametrize(
    "code, groups, colours, expected",
    [
        (1, [], [WHITE], "F"),
        (1, [], [BLUE], "F.Bu"),
        (8, ["(1)"], [WHITE], "Oc"),
        (8, ["(2+3)"], [YELLOW], "Oc(2+3)Y"),
        (7, ["(1)"], [GREEN], "Iso.G"),
        (3, ["(1)"], [WHITE], "LFl"),
        (5, ["(3)"], [WHITE], "VQ(3)"),
        (11, ["( )"], [WHITE], "IUQ"),
        (12, ["(K)"], [WHITE], "Mo(K)"),
        (12, ["(1)"], [WHITE], "Mo(1)"),
        (13, ["()", "(1)"], [WHITE], "FFl"),
        (13, ["()", "(2)"], [RED], "FFl(2)R"),
        (13, ["(2)"], [WHITE], "FFl(2)"),
        (14, ["(2)", "(1)"], [WHITE], "Fl(2)+LFl"),
        (25, ["(6)", "(1)"], [WHITE], "Q(6)+LFl"),
        (26, ["(6)(1)"], [WHITE], "VQ(6)+LFl"),
        (28, ["( )"], [WHITE, RED], "Al.WR"),
        (19, ["(1)"], [WHITE, RED], "Al.Fl.WR"),
        (17, ["(4)"], [WHITE, RED], "Al.Oc(4)WR"),
        (17, ["(1)"], [BLUE, YELLOW], "Al.Oc.BuY"),
        (2, ["3"], [WHITE], "Fl(3)"),
        (2, [None], [None], "Fl.?"),
        (99, [], [99], "?.?"),
        (None, [], [RED], "R Lt"),
        (None, [], [None], None),
    ],
)
def test_class_and_colour(cell, read, code, groups, colours, expected):
    assert described(cell, read, rhythmOfLight=rhythm(code, *groups), colour=colours) == expected


@pytest.mark.parametrize("type", ["LightAllAround", "LightAirObstruction", "LightFogDetector"])
@pytest.mark.parametrize("options", [{}, {"ENUMS": "LABELS"}, {"FLATTEN": "YES"}], ids=str)
def test_a_full_description(cell, read, type, options):
    values = {"colour": RED, "height": 12, "valueOfNominalRange": "5.0"}
    found = described(
        cell, read, type, options, rhythmOfLight=rhythm(2, "(2)", period=10), **values
    )
    assert found == "Fl(2)R.10s12m5M"


def test_a_light_on_a_mast_need_have_no_rhythm(cell, read):
    assert described(cell, read, "LightAirObstruction", colour=RED, height=89) == "R Lt.89m"


def test_figures_are_not_rounded(cell, read):
    flashing = rhythm(2, "(1)", period="2,5")
    assert described(cell, read, rhythmOfLight=flashing, colour=WHITE, height=4.6) == "Fl.2.5s4.6m"


def sector(colour, reach, **more):
    return {"colour": colour, "valueOfNominalRange": reach} | more


GROUP = rhythm(2, "(3)", period=15)


@pytest.mark.parametrize(
    "characters, expected",
    [
        ([(GROUP, [sector(GREEN, 11), sector(WHITE, 15), sector(RED, 13)])], "WRG.15s21m15-11M"),
        ([(GROUP, [sector(RED, 10), sector(WHITE, 15), sector(RED, 10)])], "WR.15s21m15/10M"),
        ([(GROUP, [sector(RED, 9)]), (GROUP, [sector(WHITE, 9)])], "WR.15s21m9M"),
        ([(GROUP, [sector(RED, 9), sector(WHITE, 1, lightVisibility=7)])], "R.15s21m9M"),
        ([(GROUP, [sector(WHITE, 9)]), (rhythm(1), [sector(RED, None)])], "15s21m9M & F.R.21m"),
    ],
)
def test_sectors(cell, read, characters, expected):
    values = [own | {"lightSector": sectors} for own, sectors in characters]
    found = described(cell, read, "LightSectored", sectorCharacteristics=values, height=21)
    assert found == f"Fl(3){expected}"


def test_an_alternating_sector(cell, read):
    values = rhythm(28) | {"lightSector": {"colour": [RED, WHITE]}}
    assert described(cell, read, "LightSectored", sectorCharacteristics=values) == "Al.RW"


def test_only_lights_have_one(cell, read):
    cell.feature("LightVessel", cell.point(1, 1), rhythmOfLight=rhythm(1))
    assert "lightDescription" not in read(cell, LAYERS="SINGLE").only("Features")


@pytest.mark.parametrize("name", in_corpus("cells/ed1.[12]/101[FU]*.000"))
def test_on_the_corpus(corpus, name):
    """The figures are those of the light's own attributes."""
    for row in open_chart(corpus / name, LAYERS="SINGLE").rows("Features"):
        if row["featureType"] != "LightAllAround":
            continue
        values = row["attributes"] | row["attributes"]["rhythmOfLight"]
        figures = zip(map(values.get, ["signalPeriod", "height", "valueOfNominalRange"]), "smM")
        ending = "".join(f"{value:g}{unit}" for value, unit in figures if value is not None)
        assert re.fullmatch(rf"[A-Z][^ ]*?(?<![\d]){re.escape(ending)}", row["lightDescription"])
