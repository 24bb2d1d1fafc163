"""Failures, warnings, interrupts and what they leave behind."""

import concurrent.futures
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import vane
from vane import _progress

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
    (tmp_path / "g.txt").write_text("1 2\n" * 5 + "2 3\n")
    with pytest.warns(vane.VaneWarning, match="g.txt") as heard:
        vane.cores(tmp_path / "g.txt")
    assert [warning.filename for warning in heard] == [__file__]


def test_a_missing_java_is_one_sentence(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(vane.VaneError, match="^no java in the PATH; install Java 17 or later, or set JAVA_HOME$"):
        vane.orient(EDGES)


def state_of(process):
    """The command's name, the state and the parent, or nothing."""
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[1:4]
    except OSError:
        return ["", "Z", ""]


def jvms_of(parent):
    states = {int(name): state_of(name) for name in os.listdir("/proc") if name.isdigit()}
    return [
        pid for pid, (name, state, above) in states.items() if (name, above) == ("(java)", str(parent)) and state != "Z"
    ]


def await_end_of(process):
    deadline = time.monotonic() + 120
    while state_of(process)[1] != "Z":
        assert time.monotonic() < deadline
        time.sleep(0.01)


def degeneracy_of_clique(size):
    return vane.cores([(one, other) for one in range(size) for other in range(one)]).degeneracy


def test_one_jvm_without_a_socket_serves_all_calls_and_follows_the_folder(tmp_path, monkeypatch):
    vane.orient(EDGES)
    (jvm,) = jvms_of(os.getpid())
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("1 2\n")
    with pytest.raises(vane.VaneError):
        vane.orient("missing.txt")
    assert vane.densest("g.txt", checkpoint=None, scratch=".").density == 0.5
    assert jvms_of(os.getpid()) == [jvm]
    links = [os.readlink(link) for link in Path(f"/proc/{jvm}/fd").iterdir()]
    # The JDK keeps an unconnected pair of its own for closing channels, which has no address.
    listed = "".join(Path(f"/proc/net/{kind}").read_text() for kind in ["tcp", "udp"])
    assert not [link for link in links if link.startswith("socket:") and f" {link[8:-1]} " in listed]


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_jvm_that_died_is_replaced_and_graphs_live_on(number):
    graph = vane.Graph(EDGES)
    (jvm,) = jvms_of(os.getpid())
    os.kill(jvm, number)
    await_end_of(jvm)
    assert graph.cores().degeneracy == 2


def test_a_jvm_that_dies_during_a_call_is_an_error(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with concurrent.futures.ThreadPoolExecutor() as pool:
        call = pool.submit(vane.cores, tmp_path / "pipe", scratch=tmp_path)
        with open(tmp_path / "pipe", "wb"):
            os.kill(*jvms_of(os.getpid()), signal.SIGKILL)
            assert call.exception().exit_code == 137
    assert os.listdir(tmp_path) == ["pipe"]
    assert degeneracy_of_clique(3) == 2


def test_a_java_that_cannot_start_says_why(monkeypatch):
    monkeypatch.setenv("VANE_OPTS", "-Xss1x")
    with pytest.raises(vane.VaneError, match="^Java cannot start.*-Xss1x"):
        vane.orient(EDGES)


def test_threads_get_their_own_answers():
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(degeneracy_of_clique, range(2, 40))) == list(range(1, 39))
    assert len(jvms_of(os.getpid())) == 1


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_during_another_threads_call_gets_a_jvm_of_its_own(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    graph = vane.Graph([(row, row + 1) for row in range(100_000)])
    # A pool of threads would be waited for in the fork too.
    found = []
    call = threading.Thread(target=lambda: found.append(vane.cores(tmp_path / "pipe").degeneracy))
    call.start()
    with open(tmp_path / "pipe", "w") as pipe:
        child = multiprocessing.get_context("fork").Process(target=lambda: sys.exit(40 + graph.cores().degeneracy))
        child.start()
        child.join()
        pipe.write("1 2\n2 3\n3 1\n")
    call.join()
    assert (child.exitcode, found, graph.cores().degeneracy) == (41, [2], 1)


def test_long_work_shows_its_progress_only_where_someone_watches(tmp_path, monkeypatch, capsys):
    def read_slowly():
        with concurrent.futures.ThreadPoolExecutor() as pool:
            call = pool.submit(vane.cores, tmp_path / "pipe")
            with open(tmp_path / "pipe", "w") as pipe:
                shown = ""
                for _ in range(6000 if sys.stderr.isatty() else 50):
                    time.sleep(0.01)
                    if shown := capsys.readouterr().err:
                        break
                pipe.write("1 2\n")
            call.result()
        return shown + capsys.readouterr().err

    os.mkfifo(tmp_path / "pipe")
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    assert read_slowly() == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    shown = read_slowly()
    assert shown.startswith("\rvane: reading") and shown.endswith("  \r")


SCRIPT = """
import os, signal, sys, time, numpy, vane
signal.signal(signal.SIGINT, signal.default_int_handler)
graph = vane.Graph(numpy.arange(200_000).reshape(-1, 2))
if os.fork() == 0:
    os.setsid()
    sys.stdin.read()
    os._exit(0)
try:
    vane.orient(sys.argv[1])
except KeyboardInterrupt:
    print(graph.cores().degeneracy)
"""


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_to_python_ends_the_program_and_leaves_no_file(number, tmp_path):
    pipe, scratch = tmp_path / "pipe", tmp_path / "scratch"
    os.mkfifo(pipe)
    scratch.mkdir()
    with subprocess.Popen(
        [sys.executable, "-W", "ignore", "-c", SCRIPT, pipe],
        env={**os.environ, "TMPDIR": str(scratch)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    ) as python:
        # Opening returns once the program reads.
        with open(pipe, "wb", buffering=0):
            assert list(scratch.iterdir())
            (jvm,) = jvms_of(python.pid)
            os.killpg(python.pid, number)
            assert python.wait(timeout=120) == (0 if number == signal.SIGINT else -number)
            await_end_of(jvm)
        assert not list(scratch.iterdir())
        assert python.communicate()[0] == (b"1\n" if number == signal.SIGINT else b"")
