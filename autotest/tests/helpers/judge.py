"""GDAL 3.14's own S101 driver, if S101_JUDGE names its ogrinfo, as a second reader."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from osgeo import gdal

from support import messages, open_chart

PROGRAM = os.environ.get("S101_JUDGE")
# The faults of content for which it refuses a chart.
REFUSED = "check (ring-|self-intersection|geometry-|attribute-(unknown|unbound|multiplicity))"


def read(path, *options):
    """Its errors, and the features in an order of their own."""
    command = [PROGRAM, "-ro", "-al", "-q", "-if", "S101", path, *options]
    result = subprocess.run(command, env={}, capture_output=True, errors="replace")
    features = re.findall(r"^OGRFeature(\(\w+\)):\d+\n((?:  .*\n)*)", result.stdout, re.M)
    rows = [
        # Only the updated chart has later versions, and only there are sibling values out of order.
        [layer, *sorted("".join(sorted(x)) for x in lines.split("\n") if "recordVersion" not in x)]
        + [line for line in lines.split("\n") if " = " not in line or "IntegerList" in line]
        for layer, lines in features
    ]
    return re.findall("^ERROR.*", result.stderr, re.M), sorted(rows)


def assert_reads(path, warnings):
    """A base with its updates must also read as the whole cell that we make of them."""
    base = path.with_suffix(".000")
    if not base.exists() or open_chart(base).metadata["STATUS"] != "VALID":
        return
    errors, features = read(base)
    if base == path:
        assert not errors or re.search(REFUSED, "".join(warnings)), errors
        return
    if errors and read(base, "-oo", "UPDATES=IGNORE")[0]:
        return
    with tempfile.TemporaryDirectory() as folder, messages():
        whole = Path(folder) / base.name
        source = open_chart(base, RETURN_PRIMITIVES="YES")
        gdal.VectorTranslate(str(whole), source.dataset, format="S101")
        faults, expected = read(whole)
    assert faults or not errors, errors
    assert faults or [row for row in expected if row not in features] == []
