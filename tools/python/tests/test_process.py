"""Failures, warnings, interrupts and what they leave behind."""

import os
import pickle
import signal
import subprocess
import sys

import pytest

import vane

EDGES = [(1, 2), (2, 3), (3, 1)]


@pytest.mark.parametrize(
    "graph, options, exit_code, text",
    [
        ("missing.txt", {}, 74, "^missing.txt: cannot read"),
        (EDGES, {"thread": 2}, 2, "--thread"),
        (EDGES, {"memory": 100}, 71, "memory"),
    ],
)
def test_a_failure_has_the_message_and_exit_code_of_the_command(graph, options, exit_code, text, tmp_path):
    with pytest.raises(vane.VaneError, match=text) as caught:
        vane.orient(graph, scratch=tmp_path, **options)
    assert pickle.loads(pickle.dumps(caught.value)).exit_code == exit_code
    assert not list(tmp_path.iterdir())


def test_a_missing_scratch_folder_is_named(tmp_path):
    with pytest.raises(vane.VaneError, match="nowhere: cannot use") as caught:
        vane.cores(EDGES, scratch=tmp_path / "nowhere")
    assert caught.value.exit_code == 74


def test_a_warning_names_the_callers_line(tmp_path):
    (tmp_path / "g.col").write_text("p edge 2 5\ne 1 2\n")
    with pytest.warns(vane.VaneWarning, match="g.col") as heard:
        vane.cores(tmp_path / "g.col")
    assert [warning.filename for warning in heard] == [__file__]


def test_a_missing_java_is_one_sentence(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(vane.VaneError, match="^no java in the PATH; install Java 17 or later, or set JAVA_HOME$"):
        vane.orient(EDGES)


def test_an_interrupt_of_python_alone_ends_the_program_and_leaves_no_file(tmp_path):
    pipe, scratch = tmp_path / "pipe", tmp_path / "scratch"
    os.mkfifo(pipe)
    scratch.mkdir()
    script = "import signal, sys, vane; signal.signal(2, signal.default_int_handler); vane.orient(sys.argv[1])"
    environment = {**os.environ, "TMPDIR": str(scratch)}
    with subprocess.Popen([sys.executable, "-c", script, pipe], env=environment, stderr=subprocess.PIPE) as python:
        # Opening returns once the program reads.
        with open(pipe, "wb", buffering=0) as writer:
            assert list(scratch.iterdir())
            python.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in python.communicate(timeout=120)[1]
            with pytest.raises(BrokenPipeError):
                writer.write(b"1 2\n")
    assert not list(scratch.iterdir())
