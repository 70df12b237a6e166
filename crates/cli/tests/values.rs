//! A cell means the same whatever it is used for. The files are those of `cases/values`, each with siblings.

use crate::common::{Scratch, with_cases};
use serde_json::{Value, json};

/// What a picture of `ring.csv` shows.
#[derive(Debug)]
struct Shown {
    legend: String,
    /// The vertices' fills and radii, in no particular order.
    dots: Vec<(String, u32)>,
    said: String,
}

fn shown(scratch: &Scratch, options: &str) -> Shown {
    let outcome = scratch.run(&format!("ring.csv --labels 0 {options} -o o.svg"));
    assert_eq!(outcome.code, 0, "{options}: {}", outcome.err);
    let svg = scratch.read("o.svg");
    let after = |line: &str, key: &str| Some(line.split_once(key)?.1.split(['"', '<']).next()?.to_owned());
    let mut fill = String::new();
    let mut dots = Vec::new();
    for line in svg.lines().take_while(|line| !line.contains("font-family")) {
        fill = after(line, "<g fill=\"").unwrap_or(fill);
        dots.extend(after(line, " r=\"").map(|radius| (fill.clone(), radius.parse().unwrap())));
    }
    let texts = svg.lines().filter(|line| line.starts_with("<text")).filter_map(|line| after(line, "\">"));
    let legend = Vec::from_iter(texts).join(" ").replace(":  ", ": ");
    // Where sizes show what colours do, their key says the same.
    let half = legend.get(..legend.len() / 2).filter(|half| legend == format!("{half} {half}"));
    let legend = half.unwrap_or(&legend).to_owned();
    let said = outcome.err.lines().filter(|line| line.starts_with("warning")).collect();
    Shown { legend, dots, said }
}

/// Of a table whose column `v` has these cells for a, b, c and d.
fn shown_for(scratch: &Scratch, separator: char, cells: [&str; 4], options: &str) -> Shown {
    let row = |(id, cell): (&str, &str)| match cell.contains(separator) {
        true => format!("{id}{separator}\"{cell}\"\n"),
        false => format!("{id}{separator}{cell}\n"),
    };
    scratch.write(
        "t.csv",
        &format!(
            "id{separator}v\n{}",
            String::from_iter(["a", "b", "c", "d"].into_iter().zip(cells).map(row))
        ),
    );
    shown(scratch, &format!("--attributes t.csv {options}"))
}

/// An attribute of a, b, c and d, as JSON gets it.
fn written(scratch: &Scratch, table: &str, name: &str) -> Value {
    scratch.ok(&format!("ring.csv --attributes {table} -o o.json"));
    let graph: Value = serde_json::from_str(&scratch.read("o.json")).unwrap();
    graph["nodes"].as_array().unwrap().iter().map(|node| node[name].clone()).collect()
}

const SCALE: &str = "--color-by v --color-as scale --size-by v";

#[test]
fn thousands_are_read_in_every_notation() {
    let scratch = with_cases("values");
    assert_eq!(written(&scratch, "thousands.csv", "people"), json!([1250, 300, 12_000, 4_500_000]));
    let plain = shown_for(&scratch, ',', ["1250", "300", "12000", "4500000"], SCALE);
    let case =
        shown(&scratch, "--attributes thousands.csv --color-by people --color-as scale --size-by people");
    assert!(case.dots == plain.dots && case.said.is_empty(), "{case:?}");
    for (separator, cells) in [
        (';', ["1.250", "300", "12.000", "4.500.000"]),
        (';', ["1.250,00", "300,00", "12.000,00", "4.500.000,00"]),
        ('\t', ["1\u{a0}250", "300", "12\u{202f}000", "4 500 000"]),
        (';', ["1'250", "300", "12’000", "4'500'000"]),
        (',', ["1,250", "300", "12,000", "45,00,000"]),
        (';', ["1,25E+03", "3,00E+02", "1,2E+04", "4,5E+06"]),
        (',', [" $1,250.00 ", "$300.00", "$12,000.00", "$4,500,000.00"]),
    ] {
        let other = shown_for(&scratch, separator, cells, SCALE);
        assert!(other.dots == plain.dots && other.said.is_empty(), "{cells:?}: {other:?}");
    }
}

#[test]
fn a_mark_that_could_be_either_is_never_read_in_silence() {
    let scratch = with_cases("values");
    for (separator, cells, guess, other_mark, otherwise) in [
        (',', ["1,250", "300", "12,000", "45"], "v: 45 12000", "comma", "v: 1.25 300"),
        (';', ["1,250", "300", "12,000", "45"], "v: 1.25 300", "point", "v: 45 12000"),
        (';', ["1.250", "300", "12.000", "45"], "v: 45 12000", "point", "v: 1.25 300"),
        ('\t', ["1.250", "300", "12.000", "45"], "v: 1.25 300", "comma", "v: 45 12000"),
    ] {
        let guessed = shown_for(&scratch, separator, cells, SCALE);
        assert!(
            guessed.legend == guess && guessed.said.contains(&format!("--decimal {other_mark}")),
            "{guessed:?}"
        );
        let is_fraction = separator == '\t';
        assert_eq!(
            written(&scratch, "t.csv", "v")[0],
            if is_fraction { json!(1.25) } else { json!(cells[0]) }
        );
        let settled = shown_for(&scratch, separator, cells, &format!("{SCALE} --decimal {other_mark}"));
        assert!(settled.legend == otherwise && settled.said.is_empty(), "{settled:?}");
    }
}

#[test]
fn a_number_is_the_same_as_a_weight_a_width_and_a_coordinate() {
    let scratch = with_cases("values");
    let rows =
        |cells: [&str; 3]| format!("a,b,\"{}\"\nb,c,\"{}\"\nc,d,\"{}\"\n", cells[0], cells[1], cells[2]);
    for cells in [["1,200", "30", "4,000.5"], ["1.200", "30", "4.000,5"], ["$1,200", "$30", "$4,000.50"]] {
        scratch.write("plain.csv", &format!("source,target,w\n{}", rows(["1200", "30", "4000.5"])));
        scratch.write("e.csv", &format!("source,target,w\n{}", rows(cells)));
        assert_eq!(scratch.ok("e.csv --edge-lengths w"), scratch.ok("plain.csv --edge-lengths w"));
        let widths = |name: &str| {
            scratch.ok(&format!("{name} --edge-width-by w -o o.svg"));
            Vec::from_iter(
                scratch
                    .read("o.svg")
                    .lines()
                    .filter(|line| line.starts_with("<path"))
                    .take(3)
                    .map(|line| line.split("stroke-width").nth(1).map(str::to_owned)),
            )
        };
        assert_eq!(widths("e.csv"), widths("plain.csv"));
        scratch.write(
            "l.csv",
            &format!("id,x,y\na,\"{}\",0\nb,\"{}\",0\nc,\"{}\",0\nd,0,1\n", cells[0], cells[1], cells[2]),
        );
        assert!(
            scratch
                .ok("render ring.csv l.csv -o -")
                .starts_with("id\tx\ty\na\t1200.0\t0.0\nb\t30.0\t0.0\nc\t4000.5")
        );
    }
    scratch.write("g.dot", "graph { a -- b [weight=\"1,200\"]; b -- c }");
    assert!(scratch.run("g.dot --weights").err.contains("marking thousands"));
}

#[test]
fn percentages_currencies_and_dates_are_scales_in_their_units() {
    let scratch = with_cases("values");
    assert_eq!(shown(&scratch, "--attributes percent.csv --color-by share").legend, "share: 2.5% 97%");
    assert_eq!(
        shown(&scratch, "--attributes dates.csv --color-by joined").legend,
        "joined: 2019-01-05 2024-12-01"
    );
    for (separator, cells, legend) in [
        (';', ["2,5 %", "10 %", "-4 %", "97 %"], "v: -4% 97%"),
        (',', ["$1,200.00", "($30.00)", " $-   ", "$5.50"], "v: -$30 $1200"),
        (';', ["1.200,00 €", "3,00 €", "- €", "5,50 €"], "v: 0 € 1200 €"),
        (';', ["05.01.2019", "11.02.2019", "30.07.2022", "01.12.2024"], "v: 2019-01-05 2024-12-01"),
        (',', ["1/5/19", "2/11/19", "7/30/22", "12/1/24 3:05 PM"], "v: 2019-01-05 2024-12-01"),
        (',', ["5/1/2019", "11/2/2019", "30/7/2022", "1/12/2024"], "v: 2019-01-05 2024-12-01"),
        (
            ',',
            ["5-Jan-19", "Feb 11, 2019", "Saturday, July 30, 2022", "2024-12-01T10:00:00Z"],
            "v: 2019-01-05 2024-12-01",
        ),
        (',', ["09:30", "1:15 PM", "12:00:00", "17:45"], "v: 09:30 17:45"),
    ] {
        let picture = shown_for(&scratch, separator, cells, "--color-by v --size-by v");
        assert!(picture.legend == legend && picture.said.is_empty(), "{cells:?}: {picture:?}");
    }
    let either = shown_for(&scratch, ',', ["1/5/2019", "2/11/2019", "7/3/2022", "12/1/2024"], "--color-by v");
    assert!(either.said.contains("\"1/5/2019\" is read with the month first"), "{either:?}");
    assert!(
        shown_for(&scratch, ',', ["5%", "0.5", "7%", "9%"], "--color-by v").said.contains("another unit")
    );
}

#[test]
fn a_cell_that_is_no_number_is_named() {
    let scratch = with_cases("values");
    let case = shown(&scratch, "--attributes error-cell.csv --color-by ratio");
    assert_eq!(case.legend, "ratio: 0.25 3.5 no value");
    assert!(case.said.contains("\"b\"") && case.said.contains("#DIV/0!"), "{case:?}");
    for cell in ["#VALUE!", "#NAME?", "#WERT!", "Err:502", "#####", "-", "?"] {
        let sibling = shown_for(&scratch, ',', ["0.5", "1.5", cell, "2"], "--color-by v");
        assert!(sibling.legend == "v: 0.5 2 no value" && sibling.said.contains(cell), "{sibling:?}");
    }
    let word = shown_for(&scratch, ',', ["0.5", "1.5", "<0.1", "2"], "--color-by v");
    assert!(word.said.contains("\"<0.1\" is no number"), "{word:?}");
    let refusal = scratch.run("ring.csv --attributes t.csv --size-by v -o o.svg");
    assert!(refusal.code == 1 && refusal.err.contains("the vertex \"c\" has \"<0.1\""), "{}", refusal.err);
}

#[test]
fn a_missing_value_is_missing_everywhere() {
    let scratch = with_cases("values");
    assert_eq!(shown(&scratch, "--attributes nulls.csv --color-by score").legend, "score: 0.5 2.5 no value");
    assert_eq!(written(&scratch, "nulls.csv", "score"), json!([0.5, null, null, 2.5]));
    assert_eq!(
        shown(&scratch, "--attributes scale-missing.csv --color-by score").legend,
        "score: 0.5 2.5 no value"
    );
    for mark in ["NA", "N/A", "#N/A", "NULL", "null", "NaN", "<NA>", "\\N", ""] {
        // The boxes' names come before the legend.
        for (option, boxes) in [("--color-by v", ""), ("--group-by v", "x y ")] {
            assert_eq!(
                shown_for(&scratch, ',', ["x", mark, "y", "y"], option).legend,
                format!("{boxes}v: x y no value"),
                "{mark}"
            );
        }
        assert_eq!(written(&scratch, "t.csv", "v"), json!(["x", null, "y", "y"]));
        assert!(shown_for(&scratch, ',', ["1", mark, "2", "3"], "--size-by v").said.contains("no value"));
    }
    assert_eq!(shown_for(&scratch, ',', ["EU", "NA", "AS", "EU"], "--color-by v").legend, "v: AS EU NA");
    scratch.write("e.csv", "source,target,w\na,b,0.5\nb,c,NULL\nc,d,2\n");
    scratch.ok("e.csv --edge-color-by w -o o.svg");
    assert!(scratch.read("o.svg").contains(">no value<"));
}

#[test]
fn truths_are_two_classes_however_they_are_spelt() {
    let scratch = with_cases("values");
    assert_eq!(
        shown_for(&scratch, ',', ["TRUE", "false", "true", "NA"], "--color-by v").legend,
        "v: false TRUE no value"
    );
    assert_eq!(written(&scratch, "t.csv", "v"), json!([true, false, true, null]));
    let sizes = |cells| shown_for(&scratch, ',', cells, "--size-by v").dots;
    assert_eq!(sizes(["yes", "no", "yes", "no"]), sizes(["1", "0", "1", "0"]));
}

#[test]
fn classes_that_are_spelt_almost_alike_stay_apart_with_a_warning() {
    let scratch = with_cases("values");
    for twin in ["NÉON", "Néon.", "Ne\u{301}on", "Ｎéon"] {
        let case = shown_for(&scratch, ',', ["Néon", "Argon", twin, "Néon"], "--color-by v");
        assert!(
            case.said.contains("the vertex \"c\"") && case.said.contains("almost as \"Néon\""),
            "{case:?}"
        );
        let fills = std::collections::HashSet::<_>::from_iter(case.dots.iter().map(|(fill, _)| fill));
        assert_eq!(fills.len(), 3, "{case:?}");
    }
    assert_eq!(shown_for(&scratch, ',', ["Néon", "Argon", "Neon", "Néon"], "--color-by v").said, "");
}

#[test]
fn text_that_only_looks_like_numbers_comes_back_as_it_is() {
    let scratch = with_cases("values");
    for cells in [
        ["1,2", "3,4", "5", "6"],
        ["(1,2)", "(3,4)", "(5,6)", "(7,8)"],
        ["192.168.100.101"; 4],
        ["007", "01", "2", "3"],
    ] {
        shown_for(&scratch, ',', cells, "");
        assert_eq!(written(&scratch, "t.csv", "v"), json!(cells));
    }
    shown_for(&scratch, ',', ["1,250", "300", "12,000", "4,500,000"], "");
    scratch.ok("ring.csv --attributes t.csv --label-by v -o o.svg");
    assert!(scratch.read("o.svg").contains(">4,500,000<"));
}

#[test]
fn zero_is_the_middle_of_a_diverging_palette() {
    let scratch = with_cases("values");
    let has_grey = |picture: &Shown| picture.dots.iter().filter(|(fill, _)| fill == "#d0d0d0").count() == 1;
    let case = shown(&scratch, "--attributes signed.csv --color-by change --palette blue-red");
    assert!(has_grey(&case) && case.legend == "change: -1 1", "{case:?}");
    let sibling = shown_for(&scratch, ',', ["-80%", "0%", "-30%", "10%"], "--color-by v --palette blue-red");
    assert!(has_grey(&sibling) && sibling.legend == "v: -80% 80%", "{sibling:?}");
    assert_eq!(
        shown(&scratch, "--attributes signed.csv --color-by change --palette viridis").legend,
        "change: -0.5 1"
    );
}

#[test]
fn the_header_is_found_below_titles_or_is_known_to_be_absent() {
    let scratch = with_cases("values");
    assert_eq!(written(&scratch, "two-row-header.csv", "score"), json!([1.5, 2.5, 3.5, 4.5]));
    assert_eq!(written(&scratch, "no-header.csv", "column2"), json!(["Paris", "Rome", "Oslo", "Bern"]));
    assert_eq!(written(&scratch, "no-header.csv", "column4"), json!([48.8, 41.9, 59.9, 46.9]));
    let rows = "a,x,1.5\nb,y,2.5\nc,x,3.5\nd,y,4.5\n";
    for (top, name) in [
        ("Who,Group,Result\nperson,team,score\n", "score"),
        ("Report,2024,\n,,\n,Details,\nperson,team,score\n", "score"),
        ("person,team,score\n,,points\n", "score"),
        ("person,team,score\nz,x,9.5\n", "score"),
        (",team,2020\nz,w,9.5\n", "2020"),
        ("", "column3"),
    ] {
        scratch.write("t.csv", &format!("{top}{rows}"));
        let scores = written(&scratch, "t.csv", name);
        assert_eq!(scores, json!([1.5, 2.5, 3.5, 4.5]), "{top}");
    }
}

#[test]
fn json_is_a_table_of_vertices() {
    let scratch = with_cases("values");
    assert_eq!(written(&scratch, "records.json", "team"), json!(["x", "y", "y", "x"]));
    for text in [
        "{\"team\": \"x\", \"id\": \"a\"}\n{\"id\": \"c\", \"team\": \"y\", \"more\": [1]}\n",
        r#"{"a": {"team": "x"}, "b": {"team": null}, "c": {"team": "y"}}"#,
        r#"{"team": {"a": "x", "c": "y"}}"#,
        r#"{"id": ["a", "c"], "team": ["x", "y"]}"#,
        r#"{"directed": false, "nodes": [{"id": "a", "team": "x"}, {"id": "c", "team": "y"}]}"#,
    ] {
        scratch.write("t.json", text);
        assert_eq!(written(&scratch, "t.json", "team"), json!(["x", null, "y", null]), "{text}");
    }
    scratch.write("t.json", "[{\"id\": \"a\", \"team\": \"x\"},\n{\"id\": \"b\" \"team\"}]");
    assert!(scratch.run("ring.csv --attributes t.json").err.contains("t.json: line 2"));
    scratch.write("l.json", r#"[{"id": "b", "x": 1, "y": 2}]"#);
    assert!(scratch.ok("ring.csv --pin l.json").contains("b\t1.0\t2.0"));
}

#[test]
fn positions_for_other_vertices_are_counted() {
    let scratch = with_cases("values");
    scratch.write(
        "larger.dot",
        r#"graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="1,1"]; d [pos="0,1"]; e [pos="2,2"] }"#,
    );
    for name in ["extra-row.csv", "larger.dot"] {
        for words in ["render ring.csv @ -o -", "ring.csv --pin @", "ring.csv --iterations 0 --init-file @"] {
            let outcome = scratch.run(&words.replace('@', name));
            assert_eq!(
                outcome.out, "id\tx\ty\na\t0.0\t0.0\nb\t1.0\t0.0\nc\t1.0\t1.0\nd\t0.0\t1.0\n",
                "{words}"
            );
            assert!(outcome.err.contains("1 row") && outcome.err.contains("'e'"), "{}", outcome.err);
        }
    }
}
