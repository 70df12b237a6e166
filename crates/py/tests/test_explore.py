import re
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import batchlayout as bl
import networkx as nx
import numpy as np
import pytest

AWKWARD = "\"></iframe><script>alert(1)</script>&amp;'"
VIEWER = Path(__file__).parents[2] / "render" / "viewer"


def tags(markup):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: found.append((name, dict(attributes)))
    parser.feed(markup)
    return found


def described():
    graph = nx.path_graph(3)
    graph.nodes[1]["secret"] = AWKWARD
    graph.edges[0, 1]["since"] = "last winter"
    return graph


def test_the_viewer_is_one_sandboxed_frame_that_holds_the_attributes():
    [(name, frame)] = tags(bl.explore(described(), height=400, title=AWKWARD)._repr_html_())
    assert (name, frame["sandbox"], frame["height"]) == ("iframe", "allow-scripts allow-downloads", "400")
    assert frame["srcdoc"] == bl.render(described(), title=AWKWARD).html()
    assert "secret" in frame["srcdoc"] and "last winter" in frame["srcdoc"]
    assert not re.search("secret|last winter", bl.explore(described(), omit_attributes=True)._repr_html_())
    with pytest.raises(ValueError, match="height"):
        bl.explore(described(), height='1" onload="x')


def test_a_large_viewer_is_left_to_a_file(tmp_path):
    graph = nx.path_graph(3)
    graph.nodes[0]["noise"] = np.random.default_rng(1).bytes(8_000_000).hex()
    explorer = bl.explore(graph)
    assert [name for name, _ in tags(explorer._repr_html_())] == ["p", "code"]
    explorer.save(tmp_path / "graph.html")
    assert (tmp_path / "graph.html").stat().st_size > 10e6


def test_two_viewers_in_one_page_do_not_clash(tmp_path):
    frames = [bl.explore(graph)._repr_html_() for graph in (described(), nx.karate_club_graph())]
    (tmp_path / "notebook.html").write_text("<meta charset=utf-8>" + "".join(frames), encoding="utf-8")
    command = ["node", VIEWER / "test" / "frames-of.js", tmp_path / "notebook.html"]
    shown = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    assert [line.split(" ·")[0] for line in shown] == ["1: 2 neighbours", "33: 17 neighbours"]


def test_the_readmes_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(
        "```python\n(.*?)```", (Path(__file__).parents[1] / "README.md").read_text("utf-8"), re.S
    )
    names = {}
    for example in examples:
        exec(example, names)
    assert len(examples) == 3 and (tmp_path / "club.png").exists()


def test_the_viewer_finds_communities_at_the_resolution_that_is_given():
    ring = nx.cycle_graph(60)
    positions = bl.layout(ring)

    def count(resolution):
        page = bl.render(ring, positions, resolution=resolution).html()
        return re.search(r'"community","values":\{"plain":\[(.*?)\]', page)[1].count(",") + 1

    assert 1 < count(1) < count(8)
    with pytest.raises(ValueError, match="resolution"):
        count(0)
