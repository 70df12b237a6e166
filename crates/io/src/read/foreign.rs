//! Formats that we do not read, so that each is refused by its name.

use crate::text::{content_lines, lines, starts_with_any_case, words};

/// The name of the format, if `head`, the start of the file `name`, is plainly in one of them.
pub(super) fn recognise(head: &[u8], name: &str) -> Option<&'static str> {
    let first = content_lines(head, 0).next().map_or(&[][..], |(_, line)| line.trim_ascii());
    let is_first = |line: &str| first == line.as_bytes();
    let opens_with = |start: &str| starts_with_any_case(first, start);
    let has_line =
        |start: &str| lines(head, 0).any(|(_, line)| starts_with_any_case(line.trim_ascii(), start));
    let extension = name.rsplit_once('.').map_or(String::new(), |(_, last)| last.to_ascii_lowercase());

    let format = match &*extension {
        _ if opens_with("nodedef>") => "GDF",
        _ if is_ucinet(head) => "UCINET's DL",
        _ if is_first("LEDA.GRAPH") => "LEDA's format",
        _ if opens_with("(tlp ") => "Tulip's TLP",
        _ if is_mermaid(first) => "Mermaid",
        _ if opens_with("@prefix ") && first.ends_with(b".") => "Turtle",
        _ if is_newick(first) => "a Newick tree",
        _ if is_first("ply") && has_line("format ") => "a PLY mesh",
        _ if is_first("$MeshFormat") => "a Gmsh mesh",
        _ if opens_with("solid") && has_line("facet normal ") => "an STL mesh",
        _ if starts_with_any_case(head, "# vtk DataFile") => "a VTK mesh",
        "off" if opens_with("OFF") => "an OFF mesh",
        "obj" if has_line("v ") => "an OBJ mesh",
        "lgl" if head.starts_with(b"#") => "LGL",
        "gfa" if has_line("S\t") => "GFA",
        "g6" | "s6" if words(first).count() == 1 => "graph6",
        "rb" | "rsa" | "rua" | "psa" | "pua" if has_matrix_type(head) => "a Harwell-Boeing matrix",
        _ => return None,
    };
    Some(format)
}

/// Recognises a foreign format that is written in XML.
pub(super) fn recognise_markup(head: &[u8]) -> Option<&'static str> {
    const MARKS: [(&str, &str); 8] = [
        ("XGMML", "Cytoscape's XGMML"),
        ("<sbml", "SBML"),
        ("<pathway", "KEGG's KGML or WikiPathways' GPML"),
        ("<rdf:RDF", "RDF"),
        ("<osm", "OpenStreetMap's XML"),
        ("<svg", "an SVG picture"),
        ("<gxl", "GXL"),
        ("<mxfile", "a draw.io diagram"),
    ];
    MARKS
        .iter()
        .find(|(mark, _)| memchr::memmem::find(head, mark.as_bytes()).is_some())
        .map(|&(_, format)| format)
}

/// `dl n=5`, with any blanks and commas.
fn is_ucinet(head: &[u8]) -> bool {
    let marks = head.iter().filter(|&&c| !c.is_ascii_whitespace() && c != b',');
    let start: Vec<u8> = marks.take(5).copied().collect();
    starts_with_any_case(&start, "dln=") || starts_with_any_case(&start, "dlnr=")
}

fn is_mermaid(line: &[u8]) -> bool {
    let words: Vec<&[u8]> = words(line.strip_suffix(b";").unwrap_or(line)).take(3).collect();
    matches!(words[..], [b"graph" | b"flowchart", b"TD" | b"TB" | b"BT" | b"LR" | b"RL"])
}

/// One pair of brackets around nearly all of the line, which ends in a semicolon.
fn is_newick(line: &[u8]) -> bool {
    let mut depth = 0;
    let closes = |&c: &u8| {
        depth += i32::from(c == b'(') - i32::from(c == b')');
        depth == 0
    };
    let rest = line.iter().position(closes).map_or(&[][..], |end| &line[end + 1..]);
    let root = rest.strip_suffix(b";");
    line.starts_with(b"(") && root.is_some_and(|root| !root.iter().any(|c| b",;(\t ".contains(c)))
}

/// The third line starts with three letters, such as `rsa`.
fn has_matrix_type(head: &[u8]) -> bool {
    let first_word = lines(head, 0).nth(2).and_then(|(_, line)| words(line).next());
    first_word.is_some_and(|word| word.len() == 3 && word.iter().all(u8::is_ascii_alphabetic))
}
