"""Writes one graph file in each format in which large graphs are published."""

import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path

from .process import ROOT, VANE, run

PARTS = 8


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
    jars = folder / "classpath"
    listing = ["test-compile", "dependency:build-classpath", f"-Dmdep.outputFile={jars}"]
    run("mvn", "-q", "-f", ROOT / "pom.xml", "-pl", "converter", "-am", *listing)
    classpath = f"{ROOT / 'converter/target/test-classes'}:{jars.read_text()}"
    compressor = ["java", "-cp", classpath, "dev.vane.converter.StoreWebGraph", str(folder / "web")]
    with subprocess.Popen([VANE, "export", graph, "--as", "binary_uu", "--quiet"], stdout=subprocess.PIPE) as source:
        subprocess.run(compressor, stdin=source.stdout, capture_output=True, check=True)
    return folder / "web.graph"


WRITERS: dict[str, Callable[[Path, Path], Path]] = {
    "text": exported("edges.txt"),
    "text parts": parts,
    "webgraph": webgraph,
    "parquet": exported("edges.parquet"),
    "npy": exported("edges.npy"),
    "npz": npz,
}
