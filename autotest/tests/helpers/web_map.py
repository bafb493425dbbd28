"""Running s101-map, and asking its server."""

import contextlib
import http.client
import json
import math
import os
import re
import subprocess
import uuid

import numpy
from osgeo import gdal

from support import BUILD

PROGRAM = BUILD / "s101-map"


def tile_at(longitude, latitude, zoom):
    north = math.asinh(math.tan(math.radians(latitude))) / (2 * math.pi)
    return zoom, int((longitude / 360 + 0.5) * 2**zoom), int((0.5 - north) * 2**zoom)


def pixels_of(png):
    """Rows of RGBA."""
    gdal.FileFromMemBuffer(path := f"/vsimem/{uuid.uuid4()}.png", bytes(png))
    planes = [*gdal.Open(path).ReadAsArray(), numpy.full((256, 256), 255, "u1")]
    gdal.Unlink(path)
    return numpy.dstack(planes[:4])


def s101_map(*words, **more):
    return subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, **more)


class Server:
    def __init__(self, process):
        self.process = process
        line = process.stdout.readline()
        assert line, process.stderr.read()
        self.url, self.host, port = re.search(r"(http://(.*):(\d+)/)", line).groups()
        self.port = int(port)

    def ask(self, path, method="GET", body=None, **headers):
        connection = http.client.HTTPConnection(self.host, self.port, timeout=300)
        with contextlib.closing(connection):
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            response.body = response.read()
        return response

    def json(self, path):
        response = self.ask(path)
        assert response.status == 200, response.body
        return json.loads(response.body)

    def tile(self, longitude, latitude, zoom, query=""):
        response = self.ask(
            "/tiles/{}/{}/{}.png".format(*tile_at(longitude, latitude, zoom)) + query
        )
        assert response.status == 200, response.body
        return pixels_of(response.body)


@contextlib.contextmanager
def serving(chart, *options, program=PROGRAM, env=None):
    command = [program, "serve", chart, "--port", "0", *options]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=env
    ) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
            said = process.communicate(timeout=60)[1]
        assert process.returncode == 0 or os.name == "nt", said
