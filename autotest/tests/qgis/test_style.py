"""Groups, colours and symbols."""

from xml.etree import ElementTree

import pytest
from qgis import core

from maps import add, colours, picture
from s101_chart import expressions, palette
from support import SAMPLE


def test_groups_and_order(project):
    chart, _ = add(project, SAMPLE.parent)
    order = [layer.name() for layer in project.layerTreeRoot().checkedLayers()]
    wanted = [
        "LateralBuoy",
        "Wreck_Point",
        "Sounding",
        "Coastline",
        "BuiltUpArea_Polygon",
        "LandArea_Polygon",
        "DepthArea",
    ]
    assert [name for name in order if name in wanted] == wanted
    assert "DataCoverage" not in order and project.layerTreeRoot().findGroup("Dangers")


@pytest.mark.parametrize("safety, shade", [(2, "DEPMD"), (5, "DEPMD"), (8, "DEPMS")])
def test_shades_follow_the_safety_contour(project, cell, tmp_path, safety, shade):
    cell.feature(
        "DepthArea", cell.box(0, 0, 1, 1), depthRangeMinimumValue=5, depthRangeMaximumValue=10
    )
    add(project, cell.write(tmp_path), safety)
    assert colours(picture(project, 0.5, 0.5, 20000)) == {palette.DAY[shade]}


def test_colours_of_aids_and_scale_minimum(project, cell, tmp_path):
    cell.feature("LateralBuoy", cell.point(1, 1), colour=[4], buoyShape=2, scaleMinimum=29999)
    limits = {"sectorLimitOne": {"sectorBearing": 350}, "sectorLimitTwo": {"sectorBearing": 10}}
    sector = {"lightSector": [{"colour": [3], "sectorLimit": limits}]}
    cell.feature("LightSectored", cell.point(2, 1), sectorCharacteristics=[sector])
    add(project, cell.write(tmp_path))
    assert palette.DAY["CHGRN"] in colours(picture(project, 1, 1, 29000))
    assert colours(picture(project, 1, 1, 31000)) == {"#ffffff"}
    # Ships that see the light to their north are to its south.
    light = picture(project, 2, 1, 20000)
    assert palette.DAY["LITRD"] in colours(light.copy(0, 100, 200, 100)) - colours(
        light.copy(0, 0, 200, 100)
    )


@pytest.mark.parametrize(
    "depth, text",
    [(7.3, "7₃"), (7.39, "7₃"), (12, "12"), (0.3, "0₃"), (45.9, "45"), (-1.2, "1\u0332₂")],
)
def test_sounding_figures(depth, text):
    assert core.QgsExpression(expressions.sounding_figure(f"({depth})")).evaluate() == text


def test_the_palette_is_the_ihos(corpus):
    from_xml = {}
    day = next(
        e
        for e in ElementTree.parse(corpus / "catalogues/colorProfile.xml").iter("palette")
        if e.get("name") == "Day"
    )
    for item in day.iter("item"):
        from_xml[item.get("token")] = "#" + "".join(
            f"{int(item.findtext(f'srgb/{c}')):02x}" for c in ("red", "green", "blue")
        )
    assert palette.DAY.items() <= from_xml.items()
