#!/usr/bin/env python3
"""Check that src/ is built in layers, and print each fault.

A folder may use only the folders that Makefile.am lists before it. No files may use one another in
a circle, by an include or by a call, and no two subfolders either. Every header opens with a comment.
Usage: layers.py SOURCE-FOLDER BUILD-FOLDER
"""

import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

Graph = dict[str, set[str]]


def includes(src: Path) -> Graph:
    """A header and the source file of the same name count as one, named without the ending."""
    graph: Graph = defaultdict(set)
    for path in src.rglob("*.[ch]"):
        graph[str(path.relative_to(src).with_suffix(""))] |= set(re.findall(r'^#include "(.*)\.h"', path.read_text(), re.M))
    return graph


def calls(src: Path, objects: Path) -> Graph:
    """What the linker sees, which a header that several files share would hide."""
    paths = [str(path.relative_to(src).with_suffix(".o")) for path in src.rglob("*.c")]
    built = [path for path in paths if (objects / path).exists()]
    listing = subprocess.run(["nm", "-A", "-g", "-P", *built], cwd=objects, capture_output=True, text=True, check=True)
    symbols = re.findall(r"^(.*)\.o: (\S+) (\S)", listing.stdout, re.M)
    homes = {name: file for file, name, kind in symbols if kind not in "UVWw"}
    graph: Graph = defaultdict(set)
    for file, name, kind in symbols:
        if kind == "U" and name in homes:
            graph[file].add(homes[name])
    return graph


def circle(graph: Graph) -> Iterator[str]:
    try:
        graphlib.TopologicalSorter({node: used - {node} for node, used in graph.items()}).prepare()
    except graphlib.CycleError as error:
        yield "a circle: " + " -> ".join(reversed(error.args[1]))


def faults(source: Path, build: Path) -> Iterator[str]:
    src = source / "src"
    layers = re.findall(r"^include src/(\w+)/local.am", (source / "Makefile.am").read_text(), re.M)
    graph = includes(src)
    for file, used in calls(src, build / "src").items():
        graph[file] |= used
    subfolders: Graph = defaultdict(set)
    for file, used in graph.items():
        for other in used:
            if layers.index(other.split("/")[0]) > layers.index(file.split("/")[0]):
                yield f"{file} uses {other}, which is in a higher layer"
            if file.count("/") > 1 and other.count("/") > 1:
                subfolders[file.rpartition("/")[0]].add(other.rpartition("/")[0])
    yield from circle(graph)
    yield from circle(subfolders)
    for path in src.rglob("*.h"):
        if not path.read_text().split("\n")[1].startswith("/*"):
            yield f"{path.relative_to(src)} does not open with its job"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]), Path(sys.argv[2])))
    print(*found, sep="\n")
    sys.exit(bool(found))
