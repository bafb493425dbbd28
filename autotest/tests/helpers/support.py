"""What the tests share: opening charts as a script would, and running GDAL's commands."""

import contextlib
import csv
import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from osgeo import gdal, ogr

ROOT = Path(__file__).resolve().parents[3]
CORPUS = Path(os.environ.get("S101_CORPUS", ROOT.parent / "shared" / "corpus")).resolve()
BUILD = Path(os.environ.get("S101_BUILD_DIR") or os.environ.get("GDAL_DRIVER_PATH", ROOT / "build"))
VERSION = re.search(r"VERSION ([\d.]+) LANGUAGES", (ROOT / "CMakeLists.txt").read_text())[1]
SAMPLE = ROOT / "data" / "sample" / "101AA00SAMPLE.000"
DERIVED_FIELDS = {"referencedBy", "structureFoid", "lightDescription"}
OWN_FIELDS = {"cell", "recordId", "recordVersion", "foid", "associations", "depthDatum"}
OWN_FIELDS |= DERIVED_FIELDS
SET_LAYERS = {"Cells", "SupportFiles"}

# The public exchange sets that do not open by themselves, and what their error says.
WITHOUT_CHART = {
    "CorruptData": "cut short",
    "Ed11Updates": "base cell",
    "NewUpdate": "base cell",
    "SequentialUpdate1": "base cell",
    "SequentialUpdate2": "base cell",
    "S124NAVWARNSelection": "holds no S-101 cell",
}


def in_corpus(pattern):
    """Parameters for a test that also takes the corpus fixture, which skips it if need be."""
    return [str(p.relative_to(CORPUS)) for p in sorted(CORPUS.glob(pattern))] or [pattern]


def iho_catalogues():
    """The folder of the IHO's portrayal catalogues. Skips the test if none is named."""
    if not (folder := os.environ.get("S101_PORTRAYAL")):
        pytest.skip("the IHO's portrayal catalogues are absent; set S101_PORTRAYAL to their folder")
    assert os.path.isdir(folder), f"S101_PORTRAYAL is {folder}, which is no folder"
    return folder


def corpus_table(name):
    if not (CORPUS / name).exists():
        return []
    with open(CORPUS / name) as table:
        return list(csv.DictReader(table, delimiter="\t"))


@contextlib.contextmanager
def messages():
    """Collects GDAL's messages as (class, text)."""
    heard = []
    gdal.PushErrorHandler(lambda kind, _, text: heard.append((kind, text)))
    try:
        yield heard
    finally:
        gdal.PopErrorHandler()


@contextlib.contextmanager
def configured(**options):
    for name, value in options.items():
        gdal.SetConfigOption(name, value)
    try:
        yield
    finally:
        for name in options:
            gdal.SetConfigOption(name, None)


def fields_of(layer):
    definition = layer.GetLayerDefn()
    fields = [definition.GetFieldDefn(i) for i in range(definition.GetFieldCount())]
    for field in fields:
        field.keeps_alive = layer
    return {field.GetName(): field for field in fields}


def row_of(feature):
    """The fields that are set, with JSON decoded, and the geometry as WKT under "wkt"."""
    row = {}
    for i in range(feature.GetFieldCount()):
        if feature.IsFieldSet(i):
            field, value = feature.GetFieldDefnRef(i), feature.GetField(i)
            is_json = field.GetSubType() == ogr.OFSTJSON and value is not None
            row[field.GetName()] = json.loads(value) if is_json else value
    if feature.GetGeometryRef() is not None:
        row["wkt"] = feature.GetGeometryRef().ExportToIsoWkt()
    return row


def attributes_of(row):
    return {key: value for key, value in row.items() if key not in OWN_FIELDS | {"wkt"}}


def leaves(value):
    """The known simple values within decoded JSON."""
    if isinstance(value, (dict, list)):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from leaves(inner)
    elif value is not None:
        yield value


class Chart:
    """A dataset, or None in `dataset`, with what opening it said."""

    def __init__(self, dataset, heard):
        self.dataset = dataset
        self.warnings = [text for kind, text in heard if kind == gdal.CE_Warning]
        self.errors = [text for kind, text in heard if kind == gdal.CE_Failure]

    def __getitem__(self, name):
        assert self.dataset is not None, self.errors
        layer = self.dataset.GetLayerByName(name)
        assert layer is not None, f"no layer {name} among {self.names}"
        layer.keeps_alive = self.dataset
        return layer

    @property
    def layers(self):
        assert self.dataset is not None, self.errors
        return [self.dataset.GetLayer(i) for i in range(self.dataset.GetLayerCount())]

    @property
    def names(self):
        return [layer.GetName() for layer in self.layers]

    @property
    def metadata(self):
        assert self.dataset is not None, self.errors
        return self.dataset.GetMetadata()

    def rows(self, name):
        return [row_of(feature) for feature in self[name]]

    def only(self, name):
        (row,) = self.rows(name)
        return row

    def column(self, name, field):
        return [row.get(field) for row in self.rows(name)]

    def content(self, without=()):
        """Every feature and information record, by layer."""
        return {
            name: [{k: v for k, v in row.items() if k not in without} for row in self.rows(name)]
            for name in self.names
            if name not in SET_LAYERS
        }

    def counts(self):
        return {layer.GetName(): layer.GetFeatureCount() for layer in self.layers}

    def warns(self, *words):
        """Asserts that there is exactly one warning, and that it has these words."""
        assert len(self.warnings) == 1, self.warnings
        assert all(word in self.warnings[0] for word in words), self.warnings
        return self

    def fails(self, *words):
        assert self.dataset is None
        assert any(all(word in error for word in words) for error in self.errors), self.errors


def open_chart(path, **options):
    with messages() as heard:
        listed = [f"{name}={value}" for name, value in options.items()]
        dataset = gdal.OpenEx(
            str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR, open_options=listed
        )
    return Chart(dataset, heard)


def run(*command, **arguments):
    """Runs a program that must succeed."""
    result = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, **arguments
    )
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result


def offscreen(home):
    """The variables with which QGIS runs with no display, and keeps its settings in this folder."""
    return {"QT_QPA_PLATFORM": "offscreen", "HOME": str(home), "XDG_RUNTIME_DIR": str(home)}


def compile_locale(name, folder):
    """Makes `name`.UTF-8 in a folder, for LOCPATH."""
    run("localedef", "-i", name, "-f", "UTF-8", folder / f"{name}.UTF-8")


def run_tests(python, *arguments, **more):
    """Runs tests in a process of their own. Some must run, and none may fail."""
    result = run(python, "-m", "pytest", "-q", *arguments, cwd=ROOT / "autotest", **more)
    assert " passed" in result.stdout
