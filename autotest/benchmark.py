#!/usr/bin/env python3
"""Measure speed and memory and print the table of docs/performance.md.

Needs Linux, the packages that run.sh installs, and the corpus (S101_CORPUS). The part
"portrayal" also needs lua5.1 and the IHO's catalogues (S101_PORTRAYAL), and GDAL's Python;
"picture" needs QGIS's Python, "writing" GNU time, and --earlier needs valgrind.
"""

import argparse
import csv
import io
import json
import os
import random
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from encoder import MODIFY, Dataset

ROOT = Path(__file__).resolve().parent.parent
CORPUS = Path(os.environ.get("S101_CORPUS", ROOT.parent / "shared" / "corpus"))
BUILD = Path(os.environ.get("S101_BUILD_DIR", ROOT / "build")).resolve()
LARGEST = CORPUS / "cells/ed1.2/101US005VA17M.000"
SECOND = CORPUS / "cells/ed2.0/10100AA164US4FL2A.000"
TWIN = CORPUS / "cells/ed2.0/10100AA_X01NW.000"
SMALL = (CORPUS / "cells/ed1.2/101US005VA11M.000", CORPUS / "cells/ed1.2/101US005ORFCD.000", TWIN)
UPDATED = CORPUS / "exchange-sets/PowerUp/S100_ROOT/S-101/DATASET_FILES/10100AA_X01SW.000"
S57_HARBOUR = CORPUS / "s57/alone/US5WA22M.000"
S57_TWIN = CORPUS / "s57/GB5X01NW.000"
PRIMITIVES = ("-oo", "RETURN_PRIMITIVES=YES")

Command = Sequence[str | Path]
Row = tuple[str, str, str]  # work, figures, result


@dataclass
class Reading:
    seconds: float
    features: int
    memory: int


def environment(plugin: Path | None, **more: str) -> dict[str, str]:
    return {**os.environ, "GDAL_DRIVER_PATH": str(plugin or "disable"), **more}


def build(folder: Path, *settings: str, source: Path = ROOT) -> Path:
    configure: Command = ["cmake", "-S", source, "-B", folder, *settings]
    subprocess.run(configure, check=True, capture_output=True)
    targets = ["--target", "all", "s101_read", "--parallel", str(os.cpu_count())]
    subprocess.run(["cmake", "--build", folder, *targets], check=True, capture_output=True)
    return folder


def build_commit(commit: str) -> Path:
    """Builds a commit apart from the work tree, in a folder that later runs use again."""
    resolve: Command = ["git", "-C", ROOT, "rev-parse", "--verify", f"{commit}^{{commit}}"]
    name = subprocess.check_output(resolve, text=True).strip()
    source = BUILD / "earlier" / name
    source.mkdir(parents=True, exist_ok=True)
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", name])
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    return build(source / "build", source=source)


def read(
    folder: Path,
    path: Path,
    runs: int,
    *options: str,
    plugin: bool | Path = True,
    mode: str = "whole",
    **more: str,
) -> Reading:
    """With the folder's own plugin, with none, or with that of another folder."""
    command: Command = [folder / "autotest/benchmark/s101_read", mode, path, str(runs), *options]
    plugins = folder if plugin is True else plugin or None
    output = subprocess.check_output(command, env=environment(plugins, **more)).split()
    return Reading(float(output[0]), int(output[1]), int(output[2]))


def best(*readings: Callable[[], Reading], rounds: int = 5) -> list[float]:
    """The lowest median of each over some rounds in turn: a shared machine only adds time."""
    times = [[reading().seconds for reading in readings] for _ in range(rounds)]
    return [min(own) for own in zip(*times)]


def run(command: Command, plugin: Path, scratch: Path) -> float:
    """The seconds that a whole program takes. Only ogrinfo may fail, on what it cannot open."""
    (scratch / "out.gpkg").unlink(missing_ok=True)
    start = time.perf_counter()
    must_succeed = command[0] != "ogrinfo"
    subprocess.run(command, env=environment(plugin), capture_output=True, check=must_succeed)
    return time.perf_counter() - start


def compare(runs: int, scratch: Path, *jobs: tuple[Command, Path]) -> list[float]:
    """The median seconds of programs, run in turn so that drift affects them alike."""
    rounds = [[run(*job, scratch) for job in jobs] for _ in range(runs)]
    return [statistics.median(own) for own in zip(*rounds)]


def figures_of(*times: float) -> str:
    return " against ".join(f"{s:.2f} s" if s >= 1 else f"{s * 1000:.1f} ms" for s in times)


def speed(work: str, ours: float, theirs: float) -> Row:
    return work, figures_of(ours, theirs), f"{theirs / ours:.1f} times as fast"


def cost(work: str, ours: float, theirs: float) -> Row:
    return work, figures_of(ours, theirs), f"{ours / theirs:.3g} times the time"


def against_the_rival(prefix: Path, iso8211: str) -> Iterator[Row]:
    folder = build(
        BUILD / "rival", f"-DCMAKE_PREFIX_PATH={prefix}", f"-DS101_ISO8211_DIR={iso8211}"
    )
    for path in (LARGEST, SECOND, *SMALL, UPDATED):
        readers = ("OWN", "GDAL") if iso8211 else ("OWN",)
        ours = [partial(read, folder, path, 21, OGR_S101_ISO8211_READER=name) for name in readers]
        theirs, *times = best(partial(read, folder, path, 5, "STRICT=NO", plugin=False), *ours)
        for name, seconds in zip(readers, times):
            work = f"Read `{path.stem}` with reader {name}, against the built-in S101 driver"
            yield speed(work, seconds, theirs)


def against_earlier(folder: Path, commit: str, scratch: Path) -> Iterator[Row]:
    plugins = (folder, build_commit(commit))
    now, then = best(*(partial(read, folder, UPDATED, 101, plugin=own) for own in plugins))
    yield cost(f"Read `{UPDATED.stem}`, against the plugin of commit {commit}", now, then)

    subprocess.run(
        ["ogr2ogr", scratch / "small.gpkg", SMALL[0]], env=environment(folder), check=True
    )
    counts = []
    for number, own in enumerate(plugins):
        (alone := scratch / f"alone{number}").mkdir()
        shutil.copy(max(own.glob("ogr_S101*.so")), alone)
        command: Command = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={alone}/counts"]
        command = [*command, "ogrinfo", "-ro", scratch / "small.gpkg"]
        subprocess.run(command, env=environment(alone), check=True, capture_output=True)
        counts.append(int(re.findall(r"^summary: (\d+)", (alone / "counts").read_text(), re.M)[0]))
    work = "Instructions of `ogrinfo` on a GeoPackage, against that plugin"
    figures = " against ".join(f"{count / 1e6:.1f} million" for count in counts)
    yield work, figures, f"{counts[0] / counts[1]:.3f} times"


def single_cells(folder: Path, scratch: Path) -> Iterator[Row]:
    ours, theirs = best(*(partial(read, folder, path, 101) for path in (TWIN, S57_TWIN)))
    yield speed(f"Read `{TWIN.stem}`, against the S57 driver on its twin", ours, theirs)

    plain = partial(read, folder, S57_HARBOUR, 11)
    ours, theirs = best(partial(plain, "S57=CONVERT"), plain)
    yield speed(f"Read and convert `{S57_HARBOUR.stem}`, against the S57 driver", ours, theirs)

    memory, size = read(folder, LARGEST, 1).memory, LARGEST.stat().st_size
    figures = f"{memory / 1e6:.1f} MB against {size / 1e6:.1f} MB"
    work = f"Peak memory for `{LARGEST.stem}`, against its size"
    yield work, figures, f"{memory / size:.1f} times"

    copy, output = scratch / "copy.gpkg", scratch / "out.gpkg"
    subprocess.run(["ogr2ogr", copy, LARGEST], env=environment(folder), check=True)
    direct, copied = compare(
        11, scratch, (["ogr2ogr", output, LARGEST], folder), (["ogr2ogr", output, copy], folder)
    )
    yield cost(
        "`ogr2ogr` of that cell to GeoPackage, against a copy of the GeoPackage",
        direct,
        copied,
    )

    unrelated = scratch / "unrelated"
    for number in range(20000):
        (unrelated / str(number % 40)).mkdir(parents=True, exist_ok=True)
        (unrelated / (str(number % 40) if number % 2 else "") / f"{number}.jpg").touch()
    # The build folder has other files in it, and the bare GDAL gets an empty one to look through.
    alone, none = scratch / "plugin", scratch / "no plugin"
    for plugins in (alone, none):
        plugins.mkdir()
    shutil.copy(folder / "ogr_S101Plugin.so", alone)
    for name, path in (("a GeoPackage", copy), ("a folder of 20,000 other files", unrelated)):
        command: Command = ["ogrinfo", "-ro", path]
        loaded, bare = compare(151, scratch, (command, alone), (command, none))
        yield cost(f"`ogrinfo` on {name}, against no plugin", loaded, bare)


def large_cell(folder: Path, megabytes: int) -> Path:
    """Each step is about 1,150 bytes: an area of 90 vertices, and a buoy."""
    cell, chance = Dataset(f"101AA00MB{megabytes}"), random.Random(1)
    for _ in range(megabytes * 875):
        x, y = chance.uniform(-170, 170), chance.uniform(-80, 80)
        ring = [(x + step / 1e4, y + step % 2 / 1e4 + 0.01) for step in range(88)]
        surface = cell.surface(cell.curve([(x, y), *ring, (x, y)]))
        cell.feature("DepthArea", surface, depthRangeMinimumValue=5, depthRangeMaximumValue=10)
        cell.feature("LateralBuoy", cell.node((x, y)), colour=[3, 1])
    return cell.write(folder)


def long_chain(folder: Path, updates: int) -> Path:
    dataset = Dataset(f"101AA00UP{updates}")
    kept = dataset.feature("Wreck", dataset.point(0, 0), valueOfSounding=1)
    added = [dataset.feature("Wreck")]
    base = dataset.write(folder)
    for number in range(updates):
        dataset = dataset.next_update()
        dataset.delete(added[0])
        dataset.modify(kept).attributes([("valueOfSounding", 1, 0, MODIFY, str(number))])
        added = [
            dataset.feature("Wreck", dataset.point(i, 1), valueOfSounding=i) for i in range(20)
        ]
        dataset.write(folder)
    return base


def growth(folder: Path, scratch: Path) -> Iterator[Row]:
    paths = [large_cell(scratch / "large", size) for size in (100, 10)]
    large, small = best(*(partial(read, folder, path, 3) for path in paths))
    work = f"Read a cell of {paths[0].stat().st_size / 1e6:.0f} MB, against a tenth of it"
    yield cost(work, large, small)
    paths = [long_chain(scratch / str(count), count) for count in (500, 50)]
    long, short = best(*(partial(read, folder, path, 11) for path in paths))
    yield cost("Read a chain of 500 updates, against 50", long, short)


def copies(folder: Path, count: int) -> Path:
    """Ten public cells, of Editions 1.0 to 2.0, over and over under other names."""
    by_size = sorted(CORPUS.glob("cells/*/*.000"), key=lambda path: path.stat().st_size)
    cells = [*by_size[: -2 : len(by_size) // 9][:9], SECOND]
    folder.mkdir()
    for number in range(count):
        shutil.copyfile(cells[number % 10], folder / f"101AA00N{number:04}.000")
    return folder


def portfolio(folder: Path, scratch: Path) -> Iterator[Row]:
    sets = {count: copies(scratch / f"set{count}", count) for count in (150, 300, 1000, 3000)}
    for count in (150, 1000):
        readings = (partial(read, folder, sets[count], 1, mode=mode) for mode in ("whole", "each"))
        together, apart = best(*readings, rounds=3)
        yield cost(f"Read {count:,} cells as a folder, against each by itself", together, apart)
    size = sum(path.stat().st_size for path in sets[1000].iterdir())
    memory = read(folder, sets[1000], 1).memory
    figures = f"{memory / 1e6:.0f} MB against {size / 1e6:.0f} MB"
    yield "Peak memory for those 1,000, against their size", figures, f"{memory / size:.2f} times"
    many, few = best(*(partial(read, folder, sets[count], 1) for count in (3000, 300)), rounds=3)
    yield cost("Read 3,000 cells as a folder, against 300", many, few)
    opens = [read(folder, sets[150], 1, mode="reopen") for _ in range(5)]
    second, first = min(run.seconds for run in opens), min(run.memory for run in opens) / 1e6
    yield cost("Open 150 cells a second time, against the first", second, first)


def harbours(folder: Path, count: int) -> Path:
    """Squares of sea in a grid, with a finer cell across the edge of each."""
    chance = random.Random(1)
    for number in range(count):
        x, y, fine = number // 2 % 40, number // 80, number % 2
        west, south, size = (x + 0.7, y + 0.3, 0.5) if fine else (x, y, 1)
        cell = Dataset(f"101AA00Q{number:04}")
        whole = cell.box(west, south, west + size, south + size)
        cell.feature("DataCoverage", whole, optimumDisplayScale=22000 if fine else 90000)
        cell.feature("DepthArea", whole)
        for _ in range(100):
            a, b = (start + chance.uniform(0, 0.95) * size for start in (west, south))
            cell.feature("Obstruction", cell.box(a, b, a + size / 25, b + size / 25))
        cell.write(folder)
    return folder


def quilts(folder: Path, scratch: Path) -> Iterator[Row]:
    for name in ("exchange-sets/PowerUp", "cells/ed1.2"):
        options: tuple[list[str], ...] = (["QUILT=YES"], [])
        quilted, plain = best(*(partial(read, folder, CORPUS / name, 7, *own) for own in options))
        yield cost(f"Read `{name}` as a quilt, against plain", quilted, plain)
    paths = [harbours(scratch / f"quilt{count}", count) for count in (2000, 200)]
    many, few = best(*(partial(read, folder, path, 3, "QUILT=YES") for path in paths))
    yield cost("Read a quilt of 2,000 invented cells, against 200", many, few)


def boxes(folder: Path, _scratch: Path) -> Iterator[Row]:
    places = {"Norfolk": "-76.31,36.83,-76.29,36.85", "Micklefirth": "60.9,-32.5,60.95,-32.45"}
    whole = partial(read, folder, CORPUS / "cells", 5)
    plain, *times = best(whole, *(partial(whole, f"BBOX={box}") for box in places.values()))
    for name, seconds in zip(places, times):
        yield cost(f"Read `cells` with a `BBOX` round {name}, against all", seconds, plain)


def peak_memory(command: Command, plugin: Path) -> int:
    """Of a whole program, in bytes. A child of this process would start with this one's."""
    timed = ["/usr/bin/time", "-f", "%M", *command]
    said = subprocess.run(timed, env=environment(plugin), capture_output=True, check=True).stderr
    return 1024 * int(said.split()[-1])


def tiled_sea(folder: Path, areas: int) -> Path:
    """A GeoPackage of depth areas that share their edges, each with soundings and a wreck."""
    cell, columns = Dataset(f"101AA00T{areas}"), 50

    def side(x: int, y: int, east: int, north: int) -> list[tuple[float, float]]:
        return [((x + east * i / 20) / 100, (y + north * i / 20) / 100) for i in range(20)]

    for y, x in (divmod(number, columns) for number in range(areas)):
        ring = side(x, y, 0, 1) + side(x, y + 1, 1, 0) + side(x + 1, y + 1, 0, -1)
        ring += [*side(x + 1, y, -1, 0), ring[0]]
        depths = {"depthRangeMinimumValue": 5, "depthRangeMaximumValue": 10}
        cell.feature("DepthArea", cell.surface(cell.curve(ring))).attributes(depths)
        cell.feature("Sounding", cell.multipoint([(a, b + 0.002, 7) for a, b in ring[-20:-10]]))
        cell.feature("Wreck", cell.point((x + 0.5) / 100, (y + 0.5) / 100), valueOfSounding=4)
    cell.feature("DataCoverage", cell.box(0, 0, columns / 100, areas / columns / 100))
    copy = folder / f"{areas}.gpkg"
    subprocess.run(["ogr2ogr", copy, cell.write(folder)], env=environment(BUILD), check=True)
    return copy


def writing(folder: Path, scratch: Path) -> Iterator[Row]:
    write: Command = ["ogr2ogr", "-f", "S101", scratch / "101AA00OUT.000"]
    works: dict[str, Command] = {
        f"Write `{LARGEST.stem}` with its primitives": [*write, LARGEST, *PRIMITIVES],
        "Write it and build its topology": [*write, LARGEST],
        "Validate it": ["ogrinfo", "-ro", LARGEST, "Validation", "-oo", "VALIDATE=YES"],
    }
    commands: list[Command] = [["ogr2ogr", scratch / "out.gpkg", LARGEST], *works.values()]
    converted, *times = compare(11, scratch, *((command, folder) for command in commands))
    for work, seconds in zip(works, times):
        yield cost(f"{work}, against `ogr2ogr` to GeoPackage", seconds, converted)

    commands = [[*write, tiled_sea(scratch, areas)] for areas in (30000, 3000)]
    many, few = compare(5, scratch, *((command, folder) for command in commands))
    yield cost("Write 90,000 invented features from a GeoPackage, against 9,000", many, few)
    more, less = (peak_memory(command, folder) for command in commands)
    figures = f"{more / 1e6:.0f} MB against {less / 1e6:.0f} MB"
    yield "Peak memory of that `ogr2ogr`", figures, f"{more / less:.1f} times"


def portrayal(folder: Path, scratch: Path) -> Iterator[Row]:
    catalogue = Path(os.environ.get("S101_PORTRAYAL", scratch)) / "v1.2.3/PortrayalCatalog"
    if not catalogue.is_dir():
        print("No portrayal: S101_PORTRAYAL has no v1.2.3/PortrayalCatalog.", file=sys.stderr)
        return

    def output(*command: str | Path) -> str:
        return subprocess.check_output(command, env=environment(folder)).decode()

    here, dump, option = ROOT / "autotest/benchmark", scratch / "cell.lua", f"PORTRAYAL={catalogue}"
    dump.write_text(output(sys.executable, here / "dump_cell.py", LARGEST, catalogue))
    layer = ("Portrayal_Instructions", "-select", "recordId,instructions")
    table = output("ogr2ogr", "-f", "CSV", "/vsistdout/", LARGEST, *layer, "-oo", option)
    csv.field_size_limit(len(table))
    expected = [value for row in list(csv.reader(io.StringIO(table)))[1:] for value in row]

    def plain_host() -> Reading:
        printed = output("lua5.1", here / "plain_host.lua", catalogue / "Rules", dump)
        seconds, *emitted = printed.split("\0")[:-1]
        if emitted != expected:
            raise SystemExit("The plain host and the driver emit different instructions.")
        return Reading(float(seconds), len(emitted) // 2, 0)

    ours, theirs = best(partial(read, folder, LARGEST, 5, option), plain_host)
    work = f"Read and portray `{LARGEST.stem}`, against its rules under a plain host in Lua"
    yield speed(work, ours, theirs)


def processor_time(command: Command, plugin: Path, **more: str) -> Reading:
    """Of a whole program."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, env=environment(plugin, **more), capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return Reading(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, 0, 0)


def pictures(folder: Path, scratch: Path) -> Iterator[Row]:
    def further(kind: str, scale: int, catalogue: str) -> Reading:
        script = ROOT / "autotest/benchmark/views.py"
        command: Command = [sys.executable, script, kind, LARGEST, str(scale), catalogue]
        done = subprocess.run(command, env=environment(folder), capture_output=True, check=True)
        return Reading(float(done.stdout), 0, 0)

    def cold(scale: int, catalogue: str) -> list[float]:
        options = ["-oo", f"SCALE={scale}", "-oo", f"PORTRAYAL={catalogue}"]
        facts = subprocess.check_output(
            ["gdalinfo", "-json", LARGEST, *options], env=environment(folder)
        )
        width, height = json.loads(facts)["size"]
        middle = f"-srcwin {(width - 1400) // 2} {(height - 933) // 2} 1400 933".split()
        paths = [LARGEST, scratch / "view.png"]
        ours: Command = ["gdal_translate", *paths, *options, *middle]
        theirs: Command = [sys.executable, ROOT / "autotest/render.py", *paths, str(scale)]
        theirs = [*theirs, "--dpi", "96", *(["--catalogue", catalogue] if catalogue else [])]
        return best(*(partial(processor_time, command, folder) for command in (ours, theirs)))

    looks = {"built-in": ""}
    if (iho := Path(os.environ.get("S101_PORTRAYAL", scratch)) / "v1.2.3").is_dir():
        looks["IHO's"] = str(iho)
    for name, catalogue in looks.items():
        for scale in (20000, 80000):
            work = f"A cold picture at 1:{scale:,} with the {name} catalogue, against `render.py`"
            yield speed(work, *cold(scale, catalogue))
            views = (partial(further, kind, scale, catalogue) for kind in ("raster", "qgis"))
            yield speed("A further one, against QGIS", *best(*views, rounds=3))


def tiles(folder: Path, scratch: Path) -> Iterator[Row]:
    output = scratch / "tiles.mbtiles"
    command: Command = [folder / "s101-map", "tiles", LARGEST, output, "--overwrite"]
    count = int(subprocess.check_output([*command, "--dry-run"]).split()[0])
    for cores in (1, 2):
        own = [*command, "--config", "GDAL_NUM_THREADS", str(cores)]
        seconds = min(run(own, folder, scratch) for _ in range(3))
        work = f"The {count:,} tiles of `{LARGEST.stem}` on {cores} of the cores"
        yield work, figures_of(seconds), f"{count / seconds:.0f} tiles a second"

    # Off Miami, where the hundred copies of one of the ten cells lie.
    window = "-projwin_srs EPSG:4326 -projwin -80.25 25.66 -80.23 25.64 -outsize 256 256".split()
    command = ["gdal_translate", copies(scratch / "tiled", 1000), scratch / "tile.png", *window]
    (seconds,) = best(partial(processor_time, command, folder), rounds=3)
    said = subprocess.run(command, env=environment(folder, CPL_DEBUG="S101"), capture_output=True)
    decoded, portrayed = (said.stderr.count(word) for word in (b"Decoded", b"Portrayed"))
    work = "Open a folder of 1,000 cells as a raster, and draw a tile"
    yield work, figures_of(seconds), f"{decoded} decoded, {portrayed} portrayed"


def main() -> None:
    parts = {
        "cells": single_cells,
        "growth": growth,
        "portfolio": portfolio,
        "quilt": quilts,
        "box": boxes,
        "writing": writing,
        "portrayal": portrayal,
        "picture": pictures,
        "tiles": tiles,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rival", type=Path, help="the prefix of an installed GDAL 3.14")
    parser.add_argument("--iso8211", default="", help="the folder with that GDAL's iso8211.h")
    parser.add_argument("--earlier", metavar="COMMIT", help="a commit of this project to build")
    parser.add_argument("--only", choices=[*parts, "rival", "earlier"], help="run one part")
    arguments = parser.parse_args()

    def rows(scratch: Path) -> Iterator[Row]:
        folder = build(BUILD)
        if arguments.rival and arguments.only in (None, "rival"):
            yield from against_the_rival(arguments.rival, arguments.iso8211)
        if arguments.earlier and arguments.only in (None, "earlier"):
            yield from against_earlier(folder, arguments.earlier, scratch)
        for name, part in parts.items():
            if arguments.only in (None, name):
                yield from part(folder, scratch)

    print("| Work | Measured | Result |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for row in rows(Path(scratch)):
            print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
