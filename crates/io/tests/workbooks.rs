//! Excel workbooks, xz, and encodings that are guessed.

use std::io::Write;

use crate::common::{outcome, summary};
use batchlayout_io::{Limits, Reader};

/// A workbook whose sheets are given as rows of cells, with commas between them. They begin in column B.
/// A sheet whose name starts with a dot is hidden, and a cell `^` is merged with the one above it.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let mut add = |name: &str, text: String| {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    };
    let mut listed = String::new();
    let mut links = String::new();
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    for (number, (name, table)) in (1..).zip(sheets) {
        let state = if name.starts_with('.') { "veryHidden" } else { "visible" };
        let mut merged = String::new();
        listed += &format!(r#"<sheet name="{name}" state="{state}" sheetId="{number}" r:id="r{number}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{number}" Type="{kinds}/worksheet" Target="worksheets/sheet{number}.xml"/>"#
        );
        let mut rows = String::new();
        for (row, line) in (1..).zip(table.lines()) {
            rows += &format!(r#"<row r="{row}">"#);
            for (column, cell) in ('B'..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
                if cell == "^" {
                    merged += &format!(r#"<mergeCell ref="{column}{}:{column}{row}"/>"#, row - 1);
                    continue;
                }
                rows += &match cell.parse::<f64>() {
                    Ok(day) if day < 1.0 => format!(r#"<c r="{column}{row}" s="1"><v>{cell}</v></c>"#),
                    Ok(_) => format!(r#"<c r="{column}{row}"><v>{cell}</v></c>"#),
                    Err(_) => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{cell}</t></is></c>"#),
                };
            }
            rows += "</row>";
        }
        add(
            &format!("xl/worksheets/sheet{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>"),
        );
    }
    // The second style is a time of day.
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="21"/></cellXfs></styleSheet>"#.into(),
    );
    add("xl/workbook.xml", format!(r#"<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>"#));
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    let root = format!(r#"<Relationship Id="r" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/>"#);
    add("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_gives_its_edges_and_its_vertices() {
    let edges = ("Sheet2", "Our survey\n\nFrom,To,Weight\nNA,7.0,1.5\n7,\"c\",");
    let bytes = workbook(&[("Nodes", "Id,Age\n7,30\nalone,40"), edges]);
    let file = Reader::new().weights(true).read_bytes("g.xlsx", &bytes).unwrap();
    assert_eq!(summary(&file), "NA 7 \"c\" alone | NA-7:1.5 7-\"c\":1");
    assert_eq!([1, 3].map(|v| file.vertices.attribute("Age").unwrap().get(v)), ["30", "40"]);

    let several = workbook(&[("2019", "source,target\na,b"), ("2020", "source,target\nc,d")]);
    assert!(Reader::new().read_bytes("g", &several).unwrap().description.warnings()[0].contains("'2020'"));
    assert!(outcome(&Reader::new(), "g.xlsx", &bytes[..bytes.len() / 2]).contains("cut short"));
    let mut limits = Limits::default();
    limits.expansion_floor = 100;
    limits.expansion_ratio = 0;
    assert!(outcome(&Reader::new().limits(limits), "g.xlsx", &bytes).contains("past the limit"));
}

#[test]
fn a_workbook_is_read_as_it_looks() {
    let bytes = workbook(&[(".edges", "from,to\nx,y"), ("Calls", "from,to,at\na,c,0.75\nb,^,^\nc,a,0.5")]);
    let file = Reader::new().whole(true).directed(true).read_bytes("g.xlsx", &bytes).unwrap();
    assert_eq!(summary(&file), "a c b | a-c c-b");
    let (_, times) = file.edges.as_ref().unwrap().edge_attributes().next().unwrap();
    assert_eq!([0, 1, 2].map(|edge| times.get(edge)), ["18:00:00", "18:00:00", "12:00:00"]);
    assert_eq!(file.description.warnings(), [""; 0]);
}

#[test]
fn padding_is_no_damage_and_a_limit_is_named() {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(b"a b\n").unwrap();
    let gzip = gzip.finish().unwrap();
    let zstd = |window: u8| [&[0x28, 0xb5, 0x2f, 0xfd, 0, window, 0x21, 0, 0][..], b"a b\n"].concat();
    for packed in [gzip, zstd(0)] {
        let padded = [&packed[..], &[0; 100_000], &packed, &[0; 3]].concat();
        assert_eq!(Reader::new().read_bytes("g", &padded).unwrap().description.dropped_repeats(), 1);
        assert!(outcome(&Reader::new(), "g", [&packed[..], b"\0more"].concat()).contains("damaged"));
    }
    // A dictionary of 1.5 GiB.
    let mut xz = Vec::from(*b"\xfd7zXZ\0\0\x04\xe6\xd6\xb4\x46\x02\0\x21\x01\x25\0\0\0");
    let mut sum = flate2::Crc::new();
    sum.update(&xz[12..]);
    xz.extend(sum.sum().to_le_bytes());
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("g.csv", zip::write::SimpleFileOptions::default()).unwrap();
    let mut zip = zip.finish().unwrap().into_inner();
    let entry = zip.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    zip[entry + 10] = 9;
    for (bytes, cause) in [
        (zstd(21 << 3), "window is larger than the limit of 128 MiB"),
        (xz, "dictionary is larger than the limit of 512 MiB"),
        (zip, "method Deflate64"),
        (b"SQLite format 3\0".into(), "an SQLite database, which is not read"),
        (b"<?xml version=\"1.0\"?><sbml/>".into(), "SBML, which is not read"),
    ] {
        let said = outcome(&Reader::new(), "g", bytes);
        assert!(said.contains(cause) && !said.contains("damaged"), "{said}");
    }
}

#[test]
fn encodings_go_by_pythons_names_too() {
    for (name, label, id) in [
        ("utf-8-sig", "utf-8", "é"),
        ("latin_1", "latin1", "é"),
        ("cp932", "shift_jis", "東京"),
        ("cp936", "gbk", "北京"),
        ("CP949", "euc-kr", "서울"),
        ("iso8859_5", "iso-8859-5", "ж"),
    ] {
        let text = format!("a,{id}\n");
        let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
        assert_eq!(outcome(&Reader::new().encoding(name.to_owned()), "g", bytes), format!("a {id} | a-{id}"));
    }
}

#[test]
fn xz_is_opened() {
    let packed = b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x1c\x00\x00\x00\x10\xcf\x58\xcc\x01\x00\x15\x73\x6f\x75\x72\x63\x65\x2c\x74\x61\x72\x67\x65\x74\x0a\x61\x2c\x62\x0a\x62\x2c\x63\x0a\x00\x00\x00\xab\x09\xd6\x04\x53\x59\xdc\x6a\x00\x01\x2e\x16\x56\x09\x55\xdf\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";
    assert_eq!(outcome(&Reader::new(), "g.csv.xz", packed), "a b c | a-b b-c");
    assert!(outcome(&Reader::new(), "g.csv.xz", &packed[..40]).contains("cut short"));
}

#[test]
fn legacy_encodings_are_detected() {
    let cyrillic = ["Москва", "Новосибирск", "Екатеринбург"];
    for (label, [a, b, c]) in [
        ("windows-1251", cyrillic),
        ("koi8-r", cyrillic),
        ("gbk", ["北京大学", "清华大学", "上海交通大学"]),
        ("big5", ["臺灣大學", "清華大學", "成功大學"]),
        ("shift_jis", ["東京タワー", "大阪のたこ焼き", "京都"]),
        ("euc-kr", ["서울특별시", "부산광역시", "대구"]),
        ("windows-1252", ["Zoë", "Françoise", "Müller"]),
    ] {
        let text = format!("source,target\n{a},{b}\n{b},{c}\n");
        let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
        let file = Reader::new().read_bytes("g.csv", &bytes).unwrap();
        assert_eq!(summary(&file), format!("{a} {b} {c} | {a}-{b} {b}-{c}"), "{label}");
        assert!(file.description.warnings()[0].contains("is not UTF-8"));
    }
}
