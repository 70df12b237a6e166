import batchlayout as bl
import networkx as nx
import numpy as np
import pytest


def test_communities_are_those_of_the_command_and_as_good_as_networkx(command, tmp_path):
    graph = nx.les_miserables_graph()
    labels = bl.communities(graph, weights=True)
    found = [
        {v for v, label in zip(graph, labels, strict=True) if label == k} for k in range(labels.max() + 1)
    ]
    assert [len(members) for members in found] == sorted(map(len, found), reverse=True)
    theirs = nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=1))
    assert nx.community.modularity(graph, found) >= 0.995 * theirs
    assert bl.communities(graph, resolution=5).max() > labels.max()

    nx.write_graphml(graph, tmp_path / "g.graphml")
    rows = command("communities", "g.graphml", "--weights").splitlines()
    assert rows == ["id\tcommunity", *(f"{v}\t{label}" for v, label in zip(graph, labels, strict=True))]


def test_groups_come_by_name_in_order_or_as_a_mapping():
    graph = nx.gnm_random_graph(300, 900, seed=1)
    teams = {v: f"team {v % 3}" for v in graph}
    nx.set_node_attributes(graph, teams, "team")
    by_name = bl.layout(graph, group_by="team")
    assert bl.metrics(graph, by_name, classes="team")["purity"] > 0.9
    assert bl.metrics(graph, bl.layout(graph), classes=teams)["purity"] < 0.5
    for group_by in [teams, list(teams.values())]:
        assert np.array_equal(bl.layout(graph, group_by=group_by), by_name)
    assert ">team:<" in bl.render(graph, group_by="team").svg()


def test_pictures_show_communities():
    graph = nx.les_miserables_graph()
    assert ">community:<" in bl.render(graph).svg()
    assert ">community:<" not in bl.render(graph, group_by="none").svg()
    assert ">community:<" in bl.render(graph, bl.layout(graph), color_by="community").svg()


def test_weighted_spring_layout_leaves_vertices_apart():
    graph = nx.les_miserables_graph()
    points = np.array(list(bl.spring_layout(graph).values()))
    distances = np.linalg.norm(points[:, None] - points, axis=2) + np.eye(len(points))
    assert distances.min() > 0.025


def test_edge_lengths_are_drawn_in_their_units():
    graph = nx.MultiGraph([(0, 1, {"km": 30}), (1, 2, {"km": 40}), (2, 0, {"km": 50}), (2, 0, {"km": 99})])
    points = bl.layout(graph, edge_lengths="km")
    assert np.allclose(np.linalg.norm(points - points[[1, 2, 0]], axis=1), [30, 40, 50], rtol=0.02)


def test_the_largest_component_alone():
    graph = nx.Graph([("x", "y"), ("a", "b"), ("b", "c")])
    assert bl.vertices(graph, largest_component=True) == ["a", "b", "c"]
    assert bl.layout(graph, largest_component=True).shape == (3, 2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"group_by": "age"}, "no attribute"),
        ({"group_by": [1]}, "for each of the 3"),
        ({"group_by": "community", "method": "stress"}, "does not apply"),
        ({"resolution": 0}, "resolution"),
        ({"edge_lengths": [1, -2]}, "negative"),
        ({"edge_lengths": [1, 2], "weights": [1, 2]}, "cannot be combined"),
    ],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        bl.layout(nx.path_graph(3), **options)
