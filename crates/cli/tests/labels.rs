//! Labels and fonts. The ignored tests need the Noto fonts and Poppler's `pdftotext`.

use crate::common::svg::{elements, overlaps, texts};
use crate::common::{Scratch, with_cases};

fn named_network(scratch: &Scratch, vertices: usize) {
    scratch.ok(&format!("generate ba {vertices} --links 2 -o g.edges"));
    let row = |line: &str| format!("person {}\n", line.replace([' ', '\t'], ",person "));
    let rows: String =
        scratch.read("g.edges").lines().filter(|line| !line.starts_with('#')).map(row).collect();
    scratch.write("g.csv", &format!("source,target\n{rows}"));
}

#[test]
fn a_dot_file_shows_every_name_box_arrow_colour_and_link() {
    let scratch = with_cases("labels");
    let said = scratch.run("dependencies.dot -o out.svg").err;
    let notes: Vec<&str> = said.lines().filter(|line| line.starts_with("note")).collect();
    assert_eq!(notes, ["note: the picture does not show the file's fontname"]);
    let svg = scratch.read("out.svg");
    let boxes = elements(&svg, "rect");
    assert_eq!((boxes.len(), overlaps(&boxes), elements(&svg, "a").len()), (213, 0, 213));
    assert_eq!(texts(&svg).len(), 2 * 213 + 1);
    assert!(
        ["ab_glyph", "0.2.33", "BatchLayout dependencies"]
            .iter()
            .all(|text| texts(&svg).contains(&text.to_string()))
    );
    let edges = scratch.read("dependencies.dot").matches("->").count();
    assert_eq!(elements(&svg, "path").iter().filter(|path| path.get("d").ends_with('Z')).count(), edges);
    assert!(["#ffd700", "#ff9999"].iter().all(|fill| boxes.iter().any(|rect| rect.get("fill") == *fill)));
}

#[test]
fn long_labels_wrap_and_keep_their_line_breaks() {
    let scratch = with_cases("labels");
    assert!(!scratch.run("long.csv -o out.svg").err.contains("label"));
    let svg = scratch.read("out.svg");
    let lines = texts(&svg);
    for ending in ["stress", "iron", "heat"] {
        assert!(
            lines.join(" ").contains(&format!(
                "regulation of transcription by RNA polymerase II in response to {ending}"
            ))
        );
    }
    assert!(lines.iter().all(|line| line.len() < 35) && lines.contains(&"DNA damage stimulus".into()));
    assert_eq!(overlaps(&elements(&svg, "text")), 0);
}

#[test]
fn every_label_has_room_or_is_counted() {
    let scratch = Scratch::new();
    named_network(&scratch, 600);
    let drawn = |words: &str| {
        let said = scratch.run(&format!("{words} --color-by none -o out.svg")).err;
        let svg = scratch.read("out.svg");
        let labels = elements(&svg, "text");
        assert_eq!(overlaps(&labels), 0, "{words}");
        let left_out =
            said.split_once(" of 600 labels").map_or("0", |(before, _)| before.rsplit(' ').next().unwrap());
        (labels.len(), left_out.parse::<usize>().unwrap(), svg)
    };
    assert_eq!(drawn("g.csv").0, 30);
    let (shown, left_out, svg) = drawn("g.csv --labels all");
    assert_eq!((shown, left_out), (600, 0));
    assert_eq!(overlaps(elements(&svg, "text").iter().chain(&elements(&svg, "circle"))), 0);
    let (shown, left_out, svg) = drawn("g.csv --labels all --size 500x400 --font-size 12");
    assert!(shown + left_out == 600 && left_out > 0 && svg.contains(r#"width="500" height="400""#));
    assert!(elements(&svg, "text").iter().all(|text| text.pixels("font-size") == 12.0));
    scratch.ok("g.csv -o g.tsv");
    let (shown, left_out, _) = drawn("render g.csv g.tsv --labels all");
    assert!(shown + left_out == 600 && shown > 500, "{shown}");
}

#[test]
fn a_large_graphs_labels_are_spread_over_its_groups() {
    let scratch = Scratch::new();
    scratch
        .ok("generate lfr 1500 --degree 12 --max-degree 40 --min-community 100 --max-community 200 -o g.mtx");
    scratch.ok("g.mtx --attributes g.communities.tsv --group-by community --group-names none --legend none --labels 16 -o out.svg");
    let table = scratch.read("g.communities.tsv");
    let groups: std::collections::HashMap<&str, &str> =
        table.lines().skip(1).filter_map(|row| row.split_once('\t')).collect();
    let labels = elements(&scratch.read("out.svg"), "text");
    let named: std::collections::HashSet<&str> = labels.iter().map(|text| groups[text.text()]).collect();
    assert_eq!((labels.len(), named), (16, groups.into_values().collect()));
}

#[test]
fn right_to_left_text_is_marked_and_needs_no_other_font() {
    let scratch = with_cases("labels");
    assert!(!scratch.run("right-to-left.csv -o out.svg -o out.png").err.contains("note"));
    let labels = elements(&scratch.read("out.svg"), "text");
    assert!(labels.len() == 2 && labels.iter().all(|label| label.get("direction") == "rtl"));
}

#[test]
fn a_missing_glyph_gets_a_note_and_a_bad_font_an_error() {
    let scratch = Scratch::new();
    scratch.write("g.csv", "source,target\na\u{10fffd},b\n");
    assert!(scratch.run("g.csv -o out.png").err.contains("U+10FFFD"));
    for (words, code, cause) in [
        ("--font g.csv", 2, "g.csv: this is not a TrueType"),
        ("--font absent.ttf", 2, "absent.ttf: cannot read"),
        ("--font-size -3", 2, "--font-size must be"),
        ("--font-size NaN", 2, "--font-size must be"),
        ("--label-by nme", 1, "no attribute \"nme\""),
        ("--labels some", 2, "whole number"),
    ] {
        let outcome = scratch.run(&format!("g.csv -o out.pdf {words}"));
        assert!(outcome.code == code && outcome.err.contains(cause), "{words}: {}", outcome.err);
    }
}

#[test]
fn the_built_in_font_gives_the_stored_picture_on_any_threads() {
    let scratch = with_cases("labels");
    scratch.write("g.dot", "digraph { a [label=\"Αθήνα\\nبغداد\" shape=box style=rounded]; a -> b -> a -> a; b -> c [style=dashed] }");
    scratch.write("g.txt", "0 0\n2 1\n3 0\n");
    let on = |threads: usize| {
        scratch.ok(&format!("render g.dot g.txt --size 320x240 -o o.png -o o.pdf --threads {threads}"));
        [scratch.bytes("o.png"), scratch.bytes("o.pdf")]
    };
    assert!(on(1) == on(3) && crate::same_files::looks_like(&scratch, "scripts"));
}

#[test]
#[ignore = "needs the Noto fonts and pdftotext"]
fn every_script_is_drawn_and_can_be_selected() {
    let scratch = with_cases("labels");
    for case in ["scripts.csv", "right-to-left.csv"] {
        let said = scratch.run(&format!("{case} -o out.png -o out.pdf")).err;
        assert!(!said.contains("note"), "{said}");
        let output =
            std::process::Command::new("pdftotext").arg(scratch.0.path().join("out.pdf")).arg("-").output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap();
        for name in scratch.read(case).lines().skip(1).flat_map(|line| line.split(',')) {
            assert_eq!(text.matches(name).count(), 1, "{name} in {text}");
        }
    }
    scratch.ok("long.csv --font /usr/share/fonts/truetype/noto/NotoSerif-Regular.ttf -o out.svg -o out.pdf");
    assert!(scratch.read("out.svg").contains("'Noto Serif'"));
    assert!(String::from_utf8_lossy(&scratch.bytes("out.pdf")).contains("NotoSerif"));
}
