//! Choosing vertices: by conditions, by their distance from others, or from a list.

use std::collections::HashMap;

use super::request::{Values, attribute_name};
use super::staged::Job;
use super::{Error, Level, Texts};
use crate::io::{Condition, Filtering, Reader};
use crate::model::Document;
use crate::{Components, Graph, TextColumn, Vertices};

const DEGREE: &str = "degree";

/// Reads the text of the file at a path.
pub(super) type DecodeText = fn(&Reader, &str) -> Result<String, Error>;

fn not_found(name: &'static str) -> impl Fn(String) -> Error + Copy {
    move |cause| Error::NotFound { name, cause }
}

/// Lists the vertices that the options keep, in rising order; `None` if they ask for no selection.
pub(super) fn kept(
    document: &Document,
    filtering: &Filtering,
    values: &Values,
    decode: DecodeText,
) -> Result<Option<Vec<u32>>, Error> {
    if !values.chooses_vertices() {
        return Ok(
            (values.largest_component == Some(true)).then(|| Components::of(&document.graph).largest())
        );
    }
    let (graph, n) = (&document.graph, document.vertices.len());
    let mut passes = vec![true; n];
    let conditions = values.conditions()?;
    for (condition, _) in conditions.iter().zip(&filtering.are_met).filter(|(_, is_met)| !**is_met) {
        let own = passing(document, condition).map_err(not_found("where"))?;
        passes.iter_mut().zip(own).for_each(|(all, own)| *all &= own);
    }
    if let Some(Texts(names)) = &values.around {
        let listed = listed_in_file(&document.vertices, names, values, decode)?;
        let (centres, unknown) = named(&document.vertices, listed.as_ref().unwrap_or(names));
        if let Some(name) = unknown.first() {
            return Err(not_found("around")(format!("no vertex has the id or label {name:?}")));
        }
        passes = near(graph, &passes, centres, values.hops.unwrap_or(1));
    } else if filtering.unfiltered.is_some() {
        // Where edges are chosen, a vertex is there for its edges.
        let mut has_edge = vec![false; n];
        let ends = document.edges.iter().flat_map(|edges| edges.ends());
        ends.filter(|ends| ends.iter().all(|&v| passes[v as usize]))
            .flatten()
            .for_each(|&v| has_edge[v as usize] = true);
        passes = has_edge;
    }
    let kept: Vec<u32> = (0..n as u32).filter(|&v| passes[v as usize]).collect();
    if kept.is_empty() {
        let all = values.r#where.as_ref().map_or(String::new(), |all| all.0.join(" and "));
        return Err(not_found("where")(format!("nothing passes {all}")));
    }
    if values.largest_component != Some(true) {
        return Ok(Some(kept));
    }
    Ok(Some(
        Components::of(&graph.subgraph(&kept))
            .largest()
            .into_iter()
            .map(|place| kept[place as usize])
            .collect(),
    ))
}

/// Tells for each vertex whether it passes a condition.
fn passing(document: &Document, condition: &Condition) -> Result<Vec<bool>, String> {
    let (vertices, n) = (&document.vertices, document.vertices.len());
    let name = condition.name.strip_prefix("vertex:").unwrap_or(&condition.name);
    match (name, vertices.attribute(attribute_name(name))) {
        (DEGREE, _) => condition
            .passed_by(&TextColumn::from_iter((0..n).map(|v| document.graph.degree(v).to_string())), n),
        (_, Some(column)) => condition.passed_by(column, n),
        ("id", None) => condition.passed_by(&TextColumn::from_iter((0..n).map(|v| vertices.id(v))), n),
        (_, None) => {
            let of_vertices: Vec<&str> =
                vertices.attributes().map(|(name, _)| name).take(20).chain([DEGREE]).collect();
            let of_edges: Vec<&str> = document
                .edges
                .iter()
                .flat_map(|own| own.edge_attributes())
                .map(|(name, _)| name)
                .take(20)
                .collect();
            Err(format!(
                "there is no attribute {name:?}; the vertices have {of_vertices:?}, and the edges {of_edges:?}"
            ))
        }
    }
}

/// Marks the vertices within so many `hops` of the `centres`, on paths through the vertices that pass.
fn near(graph: &Graph, passes: &[bool], mut front: Vec<u32>, hops: usize) -> Vec<bool> {
    let mut is_near = vec![false; passes.len()];
    front.iter().for_each(|&v| is_near[v as usize] = true);
    for _ in 0..hops.min(passes.len()) {
        let beyond = front.iter().flat_map(|&v| graph.neighbours(v as usize)).copied();
        front = beyond
            .filter(|&u| passes[u as usize] && !std::mem::replace(&mut is_near[u as usize], true))
            .collect();
    }
    is_near
}

/// Finds the vertex with each id, or else all with that label. It also returns the names that are neither.
fn named<'a>(vertices: &Vertices, names: &'a [String]) -> (Vec<u32>, Vec<&'a str>) {
    // For each name: whether it is an id, and whether it is known at all.
    let mut wanted: HashMap<&str, [bool; 2]> = names.iter().map(|name| (name.as_str(), [false; 2])).collect();
    let mut found = Vec::new();
    for by_id in [true, false] {
        for v in 0..vertices.len() {
            let text = if by_id { vertices.id(v) } else { vertices.label(v) };
            if let Some(state) = wanted.get_mut(&*text).filter(|[is_id, _]| !is_id) {
                *state = [by_id, true];
                found.push(v as u32);
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    (found, names.iter().map(String::as_str).filter(|name| !wanted[name][1]).collect())
}

/// Lists a file's lines, or the first cells of its rows, if `texts` is one text that names a file and no vertex.
fn listed_in_file(
    vertices: &Vertices,
    texts: &[String],
    values: &Values,
    decode: DecodeText,
) -> Result<Option<Vec<String>>, Error> {
    let [path] = texts else { return Ok(None) };
    if !std::path::Path::new(path).is_file() || named(vertices, texts).1.is_empty() {
        return Ok(None);
    }
    let text = decode(&values.side_reader(), path)?;
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let lines: Vec<String> = lines.map(Into::into).collect();
    if lines.is_empty() {
        return Err(Error::of_input("the list is empty").about(path));
    }
    let first_cell =
        |line: &String| line.split([',', ';', '\t']).next().unwrap_or(line).trim().trim_matches('"').into();
    let are_rows = named(vertices, &lines).0.is_empty();
    Ok(Some(if are_rows { lines.iter().map(first_cell).collect() } else { lines }))
}

/// Finds the vertices to highlight. One text is a vertex, a file that lists vertices, a condition, or names with commas between them. Several are vertices.
pub(super) fn highlighted(
    job: &Job,
    document: &Document,
    Texts(texts): &Texts,
    decode: DecodeText,
) -> Result<Vec<u32>, Error> {
    let fault = not_found("highlight");
    let (found, unknown) = named(&document.vertices, texts);
    let in_file = listed_in_file(&document.vertices, texts, job.values(), decode)?;
    let listed: Vec<String> = match &texts[..] {
        [_] if unknown.is_empty() => return Ok(found),
        _ if in_file.is_some() => in_file.unwrap_or_default(),
        [text] if text.contains(['=', '<', '>']) => {
            let passes = passing(document, &text.parse().map_err(fault)?).map_err(fault)?;
            let found: Vec<u32> = (0..).zip(passes).filter_map(|(v, passes)| passes.then_some(v)).collect();
            return if found.is_empty() { Err(fault(format!("nothing passes {text}"))) } else { Ok(found) };
        }
        [text] => text.split(',').map(|name| name.trim().into()).collect(),
        _ => texts.clone(),
    };
    let (found, unknown) = named(&document.vertices, &listed);
    match unknown.first() {
        Some(name) if found.is_empty() => {
            return Err(fault(format!("{name:?} is no file, no condition, and no vertex's id or label")));
        }
        None if found.is_empty() => return Err(fault("the list is empty".into())),
        Some(name) => job.note(
            Level::Warning,
            format!(
                "`highlight`: {} of {} names are no vertex's, such as {name:?}",
                unknown.len(),
                listed.len()
            ),
        ),
        None => {}
    }
    Ok(found)
}
