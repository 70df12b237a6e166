//! Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of targets.

use batchlayout_model::column::{Kind, Value};
use hashbrown::HashSet;

use super::Parsed;
use super::collector::Collector;
use crate::Reader;
use crate::error::{Parse, fail, shown};
use crate::syntax::scanner::check_token;
use crate::text::lines;

/// A kind of interaction is copied to each of its edges.
const LONGEST_KIND: usize = 256;

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    // Names may hold spaces only if the file has tabs.
    let separator = if text.contains('\t') { '\t' } else { ' ' };
    let mut collector = Collector::new(reader);
    // Cytoscape ignores an interaction that is listed again.
    let mut listed = HashSet::new();
    for (offset, line) in lines(text.as_bytes(), 0) {
        let line = &text[offset..offset + line.len()];
        let words: Vec<&str> = line.split(separator).map(str::trim).filter(|word| !word.is_empty()).collect();
        words.iter().try_for_each(|word| check_token(word.len(), &reader.limits, offset))?;
        match words[..] {
            [] => {}
            [first, ..] if first == "#" || first.starts_with("# ") => {}
            [alone] => drop(collector.vertex(alone, offset)?),
            [_, _] => fail!(
                offset,
                "a row is a source, an interaction and its targets, and this is {}; `format=edgelist` reads pairs",
                shown(line)
            ),
            [_, kind, ..] if kind.len() > LONGEST_KIND => {
                fail!(offset, "the interaction is longer than the limit of {LONGEST_KIND} bytes")
            }
            [source, kind, ref targets @ ..] => {
                let u = collector.vertex(source, offset)?;
                for target in targets {
                    let v = collector.vertex(target, offset)?;
                    if !listed.insert((u, v, kind)) {
                        collector.description.repeats += 1;
                        continue;
                    }
                    collector.push_edge(u, v, None);
                    collector.describe_edge("interaction", Value::new(kind, Kind::Text));
                }
            }
        }
    }
    Ok(collector.finish())
}
