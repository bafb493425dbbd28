"""The command that starts a new user off."""

import os
import re
import subprocess

import pytest

from encoder import s57
from support import BUILD, ROOT, SAMPLE, open_chart, run


@pytest.mark.integration
@pytest.mark.parametrize(
    "arguments, output", [([], "chart.gpkg"), ([SAMPLE, "my shapes"], "my shapes")]
)
def test_quickstart(tmp_path, arguments, output):
    settings = {key: value for key, value in os.environ.items() if key != "GDAL_DRIVER_PATH"}
    result = run(
        ROOT / "driver/quickstart.sh",
        *arguments,
        cwd=tmp_path,
        env=settings | {"S101_BUILD_DIR": str(BUILD)}
    )
    assert open_chart(tmp_path / output).counts()["LateralBuoy"] == 4
    advice = [
        line.strip()
        for line in result.stdout.splitlines()
        if re.match(r" +(export|ogrinfo|\S*python)", line)
    ]
    assert run("bash", "-ec", "\n".join(advice), env=settings).stdout.count("LateralBuoy") == 2


def quickstart(folder, *arguments):
    return subprocess.run(
        [ROOT / "driver/quickstart.sh", *arguments],
        cwd=folder,
        env=os.environ | {"S101_BUILD_DIR": str(BUILD)},
        capture_output=True,
        text=True,
    )


@pytest.mark.integration
@pytest.mark.parametrize("output, kept", [("a.gpkg", "a.old1.gpkg"), ("a b", "a b.old1")])
def test_quickstart_again_builds_nothing_and_loses_nothing(tmp_path, cell, output, kept):
    first = quickstart(tmp_path, SAMPLE, output).stdout
    assert "Status: VALID" in first and first.count("100 - done") >= 2
    built = (BUILD / "ogr_S101Plugin.so").stat().st_mtime_ns

    cell.feature("Wreck", cell.point(1, 1))
    cell.next_update().next_update().write(tmp_path / "source")
    second = quickstart(tmp_path, cell.write(tmp_path / "source"), output).stdout
    assert "was up to date" in second and (BUILD / "ogr_S101Plugin.so").stat().st_mtime_ns == built
    assert "Status: OUTDATED" in second and kept in second
    assert open_chart(tmp_path / output).counts() == {"Wreck_Point": 1}
    assert open_chart(tmp_path / kept).counts()["LateralBuoy"] == 4

    (tmp_path / "source/junk.000").write_text("not a chart")
    assert quickstart(tmp_path, "source/junk.000", output).returncode == 1
    assert open_chart(tmp_path / output).counts() == {"Wreck_Point": 1}
    # GDAL may write an .aux.xml beside a GeoPackage that it reads.
    left = {path.name for path in tmp_path.iterdir() if not path.name.endswith(".aux.xml")}
    assert left == {output, kept, "source"}


@pytest.mark.integration
@pytest.mark.parametrize("named", ["cell", "folder"])
def test_quickstart_converts_s57_and_then_its_own_output(tmp_path, named):
    cell = s57.Cell()
    cell.feature("WRECKS", cell.point(1, 1), VALSOU=4.5)
    path = cell.write(tmp_path / "source")
    result = quickstart(tmp_path, path if named == "cell" else path.parent)
    assert "Status: VALID" in result.stdout and "ogrinfo -ro S101:" in result.stdout
    assert quickstart(tmp_path, "chart.gpkg", "again.gpkg").returncode == 0
    assert open_chart(tmp_path / "again.gpkg").only("Wreck_Point")["valueOfSounding"] == 4.5


@pytest.mark.integration
def test_quickstart_leaves_a_folder_of_other_things_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    result = quickstart(tmp_path, SAMPLE, ".")
    assert result.returncode == 2 and "Name a new folder" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]
