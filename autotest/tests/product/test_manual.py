"""The manual's commands run, and print what it says.

Blocks marked sh or python are run, a page at a time. A text block straight after one has lines
that it must print. Blocks marked bash need a system of the reader's own.
"""

import os
import re
import sys

import pytest
from osgeo import gdal

from support import ROOT, run

BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", re.M | re.S)
PAGES = sorted(ROOT.glob("docs/*.md"))


def runnable(page):
    needs_more = re.search(r"import .*(distributed|geopandas)|from distributed", page.read_text())
    return pytest.param(page, id=page.stem, marks=[pytest.mark.integration] if needs_more else [])


@pytest.mark.parametrize(
    "page", [runnable(page) for page in PAGES if BLOCK.search(page.read_text())]
)
def test_commands_of_the_manual(page, tmp_path):
    (tmp_path / "data").symlink_to(ROOT / "data")
    for language, code, expected in BLOCK.findall(page.read_text()):
        script = tmp_path / f"example.{language}"
        script.write_text(code)
        result = run(
            *(["bash", "-e"] if language == "sh" else [sys.executable]), script, cwd=tmp_path
        )
        assert "ERROR" not in result.stderr
        printed = [line.strip() for line in result.stdout.splitlines()]
        assert [
            line for line in expected.splitlines() if line.strip() not in printed
        ] == [], result.stdout


def test_the_manual_has_every_option():
    declared = gdal.GetDriverByName("S101").GetMetadataItem(gdal.DMD_OPENOPTIONLIST)
    page = (ROOT / "docs/driver.md").read_text()
    assert [name for name in re.findall(r"name='(\w+)'", declared) if f"`{name}=" not in page] == []


def test_the_links_of_the_manual_lead_somewhere():
    for page in [ROOT / "README.md", *PAGES]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert os.path.exists(page.parent / target), (page.name, target)
