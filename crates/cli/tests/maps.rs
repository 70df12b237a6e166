//! Named regions, bundles, emphasis, and parts of a graph.

use std::collections::BTreeMap;

use crate::common::svg::{elements, overlaps, texts};
use crate::common::{Scratch, graph};
use batchlayout_graph::Random;
use serde_json::Value;

const WORDS: [&str; 12] = [
    "amber", "birch", "cedar", "delta", "ember", "flint", "grove", "heron", "inlet", "juniper", "kelp",
    "larch",
];
const SIZE: usize = 100;

/// `g.csv` has a group for each word. In `v.csv`, most members have that word as their `kind`, and some in their `title`.
fn planted() -> Scratch {
    let (scratch, random) = (Scratch::new(), &mut Random::new(1, 0));
    let n = SIZE * WORDS.len();
    let (mut edges, mut vertices) =
        (String::from("source,target\n"), String::from("id,kind,title,noise,score\n"));
    for v in 0..n {
        for _ in 0..5 {
            let other =
                if random.below(8) == 0 { random.below(n) } else { v / SIZE * SIZE + random.below(SIZE) };
            edges += &format!("v{v},v{other}\n");
        }
        let mut word = |tenths: usize| {
            WORDS[if random.below(10) < tenths { v / SIZE } else { random.below(WORDS.len()) }]
        };
        vertices += &format!("v{v},{},{} {v},{} {v},{}\n", word(7), word(4), word(0), v % 50);
    }
    scratch.write("g.csv", &edges);
    scratch.write("v.csv", &vertices);
    scratch
}

/// The name that most members of each planted group get, from the `column` of `v.csv` under another `title`.
fn names(scratch: &Scratch, column: usize, title: &str) -> Vec<String> {
    let row = |line: &str| {
        format!("{},{}\n", line.split(',').next().unwrap(), line.split(',').nth(column).unwrap())
    };
    scratch.write(
        "one.csv",
        &format!("id,{title}\n{}", String::from_iter(scratch.read("v.csv").lines().skip(1).map(row))),
    );
    let mut counts = vec![BTreeMap::new(); WORDS.len()];
    for row in scratch.ok("communities g.csv --attributes one.csv --group-names auto").lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        *counts[cells[0][1..].parse::<usize>().unwrap() / SIZE]
            .entry(cells[2].trim_matches('"').to_owned())
            .or_insert(0) += 1;
    }
    counts.into_iter().map(|own| own.into_iter().max_by_key(|&(_, count)| count).unwrap().0).collect()
}

#[test]
fn a_community_is_named_by_its_class_its_word_or_its_leaders() {
    let scratch = planted();
    assert_eq!(names(&scratch, 1, "kind"), WORDS);
    assert_eq!(names(&scratch, 2, "label"), WORDS);
    for (group, name) in names(&scratch, 3, "label").iter().enumerate() {
        let members: Vec<usize> =
            name.split(", ").map(|label| label.split_once(' ').unwrap().1.parse().unwrap()).collect();
        assert!(members.len() == 2 && members.iter().all(|v| v / SIZE == group), "{name}");
    }
    assert!(scratch.ok("communities g.csv").starts_with("id\tcommunity\n"));
}

#[test]
fn a_map_names_its_regions_and_has_no_legend_of_numbers() {
    let scratch = planted();
    for words in ["", "--color-by kind --legend none", "--group-names kind"] {
        let svg = scratch.svg(&format!("g.csv --attributes v.csv --labels 0 {words}"));
        let mut found = texts(&svg);
        found.sort();
        assert_eq!((found, overlaps(&elements(&svg, "text"))), (WORDS.map(Into::into).into(), 0), "{words}");
    }
    assert!(texts(&scratch.svg("g.csv --attributes v.csv --labels 0 --group-names none")).is_empty());
    let outcome = scratch.run("g.csv --attributes v.csv -o out.json --report -");
    let within = serde_json::from_str::<Value>(&outcome.out).unwrap()["within_groups"].as_f64().unwrap();
    assert!(
        (0.85..0.92).contains(&within)
            && outcome.err.contains(&format!("{:.0}% of the edges within", 100.0 * within))
    );
    assert!(scratch.read("out.json").contains(r#""community_name": "amber""#));
}

#[test]
fn edges_between_groups_are_bundled_unless_they_are_to_be_straight() {
    let scratch = planted();
    let strands = |words: &str| {
        let paths = elements(&scratch.svg(&format!("g.csv --group-names none {words}")), "path");
        paths.iter().filter(|path| path.get("d").matches('L').count() > 3).count()
    };
    assert!(
        strands("") > 800
            && strands("--edges straight") == 0
            && strands("--group-by none --edges bundled") > 800
    );
    scratch.ok("g.csv --edges bundled -o out.json -o out.dot");
    let drawn: Value = serde_json::from_str(&scratch.read("out.json")).unwrap();
    let node = |id: &Value| drawn["nodes"].as_array().unwrap().iter().find(|node| node["id"] == *id).unwrap();
    let mut bundled = 0;
    for edge in drawn["edges"].as_array().unwrap().iter().step_by(9) {
        let (route, [source, target]) =
            (edge["route"].as_array().unwrap(), ["source", "target"].map(|end| node(&edge[end])));
        assert!(route[0][0] == source["x"] && route[route.len() - 1][1] == target["y"]);
        assert!(route.len() == 2 || source["community"] != target["community"]);
        bundled += usize::from(route.len() > 2);
    }
    assert!(bundled > 40 && scratch.read("out.dot").matches("\" [pos=").count() > 1200 + 400);
}

#[test]
fn highlighted_vertices_are_large_and_named() {
    let scratch = planted();
    scratch.write("list.txt", "v7\nv512\nnobody\n");
    for (which, expected) in [("list.txt", "v512 v7"), ("v7,v512", "v512 v7"), ("id=v3,v900", "v3 v900")] {
        let svg = scratch.svg(&format!("g.csv --group-names none --highlight {which}"));
        let mut named = texts(&svg);
        named.sort();
        assert_eq!(named.join(" "), expected);
        let largest_dot = elements(&svg, "circle")
            .iter()
            .filter(|dot| dot.get("fill").is_empty())
            .map(|dot| dot.pixels("r"))
            .fold(0.0, f64::max);
        let on_top: Vec<_> =
            elements(&svg, "circle").into_iter().filter(|dot| !dot.get("fill").is_empty()).collect();
        assert!(on_top.len() == 2 && on_top.iter().all(|dot| dot.pixels("r") > 2.0 * largest_dot));
    }
    assert!(
        scratch.run("g.csv --highlight list.txt -o out.svg").err.contains("1 of 3 names are no vertex's")
    );
}

#[test]
fn sizes_opacity_range_and_caption_are_as_asked() {
    let scratch = planted();
    let words = "g.csv --attributes v.csv --labels 0 --group-names none --edges straight";
    let svg = scratch.svg(&format!("{words} --vertex-size 5 --edge-opacity 0.07 --caption <Mine>"));
    assert!(
        elements(&svg, "circle").iter().all(|dot| dot.pixels("r") == 2.5)
            && svg.contains(r#"stroke-opacity="0.07""#)
    );
    assert_eq!(texts(&svg), ["&lt;Mine&gt;"]);
    let scaled = format!("{words} --color-by score --color-range -10,20 --size-by score");
    assert_eq!(texts(&scratch.svg(&scaled)), ["score:  -10", "20", "score:", "0", "49"]);
    assert!(texts(&scratch.svg(&format!("{scaled} --legend none"))).is_empty());
}

fn letters() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("g.csv", "source,target,sent\na,b,2004-04-02\nb,a,2004-05-09\nb,a,2004-05-10\nb,c,2004-05-31\nc,d,2004-06-01\nd,e,2004-06-02\n");
    scratch.write("v.csv", "id,age,team\na,30,x\nb,9,y\nc,41,y\nd,50,z\ne,,z\n");
    scratch
}

#[test]
fn a_part_is_chosen_by_attribute_date_degree_or_hops() {
    let scratch = letters();
    for (words, expected) in [
        ("--where sent=2004-05", "a b c | b-a b-c"),
        ("--where sent=2004-05 --count-repeats", "a b c | b-a=2.0 b-c=1.0"),
        ("--where sent>=2004-05-31 --where sent<2004-06-02", "b c d | b-c c-d"),
        ("--where age>10", "a c d | c-d"),
        ("--where age>10 --largest-component", "c d | c-d"),
        ("--where team=y,z --where sent<2004-06", "b c | b-c"),
        ("--where degree=2", "b c d | b-c c-d"),
        ("--around e", "d e | d-e"),
        ("--around e --hops 2", "c d e | c-d d-e"),
        ("--around a --hops 9 --where sent<2004-06", "a b c | a-b b-c"),
    ] {
        assert_eq!(
            graph(&scratch, &format!("g.csv --attributes v.csv {words}"), "weight").0,
            expected,
            "{words}"
        );
    }
    assert_eq!(scratch.json("info g.csv --where sent=2004-06 --json", &[])["vertices"], 3);
    assert_eq!(scratch.ok("communities g.csv --around a").lines().count(), 3);
}

#[test]
fn a_rendered_part_lies_where_it_does_in_the_whole() {
    let scratch = letters();
    scratch.ok("g.csv -o all.tsv");
    let dots = |words: &str| {
        let svg = scratch.svg(&format!("render g.csv all.tsv --attributes v.csv --color-by team {words}"));
        let mut colour = "";
        let mut found = vec![svg.lines().next().unwrap().to_owned()];
        for line in svg.lines() {
            colour = if line.starts_with("<g fill") { line } else { colour };
            found.extend(
                (line.starts_with("<circle") && !line.contains("fill")).then(|| format!("{colour}{line}")),
            );
        }
        found
    };
    let (whole, part) = (dots(""), dots("--where sent=2004-06"));
    assert!(whole.len() == 6 && part.len() == 4 && part.iter().all(|dot| whole.contains(dot)), "{part:?}");
}

#[test]
fn what_chooses_nothing_is_refused() {
    let scratch = letters();
    for (words, code, said) in [
        ("--where age", 2, "is no condition"),
        ("--where height>1", 1, r#"no attribute "height""#),
        ("--where team<y", 1, "holds no numbers or dates"),
        ("--where sent>soon", 1, "is no date"),
        ("--where age>99", 1, "nothing passes age>99"),
        ("--where sent=1999", 1, "nothing passes"),
        ("--around zed", 1, r#"no vertex has the id or label "zed""#),
        ("--hops 2", 2, "--around"),
        ("--highlight zed", 1, "is no file, no condition"),
        ("--stability 1", 2, "--init-file"),
        ("--group-names clan", 1, "clan"),
        ("--color-by age --color-range 5,1", 2, "the lower first"),
        ("--edge-opacity 2", 2, "from 0 to 1"),
    ] {
        let outcome = scratch.run(&format!("g.csv --attributes v.csv {words} -o out.svg"));
        assert!(
            outcome.code == code && outcome.err.contains(said),
            "{words}: {} {}",
            outcome.code,
            outcome.err
        );
    }
}
