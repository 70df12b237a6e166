"""Frames and views are matched by the vertices that they name, and read as files are."""

import warnings

import batchlayout as bl
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

CLUB = nx.relabel_nodes(nx.karate_club_graph(), lambda v: (v * 7) % 34)
XY = bl.layout(CLUB)


def svg(graph=CLUB, positions=XY, **style):
    return bl.render(graph, positions, **style).svg()


@pytest.mark.parametrize("order", [sorted(CLUB), list(CLUB)[::-1]])
def test_series_and_frames_are_matched_by_their_index(order):
    clubs = dict(CLUB.nodes(data="club"))
    assert svg(color_by=pd.Series(clubs).loc[order]) == svg(color_by=clubs)
    for columns in [["x", "y"], [0, 1], ["UMAP1", "UMAP2"]]:
        assert svg(positions=pd.DataFrame(XY, list(CLUB), columns).loc[order]) == svg()
    named = pd.DataFrame({"y": XY[:, 1], "node": list(CLUB), "x": XY[:, 0]}).sort_values(
        "node", ignore_index=True
    )
    assert svg(positions=named) == svg()


def test_an_index_that_names_no_vertex_is_taken_in_order():
    path = nx.path_graph("abc")
    xy = bl.layout(path)
    assert svg(path, pd.DataFrame(xy), color_by=pd.Series([3, 1, 2])) == svg(path, xy, color_by=[3, 1, 2])
    with pytest.warns(UserWarning, match="1 of 2 keys"):
        svg(path, xy, color_by=pd.Series({"a": 1, "q": 2}))


@pytest.mark.parametrize("view", [CLUB.degree, CLUB.degree(weight="weight")])
def test_views_count_as_their_dicts(view):
    assert svg(color_by=view, size_by=view) == svg(color_by=dict(view), size_by=dict(view))


def test_a_square_frame_is_an_adjacency_matrix():
    for graph in [CLUB, nx.path_graph(3), nx.path_graph("abcd")]:
        matrix = nx.to_pandas_adjacency(graph)
        assert bl.vertices(matrix) == list(graph)
        assert np.array_equal(bl.layout(matrix.iloc[:, ::-1]), bl.layout(graph))
    measured = pd.DataFrame(np.random.default_rng(1).random((9, 3)), columns=["p", "q", "r"])
    assert bl.vertices(measured.corr()) == ["p", "q", "r"]
    assert bl.layout(measured.corr(), weights=True).shape == (3, 2)


@pytest.mark.parametrize(
    "columns",
    [
        {"id": [1, 2], "origin": ["a", "b"], "destination": ["b", "c"]},
        {
            "day": ["2020-01-01", "2020-01-02"],
            "to_city": ["b", "c"],
            "km": [1.5, 2.5],
            "from_city": ["a", "b"],
        },
    ],
)
def test_a_frame_has_the_columns_of_its_file(tmp_path, columns):
    table = pd.DataFrame(columns)
    table.to_csv(tmp_path / "t.csv", index=False)
    assert bl.vertices(table) == bl.vertices(tmp_path / "t.csv") == ["a", "b", "c"]


def test_a_frame_has_the_warnings_of_its_file_without_flags():
    ratings = pd.DataFrame({"user": [1, 1, 2], "movie": [1, 2, 1]})
    with pytest.warns(UserWarning, match="`bipartite`"):
        assert bl.vertices(ratings) == [1, 2]
    assert bl.vertices(ratings, bipartite=True) == [1, "right:1", "right:2", 2]
    with pytest.warns(UserWarning, match="1 row, at row 2"):
        assert bl.vertices(pd.DataFrame({"from": [1, 3], "to": [2, None]})) == [1, 2, 3]
    with pytest.raises(ValueError, match="table of vertices") as refusal:
        bl.layout(pd.DataFrame({"Id": [1, 2], "Label": ["A", "B"], "class": [0, 0]}))
    assert "--" not in str(refusal.value)


@pytest.mark.parametrize("kind", [scipy.sparse.coo_array, scipy.sparse.coo_matrix])
def test_repeated_entries_add_up(kind):
    repeated = kind(([1.0, 1.0, 1.0, -1.0, 1.5], ([0, 0, 0, 1, 2], [1, 1, 1, 2, 3])), shape=(4, 4))
    assert np.array_equal(bl.layout(repeated, weights=True), bl.layout(repeated.tocsr(), weights=True))
    assert repeated.nnz == 5


def test_tuples_are_vertices():
    assert bl.vertices(list(nx.grid_2d_graph(2, 2).edges)) == [(0, 0), (1, 0), (0, 1), (1, 1)]
    assert bl.vertices([[("a", 1), "b"], ["b", ("c",)]]) == [("a", 1), "b", ("c",)]


@pytest.mark.parametrize("call", [{"color_by": "clb"}, {"group_by": "Klub"}])
def test_an_unknown_attribute_lists_those_that_exist(call):
    with pytest.raises(ValueError, match=r"\['club'\]"):
        bl.render(CLUB, **call)


def test_a_table_of_vertices(tmp_path):
    edges = pd.DataFrame({"source": [5, 7], "target": [7, 9]})
    people = pd.DataFrame({"team": ["x", "y", "x", "y"], "id": [9, 7, 5, 11]})
    people.to_csv(tmp_path / "people.csv", index=False)
    xy = bl.layout(edges)
    graph = nx.from_pandas_edgelist(edges)
    nx.set_node_attributes(graph, {5: "x", 7: "y", 9: "x"}, "team")
    for table in [people, people.set_index("id"), tmp_path / "people.csv"]:
        with pytest.warns(UserWarning, match="1 row.*'11'"):
            picture = svg(edges, xy, attributes=table, color_by="team")
        assert picture == svg(graph, xy, color_by="team")
    assert bl.vertices(edges, attributes=people, add_vertices=True) == [5, 7, 9, 11]
    assert bl.layout(edges, attributes=people, add_vertices=True, group_by="team").shape == (4, 2)


def test_graphviz_layout_is_in_points():
    graph = nx.grid_2d_graph(5, 5)
    for positions in [bl.graphviz_layout(graph), bl.graphviz_layout(graph, prog="neato", root=None, args="")]:
        assert list(positions) == list(graph) and all(type(point) is tuple for point in positions.values())
        lengths = [np.hypot(*np.subtract(positions[u], positions[v])) for u, v in graph.edges]
        assert np.median(lengths) == pytest.approx(72, rel=0.05) and np.min(list(positions.values())) > 0
    assert bl.graphviz_layout(nx.Graph()) == {}
    with pytest.warns(UserWarning, match="'circo'"):
        bl.graphviz_layout(graph, "circo")


def test_a_directed_graph_gets_layers_but_not_from_spring_layout():
    tree = nx.balanced_tree(2, 3, create_using=nx.DiGraph)
    down, right = bl.graphviz_layout(tree, "dot"), bl.graphviz_layout(tree, "dot", args="-Grankdir=LR")
    assert all(down[u][1] > down[v][1] + 36 and right[u][0] + 54 < right[v][0] for u, v in tree.edges)
    assert len(set(bl.layout(tree)[:, 1])) == 4
    assert len({y for _, y in bl.spring_layout(tree).values()}) > 4
    halves = bl.layout(tree, layer_by=[v % 2 for v in tree], flow="right")[:, 0]
    assert len(set(halves)) == 2 and halves[0] < halves[1]


def test_a_cross_table_is_a_matrix_and_grouped_ends_are_edges():
    rows = pd.DataFrame({"who": list("aabcc"), "whom": list("bbcad")})
    expected = bl.layout(nx.Graph(zip(rows.who, rows.whom, strict=True)))
    groups = rows.assign(n=[3, 4, 5, 6, 7]).groupby(["who", "whom"])
    for table in (pd.crosstab(rows.who, rows.whom), groups.size(), groups.n.agg(["min", "max"])):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "the edges are read from 'who' and 'whom'")
            assert list(bl.vertices(table)) == list("abcd")
            assert (bl.layout(table) == expected).all()

    attends = pd.DataFrame(np.eye(2, 5, dtype=int), index=["Ada", "Bo"], columns=list("vwxyz"))
    assert list(bl.vertices(attends)) == ["Ada", "Bo", *"vwxyz"]
    flagged = pd.DataFrame({"from": [1, 2], "to": [2, 3], "a": 0, "b": 0, "c": 0}, index=["e1", "e2"])
    assert list(bl.vertices(flagged)) == [1, 2, 3]


def test_a_series_is_a_table_of_one_attribute():
    teams = pd.Series({"b": "docs", "a": "core"}, name="team")
    drawn = [
        bl.render([("a", "b")], attributes=table, color_by="team").svg()
        for table in (teams, teams.to_frame())
    ]
    assert drawn[0] == drawn[1] and ">team:<" in drawn[0]


@pytest.mark.filterwarnings("ignore:1 row")
@pytest.mark.parametrize("dtype", [object, "string[python]", "string[pyarrow]"])
@pytest.mark.parametrize("odd", ["é" * 20, None, 7])
def test_names_are_numbered_as_they_first_appear(dtype, odd):
    numbers = np.random.default_rng(1).integers(3000, size=(40_000, 2))
    names = [[f"name {u}", f"name {v}"] for u, v in numbers]
    names[30_000][1] = odd
    whole = pd.DataFrame(names, columns=["source", "target"], dtype=object).astype(dtype)
    # A slice of two joined frames starts within Arrow's buffers, and has several.
    frame = pd.concat([whole[:900], whole[900:]])[5:]
    expected_ends, expected_keys = pd.factorize(frame.to_numpy(dtype=object).ravel())
    assert bl.vertices(frame) == expected_keys.tolist()
    pairs = expected_ends.reshape(-1, 2)
    graph = scipy.sparse.coo_array((np.ones(len(pairs)), pairs.clip(0).T), shape=(len(expected_keys),) * 2)
    graph.data[(pairs < 0).any(axis=1)] = 0
    graph.eliminate_zeros()
    assert np.array_equal(bl.layout(frame, iterations=2), bl.layout(graph, iterations=2))
