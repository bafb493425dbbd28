"""Serves a folder on 127.0.0.1, with no listings, and prints its port: web_server.py FOLDER

Each subfolder SITE is a site or a bucket. SITE.json beside it may give a "query" that every request
must have, and under "answers" a status for each file name; the name "" stands for folders.
"""

import http.server
import json
import re
import sys
import urllib.parse
from pathlib import Path


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        status, headers, body = self.answer()
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, str(value))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    do_HEAD = do_GET

    def answer(self):
        address = urllib.parse.urlsplit(self.path)
        parts = [part for part in urllib.parse.unquote(address.path).split("/") if part]
        if not parts or ".." in parts:
            return 404, {}, b""
        path, settings = Path(sys.argv[1], *parts), Path(sys.argv[1], f"{parts[0]}.json")
        rules = json.loads(settings.read_text()) if settings.exists() else {}
        if rules.get("query", address.query) != address.query:
            return 403, {}, b""
        if status := rules.get("answers", {}).get("" if path.is_dir() else path.name):
            return status, {}, b""
        if not path.is_file():
            return 404, {}, b""
        data = path.read_bytes()
        wanted = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        if not wanted:
            return 200, {"Accept-Ranges": "bytes"}, data
        first, last = int(wanted[1]), min(int(wanted[2] or len(data)), len(data) - 1)
        if first > last:
            return 416, {}, b""
        return 206, {"Content-Range": f"bytes {first}-{last}/{len(data)}"}, data[first : last + 1]

    def log_message(self, *_):
        pass


if __name__ == "__main__":
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        print(server.server_port, flush=True)
        server.serve_forever()
