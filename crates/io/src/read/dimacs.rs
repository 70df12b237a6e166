//! DIMACS and PACE: a problem line `p KIND VERTICES EDGES`, and then an edge in each line.

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::{Direction, Merging};

use super::collector::Collector;
use super::{Parsed, check_claim};
use crate::error::{Parse, fail, shown};
use crate::text::{content_lines, whole_number, words};
use crate::{Reader, Vertices};

/// The lines that are not comments.
fn statements(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    content_lines(text, 0).filter(|(_, line)| words(line).next() != Some(b"c"))
}

/// The vertices and the edges that a problem line claims.
fn sizes(line: &[u8]) -> Option<[u64; 2]> {
    let size = |word: &[u8]| whole_number(word);
    match words(line).take(7).collect::<Vec<_>>()[..] {
        // One-sided crossing minimisation gives the two sides apart.
        [b"p", b"ocr", left, right, edges, ..] => {
            Some([size(left)?.saturating_add(size(right)?), size(edges)?])
        }
        [b"p", kind, vertices, edges] if kind.iter().all(u8::is_ascii_alphabetic) && kind != b"cnf" => {
            Some([size(vertices)?, size(edges)?])
        }
        _ => None,
    }
}

pub(super) fn has_problem_line(text: &[u8]) -> bool {
    statements(text).next().is_some_and(|(_, line)| sizes(line).is_some())
}

pub(super) fn parse(text: &[u8], reader: &Reader) -> Parse<Parsed> {
    let mut lines = statements(text);
    let (start, problem) = lines.next().unwrap_or((0, b""));
    let Some([count, claimed]) = sizes(problem) else {
        fail!(start, "expected a problem line such as `p edge VERTICES EDGES`, found {}", shown(problem))
    };
    check_claim(count, 0, start)?;
    let mut collector = Collector::new(reader);
    collector.original.merging = Merging::RepeatsIfUndirected;
    // With a cutwidth after its sizes, a file of PACE 2024 first lists the vertices in an order that has it.
    let has_order = words(problem).nth(1) == Some(b"ocr") && words(problem).count() > 5;
    for (offset, line) in lines.skip_while(|(_, line)| has_order && words(line).count() == 1) {
        let mut words = words(line).peekable();
        let mark = words.next_if(|word| word[0].is_ascii_alphabetic());
        match mark {
            Some(b"n" | b"v") => {
                collector.original.note_unkept("the lines about vertices");
                continue;
            }
            Some(b"a" | b"e") | None => {}
            Some(other) => {
                fail!(offset, "a line starts with c, a, e, n or a vertex, and not with {}", shown(other))
            }
        }
        let mut vertex = || match words.next().map(|word| (word, whole_number(word))) {
            Some((_, Some(number))) if (1..=count).contains(&number) => Ok(number as u32 - 1),
            Some((word, _)) => {
                fail!(offset, "the vertex {} is not a number between 1 and {count}", shown(word))
            }
            None => fail!(offset, "an edge needs two vertices; is the file cut short?"),
        };
        let u = vertex()?;
        let v = vertex()?;
        // A flow problem's last number is the cost.
        let value = words.last();
        let has_unused = &mut collector.description.has_unused_weights;
        let weight = value.map(|word| reader.values().read(word, offset, has_unused)).transpose()?;
        collector.push_edge(u, v, weight.flatten());
        if mark == Some(b"a") {
            if collector.edges.ends().len() == 1 {
                collector.direct_graph(true);
            }
            collector.direct_edge(Direction::Directed);
        }
        if let Some(text) = value.and_then(|word| std::str::from_utf8(word).ok()) {
            collector.describe_edge("weight", Value::new(text, Kind::Untyped));
        }
    }
    // Some files count each edge at both its ends, and some list it so.
    let found = collector.edges.ends().len() as u64;
    if found < claimed && 2 * found != claimed {
        fail!(text.len(), "the file ends after {found} of its {claimed} edges; is it cut short?");
    }
    if found > claimed && found != claimed.saturating_mul(2) {
        collector.description.warn(format!("the problem line claims {claimed} edges, and there are {found}"));
    }
    Ok(collector.finish_numbered(Vertices::numbered(count as usize, 1)))
}
