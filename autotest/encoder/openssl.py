"""Signing and encryption as a producer does them (S-100 Part 15), with the openssl command."""

from __future__ import annotations

import io
import os
import subprocess
import zipfile
from pathlib import Path

# The example of S-100 15-7.4.6.
HARDWARE_ID = "40384B45B54596201114FE9904220142"
CELL_KEY = "AA456753AB43CC98329520FF95929BCA"
ENCRYPTED_CELL_KEY = "2E16E07E451FF1854156634DA3DD3FB8"


def openssl(*arguments: str | Path, data: bytes = b"") -> bytes:
    command = ["openssl", *map(str, arguments)]
    # A sanitizer that is preloaded for the plugin's sake is of no use to other programs.
    environment = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
    result = subprocess.run(command, input=data, capture_output=True, check=True, env=environment)
    return result.stdout


def compress(name: str, data: bytes) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return buffer.getvalue()


def encrypt(data: bytes, key: str = CELL_KEY) -> bytes:
    vector = os.urandom(16).hex()
    return openssl("enc", "-aes-128-cbc", "-K", key, "-iv", vector, data=os.urandom(16) + data)


class Signer:
    """A key with its certificate, which is self-signed unless an issuer is given."""

    def __init__(
        self, folder: Path, name: str, dsa: bool = False, issuer: Signer | None = None
    ) -> None:
        self.key, self.pem = folder / f"{name}.key", folder / f"{name}.pem"
        self.digest = "-sha256" if dsa else "-sha384"
        if dsa:
            openssl("dsaparam", "-genkey", "-noout", "-out", self.key, "2048")
        else:
            openssl("ecparam", "-genkey", "-noout", "-name", "secp384r1", "-out", self.key)
        signed_by = ["-CA", str(issuer.pem), "-CAkey", str(issuer.key)] if issuer else []
        request = ["req", "-x509", "-subj", f"/CN={name}", *signed_by]
        openssl(*request, "-key", self.key, "-out", self.pem)
        self.der = openssl("x509", "-in", self.pem, "-outform", "DER")

    def sign(self, data: bytes) -> bytes:
        return openssl("dgst", self.digest, "-sign", self.key, data=data)
