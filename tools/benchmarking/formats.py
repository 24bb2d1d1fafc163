"""Writes one graph file in each format in which large graphs are published."""

import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path

from .process import ROOT, VANE, run

PARTS = 8
# binary_uu is WebGraph's list of integers, once its header is cut down to the vertex count.
UU_HEADER_SURPLUS = 20


def exported(name: str) -> Callable[[Path, Path], Path]:
    def write(graph: Path, folder: Path) -> Path:
        run(VANE, "export", graph, "--as", "edgelist", "-o", folder / name)
        return folder / name

    return write


def npz(graph: Path, folder: Path) -> Path:
    array = exported("edges.npy")(graph, folder)
    with zipfile.ZipFile(folder / "graph.npz", "w") as archive:
        archive.write(array, array.name)
    array.unlink()
    return folder / "graph.npz"


def parts(graph: Path, folder: Path) -> Path:
    text = exported("edges.txt")(graph, folder)
    run("split", "-d", "-a", 5, "-n", f"l/{PARTS}", text, folder / "part-")
    text.unlink()
    return folder


def webgraph(graph: Path, folder: Path) -> Path:
    """Compressed by WebGraph's own library, which the tests depend on."""
    jars, lists = folder / "classpath", folder / "lists"
    listing = ["test-compile", "dependency:build-classpath", f"-Dmdep.outputFile={jars}"]
    run("mvn", "-q", "-f", ROOT / "pom.xml", "-pl", "converter", "-am", *listing)
    with subprocess.Popen([VANE, "export", graph, "--as", "binary_uu", "--quiet"], stdout=subprocess.PIPE) as source:
        with lists.open("wb") as target:
            subprocess.run(["tail", "-c", f"+{UU_HEADER_SURPLUS + 1}"], stdin=source.stdout, stdout=target, check=True)
    compressor = ["java", "-cp", jars.read_text(), "it.unimi.dsi.webgraph.BVGraph", "-t", 1, "-o"]
    run(*compressor, "-g", "it.unimi.dsi.webgraph.examples.IntegerListImmutableGraph", lists, folder / "web")
    lists.unlink()
    return folder / "web.graph"


WRITERS: dict[str, Callable[[Path, Path], Path]] = {
    "text": exported("edges.txt"),
    "text parts": parts,
    "webgraph": webgraph,
    "parquet": exported("edges.parquet"),
    "npy": exported("edges.npy"),
    "npz": npz,
}
