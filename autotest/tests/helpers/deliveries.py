"""Invented deliveries, and the two right answers to one: the true chart, or a message."""

import datetime
import gzip
import io
import tarfile
import zipfile

from encoder import MODIFY, Dataset, exchange

NAME = "101AA00TEST"


def days_after(date, days):
    later = datetime.date(int(date[:4]), int(date[4:6]), int(date[6:])) + datetime.timedelta(days)
    return later.strftime("%Y%m%d")


def chain(depth, *later_depths, name=NAME, **settings):
    """A base with one wreck, and a weekly update that gives it each of the later depths."""
    files = [Dataset(name, **settings)]
    wreck = files[0].feature("Wreck", files[0].point(1, 1), valueOfSounding=depth)
    wreck.version += files[0].update
    for later in later_depths:
        files.append(files[-1].next_update(date=days_after(files[-1].date, 7)))
        files[-1].modify(wreck).attributes([("valueOfSounding", 1, 0, MODIFY, str(later))])
    return files


def cancellation(last):
    return last.next_update(edition=0, date=days_after(last.date, 7))


def encoded(*datasets):
    return {dataset.file_name: dataset.encode() for dataset in datasets}


def put(folder, files):
    """Writes bytes by relative path, and returns the folder."""
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


def write(folder, *datasets):
    return put(folder, encoded(*datasets))


def half(data):
    return data[: len(data) // 2]


def listing(dataset, path=None, signature=b"", **changes):
    """The entry that a careful producer writes for a file."""
    if not dataset.is_base:
        purpose = "update" if dataset.edition else "cancellation"
    elif dataset.update:
        purpose = "reissue"
    else:
        purpose = "newEdition" if dataset.edition > 1 else "newDataset"
    values = {
        "purpose": purpose,
        "editionNumber": dataset.edition,
        "updateNumber": dataset.update,
        "issueDate": f"{dataset.date[:4]}-{dataset.date[4:6]}-{dataset.date[6:]}",
    }
    return exchange.entry("Dataset", path or dataset.file_name, signature, **(values | changes))


def catalogue(*entries, signer=None):
    """CATALOG.XML, and with a signer CATALOG.SIGN."""
    text = exchange.catalogue(entries, [signer.der] if signer else []).encode()
    if not signer:
        return {"CATALOG.XML": text}
    signature = exchange.standalone_signature(signer.sign(text), [signer.der])
    return {"CATALOG.XML": text, "CATALOG.SIGN": signature.encode()}


def exchange_set(*datasets, support=None, signer=None):
    """The files of a set in the layout of S-100 Part 17. Support files are bytes by name."""
    files, entries = {}, []

    def add(path, data):
        files[path] = data
        return f"file:/{path}", signer.sign(data) if signer else b""

    for dataset in datasets:
        path = f"S-101/DATASET_FILES/{dataset.file_name}"
        entries.append(listing(dataset, *add(path, dataset.encode())))
    for name, data in (support or {}).items():
        path = f"S-101/SUPPORT_FILES/{name}"
        entries.append(exchange.entry("SupportFile", *add(path, data), revisionStatus="new"))
    return files | catalogue(*entries, signer=signer)


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def zip_with_name(name, files):
    """With a first member of this name, which is not marked as UTF-8."""
    stand_in = "?" * len(name)
    return zip_of({stand_in: b"text"} | files).replace(stand_in.encode(), name)


def tar_of(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def gzip_of(data, level=6):
    return gzip.compress(data, level, mtime=0)


def tgz_of(files):
    return gzip_of(tar_of(files))


ARCHIVES = {"zip": zip_of, "tar": tar_of, "tar.gz": tgz_of, "tgz": tgz_of}


def wrecks(chart):
    """The rows of the wrecks; none if the chart did not open."""
    present = chart.dataset is not None and "Wreck_Point" in chart.names
    return chart.rows("Wreck_Point") if present else []


def depths(chart):
    return sorted(row["valueOfSounding"] for row in wrecks(chart))


def status(chart):
    return None if chart.dataset is None else chart.metadata["STATUS"]


def said(chart):
    """The driver's messages. GDAL's own, that no driver knows the file, tells a user nothing."""
    return [text for text in chart.warnings + chart.errors if "not recognized as" not in text]


def is_named(chart, *names):
    return any(name in text for name in names for text in said(chart))


def assert_current(chart, *expected):
    found = status(chart), depths(chart)
    assert found == ("VALID", sorted(expected)), f"{found}; said {said(chart)}"


def assert_clean(chart, *expected):
    assert_current(chart, *expected)
    assert chart.warnings + chart.errors == [], said(chart)


def assert_told(chart, *names):
    """The chart is not VALID, and a message has one of these names."""
    assert status(chart) != "VALID", f"VALID with depths {depths(chart)}; said {said(chart)}"
    assert is_named(chart, *names), said(chart)
