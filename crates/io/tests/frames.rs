//! Frames, Parquet and Arrow. Files from other programs are tried in the Python package's tests.

use batchlayout_graph::{Random, generate};
use batchlayout_io::{Column, Format, Frame, Limits, Reader, Source, write_graph};
use batchlayout_model::TextColumn;

use crate::common::{outcome, summary};

fn written(sides: &[usize], format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_graph(&generate::grid(sides).unwrap(), format, &mut bytes).unwrap();
    bytes
}

#[test]
fn columns_of_any_kind_give_the_graph_of_their_text() {
    const ROWS: usize = 80_000;
    let mut random = Random::new(1, 0);
    let mut draw = || Vec::from_iter((0..ROWS).map(|_| random.below(5000) as u32));
    let (sources, targets, weights) = (draw(), draw(), draw());
    type Store = fn(&[u32]) -> Column;
    let stores: [Store; 4] = [
        |ids| Vec::from_iter(ids.iter().map(|&id| i64::from(id))).into(),
        |ids| Vec::from_iter(ids.iter().map(|&id| f64::from(id))).into(),
        |ids| TextColumn::from_iter(ids.iter().map(u32::to_string)).into(),
        |ids| {
            Column::from(TextColumn::from_iter((0..5000).rev().map(|id| id.to_string())))
                .coded(ids.iter().map(|id| 4999 - id).collect())
        },
    ];
    // The last row has no target, so its stretch is read row by row.
    let row = |row: usize| {
        format!(
            "{},{},{}\n",
            sources[row],
            if row + 1 < ROWS { targets[row].to_string() } else { String::new() },
            weights[row]
        )
    };
    for rows in [ROWS - 1, ROWS] {
        let text = format!("from,to,weight\n{}", String::from_iter((0..rows).map(row)));
        let expected = summary(&Reader::new().weights(true).read_bytes("g.csv", text.as_bytes()).unwrap());
        for (first, second, is_whole) in
            [(0, 0, false), (0, 0, true), (1, 0, false), (2, 3, false), (3, 3, false), (3, 0, false)]
        {
            let columns = [
                ("from", stores[first](&sources)),
                ("to", stores[second](&targets[..ROWS - 1])),
                ("weight", stores[1](&weights)),
            ];
            let frame = Frame::of_columns(rows, columns.map(|(name, column)| (name.into(), column)).into());
            let file = Reader::new().weights(true).whole(is_whole).read(Source::frame("g", frame)).unwrap();
            assert!(summary(&file) == expected, "{first}, {second}, {rows}");
            assert_eq!(file.description.warnings().concat().contains("at row 80000: one end"), rows == ROWS);
        }
    }
}

#[test]
fn a_folder_of_parts_is_one_table() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    };
    write("day=a%2Fb/part-10.parquet", &written(&[3, 1], Format::Parquet));
    write("day=a%2Fb/part-9.arrow", &written(&[2, 1], Format::Arrow));
    write("_SUCCESS", b"");
    write(".part.crc", b"\0");
    let file = Reader::new().whole(true).directed(true).read(folder.path()).unwrap();
    assert_eq!(summary(&file), "2 1 3 | 2-1 2-3");
    let (name, days) = file.edges.as_ref().unwrap().edge_attributes().next().unwrap();
    assert_eq!((name, days.len(), days.get(2)), ("day", 3, "a/b"));
    write("part-2.parquet", b"");
    assert!(
        Reader::new()
            .read(folder.path())
            .unwrap_err()
            .to_string()
            .contains("'part-2.parquet': it is neither")
    );
}

#[test]
fn damage_and_limits_are_errors() {
    for format in [Format::Parquet, Format::Arrow] {
        let bytes = written(&[4, 3], format);
        for length in 8..bytes.len() {
            assert!(
                outcome(&Reader::new(), "g", &bytes[..length]).contains("cut short or damaged"),
                "{format}: {length}"
            );
        }
        let mut refused = 0;
        for (place, value) in (8..bytes.len()).flat_map(|place| [(place, 0x7f), (place, 0xff)]) {
            let mut changed = bytes.clone();
            changed[place] = value;
            refused += usize::from(Reader::new().read_bytes("g", &changed).is_err());
        }
        assert!(refused > 100, "{format}: {refused}");

        let mut limits = Limits::default();
        limits.expansion_floor = 100;
        limits.expansion_ratio = 0;
        let said = outcome(&Reader::new().limits(limits), "g", &bytes);
        assert!(said.contains("past the limit of 100 bytes") && !said.contains("damaged"), "{said}");
    }
    assert!(outcome(&Reader::new(), "g.parquet", "a,b\n").contains("no parquet file"));
    assert_eq!(outcome(&Reader::new(), "g", "PAR1,PAR2\n"), "PAR1 PAR2 | PAR1-PAR2");
}

#[test]
fn json_records_are_a_table() {
    let lines = "{\"citing\":1,\"cited\":2,\"score\":1.125}\n\n{\"cited\":3,\"citing\":2,\"score\":2}\n";
    let list = format!("[{}]", lines.trim().replace("\n\n", ","));
    let columns = r#"{"cited":{"0":2,"1":3},"citing":{"0":1,"1":2},"score":{"0":1.125,"1":2}}"#;
    for text in [lines, &list, columns] {
        assert_eq!(outcome(&Reader::new().weights(true), "g", text), "1 2 3 | 1-2:1.125 2-3:2", "{text}");
    }
    let said = outcome(
        &Reader::new().weights(true),
        "g.jsonl",
        lines.replace(":2}", ":\"heavy\"}").replace("score", "weight"),
    );
    assert!(said.contains("line 3: the weight 'heavy'"), "{said}");
}
