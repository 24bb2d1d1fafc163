"""What the tests of doubts have in common."""

import warnings

import pandas as pd
import pytest

import vane


@pytest.fixture(params=["file", "pandas", "polars", "lazy", "arrow", "batch", "reader"])
def table(request, tmp_path):
    """Makes a table of a dict of columns, in which None is missing."""

    def make(columns):
        if request.param == "file":
            pd.DataFrame(columns, dtype=object).to_csv(tmp_path / "table.csv", index=False)
            return tmp_path / "table.csv"
        if request.param == "pandas":
            return pd.DataFrame({label: pd.array(cells) for label, cells in columns.items()})
        if request.param in ("polars", "lazy"):
            frame = pytest.importorskip("polars").DataFrame(columns)
            return frame.lazy() if request.param == "lazy" else frame
        whole = pytest.importorskip("pyarrow").table(columns)
        return {"arrow": whole, "batch": whole.to_batches()[0], "reader": whole.to_reader(2)}[request.param]

    return make


@pytest.fixture
def choices():
    """Requires a stop with this code, and returns the graph that each choice gives, by the choice's words.

    The graph is a function if it can be read only once.
    """

    def follow(code, graph, **options):
        make = graph if callable(graph) else lambda: graph
        with pytest.raises(vane.VaneError) as caught:
            vane.Graph(make(), **options)
        doubt = caught.value
        assert (doubt.exit_code, doubt.code) == (65, code)
        lines = [line for line in str(doubt).split("\n") if line.startswith("  ")]
        assert len(lines) == len(doubt.choices) <= 6
        graphs = {}
        for line, choice in zip(lines, doubt.choices):
            keywords = keywords_of(choice["options"])
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", vane.VaneWarning)
                chosen = graphs[" ".join(choice["options"])] = vane.Graph(make(), **{**options, **keywords})
                if not line.startswith("  --"):
                    pasted = eval(f"dict({line.removesuffix(choice['reads_as'])})")
                    assert (
                        vane.Graph(make(), **{**options, **pasted}).report["graph_hash"] == chosen.report["graph_hash"]
                    )
        return graphs

    return follow


def keywords_of(words):
    keywords = {}
    for word, following in zip(words, [*words[1:], "--"]):
        if word.startswith("--"):
            name, value = word[2:].replace("-", "_"), True if following.startswith("--") else following
            keywords[name] = f"{keywords[name]},{value}" if name in keywords else value
    return keywords
