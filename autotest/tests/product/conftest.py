import os
import shutil
import socket
import tempfile
from pathlib import Path

import pytest

from support import run


@pytest.fixture
def postgis():
    """The connection string of a new server on loopback."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
    owner = {"user": "postgres"} if os.geteuid() == 0 else {}  # it refuses to run as root
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if owner:
            shutil.chown(folder, "postgres")
        run(
            programs / "initdb",
            "-D",
            folder,
            "-U",
            "chart",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--no-locale",
            "-N",
            cwd=folder,
            **owner,
        )
        control = [programs / "pg_ctl", "-D", folder, "-w", "-l", f"{folder}/log"]
        run(*control, "-o", f"-h 127.0.0.1 -p {port} -k {folder} -F", "start", cwd=folder, **owner)
        try:
            connection = f"host=127.0.0.1 port={port} user=chart dbname=postgres"
            run("psql", connection, "-c", "CREATE EXTENSION postgis")
            yield connection
        finally:
            run(*control, "-m", "immediate", "stop", cwd=folder, **owner)


def activated(variable):
    """The variables of the conda environment that this one names, once it is active."""
    if not (prefix := os.environ.get(variable)):
        pytest.skip("there is no conda environment; autotest/run.sh makes one, given micromamba")
    start = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    start |= {"CONDA_PREFIX": prefix, "PATH": f"{prefix}/bin:{os.environ['PATH']}"}
    activate = (
        'for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$script"; done; env -0'
    )
    lines = run("bash", "-c", activate, env=start).stdout.split("\0")
    return dict(line.split("=", 1) for line in lines if line) | {"PYTHONDONTWRITEBYTECODE": "1"}


@pytest.fixture(scope="session")
def conda():
    """With the package, GDAL 3.13, pyogrio and Arrow."""
    return activated("S101_CONDA")


@pytest.fixture(scope="session")
def conda_qgis():
    """With the package, QGIS 3.44 and Fiona."""
    return activated("S101_CONDA_QGIS")
