import re

import batchlayout as bl
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

CALLS = pd.DataFrame(
    {"source": list("aabb"), "target": list("bbab"), "kind": list("xyxy"), "n": [1, 2, 3, 9]}
)


def heads(svg):
    return svg.count('Z"')


def test_boxes_and_discs_are_moved_apart():
    random = np.random.default_rng(1)
    xy, sizes = random.normal(size=(300, 2)), random.uniform(0.2, 1, (300, 2))
    others = ~np.eye(300, dtype=bool)
    moved = bl.remove_overlaps(xy, sizes, pinned=[7])
    depth = (sizes[:, None] + sizes) / 2 - abs(moved[:, None] - moved)
    assert not (depth > 0).all(axis=2)[others].any()
    assert (moved[7] == xy[7]).all()
    moved = bl.remove_overlaps(xy, 0.5)
    assert np.linalg.norm(moved[:, None] - moved, axis=2)[others].min() >= 0.5
    assert (bl.remove_overlaps(moved, np.full(300, 0.5)) == moved).all()


@pytest.mark.parametrize(
    "sizes, pinned, cause",
    [
        ([1, -1], [], "vertex 1"),
        ([1, np.nan], [], "vertex 1"),
        ([1], [], "shape"),
        (9, [True, True], "pinned"),
    ],
)
def test_bad_sizes_and_pins_are_refused(sizes, pinned, cause):
    with pytest.raises(ValueError, match=cause):
        bl.remove_overlaps([[0, 0], [1, 0]], sizes, pinned=pinned)


def test_directions_repeats_and_loops_come_from_every_kind_of_graph():
    pairs = list(zip(CALLS.source, CALLS.target, strict=True))
    assert heads(bl.render(nx.MultiDiGraph(pairs)).svg()) == 4
    assert heads(bl.render(igraph.Graph.TupleList(pairs, directed=True)).svg()) == 4
    assert heads(bl.render(CALLS, directed=True).svg()) == heads(bl.render(pairs, directed=True).svg()) == 4
    assert (
        heads(bl.render(nx.MultiDiGraph([*pairs, ("y", "z"), ("z", "w")]), largest_component=True).svg()) == 2
    )
    assert bl.render(CALLS).svg().count("<path") == 2


def test_a_picture_is_the_commands(command, tmp_path):
    CALLS.to_csv(tmp_path / "calls.csv", index=False)
    options = {"edge_width_by": "n", "edge_color_by": "kind", "title": "Calls", "font_size": 30, "seed": 4}
    options |= {"palette": "tableau", "labels": "all", "method": "stress"}
    flags = [word for name, value in options.items() for word in (f"--{name.replace('_', '-')}", value)]
    command("calls.csv", "--directed", "-o", "out.svg", "-o", "out.pdf", *flags)
    for graph in (CALLS, tmp_path / "calls.csv"):
        picture = bl.render(graph, directed=True, **options)
        assert picture.svg() == (tmp_path / "out.svg").read_text()
        assert picture.pdf() == (tmp_path / "out.pdf").read_bytes()
    with pytest.raises(TypeError, match="seed"):
        bl.render(CALLS, bl.layout(CALLS), seed=2)


def test_no_overlap_gives_the_commands_coordinates(command, tmp_path):
    graph = nx.les_miserables_graph()
    nx.write_edgelist(graph, tmp_path / "g.csv", delimiter=",", data=False)
    command("g.csv", "--no-overlap", "-o", "out.txt")
    moved = bl.layout(tmp_path / "g.csv", no_overlap=True)
    assert (moved == np.loadtxt(tmp_path / "out.txt", usecols=(0, 1))).all()
    assert (moved != bl.layout(tmp_path / "g.csv")).any()


def test_values_may_be_given_for_edges_and_labels():
    graph = nx.path_graph(3)
    svg = bl.render(graph, edge_color_by=["red", "#00f"], label_by={0: "first", 2: "last"}).svg()
    assert re.findall('<path[^>]* stroke="([^"]*)"', svg) == ["#ff0000", "#0000ff"]
    assert sorted(re.findall(">([^<]*)</text>", svg)) == ["first", "last"]
    with pytest.raises(ValueError, match="each of the 2 edges"):
        bl.render(graph, edge_width_by=[1])
    with pytest.warns(UserWarning, match="labels are left out"):
        bl.render(nx.path_graph(50), np.zeros((50, 2))).svg()


def test_a_categorical_is_classes():
    graph = nx.path_graph(30)
    table = pd.DataFrame({"id": range(30), "dose": pd.Categorical([0.5, 1.5, 10.0] * 10)})
    assert ">1.5<" in bl.render(graph, color_by=table.dose, labels=0).svg()
    assert ">1.5<" in bl.render(graph, color_by="dose", attributes=table, labels=0).svg()
    assert ">1.5<" not in bl.render(graph, color_by=table.dose.astype(float), labels=0).svg()


def test_networkx_keeps_a_gexf_files_look():
    graph = nx.path_graph(2)
    graph.nodes[0]["viz"] = {"color": {"r": 1, "g": 2, "b": 3}, "size": 4.0}
    assert "#010203" in bl.render(graph).svg()


@pytest.mark.parametrize("option", ["edge_width_by", "edge_color_by"])
def test_values_for_edges_are_matched_by_their_keys(option):
    def drawn(graph, values, **options):
        return bl.render(graph, **{option: values}, **options).svg()

    path = nx.path_graph("abcd")
    in_order = drawn(path, [1, 5, 9])
    keyed = {("d", "c"): 9, ("a", "b"): 1, ("b", "c"): 5}
    assert drawn(path, keyed) == drawn(path, pd.Series(keyed)) == in_order != drawn(path, [9, 1, 5])
    with pytest.warns(UserWarning, match="1 of 4 keys are no edges"):
        assert drawn(path, keyed | {("a", "d"): 2}) == in_order

    multi = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "a")])
    assert drawn(multi, {("b", "a", 0): 9, ("a", "b", 1): 5, ("a", "b", 0): 1}) == drawn(multi, [1, 5, 9])
    assert drawn(CALLS, CALLS.n[::-1], directed=True) == drawn(CALLS, list(CALLS.n), directed=True)


def test_communities_may_be_sets_and_true_labels_all():
    path = nx.path_graph(4)
    as_list = bl.render(path, color_by=[1, 0, 0, 1], labels="all").svg()
    assert bl.render(path, color_by=[{1, 2}, frozenset({0, 3})], labels=True).svg() == as_list
