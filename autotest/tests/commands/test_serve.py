"""s101-map serve, as a client without a browser sees it."""

import re
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from pictures import Picture, colours_in, paint, sea, share_that_differs
from support import SAMPLE
from web_map import s101_map, serving, tile_at

HARBOUR = 61.54, -32.475


@pytest.fixture(scope="module")
def server():
    with serving(SAMPLE.parent) as started:
        yield started


def test_a_tile_is_that_part_of_the_raster(server):
    zoom, x, y = tile_at(*HARBOUR, 14)
    picture = Picture(SAMPLE, ZOOM=zoom)
    left, pixel, _, top, _, _ = picture.dataset.GetGeoTransform()
    column, row = (
        round(256 * (n - 2 ** (zoom - 1)) - at / pixel) for n, at in ((x, left), (y, -top))
    )
    assert (
        share_that_differs(server.tile(*HARBOUR, zoom), picture.read(column, row, 256, 256)) < 0.001
    )
    assert colours_in(server.tile(0, 0, 14)) == {"clear"}
    assert server.tile(*HARBOUR, 24)[..., 3].all() and server.tile(*HARBOUR, 0).shape == (
        256,
        256,
        4,
    )


def test_the_query_chooses_the_style(server):
    queries = ["", "?palette=night", "?mode=DisplayBase", "?text=NO", "?safety=10"]
    tiles = [server.tile(*HARBOUR, 13, query) for query in queries]
    assert len({tile.tobytes() for tile in tiles}) == len(queries)
    assert paint("LANDA", "NIGHT") in colours_in(tiles[1]) and paint("DEPMD") not in colours_in(
        tiles[4]
    )


def test_a_pick_is_in_words(tmp_path):
    cell = sea()
    cell.edition = 3
    cell.feature(
        "Wreck",
        cell.point(0, 0),
        categoryOfWreck=2,
        valueOfSounding=4.5,
        featureName={"name": "Åsa"},
    )
    cell.feature("Sounding", cell.multipoint([(0.0001, 0, 7.5), (0.01, 0, 9)]))
    cell.feature("CableSubmarine", cell.curve([(-0.01, 0.0002), (0.01, 0.0002)]))
    cell.feature("CautionArea", cell.box(0.005, 0.005, 0.01, 0.01))
    cell.next_update().write(tmp_path)
    with serving(cell.write(tmp_path)) as server:
        found = server.json("/pick?lon=0&lat=0&zoom=15")["features"]
        assert server.json("/pick?lon=1&lat=1&zoom=15") == {"count": 0, "features": []}
    types = ["Wreck", "Sounding", "Cable Submarine", "Data Coverage", "Depth Area"]
    assert [feature["type"] for feature in found] == types
    assert {(f["cell"], f["edition"], f["update"], f["status"]) for f in found} == {
        ("101AA00TEST", 3, 1, "VALID")
    }
    words = [{line["name"]: line["value"] for line in feature["attributes"]} for feature in found]
    assert words[0]["Category of Wreck"] == "Dangerous Wreck" and words[0]["Name"] == "Åsa"
    assert words[0]["Value of Sounding"].startswith("4.5 m") and words[1] == {"Depth": "7.5 m"}


def test_a_pick_is_of_the_cell_that_shows(tmp_path):
    sea("101AA00COAST", (-1, -1, 1, 1), scale=90000).write(tmp_path)
    sea("101AA00PORT", scale=12000, minimumDisplayScale=45000).write(tmp_path)
    with serving(tmp_path) as server:
        for zoom, name in (16, "101AA00PORT"), (12, "101AA00COAST"):
            assert {
                f["cell"] for f in server.json(f"/pick?lon=0&lat=0&zoom={zoom}")["features"]
            } == {name}


def eventually(test):
    deadline = time.monotonic() + 120
    while not test():
        assert time.monotonic() < deadline
        time.sleep(0.2)


def test_updates_that_arrive_are_not_missed(tmp_path):
    cell = sea()
    first = cell.next_update()
    first.feature("Wreck", first.point(0.001, 0.001))
    with serving(cell.write(tmp_path)) as server:
        assert server.json("/chart.json")["status"] == "VALID"
        first.next_update().write(tmp_path)
        eventually(lambda: server.json("/chart.json")["status"] == "OUTDATED")
        assert "update 1" in server.json("/chart.json")["warnings"][0]
        first.write(tmp_path)
        eventually(lambda: paint("DEPVS") in colours_in(server.tile(0.001, 0.001, 15)))
        assert server.json("/chart.json")["warnings"] == []
        for path in tmp_path.iterdir():
            path.unlink()
        eventually(lambda: server.ask("/tiles/1/1/1.png").status == 503)


@pytest.mark.parametrize(
    "path, status, words",
    [
        ("/101AA00SAMPLE.000", 404, "no such page"),
        ("/../../../etc/passwd", 404, "no such page"),
        ("/%2e%2e/%2e%2e/etc/passwd", 404, "no such page"),
        ("//etc/passwd", 404, "no such page"),
        ("/tiles/../../../etc/passwd", 404, "{z}/{x}/{y}"),
        ("/tiles/", 404, "{z}/{x}/{y}"),
        ("/tiles/1/-1/0.png", 404, "{z}/{x}/{y}"),
        ("/tiles/25/0/0.png", 400, "z must be a number from 0 to 24"),
        ("/tiles/2/4/0.png", 400, "x must be a number from 0 to 3"),
        (f"/tiles/2/0/{'9' * 400}.png", 400, "y must be"),
        ("/tiles/0/0/0.png?palette=pink", 400, "DAY or DUSK or NIGHT"),
        ("/tiles/0/0/0.png?portrayal=/etc", 400, "no parameter 'portrayal'"),
        ("/tiles/0/0/0.png?safety=-1", 400, "safety must be"),
        ("/tiles/0/0/0.png?safety=5,FourShades=false", 400, "safety must be"),
        ("/pick?lon=0&lat=0", 400, "zoom must be"),
        ("/pick?lon=nan&lat=0&zoom=1", 400, "lon must be"),
        ("/" + "a" * 40000, 414, ""),
    ],
    ids=lambda value: str(value)[:40],
)
def test_bad_requests(server, path, status, words):
    response = server.ask(path)
    assert response.status == status and words in response.body.decode()


def test_only_reading_is_served(server):
    assert server.ask("/", "POST").status == 405 and server.ask("/", "HEAD").status == 200
    assert server.ask("/", **{"Content-Length": "10000000000"}).status == 413
    assert server.ask("/", Cookie="a" * 40000).status == 431


@pytest.mark.parametrize(
    "host, status",
    [
        ("localhost:9", 200),
        ("[::1]", 200),
        ("chart.invalid", 403),
        ("127.0.0.1.invalid", 403),
        ("192.0.2.1", 403),
    ],
)
def test_a_foreign_host_is_refused(server, host, status):
    assert server.ask("/chart.json", Host=host).status == status


def test_it_listens_on_the_loopback_address_unless_told(server):
    listening = [
        line.split()[1]
        for line in Path("/proc/net/tcp").read_text().splitlines()
        if line.split()[3] == "0A"
    ]
    assert [place for place in listening if place.endswith(f":{server.port:04X}")] == [
        f"0100007F:{server.port:04X}"
    ]
    with serving(SAMPLE, "--host", "127.0.0.2", "--allow-host", "Chart.invalid") as other:
        assert other.host == "127.0.0.2" and other.ask("/", Host="chart.invalid:80").status == 200


def test_the_page_needs_no_internet(server):
    page = server.ask("/")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    links = re.findall(r'(?:src|href)="([^"]*)"', page.body.decode())
    assert len(links) > 4 and all(
        server.ask(f"/{link}").status == 200 for link in links if link != "data:,"
    )


def test_sixteen_clients_on_threads_among_idle_ones(server):
    def client(number):
        return [
            server.tile(*HARBOUR, zoom, f"?safety={number % 4}").tobytes() for zoom in (11, 13, 15)
        ]

    idle = [socket.create_connection((server.host, server.port)) for _ in range(32)]
    with ThreadPoolExecutor(16) as pool:
        results = list(pool.map(client, range(16)))
    for connection in idle:
        connection.close()
    assert results == results[:4] * 4 and results[0] != results[3]


@pytest.mark.capped
def test_memory_is_bounded_whatever_is_asked_for():
    def megabytes():
        return (
            int(
                re.search(
                    r"VmHWM:\s*(\d+)", Path(f"/proc/{server.process.pid}/status").read_text()
                )[1]
            )
            / 1024
        )

    def ask_for(numbers):
        with ThreadPoolExecutor(16) as pool:
            list(pool.map(lambda n: server.tile(*HARBOUR, 12, f"?safety={n / 10}"), numbers))

    with serving(
        SAMPLE, "--config", "OGR_S101_CACHE_SIZE", "1", "--config", "GDAL_NUM_THREADS", "2"
    ) as server:
        ask_for(range(64))
        before = megabytes()
        ask_for(range(64, 256))
        assert megabytes() - before < 20


@pytest.mark.parametrize(
    "words, status, said",
    [
        ([], 2, "serve or tiles"),
        (["serve"], 2, "name one chart"),
        (["serve", SAMPLE, "--prot", "1"], 2, "no option '--prot'"),
        (["serve", SAMPLE, "--port=70000"], 2, "0 to 65535"),
        (["serve", SAMPLE, "--port"], 2, "needs a value"),
        (["serve", SAMPLE, "-oo", "PALLETTE=DAY"], 2, "open option's name"),
        (["serve", SAMPLE, "-oo", "ZOOM=3"], 2, "no use here"),
        (["serve", SAMPLE, "-oo", "PALETTE=PINK"], 1, "DAY or DUSK"),
        (["serve", SAMPLE, "--host", "chart.invalid"], 1, "in numbers"),
        (["serve", "/nowhere.000"], 1, "/nowhere.000"),
    ],
)
def test_bad_commands(words, status, said):
    result = s101_map(*words, timeout=120)
    assert result.returncode == status and said in result.stderr


def test_a_port_that_is_taken(server):
    result = s101_map("serve", SAMPLE, "--port", server.port, timeout=120)
    assert result.returncode == 1 and "another --port" in result.stderr
