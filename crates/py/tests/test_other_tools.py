"""Other tools find our ids and positions where they look for them."""

import csv
import json
import subprocess

import networkx as nx
import numpy as np
import pytest

IDS = ["007", "Zoë <&>", 'say "hi"', "中 文", "a,b", "node", "-5"]
SCALE = 64


@pytest.fixture
def expected(command, tmp_path):
    with open(tmp_path / "g.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("source", "target"), *zip(IDS, IDS[1:], strict=False)])
    command("g.csv", *[f"-ol.{kind}" for kind in ["csv", "graphml", "gexf", "gml", "json", "dot"]])
    with open(tmp_path / "l.csv", encoding="utf-8", newline="") as file:
        return {row["id"]: (float(row["x"]), float(row["y"])) for row in csv.DictReader(file)}


@pytest.mark.parametrize(
    ("kind", "read", "find", "scale"),
    [
        ("graphml", nx.read_graphml, lambda node: node, SCALE),
        ("gexf", nx.read_gexf, lambda node: node["viz"]["position"], SCALE),
        ("gml", nx.read_gml, lambda node: node["graphics"], SCALE),
        ("json", lambda path: nx.node_link_graph(json.loads(path.read_bytes())), lambda node: node, 1),
    ],
)
def test_networkx(expected, tmp_path, kind, read, find, scale):
    graph = read(tmp_path / f"l.{kind}")
    assert list(graph) == IDS and list(graph.edges()) == list(zip(IDS, IDS[1:], strict=False))
    assert {
        id: (find(node)["x"] / scale, find(node)["y"] / scale) for id, node in graph.nodes(data=True)
    } == expected


def test_neato(expected, tmp_path):
    drawn = json.loads(
        subprocess.run(["neato", "-n", "-Tjson", tmp_path / "l.dot"], check=True, capture_output=True).stdout
    )
    assert [node["name"] for node in drawn["objects"]] == IDS
    shifts = np.array([node["pos"].split(",") for node in drawn["objects"]], dtype=float) - SCALE * np.array(
        list(expected.values())
    )
    assert np.ptp(shifts, axis=0).max() < 0.1
