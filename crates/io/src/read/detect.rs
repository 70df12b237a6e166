//! Which format a file is in. Unmistakable syntax counts first, then the extension, then the numbers.

use super::{dimacs, foreign, matrix_market, metis, table};
use crate::error::{Fault, Parse, fail};
use crate::input::Input;
use crate::syntax::json::Json;
use crate::syntax::nested::{Tree, find};
use crate::table::frame::records::are_records;
use crate::text::{content_lines, lines, starts_with_any_case, whole_number, words};
use crate::{Format, Reader};

/// Syntax is looked for in this many bytes.
const HEAD: usize = 1 << 16;

pub(super) fn format(input: &mut Input, reader: &Reader) -> Parse<Format> {
    if input.bytes().trim_ascii().is_empty() {
        fail!(0, "the file is empty");
    }
    match detect_by_syntax(input.bytes(), &input.inner_name)? {
        Some(Format::EdgeList) | None => {}
        Some(format) => return Ok(format),
    }
    if reader.names_columns() {
        return Ok(Format::EdgeList);
    }
    let head = &input.bytes()[..input.bytes().len().min(HEAD)];
    if let Some(format) = foreign::recognise(head, &input.inner_name) {
        let cause = Fault::of_foreign(format).cause;
        fail!(0, "{cause}; if it is such a table, use `format=edgelist`");
    }
    if is_told_by_numbers(input, reader) {
        if matrix_market::fits_without_banner(input.bytes()) {
            return Ok(Format::MatrixMarket);
        }
        if metis::fits(input.bytes()) {
            return Ok(Format::Metis);
        }
    }
    input.decode()?;
    table::shape(input.text()?, reader)
}

fn is_told_by_numbers(input: &Input, reader: &Reader) -> bool {
    Format::of_path(&input.inner_name).is_none() && reader.header.is_none() && reader.separator.is_none()
}

/// Whether the first of so many `rows` may be the size line of another format, which its head alone could not show.
pub(super) fn may_count_its_rows(head: &Input, rows: usize, reader: &Reader) -> bool {
    let first = content_lines(head.bytes(), 0).next().map_or(&[][..], |(_, line)| line);
    reader.format.is_none()
        && is_told_by_numbers(head, reader)
        && words(first).filter_map(whole_number).any(|number| number.saturating_add(1) == rows as u64)
}

/// The format that the syntax shows, or else that the name suggests.
pub(crate) fn detect_by_syntax(bytes: &[u8], name: &str) -> Parse<Option<Format>> {
    let head = bytes[..bytes.len().min(HEAD)].trim_ascii_start();
    let contains = |needle: &str| memchr::memmem::find(head, needle.as_bytes());
    let by_name = Format::of_path(name);
    let first = content_lines(head, 0).next().map_or(&[][..], |(offset, _)| &head[offset..]);

    let is_markup =
        ["<?", "<!", "<graphml", "<gexf", "<html"].iter().any(|start| starts_with_any_case(head, start));
    if is_markup || (head.starts_with(b"<") && contains("xmlns").is_some()) {
        let roots = [("graphml", Format::GraphMl), ("gexf", Format::Gexf)];
        let found = |root: &str| contains(&format!("<{root}")).or_else(|| contains(&format!(":{root}")));
        return match roots
            .into_iter()
            .filter_map(|(root, format)| Some((found(root)?, format)))
            .min_by_key(|root| root.0)
        {
            Some((_, format)) => Ok(Some(format)),
            None if matches!(by_name, Some(Format::GraphMl | Format::Gexf)) => Ok(by_name),
            None => match foreign::recognise_markup(head) {
                Some(format) => Err(Fault::of_foreign(format)),
                None => fail!(0, "this is HTML or XML, but neither GraphML nor GEXF"),
            },
        };
    }
    let format = if lines(head, 0).take(10).any(|(_, line)| matrix_market::is_banner(line)) {
        Format::MatrixMarket
    } else if is_json(head) {
        Format::Json
    } else if is_dot(head) {
        Format::Dot
    } else if lines(head, 0)
        .any(|(_, line)| words(line).next().is_some_and(|word| word.eq_ignore_ascii_case(b"*vertices")))
    {
        Format::Pajek
    } else if is_gml(first) {
        Format::Gml
    } else if dimacs::has_problem_line(bytes) {
        Format::Dimacs
    } else {
        return Ok(by_name);
    };
    Ok(Some(format))
}

fn is_json(head: &[u8]) -> bool {
    let mut marks = head.iter().filter(|c| !c.is_ascii_whitespace());
    matches!((marks.next(), marks.next()), (Some(b'{'), Some(b'"' | b'}')) | (Some(b'['), Some(b'{' | b'[')))
}

/// Whether JSON is records or columns, and no graph. A list of objects with the ends' usual names is read as a graph.
pub(super) fn is_json_table(bytes: &[u8], reader: &Reader) -> bool {
    const OF_GRAPHS: [&str; 9] =
        ["nodes", "vertices", "links", "edges", "graph", "elements", "network", "directed", "adjacency"];
    if !are_records(bytes) {
        return false;
    }
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]);
    let mut json = Json::new(&head, reader.limits);
    let is_list = json.peek() == Some(b'[') && json.0.eat("[");
    // The first object may be longer than the head.
    let mut members = Vec::new();
    let is_whole = json.object(|json, key| {
        let place = members.len();
        members.push((key, Tree::List(Vec::new())));
        Tree::read(json).map(|value| members[place].1 = value)
    });
    let has = |keys: &[&str]| find(&members, keys).is_some();
    if is_list {
        let is_graph = has(&["data"]) || (has(&["source", "from"]) && has(&["target", "to"]));
        return reader.names_columns() || !is_graph;
    }
    let has_more_lines = is_whole.is_ok() && json.peek() == Some(b'{');
    let is_column = |(_, value): &(_, Tree)| !matches!(value, Tree::Leaf(..));
    has_more_lines || (!has(&OF_GRAPHS) && (members.iter().all(is_column) || has(&["source", "from"])))
}

fn is_dot(head: &[u8]) -> bool {
    super::dot::has_opening(&String::from_utf8_lossy(head))
}

/// `graph [`, perhaps after the customary `Creator` and `Version`.
fn is_gml(mut text: &[u8]) -> bool {
    while starts_with_any_case(text, "creator") || starts_with_any_case(text, "version") {
        text = text[crate::text::next_line(text, 0)..].trim_ascii_start();
    }
    let text = text.trim_ascii_start();
    starts_with_any_case(text, "graph") && text[5..].trim_ascii_start().starts_with(b"[")
}
