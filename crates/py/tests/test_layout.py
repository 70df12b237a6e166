import json
import multiprocessing
import signal
import threading
import time

import batchlayout as bl
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

GRAPH = nx.barabasi_albert_graph(60, 2, seed=1)
EDGES = np.array(GRAPH.edges)
ENDLESS = {"method": "exact", "iterations": 10**9, "cooling": 1.0}


def coordinates(table):
    return np.array([line.split("\t")[1:] for line in table.splitlines()[1:]], dtype=float)


@pytest.mark.parametrize(
    "options",
    [{}, {"method": "stress", "dimensions": 3, "seed": 5}, {"batch": 7, "iterations": 9, "model": "linlog"}],
)
def test_every_kind_of_graph_gives_the_commands_coordinates(command, tmp_path, options):
    matrix, path = nx.to_scipy_sparse_array(GRAPH), tmp_path / "g.mtx"
    scipy.io.mmwrite(path, matrix)
    expected = coordinates(command(path, *[f"--{name}={value}" for name, value in options.items()]))
    kinds = [
        GRAPH,
        nx.MultiDiGraph(GRAPH),
        igraph.Graph(GRAPH.edges),
        matrix,
        scipy.sparse.triu(matrix),
        EDGES,
        EDGES.astype(float),
        GRAPH.edges,
        path,
        str(path),
    ]
    for graph in kinds:
        assert np.array_equal(bl.layout(graph, **options), expected), type(graph)


def test_a_table_is_read_as_the_command_reads_its_file(command, tmp_path):
    table = pd.DataFrame(
        {"Weight": 1.0 + np.arange(len(EDGES)), "Target": EDGES[:, 0] * 7, "Source": EDGES[:, 1] * 7}
    )
    table.to_csv(tmp_path / "g.csv")
    assert np.array_equal(bl.layout(table, weights=True), coordinates(command("g.csv", "--weights")))
    assert list(map(str, bl.vertices(table))) == bl.vertices(tmp_path / "g.csv")
    assert bl.vertices([("b", 1), (1, "1")]) == ["b", 1, "1"]
    assert bl.layout(scipy.sparse.coo_array(np.ones((2, 3)))).shape == (5, 2)
    assert bl.layout([]).shape == bl.layout(nx.Graph()).shape == (0, 2)


def test_pins_starts_and_layout_files(command, tmp_path):
    assert bl.layout(GRAPH, pin={3: (0.1, 0.2), 9: (50, 60)})[[3, 9]].tolist() == [[0.1, 0.2], [50, 60]]
    start = bl.layout(GRAPH)
    assert np.array_equal(bl.layout(GRAPH, init=start, iterations=0), start)
    nx.write_edgelist(GRAPH, tmp_path / "g.edges")
    command("g.edges", "-o", "l.tsv")
    expected = json.loads(command("metrics", "g.edges", "l.tsv", "--json"))
    assert bl.metrics(tmp_path / "g.edges", tmp_path / "l.tsv") == expected
    assert bl.metrics(GRAPH, tmp_path / "l.tsv", only="crossings")["crossings"] == expected["crossings"]


def test_pictures(command, tmp_path):
    graph = nx.karate_club_graph()
    picture = bl.render(graph, bl.spring_layout(graph), tmp_path / "k.png", color_by="club", size=300)
    assert picture._repr_png_() == (tmp_path / "k.png").read_bytes()
    assert "Officer" in picture.svg()
    assert "lone" in bl.render(GRAPH, color_by={0: "lone"}, size_by=range(60)).html()
    nx.write_gml(graph, tmp_path / "k.gml")
    command("k.gml", "-o", "c.png", "--size", 200)
    assert bl.render(tmp_path / "k.gml", size=200).png() == (tmp_path / "c.png").read_bytes()


@pytest.mark.parametrize(
    ("error", "cause", "call"),
    [
        (TypeError, "not int", lambda: bl.layout(5)),
        (TypeError, "'sed'", lambda: bl.layout(GRAPH, sed=1)),
        (TypeError, "iterations", lambda: bl.layout(GRAPH, iterations="many")),
        (ValueError, "seed", lambda: bl.layout(GRAPH, seed=-1)),
        (ValueError, "threads", lambda: bl.layout(GRAPH, threads=0)),
        (ValueError, "none of", lambda: bl.layout(GRAPH, method="best")),
        (ValueError, "does not apply", lambda: bl.layout(GRAPH, method="stress", batch=3)),
        (ValueError, "m×2", lambda: bl.layout(np.eye(3))),
        (ValueError, "m×2", lambda: bl.layout([(1, 2), (3,)])),
        (ValueError, "0 or more", lambda: bl.layout([(0, -1)])),
        (ValueError, "whole", lambda: bl.layout(np.array([[0, 0.5]]))),
        (ValueError, "limit", lambda: bl.layout([(0, 2**40)])),
        (ValueError, "weight", lambda: bl.layout([(0, 1)], weights=[np.nan])),
        (ValueError, "'cost'", lambda: bl.layout(GRAPH, weights="cost")),
        (ValueError, "no vertex 'x'", lambda: bl.layout(GRAPH, pin={"x": (0, 0)})),
        (ValueError, "finite", lambda: bl.layout(GRAPH, pin={0: (0, np.inf)})),
        (ValueError, '"1" has no position', lambda: bl.metrics(GRAPH, {0: (0, 0)})),
        (ValueError, "60 vertices", lambda: bl.render(GRAPH, color_by=[1])),
        (ValueError, "extension", lambda: bl.render(GRAPH, output="g.jpg")),
        (ValueError, "line", lambda: bl.layout(__file__, format="gml")),
        (FileNotFoundError, "absent.csv", lambda: bl.layout("absent.csv")),
        (OSError, "absent", lambda: bl.render(GRAPH, output="absent/g.png")),
    ],
)
def test_bad_input_names_its_cause(error, cause, call):
    with pytest.raises(error, match=cause):
        call()


def test_progress_rises_to_one_and_its_exception_ends_the_run():
    seen = []
    bl.layout(GRAPH, progress=seen.append)
    assert seen == sorted(seen) and seen[-1] == 1
    with pytest.raises(ZeroDivisionError):
        bl.layout(GRAPH, progress=lambda _: 1 / 0)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_run():
    threading.Thread(target=lambda: (time.sleep(0.3), signal.raise_signal(signal.SIGINT))).start()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        bl.layout(GRAPH, **ENDLESS)
    signal.signal(signal.SIGINT, before)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork here")
def test_a_forked_process_lays_out_too():
    expected = bl.layout(EDGES)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert np.array_equal(pool.apply_async(bl.layout, (EDGES,)).get(60), expected)
