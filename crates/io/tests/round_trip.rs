//! Writing and then reading is the identity, and released layout files keep opening.

use std::path::Path;

use batchlayout_io::{Graph, LayoutFormat, LayoutWriter, OutputFile, Positions, Reader, Source, Vertices};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const AWKWARD: &str = r##"([ab01 é中😀"'\\,;|#%&<>=+@\[\]{}\t\n\r/.-]{1,6}|007|-5|1e3|x|y|id|source|graph|NaN|&amp;|</script>|\\N|sep=;|\n?\*Vertices( 1\n)?)"##;

fn formats() -> impl Iterator<Item = LayoutFormat> {
    LayoutFormat::NAMES.iter().map(|name| name.parse().unwrap())
}

/// Those that versions 1 and 2 have.
fn released_formats() -> impl Iterator<Item = LayoutFormat> {
    formats().filter(|format| !matches!(format, LayoutFormat::Parquet | LayoutFormat::Arrow))
}

fn written(graph: &Graph, vertices: &Vertices, positions: &Positions, format: LayoutFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    LayoutWriter::new(graph, vertices, positions).write(format, &mut bytes).unwrap();
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_format_reads_back(
        ids in prop::collection::btree_set(AWKWARD, 1..6),
        texts in prop::collection::vec(AWKWARD, 10),
        coordinates in prop::collection::vec(prop_oneof![prop::num::f64::NORMAL, -9.0..9.0, Just(1e-7)], 15),
        edges in prop::collection::vec((0..5u32, 0..5u32, 0.0..9.0), 0..8),
        dimensions in 2..=3usize,
    ) {
        let n = ids.len();
        let graph = Graph::from_weighted_edges(n, edges.into_iter().filter(|(u, v, _)| u != v && *u.max(v) < n as u32)).unwrap();
        let mut vertices = Vertices::named(ids.iter().collect());
        vertices.set_attribute("label", texts[..n].iter().collect());
        vertices.set_attribute("note", texts[5..5 + n].iter().collect());
        let positions = Positions::new(dimensions, coordinates[..n * dimensions].to_vec()).unwrap();
        for format in formats() {
            let (name, bytes) = (format!("layout.{format}"), written(&graph, &vertices, &positions, format));
            let placement = Reader::new().read_layout(Source::bytes(&name, &*bytes), &vertices, None).map(|read| read.0).map_err(|error| error.to_string());
            prop_assert_eq!(placement, Ok(positions.clone().into()));
            if format.holds_edges() {
                let file = Reader::new().weights(true).read_bytes(&name, &bytes).unwrap();
                prop_assert_eq!(&file.graph, &graph);
                for v in 0..n {
                    prop_assert_eq!((file.vertices.id(v), file.vertices.label(v)), (vertices.id(v), vertices.label(v)), "{}", format);
                    prop_assert_eq!(file.vertices.attribute("note").unwrap().get(v), &texts[5 + v], "{}", format);
                }
            }
        }
    }
}

fn line(ids: &[&str]) -> (Graph, Vertices, Positions) {
    let n = ids.len();
    let positions = Positions::new(2, (0..2 * n).map(|i| i as f64 - 0.1).collect()).unwrap();
    (
        Graph::from_edges(n, (1..n as u32).map(|v| (v - 1, v))).unwrap(),
        Vertices::named(ids.iter().collect()),
        positions,
    )
}

#[test]
fn no_cell_opens_as_a_formula() {
    let (graph, vertices, positions) =
        line(&["=1+1", "+x", "-x", "@x", "\t=1", " =1", "'=1", "-5", "+1.5e3", "-inf", "'a"]);
    let text = String::from_utf8(written(&graph, &vertices, &positions, LayoutFormat::Csv)).unwrap();
    let cells: Vec<_> =
        text.lines().skip(1).map(|line| line.split(',').next().unwrap().trim_matches('"')).collect();
    assert_eq!(cells, ["'=1+1", "'+x", "'-x", "'@x", "'\t=1", "' =1", "''=1", "-5", "+1.5e3", "'-inf", "'a"]);
}

#[test]
fn layout_files_of_version_1_open() {
    let (_, vertices, positions) = line(&["007", "=a \"b\"", "é\\"]);
    for format in released_formats() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/layouts-v1/path.{format}"));
        assert_eq!(Reader::new().read_layout(path, &vertices, None).unwrap().0, positions.clone().into());
    }
}

#[test]
fn layout_files_of_version_2_open_with_their_edges() {
    let (_, vertices, positions) = line(&["007", "=a \"b\"", "é\\"]);
    for format in released_formats() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/layouts-v2/path.{format}"));
        assert_eq!(Reader::new().read_layout(&path, &vertices, None).unwrap().0, positions.clone().into());
        if format.holds_edges() {
            let file = Reader::new().whole(true).read(&path).unwrap();
            let mut json = Vec::new();
            LayoutWriter::of_file(&file, &positions).write(LayoutFormat::Json, &mut json).unwrap();
            let json = String::from_utf8(json).unwrap();
            for kept in [r#""directed": true"#, r#""target": "007""#, r"\u003ca&b>", "again", "loop", "left"]
            {
                assert!(json.contains(kept), "{format} lost {kept}: {json}");
            }
        }
    }
}

#[test]
fn layout_files_of_version_3_open_with_their_groups_and_routes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/layouts-v3");
    let vertices = Reader::new().read(folder.join("path.json")).unwrap().vertices;
    let read = |name: &str| {
        Reader::new().read_layout(folder.join(name), &vertices, None).unwrap().0.complete(3).unwrap()
    };
    let expected = read("path.tsv");
    for name in LayoutFormat::NAMES.iter().map(|format| format!("path.{format}")) {
        let gaps = read(&name)
            .into_coordinates()
            .into_iter()
            .zip(expected.coordinates())
            .map(|(a, b)| (a - b).abs());
        assert!(gaps.fold(0.0, f64::max) < 1e-9, "{name}");
    }
    assert_eq!(read("viewer.json").point(2), [640.0302898406983, -688.5696796387473]);
    for format in ["json", "dot", "graphml", "gexf"] {
        let file = Reader::new().whole(true).read(folder.join(format!("path.{format}"))).unwrap();
        let groups_around = |v: usize| file.nesting.outwards(file.nesting.group_of(v)).count();
        assert_eq!([0, 1, 2].map(groups_around), [1, 2, 0], "{format}");
        let edges = file.edges.as_ref().unwrap();
        let kinds = edges.edge_attributes().find(|(name, _)| *name == "kind").unwrap().1;
        assert_eq!([0, 1, 2, 3].map(|edge| kinds.get(edge)), ["<a&b>", "again", "on", "loop"], "{format}");
        assert!(edges.is_directed(0) && file.vertices.attribute("age").unwrap().get(2) == "9", "{format}");
    }
}

#[test]
fn layouts_that_do_not_fit_are_refused() {
    let read = |text: &str| {
        Reader::new()
            .read_layout(Source::bytes("start", text), &Vertices::numbered(2, 1), None)
            .map(|read| read.0)
    };
    for text in ["0 1\n2.5 3\n", "2.5\t3\t2\n0\t1\t1\n", "Y;X;Id\n1;0;1\n3;2,5;2\n", ",x,y\n1,0,1\n2,2.5,3\n"]
    {
        assert_eq!(read(text).unwrap().complete(2).unwrap().coordinates(), [0.0, 1.0, 2.5, 3.0], "{text}");
    }
    for (text, cause) in [
        ("0 0\n", "line 1: rows without ids must cover all 2"),
        ("0 0\n1 1\n2 2\n", "line 3: there are more rows"),
        ("0 0 8\n0 0 9\n", "line 1: the graph has no vertex with the id '8'"),
        ("0 0 1\n1 1 1\n", "line 2: the vertex '1' has a position already"),
        ("0 0 1\nnan 0 2\n", "line 2: the coordinate 'nan'"),
        ("0 0 1\n0 0\n", "line 2: expected 3 columns"),
        ("", "no positions"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.graphml");
    std::fs::write(&path, "old").unwrap();
    let (graph, vertices, positions) = line(&["a\u{1}"]);
    let result = OutputFile::new(&path)
        .unwrap()
        .write(|out| LayoutWriter::new(&graph, &vertices, &positions).write(LayoutFormat::GraphMl, out));
    assert!(result.unwrap_err().to_string().contains("control character"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
