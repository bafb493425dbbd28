"""Windows, by MinGW-w64 and Wine, and clang with libc++, as on macOS, against GCC on Linux."""

import collections
import re

import pytest

from encoder import s57
from encoder.portrayal import Catalogue
from encoder.showcase import showcase
from support import ROOT, SAMPLE, WITHOUT_CHART, corpus_table, iho_catalogues, in_corpus

DELIVERIES = [
    "cells",
    "s57",
    *in_corpus("exchange-sets/*"),
    "deliveries",
    "portfolios",
    "validation",
]


@pytest.mark.parametrize("name, of_other_systems", [("gcc", 2), ("libcxx", 2), ("windows", 1)])
def test_the_platform_layer(request, tmp_path, name, of_other_systems):
    report = request.getfixturevalue(name).run("platform_test", cwd=tmp_path).stdout
    assert re.search(rf"test cases:.* 0 failed \| {of_other_systems} skipped", report), report


def test_only_the_platform_layer_asks_which_system_it_is_on():
    asks = re.compile(
        r"^#\s*(if|elif).*\b_[A-Z_]|^#include <(windows|unistd|dlfcn|sys/|pthread)", re.M
    )
    sources = [
        path
        for folder in ("driver", "frmts_s101")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".cpp", ".h")
    ]
    assert {path.parent.name for path in sources if asks.search(path.read_text())} == {"platform"}


def test_the_windows_plugin_and_module_export_only_their_entry_points(windows):
    objects = [
        path for part in ("driver", "frmts_s101") for path in (windows.folder / part).rglob("*.obj")
    ]
    exported = {
        name for path in objects for name in re.findall(rb'-export:"(\w+)', path.read_bytes())
    }
    assert exported == {b"RegisterOGRS101", b"RegisterOGRS101Plugin", b"S101Graphics"}


def dump_cells(build, chains):
    """What each chain of a base and its updates holds, as lines."""
    listed = "".join("\t".join(map(build.spell, chain)) + "\n" for chain in chains)
    text = build.run("dump_cells", input=listed).stdout
    dumps = [dump.split("\n", 1)[1] for dump in f"\n{text}".split("\ncell\t")[1:] if "\n" in dump]
    assert len(dumps) == len(chains)
    for i, chain in enumerate(chains):
        for path in chain:
            dumps[i] = dumps[i].replace(build.spell(path), path.name)
    return [dump.rstrip("\n").split("\n") for dump in dumps]


def types_in(lines, kind):
    return collections.Counter(
        line.split("\t")[1] for line in lines if line.startswith(f"{kind}\t")
    )


@pytest.mark.parametrize("name", ["libcxx", "windows"])
def test_cells_of_our_own_read_the_same(request, gcc, tmp_path, name):
    folder, old = tmp_path / "Sjøkart 海図", s57.Cell()
    old.feature("WRECKS", old.point(1, 1), VALSOU=4.5)
    chains = [
        sorted(SAMPLE.parent.iterdir()),
        [dataset.write(folder) for dataset in showcase()],
        [old.write(folder)],
    ]
    sample, show, wreck = dumps = dump_cells(request.getfixturevalue(name), chains)
    assert types_in(sample, "feature")["LateralBuoy"] == 4 and "VALSOU=4.5" in "".join(wreck)
    assert not types_in(show, "error") and dumps == dump_cells(gcc, chains)


@pytest.mark.parametrize("name", ["libcxx", "windows"])
def test_every_public_cell_reads_the_same(request, gcc, corpus, name):
    bases = sorted(corpus.rglob("*.000"))
    chains = [sorted(base.parent.glob(f"{base.stem}.[0-9][0-9][0-9]")) for base in bases]
    theirs = dump_cells(request.getfixturevalue(name), chains)
    for base, one, other in zip(bases, theirs, dump_cells(gcc, chains)):
        assert one == other, base

    expected = collections.defaultdict(dict)
    for row in corpus_table("expected.tsv"):
        expected[corpus / row["cell"], int(row["updates"])][row["type"]] = int(row["features"])
    found = {(c[0], len(c) - 1): types_in(dump, "feature") for c, dump in zip(chains, theirs)}
    known = expected.keys() & found.keys()
    assert len(known) > 30 and [key for key in known if found[key] != expected[key]] == []


def assert_same_portfolio(one, other, *arguments):
    lines = one.run("dump_portfolio", *arguments).stdout.splitlines()
    assert lines == other.run("dump_portfolio", *arguments).stdout.splitlines()
    return lines


def test_the_sample_is_portrayed_the_same(gcc, libcxx, tmp_path):
    rule = "return 'ViewingGroup:base;NullInstruction;LocalOffset:' .. 1 / 3 .. ',0.1'"
    lines = assert_same_portfolio(gcc, libcxx, SAMPLE, Catalogue(rule).write(tmp_path))
    assert types_in(lines, "row")["LateralBuoy"] == 4 and types_in(lines, "drawing")


@pytest.mark.parametrize("name", DELIVERIES)
def test_a_delivery_is_converted_checked_and_quilted_the_same(gcc, libcxx, corpus, name):
    lines = assert_same_portfolio(gcc, libcxx, corpus / name)
    assert types_in(lines, "cell") or "S124" in name  # which has no chart


@pytest.mark.parametrize("name", [name for name in DELIVERIES if "S124" not in name])
def test_a_delivery_is_portrayed_the_same(gcc, libcxx, corpus, name):
    lines = assert_same_portfolio(gcc, libcxx, corpus / name, iho_catalogues())
    has_features = (corpus / name).name not in (*WITHOUT_CHART, "Ed11Cancellation")
    assert bool(types_in(lines, "drawing")) == has_features
