//! Drawings in layers: when they are chosen, and what they honour.

use crate::common::diagram::{self, Diagram};
use crate::common::svg::{elements, overlaps, texts};
use crate::common::{Scratch, with_cases};

/// Each vertex's position, by its id.
fn placed(scratch: &Scratch, words: &str) -> impl Fn(&str) -> [f64; 2] + use<> {
    let rows = scratch.ok(words);
    move |id| {
        let row = rows.lines().find_map(|row| row.strip_prefix(id)?.strip_prefix('\t')).unwrap();
        let (x, y) = row.split_once('\t').unwrap();
        [x, y].map(|c| c.parse().unwrap())
    }
}

fn of_dot(statements: &str, options: &str) -> impl Fn(&str) -> [f64; 2] + use<> {
    let scratch = Scratch::new();
    scratch.write("g.dot", &format!("digraph {{ {statements} }}"));
    placed(&scratch, &format!("g.dot --method layers {options}"))
}

#[test]
fn random_diagrams_have_no_fault() {
    let scratch = Scratch::new();
    for (seed, flow) in (0..40).zip(["down", "right", "up", "left", "down"].into_iter().cycle()) {
        scratch.write("g.dot", &diagram::random(seed));
        scratch.ok(&format!("g.dot --flow {flow} --edges routed -o out.json"));
        assert_eq!(
            Diagram::of_json(&scratch.read("out.json"), diagram::random_shape).faults(),
            [0; 4],
            "seed {seed}"
        );
    }
}

#[test]
fn the_flow_is_the_options_or_the_files() {
    for (rankdir, options, onwards) in [
        ("TB", "", [0.0, -1.0]),
        ("LR", "", [1.0, 0.0]),
        ("BT", "", [0.0, 1.0]),
        ("RL", "", [-1.0, 0.0]),
        ("LR", "--flow up", [0.0, 1.0]),
    ] {
        let at = of_dot(&format!("rankdir={rankdir}; a -> b"), options);
        let step = [0, 1].map(|k| at("b")[k] - at("a")[k]);
        assert_eq!(step.map(|c| c / (step[0] + step[1]).abs()), onwards, "{rankdir} {options}");
    }
}

#[test]
fn dots_ranks_spans_weights_and_constraints_count() {
    let at = of_dot("a -> b -> c -> d; a -> e; x -> d; { rank=same; e; c } { rank=min; x }", "");
    assert_eq!([at("e")[1], at("x")[1]], [at("c")[1], at("a")[1]]);
    let at = of_dot("a -> b -> c; a -> d; subgraph last { rank=sink; d }", "");
    assert!(at("d")[1] < at("c")[1]);
    let at = of_dot("a -> b -> c; a -> d [minlen=2]; a -> e; b -> e [constraint=false]", "");
    assert_eq!([at("d")[1], at("e")[1]], [at("c")[1], at("b")[1]]);
    for (heavy, light, beside) in [("a -> x", "x -> d", "b"), ("x -> d", "a -> x", "c")] {
        let at = of_dot(&format!("a -> b -> c -> d; {heavy} [weight=9]; {light}"), "");
        assert_eq!(at("x")[1], at(beside)[1]);
    }
}

#[test]
fn layers_are_chosen_where_they_suit() {
    let scratch = Scratch::new();
    let pairs = |edge: fn(usize, usize) -> Option<String>| {
        String::from_iter((0..144).filter_map(|i| edge(i / 12, i % 12)))
    };
    scratch.write("tree.dot", "digraph { a -> b; a -> c }");
    scratch.write("tree.csv", "source,target\na,b\na,c\n");
    scratch.write("asks.dot", "graph { rankdir=LR; a -- b -- c -- a }");
    scratch.write("neato.dot", "digraph { layout=neato; a -> b }");
    scratch.write("ring.dot", "digraph { a -> b -> c -> a }");
    scratch.write("dense.dot", &format!("digraph {{ {} }}", pairs(|u, v| Some(format!("u{u} -> v{v};")))));
    scratch.write(
        "long.dot",
        &format!("digraph {{ {} }}", pairs(|u, v| Some(format!("{} -> {};", 12 * u + v, 12 * u + v + 1)))),
    );
    for (words, said) in [
        ("tree.dot", "chosen as the edges have a direction (--method multilevel"),
        ("tree.csv --directed", "layers in"),
        ("asks.dot", "chosen as the file asks"),
        ("tree.csv", "multilevel,"),
        ("neato.dot", "multilevel,"),
        ("tree.dot --iterations 9", "multilevel,"),
        ("tree.dot --dimensions 3", "multilevel,"),
        ("ring.dot", "1 of 3 edges would run against the flow"),
        ("dense.dot", "144 edges would have about 4356 crossings"),
        ("long.dot", "long and thin"),
        ("ring.dot --method layers", "1 edge runs against the flow"),
    ] {
        let outcome = scratch.run(words);
        assert!(outcome.code == 0 && outcome.err.contains(said), "{words}: {}", outcome.err);
        scratch.ok(&format!("{words} -o out.tsv -o out.svg -o out.json"));
        assert_eq!(scratch.read("out.tsv"), outcome.out, "{words}");
    }
}

#[test]
fn an_attribute_gives_named_layers() {
    let scratch = Scratch::new();
    scratch.write("g.csv", "source,target\na,b\nb,c\nc,a\nc,d\nd,e\n");
    scratch.write("v.csv", "id,year,side\na,2010,<x>\nb,1999,y\nc,2010,<x>\nd,2003,y\ne,,y\n");
    let words = "g.csv --attributes v.csv --layer-by year";
    let at = placed(&scratch, words);
    assert!(
        at("b")[1] > at("d")[1]
            && at("d")[1] > at("a")[1]
            && at("a")[1] == at("c")[1]
            && at("c")[1] > at("e")[1]
    );
    assert!(scratch.run(words).err.contains("1 of 5 vertices have no \"year\""));
    for more in ["", "--flow right", "--size 500x400"] {
        let svg = scratch.svg(&format!("{words} {more}"));
        assert_eq!(texts(&svg)[5..], ["1999", "2003", "2010", "no value"], "{more}");
        assert_eq!(overlaps(&elements(&svg, "text")), 0);
    }
    assert_eq!(texts(&scratch.svg("g.csv --attributes v.csv --layer-by side"))[5..], ["&lt;x&gt;", "y"]);
}

#[test]
fn an_org_chart_is_tidy_without_directions() {
    let svg = with_cases("figures").svg("org-chart.csv --method layers");
    let drawn = Diagram::of_svg(&svg);
    assert_eq!((drawn.crossings(), drawn.faults()), (0, [0; 4]));
    let highest = elements(&svg, "text").into_iter().min_by(|a, b| a.pixels("y").total_cmp(&b.pixels("y")));
    assert_eq!(highest.unwrap().text(), "P0");
}

#[test]
fn what_layers_cannot_honour_is_said() {
    let scratch = Scratch::new();
    scratch.write("g.dot", "digraph { a -> b -> c; { rank=min; a; c } { rank=max; c } }");
    scratch.write("pins.csv", "id,x,y\na,0,0\n");
    for (words, code, said) in [
        ("--method layers --iterations 5", 2, "--iterations does not apply to the method layers"),
        ("--flow up --pin pins.csv", 2, "--pin does not apply to the method layers"),
        ("--method layers --dimensions 3", 2, "--dimensions does not apply"),
        ("--method stress --flow up", 2, "--flow does not apply to the method stress"),
        ("--layer-by year", 1, "year"),
        ("", 0, "put 2 vertices both first and last"),
    ] {
        let outcome = scratch.run(&format!("g.dot {words}"));
        assert!(
            outcome.code == code && outcome.err.contains(said),
            "{words}: {} {}",
            outcome.code,
            outcome.err
        );
    }
}
