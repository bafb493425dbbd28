"""The IHO's checks on exchange sets."""

import pytest

from deliveries import catalogue, listing, put
from encoder import exchange, fields, openssl
from support import configured, open_chart
from validation_cases import Case, Scene, assert_caught, assert_passed, change, each

TIFF = b"II*\0\x08\0\0\0"
COMMON = {"compressionFlag": "false", "digitalSignatureReference": "ECDSA-384-SHA2"}
OF_CELL = COMMON | {
    "dataProtection": "false",
    "copyright": "false",
    "notForNavigation": "true",
    "producingAgency": "Test",
    "encodingFormat": "ISO/IEC 8211",
}
OF_SUPPORT = COMMON | {"revisionStatus": "new", "editionNumber": 1, "dataType": "TIFF"}


class SignedSet(Scene):
    """A whole set as S-100 Part 17 has it, of the cell and a picture that it refers to."""

    def __init__(self, signer):
        super().__init__()
        self.signer = signer
        self.root, self.folder = "S100_ROOT", "S-101/DATASET_FILES"
        self.picture, self.content = "101AA00VIEW.TIF", TIFF
        self.referrer = self.pile()
        self.referred = None  # the name of the picture, if the cell has another
        self.listed = {}  # elements of the last file's entry; None leaves one out
        self.signed = lambda data: data  # what is signed for a file, if anything
        self.hardware_id = None  # with one, the cell is encrypted
        self.edit = lambda files: None

    def signature(self, data):
        return self.signer.sign(self.signed(data)) if self.signed(data) else b""

    def open(self, folder):
        self.referrer.attributes({"pictorialRepresentation": self.referred or self.picture})
        path = f"S-101/SUPPORT_FILES/{self.picture}"
        files = {path: self.content}
        signature = self.signer.sign(self.content)
        entries = [exchange.entry("SupportFile", f"file:/{path}", signature, **OF_SUPPORT)]
        for file in self.files:
            path, data = f"{self.folder}/{file.file_name}", file.encode()
            values = OF_CELL | (self.listed if file is self.files[-1] else {})
            values = {name: value for name, value in values.items() if value is not None}
            entries.append(listing(file, f"file:/{path}", self.signature(data), **values))
            files[path] = openssl.encrypt(data) if self.hardware_id else data
        files |= catalogue(*entries, signer=self.signer)
        if self.hardware_id:
            permit = exchange.permit(self.name, openssl.ENCRYPTED_CELL_KEY, "2999-01-01").encode()
            signature = exchange.standalone_signature(self.signer.sign(permit), [self.signer.der])
            files |= {"PERMIT.XML": permit, "PERMIT.SIGN": signature.encode()}
        self.edit(files)
        root = put(folder / self.root, files)
        options = {"PERMIT": root / "PERMIT.XML"} if self.hardware_id else {}
        with configured(OGR_S101_HW_ID=self.hardware_id):
            return open_chart(root, VALIDATE="YES", **options)


def setting(name):
    return lambda c, value: change(c, **{name: value})


def listed(name):
    return lambda c, value: c.listed.update({name: value})


def of_update(build):
    return lambda c, value: (c.amend(), build(c, value))


def without(name):
    return lambda c, gone: change(c, edit=lambda files: gone and files.pop(name))


def moved(name):
    return lambda c, to: change(c, edit=lambda files: files.update({to: files.pop(name)}))


def accompany(c):
    """Adds a sound cell, as a set that has no readable one does not open."""
    edit, plain = c.edit, change(Scene(), name="101AA00PLAIN")
    c.edit = lambda files: (edit(files), files.update({plain.file_name: plain.encode()}))


def encrypted(c, hardware_id=openssl.HARDWARE_ID):
    c.listed["dataProtection"], c.hardware_id = "true", hardware_id
    accompany(c)


def structure_lost(c, is_lost):
    c.edit_head = lambda records: is_lost and records[0].pop(1)
    accompany(c)


def described(c, formats):
    c.descriptions["DSID"] = (fields.description("DSID", False)[0], formats)
    accompany(c)


def permit_unsigned(c, gone):
    without("PERMIT.SIGN")(c, gone)
    encrypted(c)


def reissue(name):
    return lambda c, value: listed(name)(change(c, edition=2, update=3), value)


def referring(c, name):
    c.referred = name
    return c.referrer


def box(c, east):
    sides = {"westBoundLongitude": 0, "eastBoundLongitude": east}
    c.listed["boundingBox"] = sides | {"southBoundLatitude": 0, "northBoundLatitude": 9}


def polygon(c, east):
    corners = f"0 0 9 0 9 {east} 0 {east} 0 0"
    c.listed["dataCoverage"] = {"boundingPolygon": {"posList": corners}}


def cut_catalogue(c, length):
    c.edit = lambda files: files.update({"CATALOG.XML": files["CATALOG.XML"][:length]})


PICTURE = "S-101/SUPPORT_FILES/101AA00VIEW.TIF"
CASES = [
    Case("100_0053", structure_lost),
    Case("100_0067", described, "(b11,b12,7A,A(8),3A,b11)", "(b11,b14,7A,A(8),A,2A,b11)"),
    Case("100_0261", listed("digitalSignatureReference"), "DSA", "ECDSA-384-SHA2"),
    Case("100_0263", permit_unsigned),
    Case("100_0264", encrypted, "0" * 32, openssl.HARDWARE_ID),
    Case("100_0268", without("CATALOG.SIGN")),
    Case("100_0268", without("CATALOG.XML")),
    Case("100_0269", setting("root"), "ENC_ROOT", "disc/S100_ROOT"),
    Case("100_0270", setting("folder"), "S101/DATASET_FILES", "S-101/DATASET_FILES"),
    Case("100_0271", setting("folder"), "S-101", "S-101/DATASET_FILES/AA00"),
    Case("100_0274", moved("CATALOG.XML"), "catalog.xml", "CATALOG.XML"),
    Case("100_0275 100_0276", setting("signed"), lambda data: b"", bytes),
    Case("100_0275 100_0277", setting("signed"), lambda data: data + b" ", bytes),
    Case("100_0288 100_0324", reissue("updateNumber"), 2, 3),
    Case("100_0288 100_0324", reissue("editionNumber"), 3, 2),
    Case("100_0300", listed("copyright"), None, "true"),
    Case("100_0300", cut_catalogue, 300, None),
    Case("100_0301", without(PICTURE)),
    Case("100_0301", moved(PICTURE), "S-101/101AA00VIEW.TIF", PICTURE),
    Case("100_0302", referring, "101AA00VIEWS.TIF", "101AA00VIEW.TIF"),
    Case("100_0304", setting("picture"), "101AA00VIEW.TIFF", "101AA00VIEW_56789.TIF"),
    Case("100_0304", setting("picture"), "101AA00VIEW-1.TIF", "101AA00VIEW_1.TIF"),
    Case("100_0317 100_0324", listed("issueDate"), "2026-01-02", "2026-01-01Z"),
    Case("100_0324", listed("editionNumber"), 2, 1),
    Case("101_0008", box, 9.001, 9),
    Case("101_0008", polygon, 8.999, 9),
    Case("101_0021", of_update(listed("updateNumber")), 2, 1),
    Case("101_0022", setting("content"), b"\x89PNG\r\n\x1a\n", b"MM\0*\0\0\0\x08"),
]


@pytest.fixture(scope="module")
def signer(tmp_path_factory):
    return openssl.Signer(tmp_path_factory.mktemp("keys"), "producer")


@each(CASES)
def test_a_fault_is_caught(case, signer, tmp_path):
    assert_caught(case, SignedSet(signer), tmp_path)


@each(CASES)
def test_a_near_miss_passes(case, signer, tmp_path):
    assert_passed(case, SignedSet(signer), tmp_path)
