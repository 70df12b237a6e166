//! A file that is read window by window, or by many tasks, gives what one task makes of its whole text.

use std::fmt::Write;

use batchlayout_graph::Random;

use crate::input::windows;
use crate::{Document, Reader};

const WINDOW: usize = 150_000;
const ROWS: usize = 60_000;

/// Writes out all that a caller can see of a document.
fn contents(file: &Document) -> String {
    let ids: Vec<_> = (0..file.vertices.len()).map(|v| file.vertices.id(v)).collect();
    format!("{:?} {ids:?} {:?} {:?}", file.format, file.graph, file.description)
}

/// `None` if the whole text would have to be read.
fn streamed(name: &str, bytes: &[u8], reader: &Reader) -> Option<Document> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let (head, mut rest) = windows::open_with_size(&path, reader.limits, WINDOW, 0).expect("it is long");
    super::streamed_graph(name, &head, &mut rest, reader).map(|read| read.document)
}

/// `row(number, u, v)` gives each row.
fn table(top: &str, row: impl Fn(usize, usize, usize) -> String) -> String {
    let mut random = Random::new(1, 0);
    (0..ROWS).fold(top.to_owned(), |text, number| {
        text + &row(number, 1 + random.below(9000), 1 + random.below(9000))
    })
}

fn matrix() -> String {
    let top = format!("%%MatrixMarket matrix coordinate real general\n9000 9000 {ROWS}\n");
    table(&top, |number, u, v| format!("{u} {v} {number}.5\n"))
}

#[test]
fn windows_give_what_the_whole_text_gives() {
    let late_name = |number, u, v| if number == 50_000 { "x y\n".into() } else { format!("{u} {v}\n") };
    let late_gaps = |number, u, v| match number {
        40_000 | 55_000 => format!("name number {u},NA,1\r\n"),
        45_000 => format!("name number {u},{v},\r\n"),
        _ => format!("name number {u},\"é{v}\",{}\r\n", number % 7),
    };
    let cases = [
        ("g.mtx", matrix()),
        ("g.txt", table("# Directed graph\n", |_, u, v| format!("{u}\t{v}\n")).trim_end().into()),
        ("g.edges", table("", late_name)),
        ("g.csv", table("\u{feff}source,target,weight\r\n", late_gaps)),
    ];
    for (name, text) in cases {
        for reader in [Reader::new(), Reader::new().weights(true)] {
            let expected = contents(&reader.read_bytes(name, text.as_bytes()).unwrap());
            assert!(contents(&streamed(name, text.as_bytes(), &reader).expect(name)) == expected, "{name}");
        }
    }
}

#[cfg(feature = "gzip")]
#[test]
fn a_packed_file_is_streamed_unless_it_is_damaged() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, matrix().as_bytes()).unwrap();
    let packed = encoder.finish().unwrap();
    let expected = contents(&Reader::new().read_bytes("g.mtx.gz", &packed).unwrap());
    assert!(contents(&streamed("g.mtx.gz", &packed, &Reader::new()).unwrap()) == expected);
    assert!(streamed("g.mtx.gz", &packed[..packed.len() - 9], &Reader::new()).is_none());
}

#[test]
fn what_the_head_cannot_show_is_left_to_the_whole_text() {
    let plain = table("", |_, u, v| format!("{u} {v}\n"));
    let cases = [
        ("g.mtx", (matrix() + "1 1 1\n").into_bytes()),
        ("g.mtx", matrix()[..3 * WINDOW].into()),
        ("g.txt", [plain.as_bytes(), b"caf\xe9 1\n"].concat()),
        ("g.txt", [plain.as_bytes(), b"1 2\x1a"].concat()),
        ("g", table(&format!("9000 9000 {ROWS}\n"), |_, u, v| format!("{u} {v} 1\n")).into_bytes()),
        ("g.csv", table("a,b\n", |_, u, v| format!("{u},\"{}{v}\"\n", "x\n".repeat(9))).into_bytes()),
    ];
    for (number, (name, bytes)) in cases.iter().enumerate() {
        assert!(streamed(name, bytes, &Reader::new()).is_none(), "{number}");
    }
}

#[test]
fn tasks_that_start_within_quotes_do_no_harm() {
    let mut random = Random::new(1, 0);
    let mut text = String::from("source,target\n");
    let mut numbers = std::collections::HashMap::new();
    let mut ids = Vec::new();
    let mut edges = Vec::new();
    for _ in 0..ROWS {
        let [u, v] = [(); 2].map(|()| random.below(20_000)).map(|v| format!("v{v}{}", "\na,b".repeat(v % 4)));
        writeln!(text, "\"{u}\",\"{v}\"").unwrap();
        let [u, v] = [u, v].map(|id| {
            *numbers.entry(id.clone()).or_insert_with(|| {
                ids.push(id);
                ids.len() as u32 - 1
            })
        });
        edges.push((u, v));
    }
    let expected = crate::Graph::from_edges(ids.len(), edges).unwrap();
    for (threads, is_whole) in [(1, false), (3, true), (16, false)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let file =
            pool.install(|| Reader::new().whole(is_whole).read_bytes("g.csv", text.as_bytes())).unwrap();
        assert!((0..file.vertices.len()).map(|v| file.vertices.id(v)).eq(ids.iter().map(String::as_str)));
        assert!(file.graph.edges().eq(expected.edges()));
    }
}
