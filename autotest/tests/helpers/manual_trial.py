"""A folder in which the commands of one section of the manual find the files that they name."""

import re
import shutil
from dataclasses import dataclass, field
from typing import Callable

from deliveries import catalogue, put, zip_of
from encoder import exchange, openssl, s57
from encoder.portrayal import Catalogue
from support import ROOT, SAMPLE, iho_catalogues, open_chart

NOAA = "cells/ed1.2/101US005VA17M.000"
POWER_UP = "exchange-sets/PowerUp"


@dataclass
class Check:
    verify: Callable
    # The public charts that take the place of the sample's cell and of its folder.
    cell: str = NOAA
    folder: str = POWER_UP
    # Other text to replace, for those or for the sample.
    replace: dict = field(default_factory=dict)
    replace_for_sample: dict = field(default_factory=dict)
    # Sections whose commands come first.
    after: tuple = ()
    # What it runs with: "" for just GDAL, or "conda", "postgis", "qgis" or "python".
    environments: tuple = ("",)
    # A pattern for the lines that it may write to standard error.
    messages: str = "$^"

    def may_say(self, line):
        return re.search(self.messages, line)


def files_in(folder):
    if folder.is_file():
        return {folder.name: folder.read_bytes()}
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


class Trial:
    def __init__(self, check, place, corpus, variables):
        self.check, self.place, self.corpus, self.variables = check, place, corpus, variables
        self.cell = corpus / check.cell if corpus else SAMPLE
        self.folder = corpus / check.folder if corpus else SAMPLE.parent
        self.outputs = []

    @property
    def printed(self):
        """The lines of the last block."""
        return self.outputs[-1]

    def open(self, name, **options):
        return open_chart(self.place / name, **options)

    def adapt(self, code):
        """Makes the files that the code names, and gives it for this trial's charts."""
        for name, make in self.makers().items():
            if re.search(name, code):
                make()
        changes = self.check.replace if self.corpus else self.check.replace_for_sample
        for old, new in changes.items():
            assert old in code
            code = code.replace(old, new)
        paths = {"data/sample/101AA00SAMPLE.000": self.cell, "data/sample": self.folder}
        paths["autotest"] = ROOT / "autotest"
        return re.sub("|".join(paths), lambda found: str(paths[found[0]]), code)

    def makers(self):
        return {
            r" cell\.000": self.make_cell,
            r"delivery\.zip": self.make_zip,
            r"[ (]charts/": lambda: (self.place / "charts").symlink_to(self.folder),
            r"US5WA22M|portfolio/": self.make_s57,
            r"[= ]catalogues": self.make_catalogues,
            r"PERMIT\.XML": self.make_encrypted,
            r"root\.crt": self.make_signed,
        }

    def make_cell(self):
        for path in self.cell.parent.glob(f"{self.cell.stem}.0*"):
            shutil.copyfile(path, self.place / f"cell{path.suffix}")

    def make_zip(self):
        put(self.place, {"delivery.zip": zip_of(files_in(self.folder))})

    def make_s57(self):
        if self.corpus:
            files = {p.name: p.read_bytes() for p in self.corpus.glob("s57/alone/US5WA22M.*")}
        else:
            cell = s57.Cell("US5WA22M")
            cell.feature("M_COVR", area := cell.box(0, 0, 1, 1), CATCOV=1)
            cell.feature("DEPARE", area, DRVAL1=5, DRVAL2=10)
            cell.feature("WRECKS", cell.point(0.5, 0.5), VALSOU=4.5, WATLEV=3)
            files = {cell.file_name: cell.encode()}
        put(self.place, files)
        put(self.place / "portfolio", files | files_in(self.folder))

    def make_catalogues(self):
        if not self.corpus:
            own = Catalogue("return 'ViewingGroup:base;DrawingPriority:1;PointInstruction:DOT'")
            return own.write(self.place / "catalogues")
        (self.place / "catalogues").symlink_to(iho_catalogues())

    def listed_files(self, pack=lambda name, data: data, signer=None, **values):
        """The cell and its updates as an exchange set."""
        paths = sorted(self.cell.parent.glob(f"{self.cell.stem}.0*"))
        entries = [
            exchange.entry(
                "Dataset", p.name, signer.sign(p.read_bytes()) if signer else b"", **values
            )
            for p in paths
        ]
        files = {path.name: pack(path.name, path.read_bytes()) for path in paths}
        return files | catalogue(*entries, signer=signer)

    def make_signed(self):
        """No public set has a root certificate that is sure to stay in force."""
        root = openssl.Signer(self.place, "root")
        files = self.listed_files(signer=openssl.Signer(self.place, "producer", issuer=root))
        put(self.place, {"delivery.zip": zip_of(files), "root.crt": root.der})

    def make_encrypted(self):
        def pack(name, data):
            return openssl.encrypt(openssl.compress(name, data))

        files = self.listed_files(pack, dataProtection="true", compressionFlag="true")
        put(self.place / "delivery", files)
        permit = exchange.permit(self.cell.name, openssl.ENCRYPTED_CELL_KEY, "2999-12-31")
        put(self.place, {"PERMIT.XML": permit.encode()})
