//! `--no-overlap`. The ignored test needs Graphviz.

use crate::common::svg::{elements, overlaps};
use crate::common::{Scratch, with_cases};

fn points(text: &str) -> Vec<[f64; 2]> {
    let point = |line: &str| [0, 1].map(|k| line.split_whitespace().nth(k).unwrap().parse().unwrap());
    text.lines().map(point).collect()
}

fn closest(points: &[[f64; 2]], distance: impl Fn(f64, f64) -> f64) -> f64 {
    let pairs = (0..points.len()).flat_map(|u| (0..u).map(move |v| (points[u], points[v])));
    pairs.map(|(a, b)| distance((a[0] - b[0]).abs(), (a[1] - b[1]).abs())).fold(f64::MAX, f64::min)
}

#[test]
fn another_tools_layout_is_spaced_in_its_own_units() {
    let scratch = Scratch::new();
    let node = |v: usize| format!("{v} [pos=\"{},{}\"];", 1000 + 60 * (v % 5), 500 + 30 * (v / 5));
    let nodes: String = (0..20).map(node).collect();
    scratch.write(
        "g.dot",
        &format!("graph {{ node [shape=box, fixedsize=true, width=1, height=0.5]; {nodes} }}"),
    );
    scratch.ok("render g.dot g.dot --no-overlap -o moved.txt -o moved.dot -o moved.svg");
    let moved = points(&scratch.read("moved.txt"));
    assert!((1.0..1.2).contains(&closest(&moved, |x, y| (x / 72.0).max(y / 36.0))));
    assert!(
        moved.iter().all(|point| (900.0..1350.0).contains(&point[0]) && (450.0..650.0).contains(&point[1]))
    );
    assert!(scratch.read("moved.dot").contains(&format!("pos=\"{:?},{:?}\"", moved[0][0], moved[0][1])));
    assert_eq!(overlaps(&elements(&scratch.read("moved.svg"), "rect")), 0);
    assert_eq!(
        scratch.ok("render g.dot moved.dot --no-overlap -o -"),
        scratch.ok("render g.dot moved.dot -o -")
    );
}

#[test]
fn written_positions_move_only_on_request() {
    let scratch = with_cases("labels");
    let plain = scratch.ok("long.csv");
    assert_eq!(scratch.ok("long.csv -o - -o tidy.svg"), plain);
    assert_ne!(scratch.ok("long.csv -o - -o spaced.svg --no-overlap"), plain);
    for picture in ["tidy.svg", "spaced.svg"] {
        assert_eq!(overlaps(&elements(&scratch.read(picture), "text")), 0, "{picture}");
    }

    scratch.write("stack.txt", &"0 0\n".repeat(8));
    assert!(
        scratch
            .run("render long.csv stack.txt -o out.svg")
            .err
            .contains("labels are left out for lack of room; --no-overlap")
    );
    assert!(!scratch.run("render long.csv stack.txt -o out.svg --no-overlap").err.contains("note"));
    assert_eq!(overlaps(&elements(&scratch.read("out.svg"), "circle")), 0);

    scratch.ok("colours.gexf --no-overlap -o out.txt");
    assert!(closest(&points(&scratch.read("out.txt")), |x, y| (x * x + y * y).sqrt()) > 70.0);
}

#[test]
fn pins_stay_or_are_named() {
    let scratch = with_cases("labels");
    scratch.write("apart.csv", "id,x,y\n1,0.1,0.7\n2,31.3,0.7\n");
    scratch.ok("colours.gexf --pin apart.csv --no-overlap -o out.txt");
    let moved = points(&scratch.read("out.txt"));
    assert_eq!(moved[..2], [[0.1, 0.7], [31.3, 0.7]]);
    assert!(closest(&moved[2..], |x, y| (x * x + y * y).sqrt()) >= 70.0);
    scratch.write("names.csv", "id,x,y\nDNA repair,0.1,0.7\nprotein folding,0.3,0.9\n");
    assert!(scratch.ok("long.csv --pin names.csv --no-overlap").contains("DNA repair\t0.1\t0.7\n"));

    scratch.write("close.csv", "id,x,y\n1,0,0\n2,29,0\n");
    let outcome = scratch.run("colours.gexf --pin close.csv --no-overlap -o bad.txt");
    assert!(
        outcome.code == 1 && outcome.err.contains("the pinned vertices \"1\" and \"2\" overlap"),
        "{}",
        outcome.err
    );
    assert_eq!(scratch.run("colours.gexf --no-overlap --dimensions 3").code, 2);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_no_overlap() {
    let scratch = with_cases("labels");
    let shapes =
        ["ellipse", "box", "circle", "doublecircle", "diamond", "hexagon", "triangle", "record", "plaintext"];
    let node = |v: usize| {
        format!("{v} [shape={}, label=\"Wide {v}|or\\nnarrow\", fontsize={}];", shapes[v % 9], 10 + v % 20)
    };
    scratch.write("shapes.dot", &format!("graph {{ {} }}", String::from_iter((0..90).map(node))));
    scratch.write("stack.txt", &"0 0\n".repeat(90));
    for (words, count) in [("dependencies.dot", 213), ("render shapes.dot stack.txt", 90)] {
        scratch.ok(&format!("{words} --no-overlap -o out.dot"));
        let output = std::process::Command::new("neato")
            .args(["-n", "-Tjson0"])
            .arg(scratch.0.path().join("out.dot"))
            .output();
        let drawn: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        let sides = |node: &serde_json::Value| {
            let [at, width, height] = ["pos", "width", "height"].map(|name| node[name].as_str().unwrap());
            points(&format!("{}\n{width} {height}", at.replace(',', " ")))
        };
        let boxes: Vec<_> = drawn["objects"].as_array().unwrap().iter().map(sides).collect();
        assert_eq!(boxes.len(), count);
        for (i, a) in boxes.iter().enumerate() {
            let is_apart =
                |b: &Vec<[f64; 2]>| (0..2).any(|k| (a[0][k] - b[0][k]).abs() >= 36.0 * (a[1][k] + b[1][k]));
            assert!(boxes[..i].iter().all(is_apart), "{words}: node {i}");
        }
    }
}
