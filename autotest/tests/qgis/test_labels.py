"""The text on the chart."""

import itertools

import pytest
from qgis import core

from maps import add, values
from s101_chart import expressions
from support import SAMPLE


def subsets(*parts):
    sizes = range(len(parts) + 1)
    return [set(some) for size in sizes for some in itertools.combinations(parts, size)]


def only(present, **attributes):
    return {name: value for name, value in attributes.items() if name in present}


def labels(project, path):
    (layer,) = add(project, path)[0].layers
    return [text or "" for text in values(layer, layer.labeling().settings().fieldName)]


def light_label(has):
    """As a chart prints it: a full stop between the parts, but none after a bracket."""
    flash = "Fl" + "(2)" * ("signalGroup" in has) if "lightCharacteristic" in has else ""
    figures = only(has, signalPeriod="5s", height="12m", valueOfNominalRange="9M").values()
    parts = [flash, "R" * ("colour" in has), "".join(figures)]
    return ".".join(filter(None, parts)).replace(").", ")")


@pytest.mark.parametrize("kind", ["LightAllAround", "LightSectored"])
def test_a_light_with_any_of_its_parts_absent(project, cell, tmp_path, kind):
    cases = subsets(
        *"lightCharacteristic signalGroup signalPeriod colour height valueOfNominalRange".split()
    )
    for has in cases:
        rhythm = only(has, lightCharacteristic=2, signalGroup=["(2)"], signalPeriod=5)
        beam = only(has, colour=[3], valueOfNominalRange=9)
        if kind == "LightSectored":
            rhythm |= {"lightSector": [beam]} if beam else {}
            attributes = {"sectorCharacteristics": [rhythm]} if rhythm else {}
        else:
            attributes = beam | ({"rhythmOfLight": rhythm} if rhythm else {})
        cell.feature(kind, cell.point(1, 1), **attributes, **only(has, height=12))
    found = labels(project, cell.write(tmp_path))
    assert found == [light_label(has) for has in cases]
    assert {"", "R", "Fl", "Fl.R", "R.9M", "Fl(2)R.5s12m9M"} <= set(found)


@pytest.mark.parametrize(
    "kind, cases",
    [
        (
            "LightAllAround",
            [
                ({"colour": [3], "rhythmOfLight": {"lightCharacteristic": None}}, "R"),
                ({"colour": [None], "rhythmOfLight": {"lightCharacteristic": 2}}, "Fl"),
                (
                    {"rhythmOfLight": {"lightCharacteristic": 25, "signalGroup": ["(6)"]}},
                    "Q(6)+LFl",
                ),
            ],
        ),
        (
            "LandElevation",
            [
                ({"featureName": [{"name": "Pike"}], "elevation": 434}, "Pike 434"),
                ({"featureName": [{"name": "Pike"}]}, "Pike"),
                ({"elevation": 0}, "0"),
                ({}, ""),
            ],
        ),
        (
            "SeabedArea",
            [
                ({"surfaceCharacteristics": [{"natureOfSurface": n} for n in (4, 1)]}, "S.M"),
                ({"surfaceCharacteristics": [{"natureOfSurface": n} for n in (None, 1)]}, "M"),
                ({"surfaceCharacteristics": [{"natureOfSurface": n} for n in (4, None)]}, "S"),
                ({}, ""),
            ],
        ),
        *(
            (
                kind,
                [
                    ({"featureName": [{"name": "A"}, {"name": "B", "nameUsage": 1}]}, "B"),
                    ({"featureName": [{"nameUsage": 1}, {"name": "A"}]}, "A"),
                    ({"featureName": [{"language": "eng"}]}, ""),
                    ({}, ""),
                ],
            )
            for kind in "LateralBuoy LandArea SeaAreaNamedWaterArea AnchorageArea Landmark".split()
        ),
        ("DepthContour", [({"valueOfDepthContour": 5}, 5), ({"valueOfDepthContour": None}, "")]),
    ],
)
def test_other_labels_with_parts_absent(project, cell, tmp_path, kind, cases):
    for attributes, _ in cases:
        place = cell.curve([(1, 1), (2, 2)]) if kind == "DepthContour" else cell.point(1, 1)
        cell.feature(kind, place, **attributes)
    assert labels(project, cell.write(tmp_path)) == [text for _, text in cases]


def test_light_characteristics(project):
    _, layers = add(project, SAMPLE)
    assert values(layers["LightSectored"], expressions.Fields(layers["LightSectored"]).light) == [
        "Fl(2)WRG.10s21m9M"
    ]
    found = values(layers["LightAllAround"], expressions.Fields(layers["LightAllAround"]).light)
    assert {"Fl.G.5s", "Fl(2)R.5s", "Q(3)10s", "Iso.G.4s7m"} <= set(found)


def test_chart_text_stays_text(project, cell, tmp_path):
    hostile = "<img src=x> ' || [% 1 + 1 %] &"
    cell.feature("LandArea", cell.point(1, 1), featureName=[{"name": hostile}])
    cell.feature(
        "LateralBuoy", cell.point(1, 1), featureName=[{"name": "Elizabeth River Buoy 10A"}]
    )
    _, layers = add(project, cell.write(tmp_path))
    layer = layers["LandArea_Point"]
    settings = layer.labeling().settings()
    assert (
        values(layer, settings.fieldName) == [hostile]
        and not settings.format().allowHtmlFormatting()
    )
    context = core.QgsExpressionContextUtils.createFeatureBasedContext(
        next(layer.getFeatures()), layer.fields()
    )
    tip = core.QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert tip == "&lt;img src=x&gt; ' || [% 1 + 1 %] &amp;"
    assert values(layers["LateralBuoy"], layers["LateralBuoy"].labeling().settings().fieldName) == [
        "10A"
    ]


@pytest.mark.parametrize("name", ["ed1.1/101FR00369660", "ed1.2/101US005VA17M"])
def test_every_expression_works_on_public_charts(corpus, project, name):
    _, layers = add(project, corpus / f"cells/{name}.000")
    checked = 0
    for layer in layers.values():
        if layer.labeling():
            checked += any(values(layer, layer.labeling().settings().fieldName))
    assert checked > 8
