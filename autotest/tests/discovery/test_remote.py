"""Web servers and object stores that list nothing, played by a server on the loopback address."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from deliveries import (
    NAME,
    assert_clean,
    assert_told,
    cancellation,
    chain,
    depths,
    encoded,
    exchange_set,
    put,
    status,
    write,
    zip_of,
)
from encoder import openssl
from support import ROOT, configured, open_chart

BASE, FIRST, SECOND, THIRD = (f"{NAME}.{number:03}" for number in range(4))
TOKEN = "token=a1b2.c3&expires=99"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The folder served, and the address. It is a process of its own, as GDAL may hold the GIL."""
    root = tmp_path_factory.mktemp("served")
    command = [sys.executable, ROOT / "autotest/tests/helpers/web_server.py", root]
    environment = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        try:
            yield root, f"127.0.0.1:{int(process.stdout.readline())}"
        finally:
            process.terminate()


class Site:
    """A folder of the server that no other test has used, since GDAL remembers addresses."""

    def __init__(self, root, host, kind):
        self.folder = Path(tempfile.mkdtemp(dir=root, prefix="site"))
        self.prefix = "/vsis3" if kind == "s3" else f"/vsicurl/http://{host}"
        self.query = TOKEN if kind == "token" else ""
        self.answer({})

    def answer(self, statuses):
        rules = {"answers": {"": 403} | statuses} | ({"query": self.query} if self.query else {})
        self.folder.with_suffix(".json").write_text(json.dumps(rules))

    def open(self, name, **options):
        query = f"?{self.query}" if self.query else ""
        return open_chart(f"{self.prefix}/{self.folder.name}/{name}{query}", **options)


@pytest.fixture(params=["web", "token", "s3"])
def site(request, server, monkeypatch):
    root, host = server
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with configured(
        AWS_NO_SIGN_REQUEST="YES",
        AWS_S3_ENDPOINT=host,
        AWS_HTTPS="NO",
        AWS_VIRTUAL_HOSTING="FALSE",
        GDAL_HTTP_MAX_RETRY="0",
    ):
        yield Site(root, host, request.param)


@pytest.mark.parametrize("for_folders", [403, 404])
@pytest.mark.parametrize("history", [[4], [10, 7, 4]], ids=["alone", "updated"])
def test_updates_are_asked_for_by_name(site, history, for_folders):
    write(site.folder, *chain(*history))
    site.answer({"": for_folders})
    assert_clean(site.open(BASE), 4)


def test_gdal_is_told_not_to_list_folders(site):
    write(site.folder, *chain(10, 7, 4))
    with configured(GDAL_DISABLE_READDIR_ON_OPEN="EMPTY_DIR"):
        assert_clean(site.open(BASE), 4)


@pytest.mark.parametrize("name", [BASE, f"{NAME}.020"])
def test_the_updates_of_a_reissue(site, name):
    reissue, *updates = chain(10, 7, 4, update=20)
    reissue.write(write(site.folder, *updates), name)
    assert_clean(site.open(name), 4)


def test_a_cancellation(site):
    files = chain(10, 4)
    write(site.folder, *files, cancellation(files[-1]))
    assert status(site.open(BASE).warns(SECOND)) == "CANCELLED"


@pytest.mark.parametrize("answer", [503, 500, 403])
@pytest.mark.parametrize("name, depth", [(FIRST, 10), (SECOND, 7)])
def test_only_not_found_means_absent(site, name, depth, answer):
    write(site.folder, *chain(10, 7, 4))
    site.answer({name: answer})
    chart = site.open(BASE)
    assert_told(chart, name)
    assert depths(chart) == [depth]


def test_a_server_that_has_recovered(site):
    write(site.folder, *chain(10, 4))
    site.answer({FIRST: 503})
    assert depths(site.open(BASE)) == [10]
    site.answer({})
    assert_clean(site.open(BASE), 4)


@pytest.mark.parametrize("absent, depth", [([FIRST], 10), ([SECOND], 8), ([FIRST, SECOND], 10)])
def test_a_gap_in_the_numbers(site, absent, depth):
    files = encoded(*chain(10, 8, 6, 4))
    put(site.folder, {name: data for name, data in files.items() if name not in absent})
    chart = site.open(BASE)
    assert_told(chart, FIRST, SECOND, THIRD)
    assert depths(chart) == [depth]


@pytest.mark.parametrize("allowed", [".000", ".000,.001"])
def test_an_extension_that_gdal_may_not_ask_for_is_not_taken_as_absent(site, allowed):
    write(site.folder, *chain(10, 7, 4))
    with configured(CPL_VSIL_CURL_ALLOWED_EXTENSIONS=allowed):
        chart = site.open(BASE)
    if depths(chart) == [4]:
        assert_clean(chart, 4)
    else:
        assert_told(chart, FIRST, SECOND, "CPL_VSIL_CURL_ALLOWED_EXTENSIONS")


def test_an_update_that_appears_between_two_opens(site):
    for dataset, depth in zip(chain(10, 7, 4), (10, 7, 4)):
        dataset.write(site.folder)
        assert_clean(site.open(BASE), depth)


def test_the_files_of_a_catalogue_are_asked_for_by_name(site, tmp_path):
    files = [*chain(10, 7, 4), *chain(30, name="101AA00OTHER")]
    signer = openssl.Signer(tmp_path, "producer")
    put(site.folder, exchange_set(*files, support={"101AA00NOTE.TXT": b"Foul"}, signer=signer))
    chart = site.open("CATALOG.XML", VERIFY="REQUIRE", TRUSTED_CERTIFICATES=signer.pem)
    assert_clean(chart, 4, 30)
    assert chart.column("Cells", "catalogueSignature") == ["trusted", "trusted"]
    assert chart.only("SupportFiles")["content"] == "Foul"


@pytest.mark.parametrize("answer, outcome", [(404, "MISSING"), (503, "UNREADABLE")])
def test_a_listed_update_that_the_server_does_not_give(site, answer, outcome):
    put(site.folder, exchange_set(*chain(10, 7, 4)))
    site.answer({SECOND: answer})
    chart = site.open("CATALOG.XML", FILES="YES")
    assert_told(chart, SECOND)
    assert depths(chart) == [7]
    assert [row["outcome"] for row in chart.rows("Files") if SECOND in row["path"]] == [outcome]


def test_a_zip_file_on_a_server(site):
    put(site.folder, {"charts.zip": zip_of(exchange_set(*chain(10, 7, 4)))})
    assert_clean(site.open("charts.zip"), 4)


def test_a_renamed_base_on_a_server(site):
    base, update = chain(10, 4)
    put(write(site.folder, update), {"harbour.000": base.encode()})
    assert_clean(site.open("harbour.000"), 4)


def test_a_catalogue_that_the_server_fails_to_give(site):
    write(site.folder, *chain(10))
    site.answer({"CATALOG.XML": 503})
    assert_told(site.open(BASE), "CATALOG.XML")


def test_a_streaming_address(server):
    site = Site(*server, "web")
    site.prefix = site.prefix.replace("vsicurl", "vsicurl_streaming")
    write(site.folder, *chain(10, 4))
    assert_clean(site.open(BASE), 4)
