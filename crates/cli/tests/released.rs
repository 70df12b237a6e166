//! What scripts rely on: the flags, values, JSON keys and output columns of every release. Add, and never remove.

mod common;

use common::Scratch;
use serde_json::Value;

const READING: &str = "--format edgelist --weights --source-column 1 --target-column 2 --weight-column 3 --header \
    --separator tab --encoding utf-8 --threads 1 --quiet";
const PICTURES: &str =
    "--size 80x60 --background dark --color-by degree --size-by degree --labels 3 --attributes a.csv";
const LAYOUT: &str = "--output o.png --method barnes-hut --dimensions 2 --init-file l.tsv --pin l.tsv \
    --spring-length 2 --iterations 3 --time-limit 9 --theta 1 --seed 2 --simd scalar --report r.json \
    --trace t.csv --model fr --batch 2 --batch-order random --step 1 --cooling 0.9 --repulsion 1 --tolerance 0.1";

/// A folder with a graph, its layout and a table of attributes.
fn prepared() -> Scratch {
    let scratch = Scratch::new();
    scratch.ok("generate grid 3 2 -o g.mtx");
    scratch.ok("g.mtx -o l.tsv");
    scratch.write("a.csv", "id,age\n1,30\n2,40\n");
    scratch
}

#[test]
fn released_flags_are_accepted() {
    let scratch = prepared();
    scratch.write("e.tsv", "a\tb\tc\n1\t2\t1\n2\t3\t2\n4\t5\t1\n5\t6\t1\n");
    for words in [
        format!("e.tsv {LAYOUT} {PICTURES} {READING}"),
        format!("layout e.tsv {LAYOUT} {PICTURES} {READING}"),
        format!("render e.tsv l.tsv --output o.svg {PICTURES} {READING}"),
        format!("metrics e.tsv l.tsv --json --only np --exact --seed 2 {READING}"),
        format!("info e.tsv --json {READING}"),
    ] {
        scratch.ok(&words);
    }
    for words in [
        "e.tsv --no-header -q -o o.svg --colour-by degree",
        "generate grid 2 2 2 --output o.edges --seed 2 --threads 1 --quiet",
        "generate mesh 2 2 2 --stencil 7 --unknowns 2 -o o.graph",
        "generate ba 9 --links 2",
        "generate barabasi-albert 9",
        "generate lfr 200 --mixing 0.1 --degree 6 --max-degree 12 --min-community 30 --max-community 60 \
         --communities c.tsv",
        "-input g.mtx -output run -iter 2 -batch 2 -threads 1 -init 0 -initf l.tsv -bht 1 -engt 0.01 -weight 1 -algo 4",
        "man",
        "--version",
    ] {
        scratch.ok(words);
    }
}

#[test]
fn the_second_releases_flags_are_accepted() {
    let scratch = prepared();
    scratch.write("e.tsv", "a\tb\tc\n1\t2\t1\n2\t3\t2\n4\t5\t1\n5\t6\t1\n");
    let pictures = "-o o.svg --no-overlap --title T --color-by age --color-as scale --palette viridis --labels all \
        --label-by id --font-size 9 --edges all --edge-width-by c --edge-color-by c --omit-attributes \
        --attributes a.csv --add-vertices --resolution 2";
    for words in [
        format!("e.tsv --group-by age {pictures}"),
        format!("render e.tsv l.tsv {pictures}"),
        "e.tsv -o o.svg --color-by degree --colour-as auto --edge-colour-by c".into(),
        "metrics e.tsv l.tsv --classes age --attributes a.csv --add-vertices --only hidden,purity".into(),
        "communities e.tsv --output c.csv --resolution 2 --json --threads 1 --quiet".into(),
        format!("communities e.tsv {READING}"),
    ] {
        scratch.ok(&words);
    }
    scratch.ok("e.tsv --bipartite -o two.tsv");
    for command in [
        "e.tsv",
        "render e.tsv two.tsv -o o.json",
        "metrics e.tsv two.tsv",
        "communities e.tsv",
        "info e.tsv",
    ] {
        scratch.ok(&format!("{command} --bipartite --directed --largest-component --edge-lengths c"));
        scratch.ok(&format!("{command} --bipartite --simple"));
    }
    // These two need a font's file and a desktop.
    for command in ["layout", "render"] {
        let help = scratch.ok(&format!("{command} --help"));
        assert!(help.contains("--font <FILE>") && help.contains("--open"));
    }
}

#[test]
fn released_values_are_accepted() {
    let scratch = prepared();
    for (words, values) in [
        ("g.mtx --method ", "multilevel stress clusters exact barnes-hut"),
        ("g.mtx --model ", "fr forceatlas linlog spring-electric 2,-1"),
        ("g.mtx --init ", "greedy random pivot-mds"),
        ("g.mtx --batch-order ", "sequential random"),
        ("g.mtx --simd ", "auto scalar"),
        ("g.mtx -o o.", "tsv csv txt json graphml gexf gml dot gv svg html htm pdf"),
        ("g.mtx --attributes a.csv --group-by ", "auto none community age attribute:age"),
        ("g.mtx -o o.svg --color-as ", "auto classes scale"),
        ("g.mtx -o o.svg --edges ", "all none"),
        ("g.mtx -o o.svg --labels ", "all none 0"),
        (
            "g.mtx -o o.svg --palette ",
            "default okabe-ito tableau tab10 tab20 viridis magma blue-red greys grays red,#00f",
        ),
        ("g.mtx --size 40 -o o.png --background ", "light dark transparent"),
        (
            "g.mtx --attributes a.csv -o o.svg --color-by ",
            "none edge-length length degree component community age attribute:age",
        ),
        ("g.mtx --attributes a.csv -o o.svg --size-by ", "none degree age attribute:age"),
        ("metrics g.mtx l.tsv --only ", "stress nstress np np_paper eu crossings hidden"),
        ("completions ", "bash zsh fish powershell elvish"),
    ] {
        for value in values.split(' ') {
            scratch.ok(&format!("{words}{value}"));
        }
    }
    let formats = "mtx mm matrix-market metis graph edgelist edges el csv tsv konect adjlist adjacency-list matrix \
        adjacency-matrix pajek net paj gml dot gv graphml gexf json xlsx sif dimacs gr pace col clq";
    let formats = formats.split(' ').map(|name| format!("--format {name}"));
    let separators =
        ["tab", "\\t", "space", "comma", "semicolon", "|"].map(|name| format!("--separator {name}"));
    for option in formats.chain(separators) {
        // Not wrong usage, though the file may not be of that kind.
        assert!(scratch.run(&format!("info g.mtx {option}")).code < 2, "{option}");
    }
}

fn assert_keys(object: &Value, keys: &str, has_type: fn(&Value) -> bool) {
    for key in keys.split_whitespace() {
        assert!(has_type(&object[key]), "the key {key} is gone or has another type in {object:#}");
    }
}

#[test]
fn released_json_keys_keep_their_types() {
    let scratch = prepared();
    let report = scratch.json("g.mtx -o o.tsv --report -", &[]);
    assert_keys(&report, "vertices edges dimensions groups iterations threads", Value::is_u64);
    assert_keys(&report, "method stopped_by simd", Value::is_string);
    assert_keys(&report, "energy", Value::is_f64);
    assert_keys(&report["seconds"], "read layout write total", Value::is_f64);

    assert_keys(&report["phases"][0], "name", Value::is_string);
    assert_keys(&report["phases"][0], "tasks seconds", Value::is_number);

    let found = scratch.json("communities g.mtx --json", &[]);
    assert_keys(&found, "communities", Value::is_u64);
    assert_keys(&found, "modularity", Value::is_f64);

    let scores = scratch.json("metrics g.mtx l.tsv --json", &[]);
    assert_keys(&scores, "stress nstress np np_paper eu hidden", Value::is_f64);
    assert_keys(
        &scratch.json("metrics g.mtx l.tsv --json --attributes a.csv --classes age", &[]),
        "purity",
        Value::is_f64,
    );
    assert_keys(&scores, "crossings", Value::is_u64);
    assert_keys(&scores, "sampled", Value::is_array);

    scratch.write("e.csv", "source,target,weight\na,b,2\n");
    let info = scratch.json("info e.csv --json", &[]);
    let counts =
        "vertices edges components largest_component isolated max_degree dropped_loops dropped_repeats";
    assert_keys(&info, counts, Value::is_u64);
    assert_keys(&info, "format compression encoding separator header columns", Value::is_string);
    assert_keys(&info, "attributes edge_attributes warnings", Value::is_array);
    assert_keys(&info, "directed", Value::is_boolean);

    scratch.ok("e.csv --weights --dimensions 3 -o o.json");
    let graph: Value = serde_json::from_str(&scratch.read("o.json")).unwrap();
    assert_keys(&graph, "directed multigraph", Value::is_boolean);
    assert_keys(&graph, "graph", Value::is_object);
    assert_keys(&graph["nodes"][0], "id", Value::is_string);
    assert_keys(&graph["nodes"][0], "x y z", Value::is_number);
    assert_keys(&graph["edges"][0], "source target", Value::is_string);
    assert_keys(&graph["edges"][0], "weight", Value::is_number);
}

#[test]
fn released_columns_keep_their_places() {
    let scratch = prepared();
    scratch.write("e.csv", "source,target\na,b\n");
    scratch.write("flat.tsv", "id\tx\ty\na\t0.5\t1.5\nb\t2.5\t3.5\n");
    scratch.write("solid.tsv", "id\tx\ty\tz\na\t0.5\t1.5\t7.5\nb\t2.5\t3.5\t8.5\n");
    for (layout, output, start) in [
        ("flat.tsv", "o.tsv", "id\tx\ty\na\t0.5\t1.5\n"),
        ("flat.tsv", "o.csv", "id,x,y\na,0.5,1.5\n"),
        ("flat.tsv", "o.txt", "0.5\t1.5\ta\n"),
        ("solid.tsv", "o.tsv", "id\tx\ty\tz\na\t0.5\t1.5\t7.5\n"),
        ("solid.tsv", "o.csv", "id,x,y,z\na,0.5,1.5,7.5\n"),
        ("solid.tsv", "o.txt", "0.5\t1.5\t7.5\ta\n"),
    ] {
        scratch.ok(&format!("render e.csv {layout} -o {output}"));
        assert!(scratch.read(output).starts_with(start), "{output}: {}", scratch.read(output));
    }
    assert!(scratch.ok("g.mtx --trace t.csv").starts_with("id\tx\ty\n"));
    assert!(scratch.read("t.csv").starts_with("iteration,step,energy\n1,"));
    assert!(scratch.ok("communities e.csv").starts_with("id\tcommunity\na\t0\n"));
    scratch.ok("generate lfr 200 --degree 6 --max-degree 12 --min-community 30 --max-community 60 -o l.mtx");
    assert!(scratch.read("l.communities.tsv").starts_with("id\tcommunity\n1\t"));
}
