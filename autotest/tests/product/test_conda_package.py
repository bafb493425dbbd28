"""The conda package, as run.sh has built and installed it."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from encoder.portrayal import Catalogue
from support import BUILD, ROOT, SAMPLE, VERSION, offscreen, run, run_tests

SCRIPT = ROOT / "driver/packaging/conda.sh"
integration = pytest.mark.integration


def record_of(package, variables):
    folder = Path(variables["CONDA_PREFIX"], "conda-meta")
    (path,) = folder.glob(f"{package}-[0-9]*.json")
    return json.loads(path.read_text())


@integration
def test_with_gdal_3_13_and_pyogrio(conda):
    assert record_of("libgdal-core", conda)["version"].startswith("3.13.")
    run_tests("python", "tests/installed", "-k", "gdal or pyogrio", env=conda)


@integration
def test_writing_with_gdal_3_13(conda):
    """Its ogr2ogr closes a dataset in another way, and copies a GeoPackage through Arrow."""
    chosen = "test_the_sample or one_small_change or failure_leaves or does_not_fit"
    run_tests("python", "tests/writing", "-k", chosen, env=conda)


@integration
def test_with_qgis_3_44_and_fiona(conda_qgis):
    assert record_of("qgis", conda_qgis)["version"].startswith("3.44.")
    run_tests("python", "tests/installed", "-k", "not pyogrio", env=conda_qgis)


@integration
def test_the_qgis_tests_with_the_installed_plugin(conda_qgis, tmp_path):
    plugins = Path(conda_qgis["CONDA_PREFIX"], "share/qgis/python/plugins")
    search = f"pythonpath=. tests/helpers '{plugins}'"
    run_tests("python", "tests/qgis", "-o", search, env=conda_qgis | offscreen(tmp_path))


@integration
def test_the_channel_can_be_handed_to_another_user(conda):
    packages = list((BUILD / "channel").glob("*/*.conda"))
    assert len(packages) == 2 and all(path.stat().st_mode & 0o004 for path in packages)


@integration
def test_it_needs_no_variable(conda):
    programs = Path(conda["CONDA_PREFIX"], "bin")
    shown = run(programs / "gdal", "vector", "info", "--format", "json", SAMPLE, env={}).stdout
    assert json.loads(shown)["metadata"][""]["PLUGIN_VERSION"] == VERSION


@integration
@pytest.mark.parametrize(
    "command", [["ogrinfo", "--formats"], ["python", "-c", "from osgeo import ogr"]]
)
def test_the_build_for_the_systems_gdal_is_refused_there(conda, command):
    said = run(*command, env=conda | {"GDAL_DRIVER_PATH": str(BUILD)}).stderr
    assert said.count("ERROR") == 1 and "but this is another GDAL (3.13." in said


@integration
def test_the_build_for_the_later_gdal_is_preferred(conda, conda_qgis):
    """Whichever was made last, or micromamba would take an environment's GDAL back."""
    later, earlier = (record_of("gdal-plugin-s101", env) for env in (conda, conda_qgis))
    assert later["build_number"] > earlier["build_number"]


@integration
def test_it_holds_nothing_back(conda):
    record = record_of("gdal-plugin-s101", conda)
    needs = {line.split()[0] for line in record["depends"]} - {"__glibc", "libgcc", "libstdcxx"}
    of_gdal = {line.split()[0] for line in record_of("libgdal-core", conda)["depends"]}
    for_drawing = re.compile("(lib)?(cairo|pango|glib|rsvg|microhttpd)|font-ttf-opensans|sqlite")
    assert {name for name in needs - of_gdal if not for_drawing.fullmatch(name)} == {"libgdal-core"}
    assert "Open Sans" in run("fc-match", "Open Sans", env=conda).stdout
    assert (
        record["version"] == VERSION and record["build_number"] > 0 and not record.get("constrains")
    )
    assert not record_of("lua", conda)["version"].startswith("5.1")


@integration
def test_its_lua_is_its_own(conda, tmp_path):
    script = """if True:
        import sys
        from pathlib import Path
        from osgeo import gdal
        from encoder.portrayal import Catalogue

        gdal.UseExceptions()
        catalogue = Catalogue("return 'NullInstruction'").write(Path(sys.argv[2]))
        gdal.OpenEx(sys.argv[1], open_options=[f"PORTRAYAL={catalogue}"])
        print(*{line.split(maxsplit=5)[5] for line in open("/proc/self/maps") if "liblua" in line})
    """
    loaded = run("python", "-c", script, SAMPLE, tmp_path, env=conda, cwd=ROOT / "autotest").stdout
    own = Path(conda["CONDA_PREFIX"], "lib/gdalplugins/s101/liblua5.1.so")
    assert loaded.strip() == str(own.resolve())


@integration
def test_a_copy_without_its_lua_says_what_to_keep(conda, tmp_path):
    shutil.copy(Path(conda["CONDA_PREFIX"], "lib/gdalplugins/ogr_S101Plugin.so"), tmp_path)
    catalogue = Catalogue("return 'NullInstruction'").write(tmp_path / "catalogue")
    command = ["ogrinfo", "-ro", SAMPLE, "-oo", f"PORTRAYAL={catalogue}"]
    variables = conda | {"GDAL_DRIVER_PATH": str(tmp_path)}
    said = subprocess.run(command, env=variables, capture_output=True, text=True).stderr
    assert "Keep its folder beside the plugin" in said and "Debian" not in said


@integration
@pytest.mark.parametrize(
    "system, compiler, qgis",
    [("osx-arm64", "clangxx_", "QGIS.app/Contents/Resources"), ("win-64", "vs20", "Library")],
)
def test_the_recipe_can_be_read_for_another_system(conda, tmp_path, system, compiler, qgis):
    """QGIS's folders are those that the activation scripts of conda-forge's QGIS name."""
    tools = BUILD / "conda-tools"
    command = [tools / "bin/rattler-build", "build", "--render-only", "--output-dir", tmp_path]
    command += ["--recipe", SCRIPT.parent / "conda", "-m", tools / "conda_build_config.yaml"]
    command += ["--build-platform", system, "--target-platform", system]
    (recipe,) = (output["recipe"] for output in json.loads(run(*command).stdout))
    assert any(need.startswith(compiler) for need in recipe["requirements"]["build"])
    assert recipe["source"][1]["target_directory"] == "lua"
    files = recipe["tests"][0]["package_contents"]["files"]
    assert f"{qgis}/python/plugins/s101_chart/metadata.txt" in files


def test_a_silent_step_goes_on_in_the_bash_of_macos():
    """Before Bash 4, `read` has one status for a time-out and for the end."""
    script = """
        set -euo pipefail
        . driver/setup.sh
        read() { builtin read "$@" || return 1; }
        with_progress Step '^([0-9]+)%' sh -c 'sleep 1.5; echo 20%'
    """
    assert "...10...20" in run("bash", "-c", script, cwd=ROOT).stdout


def test_the_recipe_has_the_version_of_the_project():
    assert f'\n  version: "{VERSION}"\n' in (SCRIPT.parent / "conda/recipe.yaml").read_text()


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "Name a folder"),
        (["a", "b"], "Name one folder"),
        (["--gdal", "latest", "a"], "such as 3.13"),
        (["a", "--gdal"], "such as 3.13"),
        (["--gdal", "3.8", "a"], "began with GDAL 3.9"),
        (["--fast", "a"], "no option --fast"),
        (["--gdal=3.13", "a"], "needs conda, mamba or micromamba"),
    ],
)
def test_the_script_says_what_it_lacks(tmp_path, arguments, words):
    programs = tmp_path / "bin"
    programs.mkdir()
    os.symlink("/usr/bin/dirname", programs / "dirname")
    result = subprocess.run(
        [SCRIPT, *arguments], cwd=tmp_path, env={"PATH": programs}, capture_output=True, text=True
    )
    assert result.returncode != 0 and words in result.stderr
    assert list(tmp_path.iterdir()) == [programs]
