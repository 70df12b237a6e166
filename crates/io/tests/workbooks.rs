//! Excel workbooks, xz, and encodings that are guessed.

mod common;

use std::io::Write;

use batchlayout_io::{Limits, Reader};
use common::{outcome, summary};

/// A workbook whose sheets are given as rows of cells, with commas between them. They begin in column B.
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
        listed += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="r{number}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{number}" Type="{kinds}/worksheet" Target="worksheets/sheet{number}.xml"/>"#
        );
        let mut rows = String::new();
        for (row, line) in (1..).zip(table.lines()) {
            rows += &format!(r#"<row r="{row}">"#);
            for (column, cell) in ('B'..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
                rows += &match cell.parse::<f64>() {
                    Ok(_) => format!(r#"<c r="{column}{row}"><v>{cell}</v></c>"#),
                    Err(_) => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{cell}</t></is></c>"#),
                };
            }
            rows += "</row>";
        }
        add(
            &format!("xl/worksheets/sheet{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
    }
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
