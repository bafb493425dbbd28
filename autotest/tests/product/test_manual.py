"""The manual's commands run, on the sample and on public charts, and give the right result.

Blocks marked sh or python are run, and manual_checks.py looks at what they did. Blocks marked bash
change the system, need the network or do not end; other tests and run.sh do what they say.
"""

import os
import re
import sys

import pytest
from osgeo import gdal

import manual_writing  # noqa: F401, as it only adds to CHECKS
from manual import PAGES, SECTIONS
from manual_checks import CHECKS
from manual_trial import Trial
from support import BUILD, ROOT, offscreen, run

SETTING_UP = {
    "README: Install",
    "install: With conda",
    "install: On Debian",
    "install: From source",
    "packaging: A release",
    "performance: Performance",
    "portrayal: Get the catalogue",
    "web-map: Serve a chart",
}
# What QGIS's Python console has done before a user types.
CONSOLE = f"""import os, sys
from qgis.core import *
sys.path.append({str(ROOT / "driver/qgis")!r})
application = QgsApplication([], True)
application.initQgis()
{{}}
sys.stdout.flush()
os._exit(0)
"""


def test_every_command_has_a_check():
    by_kind = {"run": set(), "bash": set()}
    for name, blocks in SECTIONS.items():
        for block in blocks:
            by_kind["run" if block.language in ("sh", "python") else block.language].add(name)
    assert by_kind == {"run": set(CHECKS), "bash": SETTING_UP}


def cases():
    for name, check in CHECKS.items():
        for needs in check.environments:
            marks = [pytest.mark.integration] if needs else []
            for chart in ("sample", "public"):
                yield pytest.param(name, needs, chart, marks=marks, id=f"{name}-{needs}-{chart}")


def variables_for(needs, request, folder):
    variables = dict(request.getfixturevalue("conda") if needs == "conda" else os.environ)
    # Dask logs a traceback when a worker's heartbeat meets the cluster's closing.
    variables["DASK_LOGGING__DISTRIBUTED"] = "critical"
    if needs != "conda":
        programs = request.getfixturevalue("tmp_path_factory").mktemp("programs")
        (programs / "python3").symlink_to(sys.executable)
        (programs / "s101-map").symlink_to(BUILD / "s101-map")
        variables["PATH"] = f"{programs}:{variables['PATH']}"
    if needs == "postgis":
        server = dict(word.split("=") for word in request.getfixturevalue("postgis").split())
        variables |= {f"PG{key.upper()}": server[key] for key in ("host", "port", "user")}
    if needs == "qgis":
        variables |= offscreen(folder)
    return variables


@pytest.mark.parametrize("name, needs, chart", cases())
def test_commands_of_the_manual(name, needs, chart, request, tmp_path):
    check = CHECKS[name]
    corpus = request.getfixturevalue("corpus") if chart == "public" else None
    trial = Trial(check, tmp_path, corpus, variables_for(needs, request, str(tmp_path)))
    for block in (block for section in (*check.after, name) for block in SECTIONS[section]):
        if block.language == "bash":
            continue
        code, script = trial.adapt(block.code), tmp_path / f"example.{block.language}"
        in_console = needs == "qgis" and block.language == "python"
        script.write_text(CONSOLE.format(code) if in_console else code)
        program = ["bash", "-e"] if block.language == "sh" else ["python3"]
        result = run(*program, script, cwd=tmp_path, env=trial.variables)
        assert all(map(check.may_say, result.stderr.splitlines())), result.stderr
        printed = [line.strip() for line in result.stdout.splitlines()]
        assert corpus or [line for line in block.prints if line not in printed] == [], printed
        trial.outputs.append(printed)
    check.verify(trial)


@pytest.mark.parametrize(
    "kind, pages",
    [(gdal.DMD_OPENOPTIONLIST, ["driver", "picture"]), (gdal.DMD_CREATIONOPTIONLIST, ["writing"])],
)
def test_the_manual_has_every_option(kind, pages):
    declared = gdal.GetDriverByName("S101").GetMetadataItem(kind)
    page = "".join((ROOT / f"docs/{name}.md").read_text() for name in pages)
    assert [name for name in re.findall(r"name='(\w+)'", declared) if f"`{name}=" not in page] == []


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_links_of_the_manual_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists() and (not anchor or anchor in anchors_of(target)), (page, anchor)
