//! METIS graph files: a header `vertices edges [fmt [ncon]]`, then a line for each vertex, blank or not.

use batchlayout_graph::EdgeList;
use rayon::prelude::*;

use super::{Parsed, check_claim, push};
use crate::error::{Parse, fail, shown};
use crate::text::{chunks, content_lines, lines, next_line, number, whole_number, words};
use crate::values::Values;
use crate::{Description, Graph, Reader, Vertices};

struct Header {
    vertices: u64,
    edges: u64,
    /// The size and the weights that stand before a vertex's neighbours.
    leading: usize,
    edge_weights: bool,
    line: usize,
}

fn header(text: &[u8]) -> Parse<Header> {
    let Some((line, content)) = content_lines(text, 0).next() else {
        fail!(text.len(), "the file ends before its header")
    };
    let numbers: Option<Vec<u64>> = words(content).take(5).map(whole_number).collect();
    let (vertices, edges, fmt, constraints) = match numbers.as_deref() {
        Some(&[n, m]) => (n, m, 0, 1),
        Some(&[n, m, fmt]) => (n, m, fmt, 1),
        Some(&[n, m, fmt, constraints]) => (n, m, fmt, constraints.clamp(1, u32::MAX.into())),
        _ => fail!(line, "expected the METIS header `vertices edges [fmt [ncon]]`, found {}", shown(content)),
    };
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&fmt) {
        fail!(line, "the header's fmt is {fmt}, and each of its three digits must be 0 or 1");
    }
    if edges > text.len() as u64 / 2 || vertices > text.len() as u64 {
        fail!(
            line,
            "the header claims {vertices} vertices and {edges} edges, more than the file can hold; is it cut short?"
        );
    }
    Ok(Header {
        vertices,
        edges,
        leading: (fmt / 100 + fmt / 10 % 10 * constraints) as usize,
        edge_weights: fmt % 10 == 1,
        line,
    })
}

fn vertex_lines(text: &[u8], start: usize) -> impl Iterator<Item = (usize, &[u8])> {
    lines(text, start).filter(|(_, line)| !matches!(line.trim_ascii_start().first(), Some(b'%' | b'#')))
}

/// Whether a file with no telling name is METIS in every respect, each edge listed at both ends.
pub(super) fn fits(text: &[u8]) -> bool {
    let Some(header) = header(text).ok().filter(|header| header.edges > 0) else { return false };
    let symmetric = |parsed: Parsed| {
        Graph::from_edge_lists(parsed.vertices.len(), parsed.edges)
            .is_ok_and(|g| g.edge_count() as u64 == header.edges)
    };
    content_lines(text, 0).nth(header.vertices as usize + 1).is_none()
        && parse(text, &Reader::new()).is_ok_and(symmetric)
}

pub(super) fn parse(text: &[u8], reader: &Reader) -> Parse<Parsed> {
    let header = header(text)?;
    check_claim(header.vertices, header.edges, header.line)?;
    let ranges = chunks(text, next_line(text, header.line));
    let counts: Vec<u64> =
        ranges.par_iter().map(|range| vertex_lines(&text[..range.end], range.start).count() as u64).collect();
    let firsts: Vec<u64> =
        counts.iter().scan(0, |total, count| Some(std::mem::replace(total, *total + count))).collect();
    let parts: Vec<Parse<EdgeList>> = (ranges.into_par_iter().zip(firsts))
        .map(|(range, first)| {
            let mut edges = EdgeList::new();
            for ((offset, line), vertex) in vertex_lines(&text[..range.end], range.start).zip(first..) {
                row(&header, vertex, line, offset, reader.values(), &mut edges)?;
            }
            Ok(edges)
        })
        .collect();
    let lists: Vec<EdgeList> = parts.into_iter().collect::<Parse<_>>()?;

    let listed = lists.iter().map(|list| list.ends().len() as u64).sum::<u64>();
    let found = counts.iter().sum::<u64>();
    let loops = || lists.iter().flat_map(EdgeList::ends).filter(|[u, v]| u == v).count() as u64;
    // A loop stands once, and writers differ on whether it counts. Editors drop the last vertices' blank lines.
    if listed != 2 * header.edges
        && listed + loops() != 2 * header.edges
        && listed - loops() != 2 * header.edges
    {
        if found < header.vertices {
            fail!(
                text.len(),
                "the file ends after {found} of its {} vertices; is it cut short?",
                header.vertices
            );
        }
        fail!(
            header.line,
            "the header claims {} edges, each listed at both ends, but there are {listed} neighbours; is the file cut short?",
            header.edges
        );
    }
    let mut description = Description::default();
    description.has_unused_weights = header.edge_weights && !reader.values().are_read();
    Ok(Parsed::new(Vertices::numbered(header.vertices as usize, 1), lists, description))
}

fn row(
    header: &Header,
    vertex: u64,
    line: &[u8],
    offset: usize,
    values: Values,
    edges: &mut EdgeList,
) -> Parse<()> {
    let mut words = words(line);
    if vertex >= header.vertices && words.clone().next().is_some() {
        fail!(
            offset,
            "there are more lines than the header's {} vertices; for a plain list of edges, use `format=edgelist`",
            header.vertices
        );
    }
    if let Some(word) = words.by_ref().take(header.leading).find(|word| number(word).is_none()) {
        fail!(offset, "the vertex's size or weight {} is not a number", shown(word));
    }
    while let Some(word) = words.next() {
        let Some(neighbour) = whole_number(word) else {
            fail!(offset, "the neighbour {} is not a whole number from 1 up", shown(word))
        };
        if !(1..=header.vertices).contains(&neighbour) {
            fail!(
                offset,
                "the neighbour {neighbour} is out of range: it must lie between 1 and {}",
                header.vertices
            );
        }
        let value = match header.edge_weights.then(|| words.next()) {
            Some(Some(word)) => Some(values.parse(word, offset)?),
            Some(None) => {
                fail!(offset, "the neighbour {neighbour} has no weight, though the header promises one")
            }
            None => None,
        };
        push(edges, vertex as u32, neighbour as u32 - 1, value.filter(|_| values.are_read()));
    }
    Ok(())
}
