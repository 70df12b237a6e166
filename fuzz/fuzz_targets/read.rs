//! Feeds bytes to the reader that `PARSER` names: a `--format`, `detect`, `layout` or `attributes`.

#![no_main]

use std::sync::LazyLock;

use batchlayout_io::{Format, LayoutFormat, LayoutWriter, Limits, Positions, Reader, Source, Vertices};

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").unwrap_or("detect".into()));

libfuzzer_sys::fuzz_target!(init: batchlayout_io::quieten_caught_panics(), |bytes: &[u8]| {
    let mut limits = Limits::default();
    limits.expansion_floor = 1 << 16;
    let reader = Reader::new()
        .limits(limits)
        .weights(bytes.len().is_multiple_of(2))
        .whole(!bytes.len().is_multiple_of(5));
    if *PARSER == "layout" {
        let _ = reader.read_layout(Source::bytes("input", bytes), &Vertices::numbered(3, 1), None);
    } else if *PARSER == "attributes" {
        let mut file = Reader::new().read_bytes("path.edges", b"1 2\n2 3\n").unwrap();
        let _ = reader.add_vertices(true).read_attributes(Source::bytes("input", bytes), &mut file);
        assert_eq!(file.vertices.len(), file.graph.vertex_count());
    } else if let Ok(file) = reader.format(PARSER.parse::<Format>().ok()).read_bytes("input", bytes) {
        let n = file.graph.vertex_count();
        assert_eq!(file.vertices.len(), n);
        if n < 8 {
            // Whatever ids were read must survive a layout file.
            let positions = Positions::new(2, (0..2 * n).map(|i| i as f64).collect()).unwrap();
            let mut table = Vec::new();
            LayoutWriter::new(&file.graph, &file.vertices, &positions)
                .write(LayoutFormat::Tsv, &mut table)
                .unwrap();
            let placement = Reader::new().read_layout(Source::bytes("layout.tsv", table), &file.vertices, None);
            assert_eq!(placement.unwrap().0.complete(n), Ok(positions.clone()));

            // And whatever graph was read must be written so that it reads again.
            for format in [
                LayoutFormat::Json,
                LayoutFormat::GraphMl,
                LayoutFormat::Gexf,
                LayoutFormat::Gml,
                LayoutFormat::Dot,
            ] {
                let mut written = Vec::new();
                if LayoutWriter::of_file(&file, &positions).write(format, &mut written).is_ok() {
                    let reader = Reader::new().format(format.to_string().parse::<Format>().ok());
                    let again = reader
                        .read_bytes("output", &written)
                        .unwrap_or_else(|error| panic!("{format}: {error}"));
                    assert_eq!(
                        (again.vertices.len(), again.graph.edge_count()),
                        (n, file.graph.edge_count()),
                        "{format}"
                    );
                }
            }
        }
    }
});
