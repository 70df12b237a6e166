//! Tables that are long enough for their values to tell the ends, and files that only look like tables.

use crate::common::outcome;
use batchlayout_graph::Random;
use batchlayout_io::{Format, Reader};

/// Makes up the cells of a table.
struct Cells(Random);

impl Cells {
    fn between(&mut self, low: u64, high: u64) -> u64 {
        low + self.0.bits() % (high - low + 1)
    }

    /// Two different numbers, with a comma between them.
    fn ends(&mut self, low: u64, high: u64) -> String {
        let source = self.between(low, high);
        let target = self.between(low, high - 1);
        format!("{source},{}", target + u64::from(target >= source))
    }

    fn names(&mut self) -> String {
        format!("p{}", self.ends(1, 90).replace(',', ",p"))
    }
}

type MakeRow = fn(u64, &mut Cells) -> String;

/// For several seeds, the `expected` ends are taken, with a warning that names them or with none.
fn check(header: &str, row: MakeRow, expected: [&str; 2], warns: bool) {
    for seed in 0..10 {
        let mut cells = Cells(Random::new(seed, 0));
        let rows: String = (0..600).map(|number| row(number, &mut cells) + "\n").collect();
        let text = format!("{header}\n{rows}");
        let file = Reader::new().read_bytes("g.txt", text.as_bytes()).unwrap();
        let (_, columns) = file.description.facts().find(|(name, _)| *name == "columns").unwrap();
        let [source, target] = expected;
        let context = format!("{columns}, seed {seed}:\n{}", &text[..200]);
        assert!(columns.starts_with(&format!("source {source}, target {target}")), "{context}");
        let naming = format!("read from {source} and {target}");
        let warnings = file.description.warnings();
        assert_eq!(warnings.iter().any(|warning| warning.contains(&naming)), warns, "{context}");
    }
}

const FIRST_TWO: [&str; 2] = ["column 1", "column 2"];

#[test]
fn a_clock_or_a_count_in_front_is_no_end() {
    let tables: [MakeRow; 5] = [
        |i, cells| format!("{},{}", 31_220 + 20 * (i / 8), cells.ends(1426, 1600)),
        |i, cells| format!("{} {} MP PC", 140 + 20 * (i / 2), cells.ends(1098, 1170).replace(',', " ")),
        |i, cells| format!("{},{}", 1_385_982_020 + 7 * i, cells.ends(1, 3_000_000)),
        |i, cells| format!("{},{}", 1_385_982_020_000 + i / 3, cells.ends(1, 9)),
        |i, cells| format!("{i},{},0.25", cells.ends(0, 100)),
    ];
    for row in tables {
        check("", row, ["column 2", "column 3"], true);
    }
}

#[test]
fn a_third_column_that_may_be_an_end_gets_a_warning() {
    check("", |i, cells| format!("{},{},1", 1 + i / 500, cells.ends(1, 150)), FIRST_TWO, true);
    check("", |i, cells| cells.ends(0, 200).replace(',', &format!(",{},", i % 11)), FIRST_TWO, true);
}

#[test]
fn weights_and_times_after_the_ends_get_none() {
    let tables: [MakeRow; 7] = [
        |_, cells| format!("{},{}", cells.ends(1, 100), cells.between(1, 100)),
        |i, cells| format!("{},{},{}", i / 20, cells.between(0, 40), cells.between(1, 40)),
        |i, cells| format!("{},{},{}", i / 10, cells.between(0, 5000), cells.between(1, 5000)),
        |i, cells| format!("{},{}", cells.ends(1, 150), 1_385_982_020 + i),
        |i, cells| format!("{},{},{}", i + 1, cells.between(0, i), cells.between(1, 50)),
        |i, cells| format!("{},{},{}", 1000 + i / 10, cells.between(1, 30), cells.between(1, 30)),
        |i, cells| format!("{},{},{}", 1_200_000_000 + i / 9, cells.between(6, 900), cells.between(1, 5)),
    ];
    for row in tables {
        check("", row, FIRST_TWO, false);
    }
}

#[test]
fn the_same_numbers_under_like_names_are_the_ends() {
    let after_two: MakeRow = |i, cells| format!("{},{},{}", i % 3, i / 40, cells.ends(1000, 1200));
    check(
        "vendor_id,rate_id,PULocationID,DOLocationID",
        after_two,
        ["'PULocationID'", "'DOLocationID'"],
        false,
    );
    check("area,zone,fbus,tbus", after_two, ["'fbus'", "'tbus'"], true);
    check("area,zone,debitaccount,creditaccount", after_two, ["'debitaccount'", "'creditaccount'"], true);
    let with_scores: MakeRow = |_, cells| format!("1985,{},{}", cells.ends(50, 110), cells.ends(1101, 1300));
    check("Season,Wscore,Lscore,Wteam,Lteam", with_scores, ["'Wteam'", "'Lteam'"], false);

    let after_words: MakeRow = |i, cells| format!("a{},b{},{}", i % 50, i % 70, cells.ends(1, 100));
    check("town,court,winner_id,loser_id", after_words, ["'winner_id'", "'loser_id'"], true);
    check("author,paper,in_links,out_links", after_words, ["'author'", "'paper'"], true);
}

#[test]
fn a_stretch_from_start_to_end_is_no_edge() {
    let stretch: MakeRow = |i, cells| format!("{},{},{}", 1000 * i, 1000 * i + 70, cells.names());
    check("start,end,gene,partner", stretch, ["'gene'", "'partner'"], true);
    check("from,to,gene,partner", stretch, ["'from'", "'to'"], true);
    let road: MakeRow = |i, _| format!("{i},{},road{},lane", i + 1, i / 9);
    check("start,end,name,kind", road, ["'start'", "'end'"], false);
}

#[test]
fn numbered_edges_with_flags_are_no_matrix() {
    let flagged: MakeRow = |i, cells| format!("{i},{},0,0,{}", cells.ends(0, 50), i % 2);
    check(",source,target,a,b,c", flagged, ["'source'", "'target'"], false);
    check(",user,friend,a,b,c", flagged, ["'user'", "'friend'"], false);
    let incidence = ",a,b,c,d,e\n0,1,0,0,0,1\n1,0,1,1,0,0\n";
    assert_eq!(
        Reader::new().read_bytes("g.csv", incidence.as_bytes()).unwrap().format,
        Format::AdjacencyMatrix
    );
}

#[test]
fn a_rule_below_the_header_is_no_edge() {
    for text in [
        "| who | whom |\n|:---|---:|\n| a | b |\n| b | c |\n",
        "who,whom\n---,----\na,b\nb,c\n",
        " who | whom\n-----+-----\n a   | b\n b   | c\n",
        "who  whom\n---  ----\na    b\nb    c\n",
    ] {
        assert_eq!(outcome(&Reader::new(), "g.txt", text), "a b c | a-b b-c", "{text}");
        let file = Reader::new().read_bytes("g.txt", text.as_bytes()).unwrap();
        assert!(file.description.warnings()[0].contains("line 2 is passed over"), "{text}");
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    for (name, text, format) in [
        ("g.txt", "nodedef>name VARCHAR,label VARCHAR\na,A\nedgedef>node1,node2\na,a\n", "GDF"),
        ("g.txt", "DL\nN = 3\nformat=edgelist1\ndata:\n1 2\n", "DL"),
        ("g.gw", "#header\nLEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("g.tlp", "(tlp \"2.3\"\n(nodes 0..2)\n)\n", "TLP"),
        ("g.txt", "graph TD;\n  A --> B\n", "Mermaid"),
        ("g.ttl", "@prefix e: <http://example.org/> .\ne:a e:p e:b .\n", "Turtle"),
        ("g.tre", "((A:0.1,B:0.2),C)root;\n", "Newick"),
        ("g.ply", "ply\nformat ascii 1.0\nelement vertex 3\n", "PLY"),
        ("g.msh", "$MeshFormat\n2.2 0 8\n", "Gmsh"),
        ("g.stl", "solid cube\n facet normal 0 0 1\n", "STL"),
        ("g.vtk", "# vtk DataFile Version 2.0\ncube\nASCII\n", "VTK"),
        ("g.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "OFF"),
        ("g.OBJ", "# cube\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "OBJ"),
        ("g.lgl", "# a\nb 1\nc 2\n# b\nc 3\n", "LGL"),
        ("g.gfa", "H\tVN:Z:1.0\nS\t11\tACCTT\n", "GFA"),
        ("g.g6", "IheA@GUAo\n", "graph6"),
        ("g.rb", "title key\n3 1 1 1\npsa 3 3 2 0\n", "Harwell-Boeing"),
    ] {
        let said = outcome(&Reader::new(), name, text);
        assert!(said.starts_with(&format!("error: {name}: line 1: this is ")), "{said}");
        assert!(said.contains(format) && said.contains("not read"), "{said}");
    }
    assert_eq!(outcome(&Reader::new().format(Format::EdgeList), "g.lgl", "# a\nb 1\n"), "b 1 | b-1");
}

#[test]
fn tables_that_resemble_them_are_read() {
    for (name, text, expected) in [
        ("g.txt", "dl n\nn ply\n", "dl n ply | dl-n n-ply"),
        ("g.txt", "solid liquid\n", "solid liquid | solid-liquid"),
        ("g.csv", "(0, 1);(1, 1);\n", "(0, 1) (1, 1) | (0, 1)-(1, 1)"),
        ("g.obj", "1 2\n", "1 2 | 1-2"),
        ("g.lgl", "a b\n", "a b | a-b"),
    ] {
        assert_eq!(outcome(&Reader::new(), name, text), expected);
    }
}

#[test]
fn json_whose_edges_go_by_another_name_gets_a_warning() {
    let warnings = |text: &str| {
        Reader::new().read_bytes("g.json", text.as_bytes()).unwrap().description.warnings().join("")
    };
    assert!(warnings(r#"{"nodes":[1,2],"connections":[[1,2]]}"#).contains("has no edge"));
    assert!(warnings(r#"{"nodes":[{"id":1,"neighbours":[2]},{"id":2}]}"#).contains("has no edge"));
    assert_eq!(warnings(r#"{"nodes":[1,2],"links":[]}"#), "");
    assert_eq!(warnings(r#"[{"data":{"id":1}},{"data":{"id":2}},{"data":{"source":1,"target":2}}]"#), "");
}
