//! A DOT file's own text. Written back with positions added, it keeps all that Graphviz would draw.

use std::ops::Range;

use crate::{TextColumn, Vertices};

/// The text of a DOT file, with the places that a writer fills.
#[derive(Debug, Clone, Default)]
pub struct DotSource {
    /// Up to the graph's closing brace, without an earlier layout.
    pub text: String,
    /// The places in it that a writer fills, in their order.
    pub gaps: Vec<(usize, Gap)>,
    /// Each subgraph's group, if it has one.
    pub groups: Vec<Option<u32>>,
    /// Each vertex's id, as DOT spells it.
    pub spellings: TextColumn,
    /// The vertices as they were read, so that a writer can tell what has been added since.
    pub vertices: Option<Vertices>,
}

/// A place in a DOT file's text that a writer fills.
#[derive(Debug, Clone, PartialEq)]
pub enum Gap {
    /// For the value of our scale, in a file that had one.
    Scale,
    /// This gap lies before a cluster's closing brace. `neato -n` draws a cluster only if it is given a box.
    Cluster(usize),
    /// The others are there only for routes. A statement with several edges is taken apart: its operators become ends of
    /// statements, and its attributes are repeated for each edge.
    Operator,
    /// The attributes that the edges of a statement share stood here.
    SharedAttributes,
    /// This gap follows a statement, and holds the number of each of its edges, and their ports.
    Edges(Box<[(u32, [Option<String>; 2])]>),
}

/// The stretches of a text that are left out.
#[derive(Default)]
pub struct Cuts(Vec<(Range<usize>, Option<Gap>)>);

impl Cuts {
    /// Leaves out a stretch, and perhaps marks its place as a gap.
    pub fn add(&mut self, stretch: Range<usize>, gap: Option<Gap>) {
        self.0.push((stretch, gap));
    }

    /// Leaves out a stretch that holds the last few.
    pub fn replace(&mut self, stretch: Range<usize>) {
        while self.0.pop_if(|(cut, _)| cut.start >= stretch.start).is_some() {}
        self.add(stretch, None);
    }

    /// Copies the rest of the text to the source, and records the gaps.
    pub fn apply(mut self, text: &str, source: &mut DotSource) {
        self.0.sort_by_key(|(cut, _)| cut.start);
        let mut start = 0;
        for (cut, gap) in self.0 {
            source.text.push_str(&text[start..cut.start]);
            source.gaps.extend(gap.map(|gap| (source.text.len(), gap)));
            start = cut.end;
        }
        source.text.push_str(&text[start..]);
    }
}
