"""The sample's layers, fields, FIDs, values and metadata are those that were released."""

import csv
from pathlib import Path

import pytest

from interface_dump import CASES, digests


@pytest.mark.parametrize("case", CASES)
def test_the_sample_reads_as_released(case):
    with open(Path(__file__).with_name("released_interface.tsv")) as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    released = {row["layer"]: row[case] for row in rows if row[case] != "-"}
    assert digests(case) == released, f"compare what `interface_dump.py {case}` prints"
