"""A GeoPackage that is edited in QGIS, as the source of an update."""

import lzma
from pathlib import Path

import pytest
from qgis import core

from maps import add
from support import SAMPLE, open_chart, run
from written import PRIMITIVES, assert_same, essence, translate


def test_edits_become_an_update(project, tmp_path):
    base = translate(tmp_path / SAMPLE.name, open_chart(SAMPLE, **PRIMITIVES)).path
    add(project, base, 5, 0, str(copy := tmp_path / "chart.gpkg"))
    project.clear()
    buoys, wrecks = (
        core.QgsVectorLayer(f"{copy}|layername={name}") for name in ("LateralBuoy", "Wreck_Point")
    )
    names = [{"language": "fra", "name": "Île", "nameUsage": 1}]
    with core.edit(buoys):
        buoy = next(buoys.getFeatures())
        buoy["featureName"] = names
        assert buoys.updateFeature(buoy)
    with core.edit(wrecks):
        original = next(wrecks.getFeatures())
        values = {i: value for i, value in enumerate(original.attributes()) if i > 0}
        place = core.QgsGeometry.fromWkt("POINT (61.53 -32.49)")
        assert wrecks.addFeature(core.QgsVectorLayerUtils.createFeature(wrecks, place, values))
    del buoys, wrecks

    options = "-dsco", f"BASE={base}", "-dsco", "STRICT=YES"
    run("ogr2ogr", "-f", "S101", base.with_suffix(".001"), copy, *options)
    renamed, added = sorted(
        open_chart(base, CHANGES="YES").rows("Changes"), key=lambda row: row["featureType"]
    )
    assert renamed["after"] == renamed["before"] | {"featureName": names}
    assert (added["change"], added["wkt"]) == ("added", "POINT (61.53 -32.49)")
    assert added["after"]["valueOfSounding"] == original["valueOfSounding"]


@pytest.mark.parametrize("name", ["released", "released2"])
def test_a_geopackage_of_an_earlier_version_is_written(tmp_path, name):
    path = tmp_path / "old.gpkg"
    path.write_bytes(lzma.decompress(Path(__file__).with_name(f"{name}.gpkg.xz").read_bytes()))
    written = translate(tmp_path / "set", path, EXCHANGE_SET="YES")
    assert written.said("a feature is left out") + written.said("a value is left out") == []
    others = '["Portrayal_', '["layer_styles', '["qgis_projects'
    stored = [row for row in essence(open_chart(path)) if not row.startswith(others)]
    assert_same(essence(written.open()), stored)
