#!/usr/bin/env python3
"""Write the fuzzers' first inputs, a folder for each target: make_seeds.py FOLDER"""

import sys
import tempfile
from pathlib import Path

from encoder import Dataset, Kind, exchange, openssl
from encoder.showcase import showcase, showcase_catalogue

MARK = b"\n--next file--\n"


def draft_cell() -> bytes:
    cell = Dataset(draft=True)
    theme = cell.feature(7, cell.point(1, 2, 3)).attributes({5: {6: ["a", "b"]}})
    cell.feature(8).associate(theme, 1, 2).add("THAS", Kind.FEATURE, theme.id, 1)
    return cell.encode()


def exchange_set(cell: Dataset) -> list[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        signer = openssl.Signer(Path(folder), "signer")
        coverage = {"boundingPolygon": {"posList": "0 0 0 4 4 4"}, "minimumDisplayScale": 90000}
        entries = [
            exchange.entry("Dataset", f"file:/{cell.file_name}", signer.sign(cell.encode())),
            exchange.entry("Dataset", "101AA00B.000", editionNumber=2, dataCoverage=coverage),
            exchange.entry(
                "Dataset", "101AA00C.000", purpose="cancellation", issueDate="2026-01-01"
            ),
            exchange.entry("SupportFile", "S-101\\A%20B.TXT", revisionStatus="new"),
        ]
        catalogue = exchange.catalogue(entries, [signer.der]).encode()
        signature = exchange.standalone_signature(signer.sign(catalogue)).encode()
    return [catalogue, signature, cell.encode()]


def seeds() -> dict[str, list[list[bytes]]]:
    cell, update = showcase()
    base = cell.encode()
    permit = exchange.permit(cell.name, openssl.ENCRYPTED_CELL_KEY, "2030-01-01").encode()
    packed = openssl.compress(cell.file_name, base)
    return {
        "cell": [[base], [draft_cell()]],
        "update": [[update.encode(), base], [cell.next_update(edition=0).encode(), base]],
        "feature_catalogue": [[showcase_catalogue().encode(), base]],
        "exchange_catalogue": [exchange_set(cell)],
        "permit": [[permit, openssl.encrypt(packed)], [permit, packed]],
    }


if __name__ == "__main__":
    for target, inputs in seeds().items():
        destination = Path(sys.argv[1]) / target
        destination.mkdir(parents=True, exist_ok=True)
        for number, files in enumerate(inputs):
            (destination / f"seed{number}").write_bytes(MARK.join(files))
