//! Communities, groups, weights and lengths, as a user meets them.

use crate::common::Scratch;

fn with_network() -> Scratch {
    let scratch = Scratch::new();
    scratch.ok("generate lfr 300 --degree 8 --max-degree 20 --min-community 50 --max-community 80 --mixing 0.1 -o g.mtx");
    scratch
}

#[test]
fn a_network_is_grouped_and_coloured_and_the_run_says_so() {
    let scratch = with_network();
    let grouped = scratch.run("g.mtx -o g.svg -o g.json -o g.tsv");
    assert!(
        grouped.err.contains("of the edges within groups (--group-by none")
            && grouped.err.lines().count() == 1
    );
    assert!(
        scratch.read("g.svg").contains(">around ") && scratch.read("g.json").contains("\"community\": 0")
    );
    assert!(scratch.read("g.tsv").starts_with("id\tx\ty\n"));
    let scores =
        scratch.json("metrics g.mtx g.tsv --json --attributes g.communities.tsv --classes community", &[]);
    assert!(scores["purity"].as_f64().unwrap() > 0.95 && scores["hidden"] == 0.0);
    assert!(scratch.json("metrics g.mtx g.tsv --json", &[]).get("purity").is_none());

    assert!(!scratch.run("g.mtx --group-by none -o g.svg -o g.json").err.contains("group"));
    assert!(!scratch.read("g.svg").contains("community") && !scratch.read("g.json").contains("community"));
    for words in ["g.mtx --method stress", "render g.mtx g.tsv"] {
        scratch.ok(&format!("{words} --color-by community -o g.svg"));
        assert!(scratch.read("g.svg").contains(">around "));
    }
}

#[test]
fn communities_are_written_as_a_table_that_groups_a_layout() {
    let scratch = with_network();
    let rows = scratch.ok("communities g.mtx");
    assert!(rows.starts_with("id\tcommunity\n1\t") && rows.lines().count() == 301);
    let summary = scratch.json("communities g.mtx --json -o c.csv", &[]);
    assert!(summary["communities"].as_u64().unwrap() > 2 && summary["modularity"].as_f64().unwrap() > 0.5);
    assert_eq!(scratch.read("c.csv"), rows.replace('\t', ","));

    // The file's own attribute wins, and survives.
    scratch.write("own.csv", "id,community\n1,north\n300,south\n");
    assert!(
        scratch
            .run("g.mtx --attributes own.csv --group-by community -o g.svg")
            .err
            .contains("by \"community\"")
    );
    assert!(scratch.read("g.svg").contains(">north<"));
    scratch.ok("g.mtx --attributes own.csv -o g.json");
    assert!(scratch.read("g.json").contains("\"community\": \"north\", \"computed_community\": "));
}

#[test]
fn unused_weights_get_one_line_and_negative_lengths_an_error() {
    let scratch = Scratch::new();
    for (name, text) in [
        ("e.csv", "source,target,weight\na,b,#\n"),
        ("e.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 #\n"),
        ("e.graph", "2 1 1\n2 #\n1 #\n"),
        ("e.net", "*Vertices 2\n*Edges\n1 2 #\n"),
        ("e.gml", "graph [\nnode [ id 1 ] node [ id 2 ]\nedge [ source 1 target 2 weight # ] ]"),
        ("e.dot", "graph {\na -- b [weight=#] }"),
        (
            "e.json",
            r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "weight": #}]}"#,
        ),
        (
            "e.gexf",
            r##"<gexf><graph><nodes><node id="1"/><node id="2"/></nodes><edges><edge source="1" target="2" weight="#"/></edges></graph></gexf>"##,
        ),
    ] {
        scratch.write(name, &text.replace('#', "8"));
        assert_eq!(scratch.run(name).err.matches("--weights uses them").count(), 1, "{name}");
        assert!(!scratch.run(&format!("{name} --weights")).err.contains("note"), "{name}");
        assert!(scratch.ok(&format!("{name} --edge-lengths weight")).contains("\t-4.0\t"), "{name}");
        scratch.write(name, &text.replace('#', "-8"));
        let refused = scratch.run(&format!("{name} --edge-lengths weight"));
        assert!(refused.code == 1 && refused.err.contains(&format!("{name}: line ")), "{}", refused.err);
        assert!(refused.err.contains("the length -8 is negative"), "{}", refused.err);
    }
    scratch.write("ones.csv", "source,target,weight\na,b,1\n");
    assert!(!scratch.run("ones.csv").err.contains("note"));
}

#[test]
fn the_largest_component_keeps_its_ids_attributes_and_pins() {
    let scratch = Scratch::new();
    scratch.write("e.csv", "source,target\nx,y\na,b\nb,c\n");
    scratch.write("ages.csv", "id,age\nx,1\nc,5\n");
    scratch.write("pins.csv", "id,x,y\nx,0,0\nc,7,8\n");
    scratch.ok("e.csv --largest-component --attributes ages.csv --pin pins.csv -o o.json -o o.tsv");
    assert!(scratch.read("o.json").contains(r#"{"id": "c", "x": 7.0, "y": 8.0, "age": 5}"#));
    assert_eq!(scratch.read("o.tsv").lines().count(), 4);
    scratch.ok("render e.csv o.tsv --largest-component -o o.svg");
}

#[test]
fn bad_groups_and_resolutions_are_refused() {
    let scratch = with_network();
    for (words, code, cause) in [
        ("g.mtx --group-by party", 1, "no attribute \"party\""),
        ("g.mtx --group-by community --method stress", 2, "--group-by does not apply"),
        ("g.mtx --resolution 0", 2, "between 1e-6 and 1e6"),
        ("communities g.mtx --resolution -1", 2, "between 1e-6 and 1e6"),
        ("communities g.mtx -o g.mtx", 2, "is the input"),
        ("g.mtx --weights --edge-lengths w", 2, "cannot be used with"),
        ("metrics g.mtx g.mtx --only purity", 2, "--classes"),
    ] {
        let outcome = scratch.run(words);
        assert!(outcome.code == code && outcome.err.contains(cause), "{words}: {}", outcome.err);
    }
}

#[test]
fn the_viewer_finds_the_communities_that_the_options_ask_for() {
    let scratch = Scratch::new();
    let edge = |v: usize| format!("{v},{},{}\n", (v + 1) % 60, if v.is_multiple_of(3) { 1 } else { 200 });
    scratch.write("g.csv", &format!("source,target,weight\n{}", (0..60).map(edge).collect::<String>()));
    let mut counts = Vec::new();
    for options in ["", "--weights", "--resolution 4"] {
        let count = scratch.json(&format!("communities g.csv --json {options}"), &[])["communities"].clone();
        scratch.ok("g.csv -o g.tsv");
        scratch.ok(&format!("render g.csv g.tsv -o g.html {options}"));
        let page = scratch.read("g.html");
        let (_, rest) = page.split_once(r#""name":"community","values":{"plain":["#).unwrap();
        let (names, _) = rest.split_once(']').unwrap();
        assert_eq!(count, names.split(',').count(), "{options}");
        assert!(!counts.contains(&count), "{options} must make a difference");
        counts.push(count);
    }
}
