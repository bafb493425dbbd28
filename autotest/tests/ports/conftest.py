"""The programs of autotest/ports, as each compiler has built them."""

import os
import subprocess

import pytest

from support import BUILD, compile_locale, run


class Build:
    def __init__(self, folder, launcher=(), suffix="", drive=None, **variables):
        self.folder, self.launcher, self.suffix, self.drive = folder, launcher, suffix, drive
        self.variables = os.environ | variables

    def spell(self, path):
        return self.drive + str(path).replace("/", "\\") if self.drive else str(path)

    def run(self, program, *arguments, **more):
        path = self.folder / "autotest/ports" / f"s101_{program}{self.suffix}"
        return run(*self.launcher, path, *arguments, env=self.variables, encoding="utf-8", **more)


@pytest.fixture(scope="session")
def locales(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    compile_locale("de_DE", folder)
    return str(folder)


@pytest.fixture(scope="session")
def gcc(locales):
    return Build(BUILD, LOCPATH=locales)


@pytest.fixture(scope="session")
def libcxx(locales):
    return Build(BUILD / "libc++", LOCPATH=locales)


@pytest.fixture(scope="session")
def windows(tmp_path_factory):
    build = Build(
        BUILD / "windows",
        ["wine"],
        ".exe",
        "Z:",
        WINEPREFIX=str(tmp_path_factory.mktemp("wine")),
        WINEDEBUG="-all",
        WINEDLLOVERRIDES="mscoree,mshtml=",  # or it offers to download them
        LC_ALL="C.UTF-8",
    )
    # Its services would hold a pipe open for as long as they live.
    quiet = dict(env=build.variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    subprocess.run(["wineserver", "--persistent=60"], check=True, **quiet)
    subprocess.run(["wineboot", "--init"], check=True, **quiet)
    yield build
    subprocess.run(["wineserver", "--kill"], **quiet)
