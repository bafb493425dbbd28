"""Opens share their work, and never anything that has changed."""

import os
import shutil
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from osgeo import gdal

from deliveries import NAME, catalogue, chain, depths, encoded, listing, put, status, write, zip_of
from encoder import exchange, openssl
from encoder.showcase import showcase, showcase_catalogue
from support import configured, open_chart, run

BASE, FIRST = f"{NAME}.000", f"{NAME}.001"


@pytest.fixture(params=["just written", "at rest"])
def settle(request):
    """Files that have been still for a while are known by their times, others by content."""
    return lambda: time.sleep(0.06 if request.param == "at rest" else 0)


def stores_in(folder):
    links = (os.path.realpath(f"/proc/self/fd/{n}") for n in os.listdir("/proc/self/fd"))
    return sum(link.startswith(f"{folder}/") for link in links)


@pytest.mark.parametrize("share, stores", [("YES", 1), ("NO", 3)])
def test_opens_use_one_store(tmp_path, settle, share, stores):
    folder = write(tmp_path / "set", *chain(10, 4))
    (scratch := tmp_path / "scratch").mkdir()
    settle()
    with configured(OGR_S101_CACHE_SIZE="0", CPL_TMPDIR=str(scratch), OGR_S101_SHARE=share):
        charts = [open_chart(folder) for _ in range(3)]
    assert stores_in(scratch) == stores and [depths(chart) for chart in charts] == [[4]] * 3


def test_each_open_hears_the_warnings(tmp_path):
    base, _, second = chain(10, 7, 4)
    write(tmp_path, base, second)
    for _ in range(2):
        open_chart(tmp_path).warns("update 1 is missing")


@pytest.mark.parametrize("opened", ["", f"a/{BASE}"])
def test_files_that_come_change_and_go(tmp_path, settle, opened):
    def read():
        settle()
        return depths(open_chart(tmp_path / opened))

    base, update = chain(10, 4)
    folder = write(tmp_path / "a", base)
    first = open_chart(tmp_path / opened)
    assert read() == [10]
    write(folder, update)
    assert read() == [4]
    before = (folder / FIRST).stat()
    write(folder, chain(10, 5)[1])
    os.utime(folder / FIRST, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (folder / FIRST).stat().st_size == before.st_size and read() == [5]
    (folder / FIRST).unlink()
    assert read() == [10] == depths(first)
    put(tmp_path, catalogue(listing(base, f"a/{BASE}"), listing(update, f"a/{FIRST}")))
    assert status(open_chart(tmp_path / opened)) == "OUTDATED"


def test_an_archive_and_a_link_that_change(tmp_path, settle):
    for depth in (10, 20):
        put(tmp_path, {"set.zip": zip_of(encoded(*chain(depth)))})
        link = tmp_path / "latest"
        link.unlink(missing_ok=True)
        link.symlink_to(write(tmp_path / f"v{depth}", *chain(depth)))
        settle()
        assert depths(open_chart(tmp_path / "set.zip")) == depths(open_chart(link)) == [depth]


def test_files_in_memory():
    try:
        for depth in (10, 20):
            gdal.FileFromMemBuffer(f"/vsimem/shared/{BASE}", chain(depth)[0].encode())
            assert depths(open_chart("S101:/vsimem/shared")) == [depth]
        gdal.FileFromMemBuffer(f"/vsimem/shared/{FIRST}", chain(20, 4)[1].encode())
        assert depths(open_chart("S101:/vsimem/shared")) == [4]
    finally:
        gdal.RmdirRecursive("/vsimem/shared")


def test_one_relative_path_in_two_places(tmp_path, monkeypatch):
    folders = {depth: write(tmp_path / f"v{depth}", *chain(depth)) for depth in (10, 20)}
    for depth, folder in folders.items():
        monkeypatch.chdir(folder)
        assert depths(open_chart(BASE)) == [depth]


def test_options_are_kept_apart(tmp_path):
    write(tmp_path, *chain(10, 7, 4))
    held = [open_chart(tmp_path), open_chart(tmp_path, UPDATES=1)]
    with configured(OGR_S101_UPDATES="IGNORE"):
        held.append(open_chart(tmp_path))
    assert [depths(chart) for chart in held] == [[4], [7], [10]]


def test_a_feature_catalogue_that_changes(tmp_path, settle):
    path = showcase()[0].write(tmp_path / "set")
    (xml := tmp_path / "fc.xml").write_text(showcase_catalogue())
    settle()
    held = open_chart(path, FEATURE_CATALOG=xml)
    xml.write_text("<broken")
    open_chart(path, FEATURE_CATALOG=xml).fails("FEATURE_CATALOG")
    assert held.names


def test_permits_are_kept_apart(tmp_path, settle):
    right, wrong = openssl.HARDWARE_ID, "0" * 32
    path = put(tmp_path / "set", {BASE: openssl.encrypt(chain(10)[0].encode())}) / BASE
    permit = tmp_path / "PERMIT.XML"
    permit.write_text(exchange.permit(NAME, openssl.ENCRYPTED_CELL_KEY, "2099-01-01"))
    settle()
    with configured(OGR_S101_HW_ID=right):
        held = open_chart(path, PERMIT=permit)
        open_chart(path).fails("no permit")
    with configured(OGR_S101_HW_ID=wrong):
        open_chart(path, PERMIT=permit).fails("wrong key")
    permit.write_text(exchange.permit("OTHER", openssl.ENCRYPTED_CELL_KEY, "2099-01-01"))
    with configured(OGR_S101_HW_ID=right):
        open_chart(path, PERMIT=permit).fails("no permit for it")
    assert depths(held) == [10]


def test_certificates_are_kept_apart(tmp_path, settle):
    signer, stranger = (openssl.Signer(tmp_path, name) for name in ("producer", "stranger"))
    (base,) = chain(10)
    entry = listing(base, signature=signer.sign(base.encode()))
    folder = put(write(tmp_path / "set", base), catalogue(entry, signer=signer))
    (roots := tmp_path / "roots").mkdir()
    for trusted, expected in ((signer, "trusted"), (stranger, "valid")):
        shutil.copy(trusted.pem, roots / "root.pem")
        settle()
        assert open_chart(folder, TRUSTED_CERTIFICATES=roots).only("Cells")["signature"] == expected


def test_threads_read_one_store(tmp_path):
    for number in range(6):
        showcase(f"101AA00N{number}")[0].write(tmp_path)
    with configured(OGR_S101_CACHE_SIZE="0"), ThreadPoolExecutor(4) as pool:
        expected = open_chart(tmp_path).content()
        assert all(pool.map(lambda _: open_chart(tmp_path).content() == expected, range(12)))


def test_a_program_that_closes_every_descriptor(tmp_path):
    script = """if True:
        import os, sys
        from osgeo import gdal
        def depth():
            chart = gdal.OpenEx(sys.argv[1])
            return next(iter(chart.GetLayerByName("Wreck")))["valueOfSounding"]
        depth()
        os.closerange(3, 256)
        others = [open(sys.executable, "rb") for _ in range(9)]
        print(depth(), others[0].read(4) == others[8].read(4))
    """
    path = write(tmp_path, *chain(10))
    output = run(sys.executable, "-c", script, path, env=os.environ | {"OGR_S101_CACHE_SIZE": "0"})
    assert output.stdout.split() == ["10.0", "True"]
