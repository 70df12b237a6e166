"""networkx and Graphviz read the same graph from our output as from the input, but for the positions."""

import json
import subprocess
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest

KEEP = Path(__file__).parents[2] / "cli/tests/cases/keep"
READ = {
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "gml": nx.read_gml,
    "json": lambda path: nx.node_link_graph(json.loads(path.read_bytes())),
}
WRITE = {
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "gml": nx.write_gml,
    "json": lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph))),
}
TEXT = '=1+1 <b>&amp;"é中"</b> \\N'


def without_positions(data):
    data = {name: value for name, value in data.items() if name not in ("x", "y", "batchlayout_scale")}
    for name, own in [("viz", ["position"]), ("graphics", ["x", "y"])]:
        rest = {key: value for key, value in data.pop(name, {}).items() if key not in own}
        data |= {name: rest} if rest else {}
    return data


def typed(value):
    return (
        {key: typed(item) for key, item in value.items()} if isinstance(value, dict) else (type(value), value)
    )


def whole(graph):
    edges = graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    nodes = [(node, typed(without_positions(data))) for node, data in graph.nodes(data=True)]
    return (
        type(graph),
        without_positions(graph.graph),
        nodes,
        [(*edge[:-1], typed(edge[-1])) for edge in edges],
    )


def awkward(kind):
    graph = kind(name="sample")
    graph.add_node("b", zip="10115", flag=False, big=2**62, tiny=1e-05, X=1.5, note=TEXT, empty="")
    graph.add_node("é a", zip="007", flag=True, big=-3, tiny=2.0)
    graph.add_edges_from(
        [("b", "é a", {"weight": -2.0}), ("é a", "b", {"note": TEXT}), ("é a", "b"), ("c", "c")]
    )
    return graph


@pytest.mark.parametrize("graph_kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("kind", READ)
def test_a_graph_of_networkx_comes_back_in_its_own_format(command, tmp_path, kind, graph_kind):
    WRITE[kind](awkward(graph_kind), tmp_path / f"in.{kind}")
    command(f"in.{kind}", "-o", f"out.{kind}")
    assert whole(READ[kind](tmp_path / f"out.{kind}")) == whole(READ[kind](tmp_path / f"in.{kind}"))


SIBLINGS = {
    "defaults.graphml": """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="k" for="edge" attr.name="n" attr.type="int"><default>7</default></key>
        <graph edgedefault="undirected">
        <node id="2"/><node id="1"/><edge id="e" source="1" target="2"/>
        <edge source="2" target="2"><data key="k">7</data></edge></graph></graphml>""",
    "tuples.json": json.dumps(nx.node_link_data(nx.grid_2d_graph(2, 2))),
    "look.gexf": """<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz"
        version="1.2"><graph><nodes><node id="a"><viz:color b="3" g="2" r="1" a="0.5"/>
        <viz:shape value="square"/>        </node><node id="b" label=""/></nodes>
        <edges><edge source="b" target="a"><viz:thickness value="2"/></edge>
        </edges></graph></gexf>""",
    "numbered.gml": """graph [ directed 1
        node [ id 7 label "a" graphics [ x 1 y 2 fill "#ff0000" ] tag 1 tag 2 ]
        node [ id 3 label "b" ] edge [ source 3 target 7 value 2 ] ]""",
}


@pytest.mark.parametrize("name", ["typed.graphml", "integer-ids.json", "viz.gexf", *SIBLINGS])
def test_a_file_comes_back_in_every_format(command, tmp_path, name):
    given = tmp_path / name
    given.write_text(SIBLINGS.get(name) or (KEEP / name).read_text())
    own = given.suffix[1:]
    command(name, *[f"-oout.{kind}" for kind in READ])
    expected = READ[own](given)
    assert whole(READ[own](tmp_path / f"out.{own}")) == whole(expected)
    for kind in READ if name != "numbered.gml" else []:
        found = READ[kind](tmp_path / f"out.{kind}")
        for data in found.nodes.values():
            if kind == "gml" and "shown_label" in data:  # GML's `label` holds the id.
                data["label"] = data.pop("shown_label")
        assert found.is_directed() == expected.is_directed()
        assert [(str(u), str(v)) for u, v in found.edges()] == [(str(u), str(v)) for u, v in expected.edges()]
        pairs = [*zip(expected.nodes.values(), found.nodes.values(), strict=True)]
        pairs += zip(expected.edges.values(), found.edges.values(), strict=True)
        for before, after in pairs:
            for key in before.keys() - {"viz", "id"} - {key for key in before if before[key] is None}:
                assert after[key] == before[key], (kind, key)
        if name == "typed.graphml":
            assert found.nodes["a"].get("input_id", found.nodes["a"].get("id")) == "P1"


def drawn(*words):
    """What each node, edge and cluster is drawn with, but not where."""
    picture = json.loads(subprocess.run(["neato", "-Tjson", *words], check=True, capture_output=True).stdout)
    names = {item["_gvid"]: item["name"] for item in picture.get("objects", [])}

    def marks(item):
        steps = [step for key in sorted(item) if key.endswith("draw_") for step in item[key]]
        shown = [(step["op"], step.get("text"), step.get("color"), step.get("face")) for step in steps]
        return item.get("name"), names.get(item.get("tail")), names.get(item.get("head")), *shown

    return Counter(map(marks, picture.get("objects", []) + picture.get("edges", [])))


DOT_SIBLING = r"""strict graph "g" { graph [layout=neato, bb="0,0,1,1"] edge [color=green]
    subgraph cluster_in { label="In"; node [shape=hexagon] <h> -- "q\"" } // a comment
    "q\"":n -- z [label="a\\b\n", pos="1,1 2,2 3,3 4,4"]; z [style=filled fillcolor="#123456"] }"""


@pytest.mark.parametrize("name", ["styled.dot", "backslashes.dot", "sibling.dot"])
def test_graphviz_draws_the_same_after_any_number_of_passes(command, tmp_path, name):
    (tmp_path / "0.dot").write_text(DOT_SIBLING if name == "sibling.dot" else (KEEP / name).read_text())
    command("0.dot", "-o", "1.dot", *[f"-oout.{kind}" for kind in READ])
    command("1.dot", "-o", "2.dot")
    expected = drawn(tmp_path / "0.dot")
    assert drawn("-n", tmp_path / "1.dot") == drawn("-n", tmp_path / "2.dot") == expected
    for kind in READ:
        edges = READ[kind](tmp_path / f"out.{kind}").number_of_edges()
        assert edges == sum(count for marks, count in expected.items() if marks[1] is not None)


def test_text_on_edges_stays_text_in_dot(command, tmp_path):
    WRITE["json"](nx.DiGraph([("a", "b", {"label": TEXT + '"] x [', "tooltip": "\\"})]), tmp_path / "g.json")
    command("g.json", "-o", "g.dot")
    marks = drawn("-n", tmp_path / "g.dot")
    assert len(marks) == 3 and any(TEXT + '"] x [' in step for item in marks for step in item[3:])
