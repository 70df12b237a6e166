//! Small pictures say nothing false: the files of `cases/dot` and `cases/figures`, and random diagrams.

use crate::common::diagram::{self, Diagram};
use crate::common::svg::{Element, elements, overlaps, texts};
use crate::common::{Scratch, graph, with_cases};
use serde_json::Value;

fn sorted_texts(svg: &str) -> String {
    let mut all = texts(svg);
    all.sort();
    all.join(" / ")
}

fn text_at(svg: &str, text: &str) -> [f64; 2] {
    let own = elements(svg, "text").into_iter().find(|own| own.text() == text);
    let own = own.unwrap_or_else(|| panic!("{text} is not among {}", sorted_texts(svg)));
    [own.pixels("x"), own.pixels("y")]
}

/// The names in each box, in their order.
fn boxed_texts(svg: &str) -> Vec<String> {
    let within = |rectangle: &Element| {
        let [left, top, right, bottom] = rectangle.area();
        let is_inside = |text: &&Element| {
            (left..right).contains(&text.pixels("x")) && (top..bottom).contains(&text.pixels("y"))
        };
        let mut names: Vec<String> =
            elements(svg, "text").iter().filter(is_inside).map(|text| text.text().into()).collect();
        names.sort();
        names.join(" ")
    };
    let mut all: Vec<String> = elements(svg, "rect").iter().map(within).collect();
    all.sort();
    all
}

#[test]
fn random_diagrams_have_no_fault() {
    let scratch = Scratch::new();
    let mut counts = [0; 2];
    for seed in 0..24 {
        scratch.write("g.dot", &diagram::random(seed));
        scratch.ok("g.dot --method multilevel --edges routed -o out.json");
        let drawn = Diagram::of_json(&scratch.read("out.json"), diagram::random_shape);
        assert_eq!(drawn.faults(), [0; 4], "seed {seed}");
        counts = [counts[0] + drawn.boxes.len(), counts[1] + drawn.labels.len()];
    }
    assert!(counts[0] > 40 && counts[1] > 100, "{counts:?}");
}

#[test]
fn no_edge_passes_behind_a_vertex() {
    let scratch = with_cases("dot");
    for (file, edges) in [("through.dot", 8), ("lone-box.dot", 6)] {
        for method in ["", "--method multilevel"] {
            let drawn = Diagram::of_svg(&scratch.svg(&format!("{file} {method}")));
            assert_eq!((drawn.routes.len(), drawn.faults()), (edges, [0; 4]), "{file} {method}");
        }
    }
    scratch.write("row.csv", "source,target\na,b\na,c\n");
    scratch.write("row.txt", "0 0\n1 0\n2 0\n");
    let through =
        |edges: &str| Diagram::of_svg(&scratch.svg(&format!("render row.csv row.txt {edges}"))).through(0.0);
    assert_eq!(["--edges straight", "", "--edges routed"].map(through), [1, 0, 0]);
}

#[test]
fn clusters_are_named_boxes_around_their_members() {
    let scratch = with_cases("dot");
    for (file, boxes) in [
        ("boxes.dot", &["a c one", "b d two"][..]),
        ("clusters.dot", &["a b lower", "c d upper", "e f flag"]),
    ] {
        for method in ["", "--method multilevel"] {
            assert_eq!(boxed_texts(&scratch.svg(&format!("{file} {method}"))), boxes);
            scratch.ok(&format!("{file} {method} -o out.json -o out.dot"));
            let placed = Diagram::of_json(&scratch.read("out.json"), |_| ([54.0, 36.0], true));
            assert_eq!((placed.boxes.len(), placed.faults()), (boxes.len(), [0; 4]));
            assert_eq!(scratch.read("out.dot").matches("bb=").count(), boxes.len());
        }
    }
}

#[test]
fn groups_come_back_and_their_names_stay_text() {
    let scratch = Scratch::new();
    scratch.write("g.csv", "source,target,says\na,b,<i>\\N&\nb,c,\nc,d,\n");
    scratch.write("v.csv", "id,outer,inner\na,<b>\\G&,x\nb,<b>\\G&,y\nc,<b>\\G&,y\nd,far,z\n");
    let words = "g.csv --attributes v.csv --group-by outer,inner --edge-label-by says --edges routed";
    let expected = boxed_texts(&scratch.svg(words));
    assert!(
        ["a x", "b c y", "d far z"].iter().all(|texts| expected.contains(&texts.to_string())),
        "{expected:?}"
    );
    scratch.ok(&format!("{words} -o grouped.dot"));
    for format in ["dot", "json", "graphml", "gexf"] {
        scratch.ok(&format!("grouped.dot -o back.{format}"));
        let svg = scratch.svg(&format!("back.{format} --edge-label-by says"));
        assert_eq!(boxed_texts(&svg).iter().filter(|texts| texts.contains(' ')).count(), 5, "{format}");
        text_at(&svg, "&lt;b&gt;\\G&amp;");
        text_at(&svg, "&lt;i&gt;\\N&amp;");
    }
    assert!(scratch.run("grouped.dot -o back.gml").err.contains("cannot hold the groups"));
}

#[test]
fn collapsed_groups_count_their_members_and_edges() {
    let scratch = with_cases("dot");
    let (collapsed, _) = graph(&scratch, "boxes.dot --collapse", "count");
    assert_eq!(collapsed, "cluster_1=2 cluster_2=2 | cluster_1-cluster_2=2 cluster_2-cluster_1=1");
}

#[test]
fn groups_that_do_not_nest_get_a_warning() {
    let scratch = Scratch::new();
    scratch.write("twice.dot", "graph { subgraph cluster_a { x -- y } subgraph cluster_b { y -- z } }");
    let nodes = r#"{"data": {"id": "a", "parent": "b"}}, {"data": {"id": "b", "parent": "a"}}"#;
    scratch.write("cycle.json", &format!(r#"{{"elements": {{"nodes": [{nodes}], "edges": []}}}}"#));
    scratch.write("v.csv", "id,outer,inner\nx,p,s\ny,q,s\nz,q,t\n");
    for (words, warning) in [
        ("twice.dot", "groups overlap without one holding the other"),
        ("cycle.json", "by a cycle of parents"),
        ("twice.dot --attributes v.csv --group-by outer,inner", "the groups do not nest"),
    ] {
        let outcome = scratch.run(&format!("{words} -o out.svg"));
        assert!(outcome.code == 0 && outcome.err.contains(warning), "{words}: {}", outcome.err);
    }
}

#[test]
fn each_kind_of_arrowhead_has_its_form() {
    let svg = with_cases("dot").svg("arrows.dot");
    let closed = elements(&svg, "path").into_iter().filter(|path| path.get("d").ends_with('Z'));
    let kind = |head: Element| {
        let points = head.points();
        let side = |k: usize| libm::hypot(points[k + 1][0] - points[k][0], points[k + 1][1] - points[k][1]);
        match points.len() {
            3 if head.get("fill") == "none" => "hollow",
            3 => "plain",
            4 if (side(0) / side(1) - 1.0).abs() < 0.1 => "diamond",
            4 => "tee",
            _ => "cylinder",
        }
    };
    assert_eq!(
        Vec::from_iter(closed.map(kind)),
        ["hollow", "diamond", "tee", "plain", "plain", "plain", "cylinder"]
    );
}

#[test]
fn records_and_tables_are_fields() {
    let scratch = with_cases("dot");
    let rise = |svg: &str, axis: usize, texts: &[&str]| {
        texts.windows(2).all(|pair| text_at(svg, pair[0])[axis] + 10.0 < text_at(svg, pair[1])[axis])
    };
    let svg = scratch.svg("record.dot");
    assert!(rise(&svg, 1, &["Stack", "items : Vec&lt;T&gt;", "push(x: int | None)", "map() -&gt; {k}"]));
    assert!(rise(&svg, 0, &["left", "mid dle", "right"]));
    assert!(rise(&scratch.svg("record-breaks.dot"), 1, &["Shop", "name", "city", "open()", "close()"]));
    let svg = scratch.svg("html.dot");
    assert!(rise(&svg, 1, &["users", "id", "name"]) && rise(&svg, 0, &["name", "text"]));
    assert!(rise(&svg, 1, &["H₂O", "water"]) && rise(&svg, 1, &["Stack", "items : int", "push()"]));
    text_at(&svg, "n");
    assert!(scratch.run("html.dot -o out.svg").err.contains("does not show the file's <b>"));
}

#[test]
fn an_edge_ends_at_its_port() {
    let scratch = Scratch::new();
    scratch.write(
        "g.dot",
        r#"digraph { r [shape=record, label="<l> left|middle|<r> right"]; r:l -> a; r:r -> b }"#,
    );
    let svg = scratch.svg("g.dot");
    let starts: Vec<f64> = elements(&svg, "path")
        .iter()
        .filter(|path| !path.get("stroke-opacity").is_empty())
        .map(|path| path.points()[0][0])
        .collect();
    let reach = (text_at(&svg, "right")[0] - text_at(&svg, "left")[0]) / 3.0;
    assert!(
        (starts[0] - text_at(&svg, "left")[0]).abs() < reach
            && (starts[1] - text_at(&svg, "right")[0]).abs() < reach
    );
}

#[test]
fn escapes_and_entities_are_resolved() {
    let svg = with_cases("dot").svg("escapes.dot");
    for text in [
        "Graph Build",
        "a of Build (a)",
        "pkg.name &lt;T&gt; {x}",
        "two",
        "lines",
        "α → β\u{a0}x — © °",
        "a to b",
    ] {
        text_at(&svg, text);
    }
}

#[test]
fn schemes_transparency_and_the_background_are_kept() {
    let scratch = with_cases("dot");
    let svg = scratch.svg("scheme.dot");
    let fills: Vec<String> = elements(&svg, "ellipse")
        .iter()
        .map(|own| format!("{}{}", own.get("fill"), own.get("fill-opacity")))
        .collect();
    assert_eq!(fills, ["#e41a1c", "#377eb8", "#2171b5", "none", "none", "#ff00000.13", "none"]);
    assert_eq!(Diagram::of_svg(&svg).routes.len(), 4);
    let svg = scratch.svg("dark.dot");
    assert!(svg.contains(r##"<rect width="100%" height="100%" fill="#000000"/>"##));
    assert_eq!(Vec::from_iter(elements(&svg, "text").iter().map(|text| text.get("fill"))), ["#ffffff"; 3]);
}

#[test]
fn dots_pins_and_lengths_count_in_inches() {
    let scratch = with_cases("dot");
    for words in ["pinned.dot", "pinned.dot --pin pinned.dot"] {
        scratch.ok(&format!("{words} -o out.json"));
        let graph: Value = serde_json::from_str(&scratch.read("out.json")).unwrap();
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|v| ["x", "y"].map(|axis| graph["nodes"][v][axis].as_f64().unwrap()));
        assert_eq!([a, b, c], [[0.0, 0.0], [216.0, 0.0], [0.0, 216.0]]);
        let from_d = |to: [f64; 2]| libm::hypot(to[0] - d[0], to[1] - d[1]) / 72.0;
        assert!(from_d(c) > 4.0 && from_d(a) < 1.5, "{d:?}");
    }
}

#[test]
fn a_tree_a_chain_and_a_wheel_are_clean() {
    let scratch = with_cases("figures");
    for file in ["org-chart.csv", "chain.csv", "wheel.csv"] {
        let svg = scratch.svg(&format!("{file} --edges straight"));
        let drawn = Diagram::of_svg(&svg);
        assert_eq!(drawn.routes.len() + 1, scratch.read(file).lines().count());
        assert_eq!(
            (drawn.crossings(), drawn.through(1.0), overlaps(&elements(&svg, "text"))),
            (0, 0, 0),
            "{file}"
        );
        let page = &elements(&svg, "svg")[0];
        assert!((0.4..2.5).contains(&(page.pixels("width") / page.pixels("height"))), "{file}: {}", page.0);
    }
}

#[test]
fn two_relations_are_two_edges() {
    let scratch = with_cases("figures");
    for option in ["--edge-color-by", "--edge-label-by"] {
        let svg = scratch.svg(&format!("two-relations.csv {option} relation"));
        ["employer", "spouse", "knows"].into_iter().for_each(|relation| _ = text_at(&svg, relation));
        assert!(elements(&svg, "path").len() >= 3 && overlaps(&elements(&svg, "text")) == 0);
    }
}

#[test]
fn black_edges_stand_out_from_a_dark_page() {
    let svg = with_cases("figures").svg("all-black.graphml --background dark");
    let line = &elements(&svg, "path")[0];
    let channels =
        |hex: &str| [1, 3, 5].map(|at| f64::from(u8::from_str_radix(&hex[at..at + 2], 16).unwrap()) / 255.0);
    let luminance = |colour: [f64; 3]| {
        let linear = colour.map(|c| libm::pow((c + 0.055) / 1.055, 2.4));
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    };
    let paper = channels(Element(svg.lines().nth(2).unwrap().into()).get("fill"));
    let (ink, opacity) = (channels(line.get("stroke")), line.get("stroke-opacity").parse::<f64>().unwrap());
    assert!(
        luminance([0, 1, 2].map(|k| opacity * ink[k] + (1.0 - opacity) * paper[k])) >= 3.0 * luminance(paper)
    );
}

#[test]
fn a_halo_is_drawn_before_its_text() {
    let svg = with_cases("figures").svg("halo.csv");
    let all = elements(&svg, "text");
    assert!(all.len() == 4 && !svg.contains("paint-order"));
    for text in all {
        let halo = svg.find(&format!("<use xlink:href=\"#{}\"", text.get("id"))).unwrap();
        assert!(halo < svg.find(&text.0).unwrap() && text.get("stroke").is_empty());
    }
}

#[test]
fn a_very_large_picture_says_so() {
    let scratch = Scratch::new();
    scratch.write(
        "star.txt",
        &String::from_iter((0..4000).map(|leaf| format!("hub a_leaf_of_the_star_{leaf}\n"))),
    );
    assert!(scratch.run("star.txt --labels all -o out.svg").err.contains("the picture grows to"));
}
