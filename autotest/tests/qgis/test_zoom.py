"""Cells in their own ranges of scales, the finer over the coarser."""

import pytest
from qgis import core

from deliveries import write
from encoder import Dataset
from maps import add, colours, picture
from s101_chart.palette import DAY
from support import open_chart, run

DEEP, SHALLOW, LAND, NO_DATA = DAY["DEPDW"], DAY["DEPVS"], DAY["LANDA"], DAY["NODTA"]


def covering(name, box, scale, limit, depth=None):
    cell = Dataset(name)
    scales = {"optimumDisplayScale": scale, "maximumDisplayScale": scale // 2}
    cell.feature("DataCoverage", cell.box(*box), minimumDisplayScale=limit, **scales)
    if depth is not None:
        cell.feature("DepthArea", cell.box(*box), depthRangeMinimumValue=depth)
    return cell


def write_set(folder):
    coarse = covering("101AA00COARSE", (0, 0, 1, 1), 90000, 180000, depth=50)
    names = [{"name": "Coarse name"}]
    for x, y in (0.3, 0.3), (0.7, 0.7), (0.7, 0.3), (0.1, 0.9):
        coarse.feature("LateralBuoy", coarse.point(x, y), colour=[4], featureName=names)
    coarse.feature("LandArea", coarse.box(0.29, 0.29, 0.31, 0.31), featureName=names)
    contour = coarse.curve([(0.25, 0.3), (0.35, 0.3)])
    coarse.feature("DepthContour", contour, valueOfDepthContour=50)
    cells = [
        coarse,
        covering("101AA00FINE", (0.2, 0.2, 0.4, 0.4), 22000, 45000, depth=1),
        covering("101AA00FINEST", (0.36, 0.36, 0.39, 0.39), 4000, 8000, depth=50),
        covering("101AA00BARE", (0.6, 0.6, 0.8, 0.8), 12000, 22000),
        covering("101AA00EDGE", (0.9, 0.4, 1.2, 0.5), 22000, 45000, depth=1),
        covering("101AA00ALONE", (2, 0, 2.5, 0.5), 12000, 22000, depth=1),
    ]
    cells[3].feature("Wreck", cells[3].point(0.61, 0.61))
    # A chart with a gap in its skin, where nothing of a coarser one may show.
    cells[3].feature("DepthArea", cells[3].box(0.6, 0.6, 0.8, 0.68), depthRangeMinimumValue=1)
    cells[3].feature("DepthArea", cells[3].box(0.6, 0.72, 0.8, 0.8), depthRangeMinimumValue=1)
    return write(folder, *cells)


def stored_without_sheets(folder):
    """A GeoPackage with the Cells of version 2."""
    output = folder.with_suffix(".gpkg")
    run("ogr2ogr", output, folder)
    for field in "compilationScale overlay product sheet sheetScaleLimit sheetIsExact".split():
        run("ogrinfo", output, "-sql", f"ALTER TABLE Cells DROP COLUMN {field}")
    return output


@pytest.mark.parametrize("source", ["folder", "geopackage", "version 2", "saved project"])
def test_the_map_follows_the_zoom(project, tmp_path, source):
    path, output = write_set(tmp_path / "set"), tmp_path / "set.gpkg"
    if source == "geopackage":
        run("ogr2ogr", output, path)
        path = output
    elif source == "version 2":
        path = stored_without_sheets(path)
    assert add(project, path, 5, 0, str(output) * (source == "saved project"))[0].warnings == []
    if source == "saved project":
        project.clear()
        assert project.read(f"geopackage:{output}?projectName=chart")
        table = core.QgsVectorLayer(f"{output}|layername=DepthArea")
        assert table.renderer().type() == "RuleRenderer" and not table.hasScaleBasedVisibility()

    def seen(x, y, scale):
        return colours(picture(project, x, y, scale, labels=True))

    # Nothing of the coarse cell shows under a fine one: no area, line, point or label.
    assert seen(0.3, 0.3, 45000) == seen(0.3, 0.3, 100) == {SHALLOW}
    assert {LAND, DAY["CHGRN"]} <= seen(0.3, 0.3, 46000)
    assert seen(0.7, 0.7, 20000) == {NO_DATA}
    assert DAY["CHGRN"] in seen(0.7, 0.7, 30000)
    assert seen(0.375, 0.375, 8000) == {DEEP} and seen(0.375, 0.375, 9000) == {SHALLOW}
    # Its labels are back with it, and stay where nothing covers it.
    for view in (0.7, 0.7, 30000), (0.7, 0.3, 20000), (0.7, 0.3, 200000):
        assert picture(project, *view, labels=True) != picture(project, *view)
    # No zoom is blank.
    assert seen(0.5, 0.1, 100) == {DEEP} and DEEP in seen(0.5, 0.5, 20_000_000)
    assert SHALLOW in seen(2.25, 0.25, 20_000_000)
    assert seen(1.1, 0.45, 40000) == {SHALLOW} and seen(1.1, 0.45, 50000) == {NO_DATA}


def test_an_area_that_is_partly_covered_is_named_in_the_rest(project, tmp_path):
    coarse = covering("101AA00COARSE", (0, 0, 0.01, 0.01), 90000, 180000)
    coarse.feature("LandArea", coarse.box(0, 0, 0.01, 0.01), featureName=[{"name": "Isle"}])
    coarse.write(tmp_path)
    covering("101AA00FINE", (0, 0, 0.007, 0.01), 22000, 45000, depth=1).write(tmp_path)
    add(project, tmp_path)
    named, bare = (picture(project, 0.005, 0.005, 26000, labels) for labels in (True, False))
    assert named != bare and named.copy(0, 0, 135, 200) == bare.copy(0, 0, 135, 200)


@pytest.mark.parametrize("more", [(5, 0, "", False), (5, 4000)])
def test_one_layer_for_each_type(project, tmp_path, more):
    chart, layers = add(project, write_set(tmp_path), *more)
    assert len(chart.layers) == len(layers) and layers["DepthArea"].featureCount() == 7


def test_the_sheets_of_a_public_set_hold_each_feature_once(corpus, project):
    path = corpus / "exchange-sets/PowerUp"
    chart, _ = add(project, path)
    counts = dict.fromkeys(open_chart(path).counts(), 0)
    for layer in chart.layers:
        if layer.name() != "Coverage":
            counts[layer.name()] += len(list(layer.getFeatures()))
    assert counts == open_chart(path).counts()
    groups = [group.name() for group in project.layerTreeRoot().children()[0].children()]
    assert groups[:2] == ["1:12,000 (5 cells)", "1:45,000 (10100AA_X0000)"]


@pytest.mark.parametrize("is_migrated", [False, True])
def test_an_overlay_hides_no_danger(project, tmp_path, is_migrated):
    chart = covering("101AA00CHART", (0, 0, 1, 1), 22000, 45000, depth=1)
    chart.feature("LateralBuoy", chart.point(0.3, 0.3), colour=[4])
    marks = covering("101AA00MARKS", (0.2, 0.2, 0.4, 0.4), 4000, 8000)
    marks.feature("LateralBuoy", marks.point(0.35, 0.35), colour=[4])
    path = write(tmp_path / "set", chart, marks)
    add(project, stored_without_sheets(path) if is_migrated else path)
    for x in 0.3, 0.35:
        assert {SHALLOW, DAY["CHGRN"]} <= colours(picture(project, x, x, 5000))


def test_the_depths_of_an_overlay_lie_over_those_of_its_chart(project, tmp_path):
    chart = covering("101AA00Z", (0, 0, 1, 1), 22000, 45000, depth=50)
    chart.feature("LateralBuoy", chart.point(0.3, 0.3), colour=[4])
    shoal = covering("101AA00A", (0.2, 0.2, 0.8, 0.8), 4000, 8000)
    shoal.feature("DepthArea", shoal.box(0.2, 0.2, 0.4, 0.4), depthRangeMinimumValue=1)
    add(project, write(tmp_path, chart, shoal))
    seen = colours(picture(project, 0.3, 0.3, 5000))
    assert {SHALLOW, DAY["CHGRN"]} <= seen and DEEP not in seen
    assert colours(picture(project, 0.6, 0.6, 5000)) == {DEEP}


def test_a_pile_of_equals_is_drawn_together_with_a_warning(project, tmp_path):
    write(tmp_path, *(covering(f"N{n}", (0, 0, 1, 1), 12000, 22000, 1) for n in range(25)))
    chart, layers = add(project, tmp_path)
    assert layers["DepthArea"].featureCount() == 25 and "QUILT=YES" in chart.warnings[0]
