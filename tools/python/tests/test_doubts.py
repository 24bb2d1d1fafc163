"""How a doubt reaches the caller, and how it is accepted."""

import copy
import pickle
import subprocess

import pytest

import vane
from _vane_command import launcher
from vane import _reading
from vane._inputs import READING_OPTIONS

pytestmark = pytest.mark.filterwarnings("error::vane.VaneWarning")

COUNTRIES = [("DE", "NA"), ("NA", "ZA")]
TWO_DOUBTS = [*COUNTRIES, ("ZA ", "FR")]


def failure_of(graph, **options):
    with pytest.raises(vane.VaneError) as caught:
        vane.orient(graph, **options)
    return caught.value


def test_a_doubt_shows_keywords_and_survives_pickling():
    doubt = failure_of(COUNTRIES)
    assert "skip_incomplete=True" in str(doubt) and 'accept="missing"' in str(doubt) and "--" not in str(doubt)
    assert [sorted(choice) for choice in doubt.choices] == [["options", "reads_as"]] * 2
    for twin in [pickle.loads(pickle.dumps(doubt)), copy.copy(doubt)]:
        assert (str(twin), twin.exit_code, twin.code, twin.choices) == (str(doubt), 65, "missing", doubt.choices)


def test_other_messages_about_a_graph_in_memory_show_keywords_too():
    assert "vertices=9 needs" in str(failure_of([(1, 20)], vertices=9))
    assert "--" not in str(failure_of([(1, 2)] * 3, strict=True))


def test_other_failures_have_no_code():
    for failure in [failure_of("missing.txt"), failure_of([(1, 2, 3)]), failure_of([(1, 2)], thread=1)]:
        assert (failure.code, failure.choices) == (None, [])


@pytest.mark.parametrize("accept", ["missing", "zeros, missing", ["missing"], ("zeros", "missing"), {"missing"}])
@pytest.mark.parametrize("strict", [False, True])
def test_an_accepted_doubt_is_a_warning_even_if_strict(accept, strict):
    with pytest.warns(vane.VaneWarning, match="'NA'") as heard:
        result = vane.orient(COUNTRIES, accept=accept, strict=strict)
    assert result.report["warnings"] == [{"code": "missing", "message": str(heard[0].message), "count": 2}]
    assert [warning.filename for warning in heard] == [__file__]
    assert len(result.tails) == 2


@pytest.mark.parametrize("accept", ["id_spaces", True, ["missing", 3]])
def test_an_unknown_code_is_refused(accept):
    failure = failure_of(COUNTRIES, accept=accept)
    assert failure.exit_code == 2 and "id-spaces" in str(failure)


def test_no_code_accepts_nothing():
    assert failure_of(COUNTRIES, accept=[]).code == "missing"
    assert vane.cores([(1, 2)], accept=()).degeneracy == 1


def test_strict_refuses_a_warning_unless_it_is_accepted():
    rows = [(1, 2)] * 3
    assert failure_of(rows, strict=True).code == "repeats"
    with pytest.warns(vane.VaneWarning, match="multigraph=True"):
        assert vane.cores(rows, strict=True, accept="repeats").report["edges"] == 1


def test_choices_are_extended_and_keep_what_was_accepted(choices):
    assert list(choices("missing", TWO_DOUBTS)) == ["--skip-incomplete --accept spelling", "--accept missing,spelling"]
    assert list(choices("spelling", TWO_DOUBTS, accept="missing")) == ["--accept missing,spelling"]


def test_a_choice_that_leads_to_an_error_is_left_out():
    failure = failure_of([*COUNTRIES, ("DE", "1.29403e+18")])
    assert (failure.code, failure.choices) == ("missing", []) and "lost digits" in str(failure)


def test_choices_for_a_large_graph_are_not_tried(monkeypatch):
    monkeypatch.setattr(_reading, "MOST_ROWS_TRIED", len(TWO_DOUBTS))
    options = [choice["options"] for choice in failure_of(TWO_DOUBTS).choices]
    assert options == [["--skip-incomplete"], ["--accept", "missing"]]


@pytest.fixture
def graph_file(tmp_path):
    vane.Graph([(1, 2), (2, 3), (3, 1)]).save(tmp_path / "g.csr")
    return tmp_path / "g.csr"


@pytest.mark.parametrize("read", [vane.Graph, vane.orient])
@pytest.mark.parametrize(
    "options", [{"columns": (1, 2)}, {"vertices": 9}, {"bipartite": True}, {"drop_zeros": True}, {"multigraph": True}]
)
def test_an_option_that_would_change_a_graph_file_stops(graph_file, read, options):
    with pytest.raises(vane.VaneError, match=next(iter(options)).replace("_", ".")) as caught:
        read(graph_file, **options)
    assert (caught.value.exit_code, caught.value.code) == (65, "unused-option")
    with pytest.warns(vane.VaneWarning):
        report = read(graph_file, accept="unused-option", strict=True, **options).report
    assert [warning["code"] for warning in report["warnings"]] == ["unused-option"]


@pytest.mark.parametrize("read", [vane.Graph, vane.orient])
def test_other_options_beside_a_graph_file_get_a_warning(graph_file, read):
    with pytest.warns(vane.VaneWarning, match="options for edge lists"):
        answer = read(graph_file, delimiter=",")
    assert [warning["code"] for warning in answer.report["warnings"]] == ["unused-option"] and repr(answer)
    with pytest.raises(vane.VaneError) as caught:
        read(graph_file, delimiter=",", strict=True)
    assert caught.value.code == "unused-option"


@pytest.mark.parametrize("read", [vane.Graph, vane.orient])
def test_options_that_a_graph_file_meets_are_silent(tmp_path, read):
    vane.Graph([(1, 2), (1, 2)], multigraph=True).save(tmp_path / "g.csr")
    assert not read(tmp_path / "g.csr", multigraph=True, vertices=2, strict=True, accept="missing").report.get(
        "warnings"
    )


@pytest.mark.parametrize("name", READING_OPTIONS)
def test_the_command_agrees_about_each_option_beside_a_graph_file(graph_file, name):
    values = dict(format="edgelist", member="a", encoding="utf-8", columns="1,2", delimiter=",", accept="zeros")
    value = {**values, "header_rows": 1, "vertices": 3}.get(name, True)
    flag = "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
    command = subprocess.run([*launcher(), "cores", graph_file, flag], capture_output=True, text=True)
    try:
        vane.Graph(graph_file, **{name: value})
        outcome = (0, False)
    except vane.VaneWarning:
        outcome = (0, True)
    except vane.VaneError as failure:
        outcome = (failure.exit_code, False)
    assert outcome == (command.returncode, "warning" in command.stderr)
