//! Every format, saved and packed in every way, gives the same graph.

use std::io::Write;

use crate::common::{SAMPLES, outcome};
use batchlayout_io::{Limits, Reader};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

#[test]
fn encodings_line_ends_and_packing_change_nothing() {
    let reader = Reader::new().weights(true);
    for (name, text, [a, b, c]) in SAMPLES {
        let (bytes, half) = (text.as_bytes(), text.len() / 2);
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        let ways: [(&str, Vec<u8>); 14] = [
            ("clean", bytes.into()),
            ("byte-order mark", format!("\u{feff}{text}").into()),
            ("UTF-16LE", units().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16BE", units().flat_map(u16::to_be_bytes).collect()),
            ("UTF-16 without a mark", units().skip(1).flat_map(u16::to_le_bytes).collect()),
            ("Windows-1252", text.chars().map(|c| c as u8).collect()),
            ("CR LF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("no last line end", text.trim_end().into()),
            ("blank lines around", format!("\n{text}\n\n").into()),
            ("gzip in two members", [gzip(&bytes[..half]), gzip(&bytes[half..])].concat()),
            ("zstd in two frames", [zstd(&bytes[..half]), zstd(&bytes[half..])].concat()),
            ("bzip2", bzip2(bytes)),
            ("zip", zip(&[("README.txt", b"a b"), ("__MACOSX/._g", b"\0"), (name, bytes)])),
        ];
        for (way, saved) in ways {
            for shown_name in [name, "no extension"] {
                assert_eq!(
                    outcome(&reader, shown_name, &saved),
                    format!("{a} {b} {c} | {a}-{b}:2.5 {b}-{c}:4"),
                    "{name}, {way}"
                );
            }
        }
    }
}

#[test]
fn archives_give_their_one_graph() {
    let (matrix, other) = (SAMPLES[0].1.as_bytes(), b"%%MatrixMarket matrix array real general\n1 1\n0\n");
    let suite_sparse =
        gzip(&tar(&[("g/g_coord.mtx", other), ("g/g.mtx", matrix), ("g/g_nodename.txt", b"a")]));
    assert_eq!(outcome(&Reader::new(), "g.tar.gz", suite_sparse), "1 2 3 | 1-2 2-3");
    assert!(
        outcome(&Reader::new(), "two.zip", zip(&[("a.mtx", matrix), ("b.mtx", matrix)]))
            .contains("2 possible graphs")
    );
    assert!(
        outcome(&Reader::new(), "g.xlsx", zip(&[("[Content_Types].xml", b"<a/>")]))
            .contains("save the edges as .xlsx or CSV")
    );
}

#[test]
fn cut_streams_and_bombs_are_refused() {
    let text = "1 2\n".repeat(600_000).into_bytes();
    let mut limits = Limits::default();
    (limits.expansion_floor, limits.expansion_ratio) = (1000, 10);
    for packed in [gzip(&text), bzip2(&text), zstd(&text), zip(&[("g.txt", &text)])] {
        assert!(outcome(&Reader::new(), "g", &packed[..packed.len() - 9]).contains("cut short"));
        assert!(outcome(&Reader::new().limits(limits), "g", &packed).contains("expands past the limit"));
    }
    let onion = (0..9).fold(b"1 2\n".to_vec(), |bytes, _| gzip(&bytes));
    assert!(outcome(&Reader::new(), "g", onion).contains("layers deep"));
}

#[test]
fn every_cut_of_a_format_with_an_end_or_a_count_is_an_error() {
    for (name, text, _) in
        SAMPLES.into_iter().filter(|(name, ..)| !["g.net", "g.csv", "g.txt", "matrix.csv"].contains(name))
    {
        for length in 0..text.len() - 2 {
            assert!(
                outcome(&Reader::new(), name, &text.as_bytes()[..length]).starts_with("error: "),
                "{name} cut at {length}"
            );
        }
    }
}
