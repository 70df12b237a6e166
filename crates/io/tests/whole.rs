//! A directed multigraph with loops and awkward typed attributes comes back whole from every graph format, as far as
//! `docs/formats.md` says that the format can hold it.

use batchlayout_io::{Document, LayoutFormat, LayoutWriter, Positions, Reader, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Map, Value, json};

const AWKWARD: &str = r##"([ab01 é中😀"'\\,;|#%&<>=+@\[\]{}()\t\n\r/.-]{1,6}|007|10115|True|1e3|NaN|\[\]|&amp;|</script>|\\N|]]>)"##;
/// Names that every format can hold.
const NAMES: [&str; 6] = ["X", "zip", "big", "Weight2", "data", "label"];

fn value() -> impl Strategy<Value = Value> {
    prop_oneof![
        AWKWARD.prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        prop_oneof![prop::num::f64::NORMAL, Just(1e-5), Just(-2.0)].prop_map(Value::from),
        any::<bool>().prop_map(Value::from),
    ]
}

fn attributes() -> impl Strategy<Value = Map<String, Value>> {
    let pairs = prop::collection::vec((prop::sample::select(&NAMES[..]), value(), AWKWARD), 0..4);
    let member = |(name, value, text): (&str, _, String)| {
        (name.into(), if name == "label" { text.into() } else { value })
    };
    pairs.prop_map(move |pairs| pairs.into_iter().map(member).collect())
}

fn with(mut attributes: Map<String, Value>, more: Value) -> Value {
    attributes.extend(more.as_object().unwrap().clone());
    attributes.into()
}

fn read(name: &str, bytes: &[u8]) -> Document {
    Reader::new().whole(true).read_bytes(name, bytes).unwrap_or_else(|error| panic!("{error}"))
}

fn written(file: &Document, format: LayoutFormat) -> (Vec<u8>, Positions) {
    let positions =
        Positions::new(2, (0..2 * file.vertices.len()).map(|i| i as f64 - 0.3).collect()).unwrap();
    let mut bytes = Vec::new();
    LayoutWriter::of_file(file, &positions).write(format, &mut bytes).unwrap();
    (bytes, positions)
}

/// A value as `format` can hold it. A whole number among reals may become real.
fn held(value: &Value, format: LayoutFormat) -> Value {
    let text = || value.as_str().map_or(value.to_string(), str::to_owned);
    match (value, format) {
        (_, LayoutFormat::Dot) => text().parse::<f64>().map_or(text(), |number| number.to_string()).into(),
        (Value::Bool(truth), LayoutFormat::Gml) => json!({"number": f64::from(*truth)}),
        (Value::Number(number), _) => json!({"number": number.as_f64()}),
        _ => value.clone(),
    }
}

/// XML declares one type for an attribute, so it holds one of mixed types as text, as DOT holds all.
fn held_as(name: &str, items: &[Value], format: LayoutFormat) -> LayoutFormat {
    let mut types = items.iter().filter_map(|item| item.get(name)).map(std::mem::discriminant);
    let is_mixed = types.next().is_some_and(|first| types.any(|other| other != first));
    if is_mixed && matches!(format, LayoutFormat::GraphMl | LayoutFormat::Gexf) {
        LayoutFormat::Dot
    } else {
        format
    }
}

/// `expected` is one of the `items`.
fn assert_holds(expected: &Value, found: &Value, items: &[Value], format: LayoutFormat) {
    for (name, value) in expected.as_object().unwrap() {
        let format = held_as(name, items, format);
        assert_eq!(held(&found[name], format), held(value, format), "{format}: {name}");
    }
    let is_ours = |name: &str| ["x", "y", "label", "id"].contains(&name);
    assert!(
        found.as_object().unwrap().keys().all(|name| expected.get(name).is_some() || is_ours(name)),
        "{found}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn reading_what_was_written_is_the_identity(
        nodes in prop::collection::btree_map(AWKWARD, attributes(), 1..5),
        edges in prop::collection::vec((0..4usize, 0..4usize, attributes()), 0..8),
        graph in attributes(),
        directed in any::<bool>(),
    ) {
        let ids: Vec<&String> = nodes.keys().collect();
        let id = |place: usize| ids[place % ids.len()];
        let nodes: Vec<Value> = nodes.iter().map(|(id, data)| with(data.clone(), json!({"id": id}))).collect();
        let edges: Vec<Value> =
            edges.into_iter().map(|(u, v, data)| with(data, json!({"source": id(u), "target": id(v)}))).collect();
        let given = format!(
            r#"{{"directed": {directed}, "multigraph": true, "graph": {}, "nodes": {}, "edges": {}}}"#,
            json!(graph), json!(nodes), json!(edges)
        );
        let file = read("given.json", given.as_bytes());
        for format in LayoutFormat::NAMES.iter().map(|name| name.parse::<LayoutFormat>().unwrap()) {
            if !format.holds_edges() {
                continue;
            }
            let name = format!("layout.{format}");
            let (bytes, positions) = written(&file, format);
            prop_assert_eq!(Reader::new().read_layout(Source::bytes(&name, &*bytes), &file.vertices, None).map(|read| read.0).unwrap(), positions.into());

            // A second pass through the same format changes nothing.
            let back = read(&name, &written(&read(&name, &bytes), format).0);
            let found: Value = serde_json::from_slice(&written(&back, LayoutFormat::Json).0).unwrap();
            prop_assert_eq!(&found["directed"], directed);
            for (items, key) in [(&nodes, "nodes"), (&edges, "edges")] {
                prop_assert_eq!(found[key].as_array().unwrap().len(), items.len());
                for (expected, found) in items.iter().zip(found[key].as_array().unwrap()) {
                    let mut found = found.clone();
                    found.as_object_mut().unwrap().remove("key");
                    assert_holds(expected, &found, items, format);
                }
            }
            if format != LayoutFormat::Gexf {
                assert_holds(&json!(graph), &found["graph"], &[], format);
            }
        }
    }
}

fn through(name: &str, text: &str, format: LayoutFormat) -> (String, String) {
    let file = read(name, text.as_bytes());
    let (bytes, positions) = written(&file, format);
    (String::from_utf8(bytes).unwrap(), LayoutWriter::of_file(&file, &positions).losses(format).join("; "))
}

#[test]
fn an_attribute_that_clashes_survives_and_an_earlier_layout_does_not() {
    let given = r#"{"nodes": [{"id": "a", "x": "left", "z": 7}], "edges": []}"#;
    let (once, losses) = through("g.json", given, LayoutFormat::Json);
    assert!(
        once.contains(r#""input_x": "left", "input_z": 7"#) && losses.contains("'x' (now 'input_x')"),
        "{once}"
    );
    assert_eq!(through("g.json", &once, LayoutFormat::Json), (once, String::new()));
    let (gexf, _) = through("g.json", given, LayoutFormat::Gexf);
    assert!(gexf.contains(r#"title="x""#));
    let file = read("g.gexf", gexf.as_bytes());
    let placement = Reader::new()
        .read_layout(Source::bytes("g.gexf", gexf.as_bytes()), &file.vertices, None)
        .map(|read| read.0)
        .unwrap();
    assert_eq!(placement.complete(1).unwrap().coordinates(), [-0.3, 0.7]);
}

#[test]
fn lists_objects_and_mixed_directions_stay_where_they_can() {
    let given = r#"{"directed": false, "multigraph": false, "graph": {}, "edges": [],
        "nodes": [{"id": [0, 1], "one": [1], "none": [], "deep": {"a": [1.5, "b"]}, "null": null}]}"#;
    let members = r#""one": [1], "none": [], "deep": {"a": [1.5, "b"]}"#;
    let (json, _) = through("g.json", given, LayoutFormat::Json);
    assert!(
        json.contains(r#"{"id": [0, 1]"#) && json.contains(members) && json.contains(r#""null": null"#),
        "{json}"
    );
    assert!(
        through("g.gml", &through("g.json", given, LayoutFormat::Gml).0, LayoutFormat::Json)
            .0
            .contains(members)
    );
    assert!(through("g.json", given, LayoutFormat::GraphMl).1.contains("'one', 'none', 'deep'"));

    let mixed = "*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3 -4\n";
    for format in [LayoutFormat::GraphMl, LayoutFormat::Gexf, LayoutFormat::Dot] {
        let original =
            read(&format!("g.{format}"), through("g.net", mixed, format).0.as_bytes()).edges.unwrap();
        assert_eq!(
            (original.ends(), original.is_directed(0), original.is_directed(1)),
            (&[[1, 0], [1, 2]][..], true, false)
        );
        assert_eq!(
            original.edge_attributes().map(|(name, values)| (name, values.get(1))).next(),
            Some(("weight", "-4"))
        );
    }
    assert!(through("g.net", mixed, LayoutFormat::Json).1.contains("undirected edges"));
}

#[test]
fn pajek_edges_keep_their_relations() {
    let text = "*Vertices 3\n*Arcs :1 \"likes well\"\n1 2\n*Arcslist :2\n2 1 3\n*Arcs\n1: 3 1 5\n3 2\n";
    let file = read("g.net", text.as_bytes());
    let found: Value = serde_json::from_slice(&written(&file, LayoutFormat::Json).0).unwrap();
    let edges = found["edges"].as_array().unwrap();
    let relations: Vec<_> = edges.iter().map(|edge| edge["relation"].as_str()).collect();
    assert_eq!(relations, [Some("likes well"), Some("2"), Some("2"), Some("likes well"), None]);
}

#[test]
fn a_table_is_merged_unless_it_has_a_direction() {
    let edges = |reader: Reader, text: &str| {
        let file = reader.whole(true).read_bytes("g.csv", text.as_bytes()).unwrap();
        let found: Value = serde_json::from_slice(&written(&file, LayoutFormat::Json).0).unwrap();
        let edge =
            |edge: &Value| edge.as_object().unwrap().values().map(Value::to_string).collect::<Vec<_>>();
        let sorted = |mut values: Vec<String>| {
            values.sort();
            values.concat().replace('"', "")
        };
        let all: Vec<String> = found["edges"].as_array().unwrap().iter().map(edge).map(sorted).collect();
        format!("{} {} {}", found["directed"], found["edges"][0]["source"], all.join(" "))
    };
    let rows = "to,from,weight,kind\na,b,-2,p\nb,a,3,q\n";
    assert_eq!(edges(Reader::new(), rows), r#"false "b" abp-2.0"#);
    assert_eq!(edges(Reader::new().weights(true), rows), r#"false "a" abq3.0"#);
    assert_eq!(edges(Reader::new().directed(true), rows), r#"true "b" abp-2.0 abq3.0"#);
    for declared in [
        "Source,Target,Type\nb,a,Directed\na,b,Directed\n",
        "% asym unweighted\nb a\na b\n",
        "# Directed graph\nb a\na b\n",
    ] {
        assert_eq!(edges(Reader::new(), declared), r#"true "b" ab ab"#);
    }
    assert_eq!(edges(Reader::new(), "a b {'note': 'x, y', 'seen': True}\n"), r#"false "a" abx, ytrue"#);
}

#[test]
fn dot_keeps_its_text_and_drops_an_earlier_layout() {
    let given = r#"digraph { bb="0,0,9,9"; layout=dot; node [shape=box]
        subgraph cluster_a { lp="1,1" a [pos="3,4!", label=<<b>&amp;</b>>] } a:p -> "b\\" [pos="e,1,2 3,4", label="\N\l"] }"#;
    let (once, losses) = through("g.dot", given, LayoutFormat::Dot);
    for kept in
        ["node [shape=box]", "a [label=<<b>&amp;</b>>]", r#"a:p -> "b\\" [label="\N\l"]"#, r#""b\\" [pos="#]
    {
        assert!(once.contains(kept), "{once}");
    }
    assert!(
        ["0,0,9,9", "layout=", "1,1\"", "3,4"].iter().all(|old| !once.contains(old)) && losses.is_empty(),
        "{once}"
    );
    let twice = through("g.dot", &once, LayoutFormat::Dot).0;
    assert_eq!(
        (twice.matches("pos=").count(), twice.matches("bb=").count(), twice.matches("_scale").count()),
        (2, 1, 1)
    );
    assert_eq!(twice.lines().count(), once.lines().count());
}

#[test]
fn tightly_written_files_keep_their_vertices() {
    for (format, text) in [
        (LayoutFormat::Dot, "graph{subgraph cluster_a{a b}c}"),
        (LayoutFormat::Dot, "graph{subgraph cluster_a{a--b;color=red}b--c}"),
        // To DOT, a space beyond ASCII is a letter.
        (LayoutFormat::Dot, "graph { a -- b -- c\u{a0} }"),
        (LayoutFormat::Dot, "graph { a -- b -- \u{3000} }"),
        (LayoutFormat::Json, r#"{"nodes":[{"id":02},{"id":2},{"id":3}],"edges":[]}"#),
    ] {
        let name = format!("graph.{format}");
        let file = read(&name, text.as_bytes());
        let again = read(&name, &written(&file, format).0);
        assert_eq!(again.vertices.len(), 3, "{text}");
        assert!((0..3).all(|v| again.vertices.id(v) == file.vertices.id(v)), "{text}");
    }
}
