"""EXCHANGE_SET=YES, with support files and signatures."""

import base64
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

from deliveries import put
from encoder import openssl
from manual_trial import files_in
from support import SAMPLE, open_chart
from written import NAME, assert_same, copy_of, create, critical, essence, open_water, translate

CELL = "S100_ROOT/S-101/DATASET_FILES/101AA00SAMPLE"
NOTE = "101AA00NOTE.TXT"


@pytest.fixture
def signer(tmp_path):
    return openssl.Signer(tmp_path, "producer")


@pytest.fixture
def signed(signer):
    return dict(EXCHANGE_SET="YES", SIGNING_KEY=signer.key, CERTIFICATE=signer.pem)


def content_of(path):
    if path.is_dir():
        return files_in(path)
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def signatures_in(files):
    """By the name of the file that each is for."""
    found = {}
    for entry in ElementTree.fromstring(files["S100_ROOT/CATALOG.XML"]).iterfind("*/*"):
        if name := entry.findtext("{*}fileName"):
            signature = entry.findtext(".//{*}S100_SE_SignatureOnData")
            found["S100_ROOT/" + name.removeprefix("file:/")] = signature
    own = ElementTree.fromstring(files["S100_ROOT/CATALOG.SIGN"])
    return found | {"S100_ROOT/CATALOG.XML": own.findtext("{*}digitalSignature")}


def assert_signed(path, signer):
    chart = open_chart(path, VERIFY="REQUIRE", TRUSTED_CERTIFICATES=signer.pem)
    assert chart.warnings == [] and chart.metadata["STATUS"] == "VALID"
    assert set(chart.column("Cells", "signature")) == {"trusted"}

    files, key, signature = content_of(path), path.parent / "public", path.parent / "signature"
    key.write_bytes(openssl.openssl("x509", "-in", signer.pem, "-pubkey", "-noout"))
    assert set(signatures_in(files)) == set(files) - {"S100_ROOT/CATALOG.SIGN"}
    for name, text in signatures_in(files).items():
        signature.write_bytes(base64.b64decode(text))
        verify = "dgst", "-sha384", "-verify", key, "-signature", signature
        assert openssl.openssl(*verify, data=files[name]).strip() == b"Verified OK"


@pytest.mark.parametrize("name", ["set", "set.zip"])
def test_a_signed_set(tmp_path, signer, signed, name):
    written = translate(tmp_path / name, SAMPLE, STRICT="YES", **signed)
    assert written.errors == []
    assert set(content_of(written.path)) == {
        "S100_ROOT/CATALOG.XML",
        "S100_ROOT/CATALOG.SIGN",
        f"{CELL}.000",
    }
    assert_signed(written.path, signer)
    assert written.open(VALIDATE="YES").rows("Validation") == []
    assert_same(essence(written.open()), essence(open_chart(SAMPLE)))


def test_a_chain_of_certificates(tmp_path):
    root = openssl.Signer(tmp_path, "root")
    between = openssl.Signer(tmp_path, "between", issuer=root)
    producer = openssl.Signer(tmp_path, "producer", issuer=between)
    (chain := tmp_path / "chain").write_bytes(producer.pem.read_bytes() + between.pem.read_bytes())
    options = dict(EXCHANGE_SET="YES", SIGNING_KEY=producer.key, CERTIFICATE=chain)
    chart = translate(tmp_path / "set", SAMPLE, **options).open(TRUSTED_CERTIFICATES=root.pem)
    assert chart.only("Cells")["signature"] == "trusted"


def test_keys_that_will_not_do(tmp_path, signed):
    other, dsa = openssl.Signer(tmp_path, "other"), openssl.Signer(tmp_path, "dsa", dsa=True)
    for changes, word in (
        ({"SIGNING_KEY": other.key}, "CERTIFICATE"),
        ({"SIGNING_KEY": dsa.key, "CERTIFICATE": dsa.pem}, "P-384"),
        ({"SIGNING_KEY": SAMPLE}, "SIGNING_KEY"),
        ({"CERTIFICATE": tmp_path / "absent"}, "CERTIFICATE"),
    ):
        translate(tmp_path / "set", SAMPLE, **signed | changes).is_refused(word)


def test_an_unsigned_set_is_told(tmp_path):
    translate(tmp_path / "set", SAMPLE, EXCHANGE_SET="YES", STRICT="YES").is_refused("not signed")
    written = translate(tmp_path / "set", SAMPLE, EXCHANGE_SET="YES")
    assert written.said("not signed") and written.open().metadata["STATUS"] == "VALID"


def test_a_set_is_not_replaced(tmp_path, signed):
    before = files_in(translate(tmp_path / "set", SAMPLE, **signed).path)
    translate(tmp_path / "set", SAMPLE, TITLE="Other", **signed).fails("new folder")
    assert files_in(tmp_path / "set") == before


def test_an_update_does_not_replace_the_zip_file_of_its_base(tmp_path, signed):
    (delivery := tmp_path / "delivery").mkdir()
    before = translate(delivery / "set.zip", SAMPLE, **signed).path.read_bytes()
    source = open_chart(SAMPLE, UPDATES=1)
    translate(delivery / "set.zip", source, BASE=delivery, **signed).fails("name of its own")
    assert (delivery / "set.zip").read_bytes() == before


def test_a_cell_for_each_cell_of_the_source(tmp_path, signed):
    names = ["101AA00EAST", "101AA00WEST"]
    rows = [
        (layer, wkt, values | {"cell": name})
        for name, west in zip(names, (1, 0))
        for layer, wkt, values in open_water(west, 0, west + 1, 1)
    ]
    first = create(tmp_path / "set", rows, TITLE="<a> & b", STRICT="YES", **signed).open()
    assert first.column("Cells", "cell") == names
    again = translate(tmp_path / "again.zip", copy_of(first, tmp_path / "a.gpkg"), **signed).open()
    assert again.column("Cells", "title") == ["<a> & b"] * 2
    assert len(set(again.column("DepthArea", "foid"))) == 2


def test_a_cells_name_is_no_path(tmp_path, signed):
    rows = [(layer, wkt, values | {"cell": "../../a"}) for layer, wkt, values in open_water()]
    create(tmp_path / "set", rows, **signed).is_refused("cannot have a file of that name")


def with_note(name=NOTE):
    note = {"information": [{"fileReference": name, "language": "eng"}]}
    return [*open_water(), ("CautionArea", "POINT (0.5 0.5)", note)]


def test_support_files(tmp_path, signer, signed):
    assert create(tmp_path / "lacking", with_note(), **signed).said("lacks the support file")
    put(tmp_path / "notes", {NOTE: "Île".encode()})
    options = signed | dict(SUPPORT_FILES=tmp_path / "notes", STRICT="YES")
    first = create(tmp_path / NAME, with_note(), **options)
    assert first.warnings == []
    again = translate(tmp_path / "again", copy_of(first.open(), tmp_path / "a.gpkg"), **signed)
    for path in (first.path, again.path):
        assert files_in(path)[f"S100_ROOT/S-101/SUPPORT_FILES/{NOTE}"] == "Île".encode()
        assert_signed(path, signer)
    assert translate(tmp_path / f"{NAME}.000", first.path).said(NOTE, "EXCHANGE_SET=YES")


def test_a_chart_cannot_name_any_file_to_be_packed(tmp_path, signed):
    put(tmp_path, {"SECRET.TXT": b"secret", f"notes/{NOTE}": b""})
    options = signed | dict(SUPPORT_FILES=tmp_path / "notes")
    written = create(tmp_path / NAME, with_note("../SECRET.TXT"), **options)
    assert written.said("no plain name") and b"secret" not in files_in(written.path).values()


def test_updates_and_cancellations_as_sets(tmp_path, signer, signed):
    delivery = tmp_path / "delivery"
    delivery.mkdir()
    copy = copy_of(translate(delivery / "0", SAMPLE, **signed).open(), tmp_path / "copy.gpkg")
    assert translate(delivery / "1", copy, BASE=delivery, **signed).said("no update is written")
    copy.dataset.ExecuteSQL("UPDATE Wreck_Point SET valueOfSounding = 1.5")
    assert translate(delivery / "1", copy, BASE=delivery, **signed).warnings == []
    assert f"{CELL}.001" in files_in(delivery / "1") and critical(delivery) == set()
    chart = open_chart(delivery, VERIFY="REQUIRE", TRUSTED_CERTIFICATES=signer.pem)
    assert chart.warnings == [] and set(chart.column("Wreck_Point", "valueOfSounding")) == {1.5}

    assert translate(delivery / "2", copy, BASE=delivery, CANCEL="YES", **signed).warnings == []
    assert open_chart(delivery).only("Cells")["status"] == "CANCELLED"
    assert critical(delivery) == set()
    shutil.rmtree(delivery / "1")
    translate(delivery / "3", copy, BASE=delivery, **signed).is_refused("BASE")


def test_a_set_on_the_corpus(corpus, tmp_path, signer, signed):
    source = open_chart(corpus / "exchange-sets/PowerUp", EDITION="2.0")
    written = translate(tmp_path / "set.zip", source, **signed)
    assert_signed(written.path, signer)
    assert written.open().column("Cells", "cell") == source.column("Cells", "cell")
    assert not {kind for kind, *_ in critical(written.path) if kind.startswith(("set-", "listing"))}
