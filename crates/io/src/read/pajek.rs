//! Pajek networks. The vertex numbers are the ids, and the names are labels. Only the first network counts.

use batchlayout_graph::EdgeList;

use super::collector::Attributes;
use super::scanner::check_token;
use super::{Parsed, check_claim, push};
use crate::error::{Parse, fail, shown};
use crate::text::{content_lines, decode_entities, is_number, number, whole_number};
use crate::values::{Values, matters};
use crate::{Description, Reader, Vertices};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Preamble,
    Vertices,
    Pairs,
    Lists,
    Matrix,
}

#[derive(Default)]
struct Network {
    count: u64,
    /// In a two-mode network, the vertices of the first mode: a matrix's rows.
    first_mode: u64,
    cells: u64,
    edges: EdgeList,
    attributes: Attributes,
    has_unused_weights: bool,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut section = Section::Preamble;
    let mut network = Network::default();
    let mut description = Description::default();
    for (offset, line) in content_lines(text.as_bytes(), 0) {
        if section == Section::Preamble && !line.trim_ascii_start().starts_with(b"*") {
            continue;
        }
        let words = split(&text[offset..offset + line.len()], reader, offset)?;
        if !line.trim_ascii_start().starts_with(b"*") {
            network.line(section, &words, reader.values(), offset)?;
            continue;
        }
        network.end(section, offset)?;
        section = match (&*words[0].to_ascii_lowercase(), section) {
            ("*vertices", Section::Preamble) => network.begin(&words, offset)?,
            ("*edges" | "*arcs" | "*edgeslist" | "*arcslist" | "*matrix", Section::Preamble) => {
                fail!(offset, "{} comes before *Vertices", shown(words[0]))
            }
            (_, Section::Preamble) => Section::Preamble,
            ("*edges" | "*arcs", _) => Section::Pairs,
            ("*edgeslist" | "*arcslist", _) => Section::Lists,
            ("*matrix", _) => Section::Matrix,
            (
                "*network" | "*vertices" | "*partition" | "*vector" | "*permutation" | "*cluster"
                | "*hierarchy",
                _,
            ) => {
                description
                    .warn(format!("only the first network is read, and nothing from {} on", shown(words[0])));
                section = Section::Pairs;
                break;
            }
            _ => fail!(offset, "the section {} is not known", shown(words[0])),
        };
    }
    if section == Section::Preamble {
        fail!(text.len(), "the file has no *Vertices line; for a plain list of edges, use --format edgelist");
    }
    network.end(section, text.len())?;
    let mut vertices = Vertices::numbered(network.count as usize, 1);
    network.attributes.store(&mut vertices, |v| v, &mut description);
    description.has_unused_weights = network.has_unused_weights;
    Ok(Parsed::new(vertices, vec![network.edges], description))
}

/// A line's words, of which a quoted one may hold spaces.
fn split<'a>(mut line: &'a str, reader: &Reader, offset: usize) -> Parse<Vec<&'a str>> {
    let mut words = Vec::new();
    loop {
        line = line.trim_ascii_start();
        let word;
        (word, line) = match line.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None if line.is_empty() => return Ok(words),
            None => line.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or((line, "")),
        };
        check_token(word.len(), &reader.limits, offset)?;
        words.push(word);
    }
}

impl Network {
    fn begin(&mut self, words: &[&str], offset: usize) -> Parse<Section> {
        let size = |i: usize| words.get(i).and_then(|word| whole_number(word.as_bytes()));
        let Some(count) = size(1) else { fail!(offset, "*Vertices must be followed by their number") };
        check_claim(count, 0, offset)?;
        (self.count, self.first_mode) = (count, size(2).filter(|&first| first < count).unwrap_or(0));
        Ok(Section::Vertices)
    }

    fn matrix_size(&self) -> (u64, u64) {
        (if self.first_mode > 0 { self.first_mode } else { self.count }, self.count - self.first_mode)
    }

    fn end(&mut self, section: Section, offset: usize) -> Parse<()> {
        let (rows, columns) = self.matrix_size();
        let cells = std::mem::take(&mut self.cells);
        if section == Section::Matrix && cells < rows * columns {
            fail!(offset, "the matrix ends after {cells} of its {rows} by {columns} values");
        }
        Ok(())
    }

    fn vertex(&self, word: &str, offset: usize) -> Parse<u32> {
        match whole_number(word.as_bytes()) {
            Some(number) if (1..=self.count).contains(&number) => Ok(number as u32 - 1),
            _ => fail!(offset, "the vertex {} is not a number between 1 and {}", shown(word), self.count),
        }
    }

    fn line(&mut self, section: Section, words: &[&str], values: Values, offset: usize) -> Parse<()> {
        // A relation's number may lead an edge, as `2:`.
        let words = if words.len() > 2 && words[0].ends_with(':') { &words[1..] } else { words };
        match (section, words) {
            (Section::Vertices, [number, rest @ ..]) => {
                let vertex = self.vertex(number, offset)?;
                self.attributes.set(vertex, "label", &decode_entities(rest.first().unwrap_or(&"")));
                for (axis, value) in
                    ["x", "y", "z"].into_iter().zip(rest.iter().skip(1).take_while(|word| is_number(word)))
                {
                    // Pajek puts a flat drawing at z = 0.5.
                    if axis != "z" || crate::text::number(value) != Some(0.5) {
                        self.attributes.set(vertex, axis, value);
                    }
                }
            }
            (Section::Pairs, [source, target, rest @ ..]) => {
                let value = match rest.first().filter(|word| number(word).is_some()) {
                    Some(word) => values.read(word, offset, &mut self.has_unused_weights)?,
                    None => None,
                };
                let u = self.vertex(source, offset)?;
                let v = self.vertex(target, offset)?;
                push(&mut self.edges, u, v, value);
            }
            (Section::Lists, [source, targets @ ..]) => {
                let u = self.vertex(source, offset)?;
                for target in targets {
                    self.edges.push(u, self.vertex(target.trim_start_matches('-'), offset)?);
                }
            }
            (Section::Matrix, _) => {
                let (rows, columns) = self.matrix_size();
                // Pajek passes over what follows a whole row.
                let has_tail = self.cells.is_multiple_of(columns) && words.len() as u64 / columns.max(1) == 1;
                for word in &words[..if has_tail { columns.max(1) as usize } else { words.len() }] {
                    if self.cells == rows * columns {
                        fail!(offset, "the matrix has more than its {rows} by {columns} values");
                    }
                    let value = values.parse(word, offset)?;
                    let row = self.cells / columns;
                    let column = self.cells % columns;
                    if value != 0.0 {
                        self.has_unused_weights |= !values.are_read() && matters(word);
                        push(
                            &mut self.edges,
                            row as u32,
                            (self.first_mode + column) as u32,
                            values.are_read().then_some(value),
                        );
                    }
                    self.cells += 1;
                }
            }
            _ => fail!(offset, "an edge needs two vertices; is the file cut short?"),
        }
        Ok(())
    }
}
