"""Untidy deliveries give the true chart, or are not VALID and say which file is the cause."""

import os

import pytest

from deliveries import (
    NAME,
    assert_clean,
    assert_current,
    assert_told,
    cancellation,
    catalogue,
    chain,
    depths,
    encoded,
    exchange_set,
    half,
    is_named,
    listing,
    put,
    said,
    status,
    write,
)
from encoder import Dataset, exchange, iso8211, openssl
from support import configured, corpus_table, open_chart

BASE, FIRST, SECOND = (f"{NAME}.{number:03}" for number in range(3))
OTHER = "101AA00OTHER"
RENAMINGS = [
    "{} (1).{}",
    "{}(2).{}",
    "{}[1].{}",
    "{}-1.{}",
    "{} 2.{}",
    "{} - Copy.{}",
    "{} copy.{}",
    "Copy of {}.{}",
    "{}.{}.txt",
    "{}.{}.bin",
    "{}.{}.1",
    "{}.{} (1)",
    "{}_{}",
]

as_folder_and_cell = pytest.mark.parametrize("opened", ["", BASE], ids=["folder", "cell"])


@pytest.mark.parametrize(
    "row", corpus_table("deliveries/expected.tsv") or [{"case": ""}], ids=lambda row: row["case"]
)
def test_public_deliveries(corpus, row):
    folder = corpus / "deliveries" / row["case"]
    chart = open_chart(folder / row["open"])
    if row["depths"] == "told":
        assert_told(chart, "101AA00TEST.001", *(path.name for path in folder.rglob("*.zip")))
    else:
        assert_current(chart, *map(float, row["depths"].split()))


@pytest.mark.parametrize(
    "row", corpus_table("portfolios/expected.tsv") or [{"case": ""}], ids=lambda row: row["case"]
)
def test_public_portfolios(corpus, row):
    options = dict(option.split("=") for option in row["options"].split())
    chart = open_chart(corpus / "portfolios" / row["case"] / row["open"], **options)
    if row["result"] == "told":
        assert_told(chart, "101AA00TEST")
    elif row["result"] == "warned":
        assert chart.warnings and chart.errors == []
    else:
        assert_clean(chart, *map(float, row["result"].split()))


def renamed(pattern, dataset):
    return {pattern.format(*dataset.file_name.split(".")): dataset.encode()}


@as_folder_and_cell
@pytest.mark.parametrize("pattern", RENAMINGS)
def test_a_renamed_update_is_applied(tmp_path, pattern, opened):
    base, first, second = chain(10, 7, 4)
    put(tmp_path, encoded(base, first) | renamed(pattern, second))
    assert_current(open_chart(tmp_path / opened), 4)


@pytest.mark.parametrize("name", ["ATT00001.dat", "download", "attachment.bin"])
def test_an_update_that_lost_its_name_is_found_in_a_folder(tmp_path, name):
    base, update = chain(10, 4)
    assert_current(open_chart(put(tmp_path, encoded(base) | {name: update.encode()})), 4)


@pytest.mark.parametrize("pattern", RENAMINGS)
def test_a_renamed_base_takes_its_updates(tmp_path, pattern):
    base, update = chain(10, 4)
    chart = open_chart(put(tmp_path, renamed(pattern, base) | encoded(update)))
    assert_current(chart, 4)
    assert chart.column("Cells", "cell") == [NAME]


@pytest.mark.parametrize("pattern", RENAMINGS)
def test_files_saved_twice_are_used_once(tmp_path, pattern):
    base, update = chain(10, 4)
    put(tmp_path, encoded(base, update) | renamed(pattern, base) | renamed(pattern, update))
    chart = open_chart(tmp_path)
    assert_clean(chart, 4)
    assert chart.column("Cells", "cell") == [NAME]


def test_a_new_edition_saved_beside_the_old_one(tmp_path):
    new, update = chain(6, 4, edition=2, date="20260601")
    write(tmp_path, *chain(10, 9))
    put(tmp_path, renamed("{} (1).{}", new) | renamed("{} (1).{}", update))
    assert_current(open_chart(tmp_path), 4)


def test_cells_under_truly_different_names_stay_apart(tmp_path):
    """Some producers leave one name in the header of every cell."""
    for stem, files in (("101AA00EAST", chain(10, 4)), ("101AA00WEST", chain(20, 15))):
        for dataset in files:
            dataset.write(tmp_path, f"{stem}.{dataset.update:03}")
    chart = open_chart(tmp_path)
    assert_clean(chart, 4, 15)
    assert chart.column("Cells", "cell") == ["101AA00EAST", "101AA00WEST"]


@as_folder_and_cell
def test_cells_whose_names_begin_alike_stay_apart(tmp_path, opened):
    write(tmp_path, *chain(10), *chain(20, 15, name=f"{NAME}_1"), *chain(30, 25, name=f"{NAME}2"))
    assert_clean(open_chart(tmp_path / opened), *([10] if opened else [10, 15, 25]))


@as_folder_and_cell
def test_a_producers_text_dump_is_no_cell(tmp_path, opened):
    dump = f"Record 1\r\nField DSID: INT.IHO.S-101.2.0 {BASE}\r\n".encode()
    put(write(tmp_path, *chain(10, 4)), {f"{BASE}.TXT": dump, f"{SECOND}.TXT": dump})
    assert_clean(open_chart(tmp_path / opened), 4)


@pytest.mark.parametrize("folders", ["abc", "cba", "abb"])
@pytest.mark.parametrize("old_edition", [1, 3])
@pytest.mark.parametrize("old_updates, new_updates", [(0, 0), (1, 1), (3, 1), (1, 3)])
def test_a_name_used_again(tmp_path, folders, old_edition, old_updates, new_updates):
    old = chain(*range(20, 21 + old_updates), edition=old_edition, date="20200101")
    new = chain(*range(1, 2 + new_updates), date="20260101")
    for folder, files in zip(folders, ([*old, cancellation(old[-1])], new[:1], new[1:])):
        write(tmp_path / folder, *files)
    assert_clean(open_chart(tmp_path), 1 + new_updates)


def test_a_name_used_again_whose_old_base_is_gone(tmp_path):
    _, *updates = chain(20, 21, 22, date="20200101")
    write(tmp_path / "old", *updates, cancellation(updates[-1]))
    write(tmp_path / "new", *chain(10, 4))
    assert_current(open_chart(tmp_path), 4)


def test_a_name_used_again_whose_new_base_is_missing(tmp_path):
    old = chain(20, 21, date="20200101")
    write(tmp_path / "old", *old, cancellation(old[-1]), *chain(30, name=OTHER))
    write(tmp_path / "new", chain(10, 4)[1])
    chart = open_chart(tmp_path)
    assert_told(chart, os.path.join("new", FIRST))
    assert depths(chart) == [30]


def test_a_name_cancelled_twice(tmp_path):
    for date in ("20200101", "20260101"):
        files = chain(10, 4, date=date)
        write(tmp_path / f"of {date}", *files, cancellation(files[-1]))
    chart = open_chart(write(tmp_path, *chain(30, name=OTHER))).warns(NAME)
    assert_current(chart, 30)


@pytest.mark.parametrize("name", [FIRST, f"more/{FIRST}", "week2.zip", "week2"])
def test_a_dead_link(tmp_path, name):
    link = write(tmp_path, *chain(10)) / name
    link.parent.mkdir(exist_ok=True)
    link.symlink_to(tmp_path / "unmounted")
    assert_told(open_chart(tmp_path), name)


@pytest.mark.parametrize("target", ["unmounted", FIRST])
def test_a_dead_link_beside_one_cell(tmp_path, target):
    (write(tmp_path, *chain(10)) / FIRST).symlink_to(tmp_path / target)
    assert_told(open_chart(tmp_path / BASE), FIRST)


@pytest.mark.skipif(os.geteuid() == 0, reason="root may read everything")
@pytest.mark.parametrize("locked", ["week2", f"week2/{FIRST}"])
def test_no_permission(tmp_path, locked):
    base, update = chain(10, 4)
    update.write(write(tmp_path, base) / "week2")
    (tmp_path / locked).chmod(0)
    try:
        assert_told(open_chart(tmp_path), locked)
    finally:
        (tmp_path / locked).chmod(0o700)


@as_folder_and_cell
@pytest.mark.parametrize("ending", ["crdownload", "part"])
@pytest.mark.parametrize("size", [0, 100, -20])
def test_an_unfinished_download(tmp_path, size, ending, opened):
    base, update = chain(10, 4)
    put(tmp_path, encoded(base) | {f"{FIRST}.{ending}": update.encode()[:size]})
    assert_told(open_chart(tmp_path / opened), f"{FIRST}.{ending}")


def test_an_unfinished_download_that_has_no_name_yet(tmp_path):
    base, update = chain(10, 4)
    put(tmp_path, encoded(base) | {"Unconfirmed 48213.crdownload": half(update.encode())})
    assert_told(open_chart(tmp_path), "Unconfirmed 48213.crdownload")


@as_folder_and_cell
@pytest.mark.parametrize("content", [b"", b"<html>Please log in</html>", bytes(3000)], ids=len)
def test_something_else_under_an_updates_name(tmp_path, content, opened):
    put(write(tmp_path, *chain(10)), {FIRST: content})
    assert_told(open_chart(tmp_path / opened), FIRST)


@pytest.mark.parametrize("opened", ["", "CATALOG.XML", f"S-101/DATASET_FILES/{BASE}"])
@pytest.mark.parametrize("absent", [FIRST, SECOND])
def test_a_listed_update_that_is_not_there(tmp_path, absent, opened):
    put(tmp_path, exchange_set(*chain(10, 7, 4)))
    assert_clean(open_chart(tmp_path / opened), 4)
    (tmp_path / "S-101/DATASET_FILES" / absent).unlink()
    assert_told(open_chart(tmp_path / opened), absent)


@pytest.mark.parametrize("kind", ["edition", "reissue", "cell"])
def test_a_listed_base_that_is_not_there(tmp_path, kind):
    settings = {"edition": {"edition": 2}, "reissue": {"update": 2}, "cell": {"name": OTHER}}
    (later,) = chain(4, date="20260601", **settings[kind])
    put(tmp_path / "week1", exchange_set(*chain(10, 7)))
    put(tmp_path / "week2", catalogue(listing(later, f"{later.name}.000")))
    assert_told(open_chart(tmp_path), f"{later.name}.000")


def test_a_listed_update_that_came_in_another_set(tmp_path):
    base, update = chain(10, 4)
    put(tmp_path / "week1", encoded(base) | catalogue(listing(base), listing(update)))
    put(tmp_path / "week2", exchange_set(update))
    assert_current(open_chart(tmp_path), 4)


def test_a_listed_update_of_an_old_edition_is_not_needed(tmp_path):
    base, update = chain(10, 7)
    put(tmp_path / "week1", encoded(base) | catalogue(listing(base), listing(update)))
    put(tmp_path / "week2", exchange_set(*chain(4, edition=2, date="20260601")))
    assert_current(open_chart(tmp_path), 4)


@as_folder_and_cell
@pytest.mark.parametrize("listed", [1, 7])
def test_a_listing_that_misstates_the_edition(tmp_path, listed, opened):
    files = chain(10, 4, edition=2)
    put(write(tmp_path, *files), catalogue(*(listing(d, editionNumber=listed) for d in files)))
    assert_clean(open_chart(tmp_path / opened), 4)


@pytest.mark.parametrize("opened", ["", "CATALOG.XML"])
@pytest.mark.parametrize("folder", ["DATASET_FILES", "SUPPORT_FILES"])
def test_updates_listed_as_support_files(tmp_path, folder, opened):
    base, *updates = chain(10, 7, 4)
    files = {f"S-101/{folder}/{name}": data for name, data in encoded(*updates).items()}
    entries = [exchange.entry("SupportFile", path) for path in files]
    entries.append(listing(base, f"S-101/DATASET_FILES/{BASE}"))
    base.write(tmp_path / "S-101/DATASET_FILES")
    chart = open_chart(put(tmp_path, files | catalogue(*entries)) / opened)
    assert_current(chart, 4)
    assert "SupportFiles" not in chart.names or chart.rows("SupportFiles") == []


def test_a_missing_update_listed_as_a_support_file(tmp_path):
    (base,) = chain(10)
    put(write(tmp_path, base), catalogue(listing(base), exchange.entry("SupportFile", FIRST)))
    assert_told(open_chart(tmp_path), FIRST)


@as_folder_and_cell
@pytest.mark.parametrize("number", [1, 2])
def test_an_update_of_another_cell_under_this_name(tmp_path, number, opened):
    write(tmp_path, *chain(10, 7)[:number])
    path = chain(30, 31, 32, name=OTHER)[number].write(tmp_path, f"{NAME}.{number:03}")
    chart = open_chart(tmp_path / opened)
    assert_told(chart, path.name)
    assert depths(chart) == [[10, 7][number - 1]]


def test_a_cancellation_of_another_cell_under_this_name(tmp_path):
    cancellation(*chain(30, name=OTHER)).write(write(tmp_path, *chain(10)), FIRST)
    chart = open_chart(tmp_path)
    assert_told(chart, FIRST)
    assert depths(chart) == [10]


@pytest.mark.parametrize("rival", [f"a/{FIRST}", f"z/{FIRST}", f"{NAME} (1).001"])
def test_two_different_files_for_one_update(tmp_path, rival):
    put(write(tmp_path, *chain(10, 4)), {rival: chain(10, 6)[1].encode()})
    assert_told(open_chart(tmp_path), FIRST, rival)


def test_two_different_files_for_one_edition(tmp_path):
    write(tmp_path / "a", *chain(10))
    write(tmp_path / "b", *chain(4))
    assert_told(open_chart(tmp_path), BASE)


@pytest.mark.parametrize("cut, whole", ["ab", "ba"])
@pytest.mark.parametrize("name", [BASE, FIRST, SECOND])
@pytest.mark.parametrize("where", ["header", "last record", "between records"])
def test_part_of_a_file_beside_a_whole_copy(tmp_path, where, name, cut, whole):
    files = encoded(*chain(10, 7, 4))
    *_, between, _ = iso8211.record_ends(files[name])
    size = {"header": 1000, "last record": -9, "between records": between}[where]
    put(tmp_path / whole, files)
    put(tmp_path / cut, {name: files[name][:size]})
    chart = open_chart(tmp_path)
    if (where, name) == ("header", BASE):  # which a new edition would start with too
        assert_told(chart, f"{cut}/{BASE}")
        assert depths(chart) == [4]
    else:
        assert_current(chart, 4)


@as_folder_and_cell
def test_a_download_that_was_tried_again(tmp_path, opened):
    base, update = chain(10, 4)
    put(write(tmp_path, base), {FIRST: update.encode()[:-9]} | renamed("{} (1).{}", update))
    assert_current(open_chart(tmp_path / opened), 4)


def test_part_of_a_new_edition_is_no_copy_of_the_old(tmp_path):
    write(tmp_path / "old", *chain(10))
    put(tmp_path / "new", {BASE: chain(4, edition=2, date="20260601")[0].encode()[:-9]})
    assert_told(open_chart(tmp_path), os.path.join("new", BASE))


def without_update_number(reissue):
    """The file with the edition alone in DSED: "001" in place of "1.3", to keep its length."""
    data = reissue.encode()
    stated = f"\x1f{reissue.edition}.{reissue.update}\x1f".encode()
    assert data.count(stated) == 1
    return data.replace(stated, f"\x1f{reissue.edition:03}\x1f".encode())


@pytest.mark.parametrize("opened", ["", "CATALOG.XML", BASE])
@pytest.mark.parametrize("with_old_updates", [False, True])
def test_a_reissue_numbered_only_in_the_catalogue(tmp_path, with_old_updates, opened):
    reissue, fourth, fifth = chain(7, 5, 4, update=3, date="20260122")
    updates = [*(chain(10, 9, 8, 7)[1:] if with_old_updates else []), fourth, fifth]
    put(write(tmp_path, *updates), {BASE: without_update_number(reissue)})
    put(tmp_path, catalogue(listing(reissue, BASE), *map(listing, updates)))
    chart = open_chart(tmp_path / opened)
    assert_current(chart, 4)
    assert chart.metadata["UPDATE_NUMBER"] == "5"


def test_a_listing_does_not_renumber_a_base_that_states_its_number(tmp_path):
    base, *updates = chain(10, 7, 4)
    put(write(tmp_path, base, *updates), catalogue(listing(base, updateNumber=2)))
    assert_current(open_chart(tmp_path), 4)


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    root = openssl.Signer(folder, "root")
    return {
        "root": root,
        "producer": openssl.Signer(folder, "producer", issuer=root),
        "stranger": openssl.Signer(folder, "stranger"),
    }


def requiring(keys):
    return {"VERIFY": "REQUIRE", "TRUSTED_CERTIFICATES": keys["root"].pem}


def test_a_signature_shows_that_an_update_with_wrong_counts_is_whole(keys, tmp_path):
    base, update = chain(10, 4)
    update.counts = [0, 0, 0, 0, 0, 0, 3]
    assert_told(open_chart(put(tmp_path / "unsigned", exchange_set(base, update))), FIRST)
    signed = put(tmp_path / "signed", exchange_set(base, update, signer=keys["producer"]))
    assert_current(open_chart(signed), 4)
    assert_current(open_chart(signed, **requiring(keys)), 4)


def test_an_invalid_signature_does_not_vouch_for_a_cut_update(keys, tmp_path):
    base, update = chain(10, 4)
    update.feature("LandArea")
    files = exchange_set(base, update, signer=keys["producer"])
    *_, between, _ = iso8211.record_ends(update.encode())
    files[f"S-101/DATASET_FILES/{FIRST}"] = update.encode()[:between]
    chart = open_chart(put(tmp_path, files))
    assert_told(chart, FIRST)
    assert depths(chart) == [10]


@pytest.mark.parametrize("signer", [None, "stranger", "producer"])
@pytest.mark.parametrize("listed", [BASE, FIRST, f"{NAME}.003"])
def test_only_a_trusted_catalogue_cancels_without_a_file(keys, tmp_path, listed, signer):
    files = [*chain(10, 7, 4), *chain(30, name=OTHER)]
    put(tmp_path / "week1", exchange_set(*files, signer=keys["producer"]))
    entry = exchange.entry("Dataset", listed, purpose="cancellation", issueDate="2026-05-01")
    put(tmp_path / "week2", catalogue(entry, signer=keys.get(signer)))
    chart = open_chart(tmp_path, **requiring(keys))
    assert_current(chart, *([30] if signer == "producer" else [4, 30]))
    assert is_named(chart, NAME, os.path.join("week2", "CATALOG.XML"))


@pytest.fixture
def licensed(keys, tmp_path):
    """Opens an encrypted cell of a trusted set, with a permit that is signed as asked."""
    (base,), producer = chain(4), keys["producer"]
    entry = listing(base, signature=producer.sign(base.encode()), dataProtection="true")
    put(tmp_path / "set", {BASE: openssl.encrypt(base.encode())})
    put(tmp_path / "set", catalogue(entry, signer=producer))

    def open_with_permit(signer, signed_expiry="2999-12-31", signature=None, **options):
        def permit(expiry):
            return exchange.permit(BASE, openssl.ENCRYPTED_CELL_KEY, expiry).encode()

        put(tmp_path, {"PERMIT.XML": permit("2999-12-31")})
        if signer:
            key = keys[signer]
            text = exchange.standalone_signature(key.sign(permit(signed_expiry)), [key.der])
            signature = text.replace("CATALOG.XML", "PERMIT.XML").encode()
        if signature:
            put(tmp_path, {"PERMIT.SIGN": signature})
        with configured(OGR_S101_HW_ID=openssl.HARDWARE_ID):
            return open_chart(tmp_path / "set", PERMIT=tmp_path / "PERMIT.XML", **options)

    return open_with_permit


@pytest.mark.parametrize("signer", [None, "producer"])
def test_a_permit_that_is_trusted_or_not_signed(keys, licensed, signer):
    assert_clean(licensed(signer), 4)
    assert_clean(licensed(signer, **requiring(keys)), 4)


def test_an_altered_permit(keys, licensed):
    altered = {"signer": "producer", "signed_expiry": "2025-12-31"}
    assert depths(licensed(**altered).warns("PERMIT.")) == [4]
    licensed(**altered, **requiring(keys)).fails("PERMIT.")
    assert_clean(licensed(**altered, VERIFY="NO"), 4)


def test_an_untrusted_permit(keys, licensed):
    assert_clean(licensed("stranger"), 4)
    licensed("stranger", **requiring(keys)).fails("PERMIT.")


def test_a_damaged_permit_signature_is_not_taken_for_none(keys, licensed):
    licensed(None, signature=b"<StandaloneDigitalSig", **requiring(keys)).fails("PERMIT.")


def test_strict_refuses_what_would_be_told(tmp_path):
    put(write(tmp_path, Dataset()), {f"{FIRST}.crdownload": b""})
    chart = open_chart(tmp_path, STRICT="YES")
    assert status(chart) is None and is_named(chart, f"{FIRST}.crdownload"), said(chart)
