//! Pajek networks. The vertex numbers are the ids, and the names are labels. Only the first network counts.

use std::collections::BTreeMap;

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;
use batchlayout_model::values::numeral;

use super::collector::{Collector, upright};
use super::{Parsed, check_claim};
use crate::error::{Parse, fail, shown};
use crate::syntax::scanner::check_token;
use crate::text::{content_lines, is_number, number, whole_number};
use crate::values::{Values, matters};
use crate::{Reader, Vertices};

/// The shapes of vertices, which stand alone where other settings have a name and a value.
const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// A section whose lines are passed over.
    Unread,
    Vertices,
    Pairs,
    Lists,
    Matrix,
    /// The lines of a partition or a vector.
    Numbers,
}

struct Network<'a> {
    /// `None` until the network begins.
    count: Option<u64>,
    /// In a two-mode network, the vertices of the first mode: a matrix's rows.
    first_mode: u64,
    cells: u64,
    /// The direction of the section's edges.
    direction: Direction,
    relations: Relations<'a>,
    collector: Collector,
    /// The partitions and vectors, each with its name.
    numberings: Vec<(String, Vec<&'a str>)>,
}

/// The kinds of edges in a network that has several. A heading such as `*Arcs :2 "likes"` begins and names one.
#[derive(Default)]
struct Relations<'a> {
    of_section: Option<&'a str>,
    /// A number that leads the line, as `2:`.
    of_line: Option<&'a str>,
    names: BTreeMap<&'a str, String>,
}

impl<'a> Relations<'a> {
    fn begin(&mut self, after_heading: &[&'a str]) {
        self.of_section = after_heading.first().and_then(|word| word.strip_prefix(':'));
        if let Some(number) = self.of_section.filter(|_| after_heading.len() > 1) {
            self.names.insert(
                number,
                html_escape::decode_html_entities(&after_heading[1..].join(" ")).into_owned(),
            );
        }
    }

    /// The name of the line's relation, or else its number.
    fn current(&self) -> Option<&str> {
        let number = self.of_line.or(self.of_section)?;
        Some(self.names.get(number).map_or(number, String::as_str))
    }
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut section = Section::Unread;
    // Whether a `*Vertices` line now belongs to something other than the first network.
    let mut is_aside = false;
    let mut network = Network {
        count: None,
        first_mode: 0,
        cells: 0,
        direction: Direction::Undirected,
        relations: Relations::default(),
        collector: Collector::new(reader),
        numberings: Vec::new(),
    };
    let mut has_warned = false;
    for (offset, line) in content_lines(text.as_bytes(), 0) {
        let is_heading = line.trim_ascii_start().starts_with(b"*");
        if section == Section::Unread && !is_heading {
            continue;
        }
        let words = split(&text[offset..offset + line.len()], reader, offset)?;
        if !is_heading {
            network.line(section, &words, reader.values(), offset)?;
            continue;
        }
        network.end(section, offset)?;
        let heading = words[0].to_ascii_lowercase();
        section = match &*heading {
            "*partition" | "*vector" => {
                is_aside = true;
                let name = if words.len() > 1 { words[1..].join(" ") } else { heading[1..].to_owned() };
                network.numberings.push((name, Vec::new()));
                Section::Numbers
            }
            "*network" if network.count.is_none() => {
                is_aside = false;
                Section::Unread
            }
            "*vertices" if is_aside => section,
            "*vertices" if network.count.is_none() => network.begin(&words, offset)?,
            "*network" | "*vertices" | "*permutation" | "*cluster" | "*hierarchy" => {
                is_aside = true;
                if !std::mem::replace(&mut has_warned, true) {
                    let warning =
                        format!("only the first network is read, and not the section {}", shown(words[0]));
                    network.collector.description.warn(warning);
                }
                Section::Unread
            }
            "*edges" | "*arcs" | "*edgeslist" | "*arcslist" | "*matrix" if !is_aside => {
                network.relations.begin(&words[1..]);
                network.begin_edges(&heading, offset)?
            }
            _ if is_aside || network.count.is_none() => Section::Unread,
            _ => fail!(offset, "the section {} is not known", shown(words[0])),
        };
    }
    network.end(section, text.len())?;
    network.finish(text.len())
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

impl<'a> Network<'a> {
    fn begin(&mut self, words: &[&str], offset: usize) -> Parse<Section> {
        let size = |i: usize| words.get(i).and_then(|word| whole_number(word.as_bytes()));
        let Some(count) = size(1) else { fail!(offset, "*Vertices must be followed by their number") };
        check_claim(count, 0, offset)?;
        self.count = Some(count);
        self.first_mode = size(2).filter(|&first| first < count).unwrap_or(0);
        Ok(Section::Vertices)
    }

    fn begin_edges(&mut self, heading: &str, offset: usize) -> Parse<Section> {
        if self.count.is_none() {
            fail!(offset, "{} comes before *Vertices", shown(heading));
        }
        // A matrix holds arcs, unless it joins two kinds of vertex.
        let is_directed = heading.starts_with("*arcs") || (heading == "*matrix" && self.first_mode == 0);
        self.direction = if is_directed { Direction::Directed } else { Direction::Undirected };
        Ok(match heading {
            "*edges" | "*arcs" => Section::Pairs,
            "*matrix" => Section::Matrix,
            _ => Section::Lists,
        })
    }

    fn finish(mut self, end: usize) -> Parse<Parsed> {
        let Some(count) = self.count else {
            fail!(end, "the file has no *Vertices line; for a plain list of edges, use `format=edgelist`")
        };
        for (name, numbers) in &self.numberings {
            if numbers.len() as u64 != count {
                let warning = format!(
                    "{} has {} values for {count} vertices, and is not read",
                    shown(name),
                    numbers.len()
                );
                self.collector.description.warn(warning);
                continue;
            }
            for (vertex, number) in (0..).zip(numbers) {
                self.collector.describe_vertex(vertex, name, Value::untyped(number));
            }
        }
        Ok(self.collector.finish_numbered(Vertices::numbered(count as usize, 1)))
    }

    fn count(&self) -> u64 {
        self.count.unwrap_or(0)
    }

    fn push_edge(&mut self, u: u32, v: u32, weight: Option<f64>, written: Option<&str>) {
        self.collector.push_edge(u, v, weight);
        self.collector.direct_edge(self.direction);
        if let Some(written) = written {
            self.collector.describe_edge("weight", Value::untyped(&numeral(written)));
        }
        if let Some(relation) = self.relations.current() {
            self.collector.describe_edge("relation", Value::new(relation, Kind::Text));
        }
    }

    fn describe_vertex(&mut self, vertex: u32, words: &[&str]) {
        let Some((label, rest)) = words.split_first() else { return };
        if !label.is_empty() {
            self.collector.describe_vertex(
                vertex,
                "label",
                Value::new(&html_escape::decode_html_entities(label), Kind::Text),
            );
        }
        let (coordinates, mut rest) = rest.split_at(rest.iter().take_while(|word| is_number(word)).count());
        for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(coordinates) {
            // Pajek puts a flat drawing at z = 0.5.
            if axis != "z" || number(coordinate) != Some(0.5) {
                self.collector.place(vertex, axis, &upright(axis, coordinate));
            }
        }
        if !self.collector.is_whole {
            return;
        }
        if let Some(shape) = rest.first().filter(|word| SHAPES.contains(&&*word.to_ascii_lowercase())) {
            self.collector.describe_vertex(vertex, "shape", Value::untyped(shape));
            rest = &rest[1..];
        }
        for [name, value] in rest.as_chunks().0 {
            self.collector.describe_vertex(vertex, name, Value::untyped(value));
        }
    }

    fn matrix_size(&self) -> (u64, u64) {
        (if self.first_mode > 0 { self.first_mode } else { self.count() }, self.count() - self.first_mode)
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
            Some(number) if (1..=self.count()).contains(&number) => Ok(number as u32 - 1),
            _ => fail!(offset, "the vertex {} is not a number between 1 and {}", shown(word), self.count()),
        }
    }

    fn line(&mut self, section: Section, words: &[&'a str], values: Values, offset: usize) -> Parse<()> {
        self.relations.of_line = if words.len() > 2 { words[0].strip_suffix(':') } else { None };
        let words = &words[usize::from(self.relations.of_line.is_some())..];
        match (section, words) {
            (Section::Numbers, _) => {
                if let Some((_, numbers)) = self.numberings.last_mut() {
                    numbers.extend(words);
                }
            }
            (Section::Vertices, [number, rest @ ..]) => {
                let vertex = self.vertex(number, offset)?;
                self.describe_vertex(vertex, rest);
            }
            (Section::Pairs, [source, target, rest @ ..]) => {
                let written = rest.first().copied().filter(|word| number(word).is_some());
                let has_unused = &mut self.collector.description.has_unused_weights;
                let weight = written.map(|word| values.read(word, offset, has_unused)).transpose()?;
                let u = self.vertex(source, offset)?;
                let v = self.vertex(target, offset)?;
                self.push_edge(u, v, weight.flatten(), written);
                for [name, value] in rest[usize::from(written.is_some())..].as_chunks().0 {
                    self.collector
                        .describe_edge(if *name == "l" { "label" } else { name }, Value::untyped(value));
                }
            }
            (Section::Lists, [source, targets @ ..]) => {
                let u = self.vertex(source, offset)?;
                for target in targets {
                    let v = self.vertex(target.trim_start_matches('-'), offset)?;
                    self.push_edge(u, v, None, None);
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
                        self.collector.description.has_unused_weights |= !values.are_read() && matters(word);
                        let weight = values.are_read().then_some(value);
                        self.push_edge(row as u32, (self.first_mode + column) as u32, weight, Some(word));
                    }
                    self.cells += 1;
                }
            }
            _ => fail!(offset, "an edge needs two vertices; is the file cut short?"),
        }
        Ok(())
    }
}
