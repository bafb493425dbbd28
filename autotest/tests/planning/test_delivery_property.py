"""A random history, scattered and spoilt, gives its true latest state or names the spoilt file."""

import contextlib
import dataclasses
import io
import os
import random
import shutil
import zipfile

import pytest

from deliveries import (
    ARCHIVES,
    assert_told,
    catalogue,
    days_after,
    listing,
    put,
    said,
    status,
    wrecks,
)
from encoder import MODIFY, Dataset
from support import open_chart

SEEDS = range(300)
RENAMINGS = ["{} (1).{}", "{} - Copy.{}", "Copy of {}.{}", "{}.{}.txt", "{}.{}.1", "{}_{}"]


@dataclasses.dataclass
class Issue:
    """A file of a cell's history."""

    dataset: Dataset
    name: str
    use: int  # which use of the cell's name it belongs to
    depths: list  # of the cell's wrecks once it is issued; none if that cancels the cell


class History:
    """All that a producer issued under one name, in order. No depth occurs twice in it."""

    def __init__(self, chance, name, may_end):
        self.chance, self.name, self.issues = chance, name, []
        self.date, self.depth = days_after("20200101", chance.randrange(300)), 0
        uses = chance.choice([1, 1, 2])
        for self.use in range(uses):
            for edition in range(1, 1 + chance.choice([1, 1, 2, 3])):
                self.new_edition(edition)
            if self.use + 1 < uses or (may_end and chance.random() < 0.25):
                self.wrecks = []
                self.issue(self.last.next_update(edition=0))

    def issue(self, dataset, name=None):
        dataset.date = self.date = days_after(self.date, self.chance.randrange(1, 90))
        depths = sorted(depth for _, depth in self.wrecks)
        self.issues.append(Issue(dataset, name or dataset.file_name, self.use, depths))
        self.last = dataset

    def new_depth(self):
        self.depth += 1
        return self.depth

    def add_wreck(self, dataset, depth):
        point = dataset.point(len(self.wrecks), 1)
        self.wrecks.append((dataset.feature("Wreck", point, valueOfSounding=depth), depth))

    def new_edition(self, edition):
        base, self.wrecks = Dataset(self.name, edition), []
        self.add_wreck(base, self.new_depth())
        self.issue(base)
        for _ in range(self.chance.randrange(4)):
            self.update()
            if self.chance.random() < 0.2:
                self.reissue()

    def update(self):
        update, depth = self.last.next_update(), self.new_depth()
        if self.chance.random() < 0.4:
            self.add_wreck(update, depth)
        else:
            index = self.chance.randrange(len(self.wrecks))
            wreck = self.wrecks[index][0]
            update.modify(wreck).attributes([("valueOfSounding", 1, 0, MODIFY, str(depth))])
            self.wrecks[index] = (wreck, depth)
        self.issue(update)

    def reissue(self):
        base = Dataset(self.name, self.last.edition, self.last.update)
        earlier, self.wrecks = self.wrecks, []
        for wreck, depth in earlier:
            self.add_wreck(base, depth)
            version = self.last.versions.get((wreck.kind, wreck.id), wreck.version)
            self.wrecks[-1][0].version = version
        # The standard numbers it as its last update, and producers often use 000.
        self.issue(base, self.chance.choice([base.file_name, f"{self.name}.000"]))


class Parcel:
    """A folder or archive, of loose files or of an exchange set."""

    def __init__(self, chance, number):
        self.archive = chance.choice([None, None, None, *ARCHIVES])
        self.name = f"parcel{number}" + (f".{self.archive}" if self.archive else "")
        self.is_set = chance.random() < 0.4
        self.inner = "S-101/DATASET_FILES/" if self.is_set else chance.choice(["", "charts/new/"])
        self.issues, self.files = [], {}

    def takes(self, issue):
        """A later use of a name comes years later, so never in one parcel with an earlier one."""
        same_cell = [other for other in self.issues if other.dataset.name == issue.dataset.name]
        return all(other.name != issue.name and other.use == issue.use for other in same_cell)

    def add(self, issue):
        self.issues.append(issue)
        self.files[self.inner + issue.name] = issue.dataset.encode()
        if self.is_set:
            self.files |= catalogue(*(listing(i.dataset, self.inner + i.name) for i in self.issues))

    def write(self, folder):
        if self.archive:
            put(folder, {self.name: ARCHIVES[self.archive](self.files)})
        else:
            put(folder / self.name, self.files)


class Delivery:
    def __init__(self, seed, folder):
        self.chance, self.folder = random.Random(seed), folder
        names = ["101AA00EAST", "101AA00WEST", "101AA00PORT"][: self.chance.randint(2, 3)]
        self.histories = {name: History(self.chance, name, name != names[0]) for name in names}
        self.truth = {name: history.issues[-1].depths for name, history in self.histories.items()}
        self.parcels, self.cleanup = [], contextlib.ExitStack()
        numbers = self.chance.sample(range(100, 1000), 200)
        for history in self.histories.values():
            for issue in history.issues:
                fit = [parcel for parcel in self.parcels if parcel.takes(issue)]
                if not fit or self.chance.random() < 0.15:
                    self.parcels.append(Parcel(self.chance, numbers.pop()))
                    fit = self.parcels[-1:]
                self.chance.choice(fit).add(issue)

    def write(self):
        for parcel in self.parcels:
            parcel.write(self.folder)

    def any_file(self):
        """A parcel, a file of it, and the file's path in it. The last of a history matters most."""
        issues = self.chance.choice(list(self.histories.values())).issues
        issue = self.chance.choice([issues[-1], self.chance.choice(issues)])
        parcel = next(p for p in self.parcels if any(other is issue for other in p.issues))
        return parcel, issue, parcel.inner + issue.name

    def other_name(self, name):
        return self.chance.choice(RENAMINGS).format(*name.rsplit(".", 1))

    # Each way to spoil the delivery writes it, and returns the names that a message may have.

    def rename(self):
        parcel, issue, path = self.any_file()
        if parcel.archive and self.chance.random() < 0.3:
            parcel.name = name = self.other_name(parcel.name)
        else:
            name = self.other_name(issue.name)
            parcel.files[parcel.inner + name] = parcel.files.pop(path)
        self.write()
        return [name, issue.name]

    def duplicate(self):
        parcel, issue, path = self.any_file()
        other, name = self.chance.choice(self.parcels), self.other_name(issue.name)
        other.files[other.inner + name] = parcel.files[path]
        self.write()
        return [name, issue.name]

    def drop(self):
        parcel, issue, path = self.any_file()
        del parcel.files[path]
        self.write()
        if parcel.is_set:
            return [issue.name]
        cell = issue.dataset.name
        *earlier, last = self.histories[cell].issues
        if issue is last:
            # It left no trace, so the best that can be known is the state before it.
            self.truth[cell] = earlier[-1].depths if earlier else []
        # What the file was called cannot be known either.
        return [cell]

    def cut(self):
        def shorten(data, _=None):
            return data[: self.chance.randrange(len(data))]

        return self.damage(shorten, shorten)

    def corrupt(self):
        """Only in ways that can be seen: a changed digit in a bare, unsigned file cannot."""

        def file(data):
            start = self.chance.choice([0, int(data[:5])])
            blotted = data[:start] + b"\xff" * 24 + data[start + 24 :]
            return self.chance.choice([blotted, bytes(len(data)), b"<html>Not found</html>"])

        def archive(data, path):
            if data.startswith(b"PK"):
                member = zipfile.ZipFile(io.BytesIO(data)).getinfo(path)
                start = member.header_offset + 30 + len(path)
                at = start + self.chance.randrange(member.compress_size)
            elif data.startswith(b"\x1f\x8b"):
                at = self.chance.randrange(10, len(data))
            else:
                # A tar file has a checksum of each member's header, and none of its content.
                at = data.index(path.encode() + b"\0") + self.chance.randrange(100, 148)
            return data[:at] + bytes([data[at] ^ 1 << self.chance.randrange(8)]) + data[at + 1 :]

        return self.damage(file, archive)

    def damage(self, to_file, to_archive):
        parcel, issue, path = self.any_file()
        if parcel.archive and self.chance.random() < 0.5:
            self.write()
            archive = self.folder / parcel.name
            archive.write_bytes(to_archive(archive.read_bytes(), path))
            return [parcel.name]
        parcel.files[path] = to_file(parcel.files[path])
        self.write()
        return [issue.name]

    def make_unreadable(self):
        parcel, _, path = self.any_file()
        self.write()
        target = self.folder / parcel.name
        if not parcel.archive and self.chance.random() < 0.6:
            target /= path
        # Permissions do not stop root.
        if self.chance.random() < 0.5 and os.geteuid() != 0:
            target.chmod(0)
            self.cleanup.callback(target.chmod, 0o700)
        else:
            (shutil.rmtree if target.is_dir() else os.remove)(target)
            target.symlink_to(self.folder / "unmounted")
        return [target.name]

    def open(self):
        with self.cleanup:
            return open_chart(f"S101:{self.folder}")

    def true_state(self):
        return sorted((cell, depth) for cell, depths in self.truth.items() for depth in depths)


SPOILERS = ["rename", "duplicate", "cut", "drop", "corrupt", "make_unreadable"]


def state(chart):
    return sorted((row["cell"], row["valueOfSounding"]) for row in wrecks(chart))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_unspoilt_delivery_is_valid_and_silent(tmp_path, seed):
    delivery = Delivery(seed, tmp_path)
    delivery.write()
    chart = delivery.open()
    assert (status(chart), state(chart)) == ("VALID", delivery.true_state()), said(chart)
    # That a cell is left out because it is cancelled is always said.
    cancelled = [cell for cell, depths in delivery.truth.items() if not depths]
    assert len(chart.warnings + chart.errors) == len(cancelled), said(chart)
    assert all(any(cell in text for text in chart.warnings) for cell in cancelled), said(chart)


@pytest.mark.parametrize("spoiler, seed", [(SPOILERS[n % len(SPOILERS)], n) for n in SEEDS])
def test_a_spoilt_delivery_is_true_or_told(tmp_path, spoiler, seed):
    delivery = Delivery(seed, tmp_path)
    names = getattr(delivery, spoiler)()
    chart = delivery.open()
    if state(chart) != delivery.true_state():
        assert_told(chart, *names)
