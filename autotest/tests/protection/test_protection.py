"""Signatures and permits. Keys and encrypted cells are made with the openssl command."""

import shutil

import pytest

from encoder import exchange, openssl
from encoder.showcase import showcase
from support import configured, corpus_table, open_chart

PUBLIC = [
    row for row in corpus_table("signatures.tsv") if not row["exchange_set"].startswith("S124")
]


@pytest.mark.parametrize(
    "row", PUBLIC or [{"exchange_set": ""}], ids=lambda row: row["exchange_set"]
)
def test_public_signatures(corpus, row, tmp_path):
    # Sets of updates alone do not open, so a cell of the tests' own keeps each company.
    source = corpus / "exchange-sets" / row["exchange_set"]
    shutil.copytree(source, tmp_path / "set", ignore=shutil.ignore_patterns("S100_ROOT"))
    showcase("OWN")[0].write(tmp_path)
    chart = open_chart(tmp_path, TRUSTED_CERTIFICATES=corpus / "certificates/s164-test-root.crt")
    cells = [cell for cell in chart.rows("Cells") if cell["cell"] != "OWN"]
    good = "trusted" if row["chain"].startswith("OK") else "valid"
    expected = {"OK": good, "ABSENT": "unsigned", "FAIL": "invalid"}[row["catalogue_sig"]]
    assert {cell["catalogueSignature"] for cell in cells} == {expected}
    assert any("signature is invalid" in text for text in chart.warnings) == (expected == "invalid")
    expected = (
        good if int(row["files_ok"]) else None if int(row["files_missing"]) else "unverifiable"
    )
    assert {file.get("signature") for file in cells + chart.rows("SupportFiles")} == {expected}


def test_a_certificate_from_another_public_set(corpus, tmp_path):
    for name in ("Chart1Dev", "S124NAVWARNSelection", "GoodBaseCells"):
        shutil.copytree(corpus / "exchange-sets" / name, tmp_path / name)
    assert set(open_chart(tmp_path).column("Cells", "signature")) == {"valid"}


def test_one_changed_byte_in_a_public_cell(corpus, tmp_path):
    shutil.copytree(
        corpus / "exchange-sets/InvalidObjects", tmp_path / "set", copy_function=shutil.copyfile
    )
    (path,) = tmp_path.rglob("*.000")
    path.write_bytes(path.read_bytes().replace(b"Part 10a", b"Part 10b"))
    assert open_chart(tmp_path).warns(path.name, "invalid").only("Cells")["signature"] == "invalid"


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    root = openssl.Signer(folder, "root")
    domain = openssl.Signer(folder, "domain", issuer=root)
    return {
        "root": root,
        "domain": domain,
        "stranger": openssl.Signer(folder, "stranger"),
        "ecdsa": openssl.Signer(folder, "ecdsa", issuer=domain),
        "dsa": openssl.Signer(folder, "dsa", dsa=True, issuer=domain),
    }


def deliver(folder, keys, signer="ecdsa", carried=True, pack=lambda name, data: data, **listing):
    """A signed set of the showcase cell and its update."""
    entries, key = [], keys[signer]
    for dataset in showcase():
        data = dataset.encode()
        dataset.write(folder).write_bytes(pack(dataset.file_name, data))
        entries.append(exchange.entry("Dataset", dataset.file_name, key.sign(data), **listing))
    catalogue = exchange.catalogue(entries, [key.der, keys["domain"].der] if carried else [])
    (folder / "CATALOG.XML").write_text(catalogue)
    (folder / "CATALOG.SIGN").write_text(
        exchange.standalone_signature(key.sign(catalogue.encode()))
    )
    return folder


def verdict(chart):
    row = chart.only("Cells")
    return row.get("signature"), row.get("catalogueSignature")


@pytest.mark.parametrize("signer", ["ecdsa", "dsa"])
def test_valid_and_trusted(keys, tmp_path, signer):
    deliver(tmp_path, keys, signer)
    assert verdict(open_chart(tmp_path, STRICT="YES")) == ("valid", "valid")
    assert verdict(open_chart(tmp_path, TRUSTED_CERTIFICATES=keys["stranger"].pem)) == (
        "valid",
        "valid",
    )
    required = {"VERIFY": "REQUIRE", "TRUSTED_CERTIFICATES": keys["root"].pem, "STRICT": "YES"}
    assert verdict(open_chart(tmp_path, **required)) == ("trusted", "trusted")
    assert open_chart(tmp_path / "101AA00SHOW.000", **required).metadata["SIGNATURE"] == "trusted"
    assert verdict(open_chart(tmp_path, VERIFY="NO")) == (None, None)


def test_unverifiable(keys, tmp_path):
    assert (
        verdict(open_chart(deliver(tmp_path, keys, carried=False), STRICT="YES"))
        == ("unverifiable",) * 2
    )


def test_require_reads_only_what_is_trusted(keys, tmp_path, show):
    required = {"VERIFY": "REQUIRE", "TRUSTED_CERTIFICATES": keys["root"].pem}
    open_chart(show, **required).fails("REQUIRE", "unsigned")
    open_chart(deliver(tmp_path / "a", keys, "stranger"), **required).fails("REQUIRE", "'valid'")
    open_chart(tmp_path / "a", VERIFY="REQUIRE").fails("TRUSTED_CERTIFICATES")
    open_chart(tmp_path / "a", TRUSTED_CERTIFICATES=show).fails("no X.509 certificate")


def test_an_altered_update(keys, tmp_path):
    path = deliver(tmp_path, keys) / "101AA00SHOW.001"
    path.write_bytes(path.read_bytes().replace(b"3.2", b"9.2"))
    assert verdict(open_chart(tmp_path).warns(path.name, "invalid")) == ("invalid", "valid")
    chart = open_chart(tmp_path, VERIFY="REQUIRE", TRUSTED_CERTIFICATES=keys["root"].pem).warns(
        "rejected"
    )
    assert chart.metadata["STATUS"] == "OUTDATED" and "Wreck_Point" not in chart.names


@pytest.mark.parametrize("threads", ["1", "2", "4"])
@pytest.mark.parametrize("altered", ["", "101AA00SHOW.000", "101AA00SHOW.001", "CATALOG.XML"])
def test_a_cell_by_itself_on_any_number_of_threads(keys, tmp_path, altered, threads):
    deliver(tmp_path, keys)
    is_cell = altered.startswith("101")
    if altered:
        data = (tmp_path / altered).read_bytes()
        (tmp_path / altered).write_bytes(
            data.replace(b"Part 10a", b"Part 10b") if is_cell else data + b" "
        )
    with configured(GDAL_NUM_THREADS=threads):
        chart = open_chart(tmp_path / "101AA00SHOW.000")
    # A catalogue's signature is checked only on demand, but on the bytes that were read.
    (tmp_path / "CATALOG.XML").unlink()
    signature = "invalid" if is_cell else "valid"
    assert verdict(chart) == (signature, "invalid" if altered == "CATALOG.XML" else "valid")
    assert chart.metadata["STATUS"] == ("OUTDATED" if is_cell else "VALID")
    assert chart.warns(altered, "invalid") if is_cell else not chart.warnings
    assert len(chart.rows("Wreck_Point")) == 1


def test_an_altered_catalogue(keys, tmp_path):
    with open(deliver(tmp_path, keys) / "CATALOG.XML", "a") as catalogue:
        catalogue.write(" ")
    assert verdict(open_chart(tmp_path).warns("CATALOG.XML", "invalid")) == ("valid", "invalid")
    open_chart(tmp_path, VERIFY="REQUIRE", TRUSTED_CERTIFICATES=keys["root"].pem).fails(
        "catalogue is invalid"
    )


def licensed(path, permit, hardware_id=openssl.HARDWARE_ID):
    with configured(OGR_S101_HW_ID=hardware_id):
        return open_chart(path, PERMIT=permit)


def write_permit(
    folder, name="101AA00SHOW.000", key=openssl.ENCRYPTED_CELL_KEY, expiry="2999-12-31"
):
    (folder / "PERMIT.XML").write_text(exchange.permit(name, key, expiry))
    return folder / "PERMIT.XML"


@pytest.fixture
def protected(keys, tmp_path):
    def pack(name, data):
        return openssl.encrypt(openssl.compress(name, data))

    return deliver(tmp_path / "set", keys, pack=pack, dataProtection="true", compressionFlag="true")


def test_a_protected_set(protected, tmp_path, read):
    before = sorted(protected.iterdir())
    for path in (protected, protected / "101AA00SHOW.000"):
        chart = licensed(path, write_permit(tmp_path))
        assert chart.warnings == [] and chart.metadata["SIGNATURE"] == "valid"
        assert chart.content() == read(*showcase()).content()
    assert sorted(protected.iterdir()) == before


@pytest.mark.parametrize(
    "hardware_id, key, encrypted",
    [
        # S-100 15-6.2.5, 15-7.3 and 15-7.4.6
        (
            "000102030405060708090A0B0C0D0E0F",
            "00112233445566778899AABBCCDDEEFF",
            "69C4E0D86A7B0430D8CDB78070B4C55A",
        ),
        (
            "4D5A79677065774A7343705272664F72",
            "40384B45B54596201114FE9904220101",
            "AD1DAD797C966EC9F6A55B66ED982815",
        ),
        (
            openssl.HARDWARE_ID,
            "AA456753AB43CC98329520FF95920002",
            "C714B5C0FBDF14BFE4B1F12E62CE5FF6",
        ),
        (
            openssl.HARDWARE_ID,
            "AA456753AB43CC98329520FF95920003",
            "50BBC28B6793E1C3966B45FB2932E1BE",
        ),
    ],
)
def test_published_key_vectors(show, tmp_path, hardware_id, key, encrypted):
    show.write_bytes(openssl.encrypt(show.read_bytes(), key))
    assert (
        len(licensed(show, write_permit(tmp_path, key=encrypted), hardware_id).rows("Sounding"))
        == 2
    )


def test_published_file_vector(show, tmp_path):
    """S-100 15-6.2.5 encrypts the bytes FEDCBA9876543210, here given as a text file."""
    key = bytes.fromhex("123456789ABCDEF0123456789ABCDEF0")
    encrypted = openssl.openssl(
        "enc", "-aes-128-ecb", "-nopad", "-K", openssl.HARDWARE_ID, data=key
    )
    vector = "BA45EE0602A629357AE3902C224DD9D5DD3B073B847F4D432871194397D9A603"
    (show.parent / "A.TXT").write_bytes(bytes.fromhex(vector))
    entry = exchange.entry("SupportFile", "A.TXT", dataProtection="true")
    (show.parent / "CATALOG.XML").write_text(exchange.catalogue([entry]))
    row = licensed(show.parent, write_permit(tmp_path, "A.TXT", encrypted.hex())).only(
        "SupportFiles"
    )
    assert row["content"] == "\xfe\u073a\u02dc\x76\x54\x32\x10" and "path" not in row


def test_each_refusal_has_its_own_message(protected, tmp_path):
    wrong = "00" * 16
    open_chart(protected).fails("encrypted", "no permit is given")
    open_chart(protected / "101AA00SHOW.000").fails("encrypted", "PERMIT")
    licensed(protected, write_permit(tmp_path, "101AA00OTHER")).fails("has no permit for it")
    licensed(protected, write_permit(tmp_path), None).fails("OGR_S101_HW_ID is not set")
    licensed(protected, write_permit(tmp_path, expiry="20251231")).fails("expired on 20251231")
    licensed(protected, write_permit(tmp_path, key="xyz")).fails("PERMIT.XML", "no usable key")
    licensed(protected, protected / "CATALOG.XML").fails("not an S-100 permit file")
    chart = licensed(protected, write_permit(tmp_path), wrong)
    chart.fails("wrong key")
    assert wrong not in str(chart.errors)


def test_an_update_issued_after_expiry_is_refused(protected, tmp_path):
    chart = licensed(protected, write_permit(tmp_path, expiry="2026-01-15"))
    assert (chart.metadata["STATUS"], chart.metadata["UPDATE_NUMBER"]) == ("OUTDATED", "0")
    assert any("rejected" in text and "expired on 20260115" in text for text in chart.warnings)
