"""Builds the Java program, and puts it into the wheel. A source distribution carries the program's sources."""

import hashlib
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CARRIED = "java"
ROOT = HERE / CARRIED if (HERE / CARRIED).is_dir() else HERE.parents[1]
MODULES = [f"{module}/{part}" for module in ["engine", "converter", "cli"] for part in ["pom.xml", "src/main"]]
SOURCES = ["vane", "pom.xml", ".mvn", "src/assembly", "src/dist", "src/current-build.sh", *MODULES]


class BuildWithProgram(build_py):
    def run(self) -> None:
        shutil.rmtree(Path(self.build_lib, "vane"), ignore_errors=True)
        super().run()
        # The launcher builds the program if it has to.
        subprocess.run([ROOT / "vane", "--version"], check=True)
        built = (ROOT / "target/launcher/current").resolve()
        # A class archive is named after the place of its jars, so each build needs a place of its own.
        digest = hashlib.sha256(b"".join(jar.read_bytes() for jar in sorted(built.glob("lib/*.jar"))))
        program = Path(self.build_lib, "vane", "program", digest.hexdigest()[:12])
        shutil.copytree(built / "bin", program / "bin")
        shutil.copytree(built / "lib", program / "lib", ignore=shutil.ignore_patterns("cache"))
        (program / "lib/cache").write_text("As a file, this sends class archives to the user's cache folder.\n")


class SourcesWithProgram(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for name in SOURCES:
            copy = Path(base_dir, CARRIED, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, copy)
            else:
                shutil.copy2(ROOT / name, copy)


class WheelForLinux(Distribution().get_command_class("bdist_wheel")):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """It has no compiled Python, but runs only on Linux."""
        return "py3", "none", "linux_aarch64.linux_x86_64"


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", ""),
    cmdclass={"build_py": BuildWithProgram, "sdist": SourcesWithProgram, "bdist_wheel": WheelForLinux},
)
