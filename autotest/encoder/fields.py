"""The fields of S-101 Annex B."""

import struct
from collections.abc import Callable, Sequence
from typing import Any

from .iso8211 import UNIT_END

ATTRIBUTES = "*NATC ATIX PAIX ATIN ATVL"

# A * marks where the subfields start to repeat.
LABELS = {
    "DSID": "RCNM RCID ENSP ENED PRSP PRED PROF DSNM DSTL DSRD DSLG DSAB DSED *DSTC",
    "DSSI": "DCOX DCOY DCOZ CMFX CMFY CMFZ NOIR NOPN NOMN NOCN NOXN NOSN NOFR",
    "ATCS": "*ATCD ANCD",
    "ITCS": "*ITCD ITNC",
    "FTCS": "*FTCD FTNC",
    "IACS": "*IACD IANC",
    "FACS": "*FACD FANC",
    "ARCS": "*ARCD ARNC",
    "CSID": "RCNM RCID NCRC",
    "CRSH": "CRIX CRST CSTY CRNM CRSI CRSS SCRI",
    "CSAX": "*AXTY AXUM",
    "VDAT": "DTNM DTID DTSR SCRI",
    "IRID": "RCNM RCID NITC RVER RUIN",
    "ATTR": ATTRIBUTES,
    "INAS": "RRNM RRID NIAC NARC IUIN " + ATTRIBUTES,
    "PRID": "RCNM RCID RVER RUIN",
    "C2IT": "YCOO XCOO",
    "C3IT": "VCID YCOO XCOO ZCOO",
    "MRID": "RCNM RCID RVER RUIN",
    "COCC": "COUI COIX NCOR",
    "C2IL": "*YCOO XCOO",
    "C3IL": "VCID *YCOO XCOO ZCOO",
    "CRID": "RCNM RCID RVER RUIN",
    "PTAS": "*RRNM RRID TOPI",
    "SECC": "SEUI SEIX NSEG",
    "SEGH": "INTP",
    "CCID": "RCNM RCID RVER RUIN",
    "CCOC": "CCUI CCIX NCCO",
    "CUCO": "*RRNM RRID ORNT",
    "SRID": "RCNM RCID RVER RUIN",
    "RIAS": "*RRNM RRID ORNT USAG RAUI",
    "FRID": "RCNM RCID NFTC RVER RUIN",
    "FOID": "AGEN FIDN FIDS",
    "SPAS": "*RRNM RRID ORNT SMIN SMAX SAUI",
    "FASC": "RRNM RRID NFAC NARC FAUI " + ATTRIBUTES,
    "THAS": "*RRNM RRID TAUI",
    "MASK": "*RRNM RRID MIND MUIN",
}

# The fields that are declared to hold UTF-8.
WITH_TEXT = frozenset({"DSID", "CRSH", "VDAT", "ATTR", "INAS", "FASC"})

# Any other subfield is b11.
FORMATS = {
    label: control
    for control, labels in {
        "A": "ENSP ENED PRSP PRED PROF DSNM DSTL DSLG DSAB DSED ATCD ITCD FTCD IACD FACD ARCD "
        "CRNM CRSI SCRI DTNM DTID ATVL",
        "A(8)": "DSRD",
        "b12": "ANCD ITNC FTNC IANC FANC ARNC NITC NFTC RVER NATC ATIX PAIX NIAC NFAC NARC COIX "
        "NCOR SEIX NSEG CCIX NCCO AGEN FIDS",
        "b14": "RCID RRID CMFX CMFY CMFZ NOIR NOPN NOMN NOCN NOXN NOSN NOFR FIDN SMIN SMAX",
        "b24": "YCOO XCOO ZCOO",
        "b48": "DCOX DCOY DCOZ",
    }.items()
    for label in labels.split()
}
BINARY = {"b11": "<B", "b12": "<H", "b14": "<I", "b24": "<i", "b48": "<d"}

# The code table that numbers each of these subfields.
TABLES = {
    "NATC": "ATCS",
    "NITC": "ITCS",
    "NFTC": "FTCS",
    "NIAC": "IACS",
    "NFAC": "FACS",
    "NARC": "ARCS",
}

# How the 2013 draft spells tags and labels.
DRAFT = {
    "FASC": "FEAS",
    "C3IT": "C3DI",
    "NFTC": "OBJC",
    "NITC": "OBJC",
    "NATC": "ATLB",
    "NIAC": "IASS",
    "NFAC": "ASCD",
    "NARC": "ROLE",
}


def description(tag: str, draft: bool) -> tuple[str, str]:
    """The array descriptor and the format controls of a field."""
    parts = [part.split() for part in LABELS[tag].split("*")]
    names = [[DRAFT.get(label, label) if draft else label for label in part] for part in parts]
    labels = "\\\\*".join("!".join(part) for part in names).removeprefix("\\\\")
    formats = [FORMATS.get(label, "b11") for part in parts for label in part]
    if tag == "DSID":
        return labels, "(b11,b14,7A,A(8),3A,b11)"
    return labels, "(" + ",".join(formats) + ")"


def pack(tag: str, values: Sequence[Any], convert: Callable[[str, Any], Any]) -> bytes:
    """A field's bytes from its subfields in order. `convert` sees each label and value first."""
    once, _, repeating = (part.split() for part in LABELS[tag].partition("*"))
    labels = once + repeating * ((len(values) - len(once)) // max(len(repeating), 1))
    chunks = []
    for label, value in zip(labels, values, strict=True):
        control, value = FORMATS.get(label, "b11"), convert(label, value)
        if control in BINARY:
            chunks.append(struct.pack(BINARY[control], value))
        else:
            text = value if isinstance(value, bytes) else value.encode()
            chunks.append(text + UNIT_END if control == "A" else text.ljust(8))
    return b"".join(chunks)
