//! A picture shows the arrangement that the layout file of the same run holds.

use std::fmt::Write;

use batchlayout_graph::Random;

use crate::common::diagram::Point;
use crate::common::svg::elements;
use crate::common::{Scratch, with_cases};

/// Gives each vertex's place in a layout file, and that of its name in a picture, with y upwards.
fn places(table: &str, svg: &str) -> Vec<[Point; 2]> {
    let texts = elements(svg, "text");
    let place = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        let name =
            texts.iter().find(|text| text.text() == cells[0]).unwrap_or_else(|| panic!("{row} has no label"));
        [[1, 2].map(|k| cells[k].parse().unwrap()), [name.pixels("x"), -name.pixels("y")]]
    };
    table.lines().skip(1).map(place).collect()
}

/// Measures how far a name lies from its vertex at worst, in ems, once the layout is moved and scaled to fit. It is not turned.
fn worst_distance(table: &str, svg: &str) -> f64 {
    let places = places(table, svg);
    let mean = |side: usize| {
        [0, 1].map(|k| places.iter().map(|both| both[side][k]).sum::<f64>() / places.len() as f64)
    };
    let centred: Vec<[Point; 2]> =
        places.iter().map(|both| [0, 1].map(|side| [0, 1].map(|k| both[side][k] - mean(side)[k]))).collect();
    let product = |side: usize| {
        centred.iter().map(|both| both[0][0] * both[side][0] + both[0][1] * both[side][1]).sum::<f64>()
    };
    let scale = (product(1) / product(0)).max(0.0);
    let distance =
        |[laid, shown]: &[Point; 2]| libm::hypot(scale * laid[0] - shown[0], scale * laid[1] - shown[1]);
    let em = elements(svg, "text").iter().map(|text| text.pixels("font-size")).fold(0.0, f64::max);
    centred.iter().map(distance).fold(0.0, f64::max) / em
}

/// A name lies beside its dot, and a picture may nudge that.
const MOST_EMS: f64 = 4.0;

fn assert_agree(scratch: &Scratch, graph: &str, of_layout: &str) {
    scratch.ok(&format!("{graph} {of_layout} -o first.svg -o first.tsv"));
    let table = scratch.read("first.tsv");
    assert_eq!(
        scratch.ok(&format!("{graph} {of_layout}")),
        table,
        "the picture has moved the vertices of {graph}"
    );
    for svg in [scratch.read("first.svg"), scratch.svg(&format!("render {graph} first.tsv"))] {
        let distance = worst_distance(&table, &svg);
        assert!(distance < MOST_EMS, "{graph} {of_layout}: {distance} ems");
    }
}

#[test]
fn a_picture_shows_its_layout_files_arrangement_and_so_does_render() {
    let scratch = Scratch::new();
    for seed in 0..48 {
        let mut random = Random::new(seed, 0);
        let count = 4 + random.below(22);
        let (mut edges, mut vertices) = ("source,target,weight\n".to_owned(), "id,team,floor\n".to_owned());
        for v in 0..count {
            let team = random.below(4);
            writeln!(vertices, "v{v},team{team},floor{}", team / 2).unwrap();
            for _ in 0..if v == 0 { 0 } else { 1 + random.below(3) / 2 } {
                writeln!(edges, "v{},v{v},{}", random.below(v), 1 + random.below(9)).unwrap();
            }
        }
        let name = format!("g{seed}.csv");
        scratch.write(&name, &edges);
        scratch.write("v.csv", &vertices);
        let groups = ["", "--group-by team", "--group-by floor,team"][seed as usize % 3];
        let weights = ["", "--weights"][seed as usize / 3 % 2];
        let [of_both, of_layout] =
            [["", ""], ["--no-overlap", ""], ["--directed", "--method layers"], ["--edges routed", ""]]
                [seed as usize / 6 % 4];
        assert_agree(&scratch, &format!("{name} --attributes v.csv {groups} {weights} {of_both}"), of_layout);
    }
}

#[test]
fn teams_have_their_boxes_in_the_layout_file_too() {
    let (scratch, graph) =
        (with_cases("figures"), "teams.csv --attributes teams.vertices.csv --group-by team");
    assert_agree(&scratch, graph, "");
    let boxes = |svg: &str| elements(svg, "rect").len();
    assert!(
        boxes(&scratch.read("first.svg")) >= 2
            && boxes(&scratch.read("first.svg")) == boxes(&scratch.read("out.svg"))
    );
}
