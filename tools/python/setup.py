"""Builds the Java program of this checkout, and puts it into the wheel."""

import hashlib
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]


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


setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", ""), cmdclass={"build_py": BuildWithProgram})
