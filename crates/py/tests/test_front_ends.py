"""Python and the command are one pipeline. The requests are those of the command's own tests."""

import os
import shutil
import signal
import warnings
from pathlib import Path

import batchlayout as bl
import networkx as nx
import numpy as np
import pandas as pd
import pytest

TESTS = Path(__file__).parents[2] / "cli" / "tests"
REQUESTS = [line for line in (TESTS / "requests.txt").read_text().splitlines() if not line.startswith("#")]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def folder(tmp_path, command, monkeypatch):
    """As the command's tests fill it."""
    shutil.copytree(TESTS / "cases" / "requests", tmp_path, dirs_exist_ok=True)
    sizes = "--degree 6 --max-degree 20 --min-community 40 --max-community 120"
    command("generate", "lfr", 3000, *sizes.split(), "-o", "villages.mtx")
    rows = (f"v{i % 1500},v{(i * i + 1) % 1499},{'long' * (70 + i % 3)}\n" for i in range(4000))
    (tmp_path / "long.csv").write_text("source,target,remark\n" + "".join(rows))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def translated(line):
    """The graph and any layout, the outputs, and the keywords."""
    paths, *flags = line.removeprefix("render ").split(" -")
    outputs = [flag[2:] for flag in flags if flag.startswith("o ")]
    options = {}
    for name, *given in (flag[1:].split() for flag in flags if flag.startswith("-")):
        options[name.replace("-", "_")] = (
            (int(given[0]) if given[0].isdigit() else given[0]) if given else True
        )
    return paths.split(), outputs, options


@pytest.mark.parametrize("line", REQUESTS)
def test_python_gives_the_commands_bytes(folder, command, line):
    command(*line.split())
    paths, outputs, options = translated(line)
    expected = {name: (folder / name).read_bytes() for name in outputs}

    def check():
        for name, content in expected.items():
            assert (folder / name).read_bytes() == content, name
            (folder / name).unlink()

    check()
    # `layout` gives a row for each vertex, so it cannot collapse them.
    if len(paths) == 1 and "collapse" not in options:
        bl.layout(*paths, output=outputs, **options)
        check()
    picture = bl.render(*paths, **options)
    for name in outputs:
        picture.save(name)
    check()


@pytest.mark.parametrize(
    "options", [{}, {"directed": True}, {"weight_column": "minutes", "no_overlap": True}]
)
def test_a_frame_gives_the_bytes_of_its_file(folder, options):
    options |= {"title": "Calls", "color_by": "height"}
    of_file = bl.render("calls.csv", attributes="people.csv", **options)
    of_frames = bl.render(pd.read_csv("calls.csv"), attributes=pd.read_csv("people.csv"), **options)
    assert of_frames.png() == of_file.png()
    assert of_frames.html() == of_file.html()
    of_file.save("file.json")
    of_frames.save("frames.json")
    assert (folder / "frames.json").read_text() == (folder / "file.json").read_text()


def test_a_graph_in_memory_is_written_whole(tmp_path):
    graph = nx.MultiDiGraph([("a", "b", {"n": 2}), ("a", "b", {"n": 3}), ("b", "nan", {"n": 4})])
    nx.set_node_attributes(graph, {"a": True, "b": False}, "is_first")
    xy = bl.layout(graph, output=[tmp_path / "g.graphml", tmp_path / "g.tsv"])
    back = nx.read_graphml(tmp_path / "g.graphml")
    assert list(back.edges(data="n")) == list(graph.edges(data="n"))
    assert dict(back.nodes(data="is_first")) == dict(graph.nodes(data="is_first"))
    assert np.array_equal(np.loadtxt(tmp_path / "g.tsv", skiprows=1, usecols=(1, 2)), xy)


def test_an_option_is_never_ignored():
    path = nx.path_graph(4)
    for call in [
        lambda: bl.layout(path, color_by="degree"),
        lambda: bl.layout(path, separator=";"),
        lambda: bl.communities(path, seed=2),
        lambda: bl.vertices(path, labels=3),
    ]:
        with pytest.raises(TypeError):
            call()
    assert ">group:<" in bl.render(path, bl.layout(path), group_by=[0, 0, 1, 1]).svg()


def test_values_and_other_vertices_positions_follow_the_rule_for_files():
    path = nx.path_graph("abc")
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        svg = bl.render(path, color_by=["2.5%", "NULL", "#DIV/0!"]).svg()
        assert bl.layout(path, pin={"a": (1, 2), "z": (0, 0)})[0].tolist() == [1, 2]
    assert "2.5%<" in svg and ">no value<" in svg
    assert "#DIV/0!" in str(said[0].message) and "1 of 2 keys" in str(said[1].message)


@pytest.mark.parametrize(
    ("step", "output", "options"),
    [
        ("reading", "o.tsv", {}),
        ("laying out", "o.tsv", {}),
        ("removing overlaps", "o.tsv", {"no_overlap": True}),
        ("drawing", "o.png", {}),
        ("writing", "o.graphml", {}),
    ],
)
def test_ctrl_c_stops_each_step_and_nothing_is_written(tmp_path, command, step, output, options):
    command("generate", "grid", 400, 400, "-o", "g.edges")
    if step != "laying out":
        command("g.edges", "--iterations", 1, "-o", "l.tsv")
    before = set(os.listdir(tmp_path))
    positions = tmp_path / "l.tsv" if "l.tsv" in before else None

    def interrupt(now, _):
        if now == step:
            signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        bl.render(
            tmp_path / "g.edges", positions, tmp_path / output, step_progress=interrupt, threads=1, **options
        )
    signal.signal(signal.SIGINT, handler)
    assert set(os.listdir(tmp_path)) == before
