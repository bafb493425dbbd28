"""Signing and encryption as a producer does them (S-100 Part 15), with the openssl command."""

from __future__ import annotations

import functools
import io
import os
import subprocess
import tempfile
import zipfile
from collections.abc import Sequence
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


@functools.cache
def release() -> tuple[int, ...]:
    return tuple(map(int, openssl("version").split()[1].split(b".")[:2]))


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


class Certified(Signer):
    """A signer whose certificate has just these extensions and dates. Without extensions it is of
    version 1, like those of the IHO's test data."""

    def __init__(
        self,
        folder: Path,
        name: str,
        issuer: Signer | None = None,
        extensions: Sequence[str] = (),
        years: tuple[int, int] = (2001, 2999),
    ) -> None:
        home = Path(tempfile.mkdtemp(dir=folder))
        self.key, self.pem, self.digest = home / "key", home / "certificate.pem", "-sha384"
        openssl("ecparam", "-genkey", "-noout", "-name", "secp384r1", "-out", self.key)
        openssl("req", "-new", "-subj", f"/CN={name}", "-key", self.key, "-out", home / "request")
        first, last = (f"{year}0101000000Z" for year in years)
        if not extensions and release() >= (3, 4):
            # `openssl ca` no longer makes version 1, and `openssl req` has learnt to take dates.
            request: list[str | Path] = ["req", "-x509v1", "-config", os.devnull, "-sha384"]
            request += ["-subj", f"/CN={name}", "-not_before", first, "-not_after", last]
            request += ["-CA", issuer.pem, "-CAkey", issuer.key] if issuer else []
            openssl(*request, "-key", self.key, "-out", self.pem)
            self.der = openssl("x509", "-in", self.pem, "-outform", "DER")
            return

        # Of the commands, only `openssl ca` takes a first day in every release.
        settings = ["[ca]", "default_ca=own", "[names]", "commonName=supplied", "[own]"]
        settings += [f"database={home}/index", f"serial={home}/serial", f"new_certs_dir={home}"]
        settings += ["policy=names", "default_md=sha384"]
        if extensions:
            settings += ["x509_extensions=extensions", "[extensions]", *extensions]
        (home / "settings").write_text("\n".join(settings) + "\n")
        (home / "index").touch()
        command: list[str | Path] = ["ca", "-batch", "-notext", "-rand_serial"]
        command += ["-startdate", first, "-enddate", last]
        command += ["-cert", issuer.pem] if issuer else ["-selfsign"]
        command += ["-keyfile", (issuer or self).key, "-config", home / "settings"]
        openssl(*command, "-in", home / "request", "-out", self.pem)
        self.der = openssl("x509", "-in", self.pem, "-outform", "DER")


def verifies(signer: Signer, trusted: Signer, between: Sequence[Signer] = ()) -> bool:
    """What `openssl verify` says of a chain, for the purpose of signing data."""
    command: list[str | Path] = ["verify", "-partial_chain", "-purpose", "smimesign"]
    command += ["-trusted", trusted.pem]
    for other in between:
        command += ["-untrusted", other.pem]
    try:
        openssl(*command, signer.pem)
    except subprocess.CalledProcessError as error:
        if b"verification failed" not in error.stdout + error.stderr:
            raise
        return False
    return True
