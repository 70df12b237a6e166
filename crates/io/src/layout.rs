//! Reading positions back, and matching them to a graph's vertices by id.

use crate::error::{Fault, Parse, fail, shown};
use crate::input::Input;
use crate::read::table::{Dialect, Purpose, Row};
use crate::read::{self, Ids};
use crate::text::{is_number, number};
use crate::{Format, Placement, Positions, Reader, Vertices};

struct Matcher {
    ids: Ids,
    taken: Vec<bool>,
    vertices: Vec<u32>,
    coordinates: Vec<f64>,
}

impl Matcher {
    fn place<'a>(
        &mut self,
        id: &str,
        cells: impl Iterator<Item = &'a str>,
        scale: f64,
    ) -> Result<(), String> {
        let vertex =
            self.ids.find(id).ok_or_else(|| format!("the graph has no vertex with the id {}", shown(id)))?;
        if std::mem::replace(&mut self.taken[vertex as usize], true) {
            return Err(format!("the vertex {} has a position already", shown(id)));
        }
        self.vertices.push(vertex);
        for cell in cells {
            let coordinate = number(cell).map(|c| c / scale).filter(|c| c.is_finite());
            self.coordinates.push(coordinate.ok_or_else(|| {
                format!("the coordinate {} of {} is not a finite number", shown(cell), shown(id))
            })?);
        }
        Ok(())
    }
}

pub(crate) fn read(input: &mut Input, reader: &Reader, vertices: &Vertices) -> Parse<Placement> {
    let mut matcher = Matcher {
        ids: Ids::of(vertices),
        taken: vec![false; vertices.len()],
        vertices: Vec::new(),
        coordinates: Vec::new(),
    };
    let plain = Reader::new().limits(reader.limits);
    let is_own_table =
        own_separator(&String::from_utf8_lossy(&input.bytes()[..input.bytes().len().min(100)])).is_some();
    let format = if is_own_table { None } else { read::detect_by_syntax(input.bytes(), &input.inner_name)? };
    let dimensions = match format {
        Some(
            format @ (Format::Json
            | Format::GraphMl
            | Format::Gexf
            | Format::Gml
            | Format::Dot
            | Format::Pajek),
        ) => from_attributes(&read::parse(input, format, &plain)?, &mut matcher).map_err(Fault::new)?,
        Some(Format::MatrixMarket) => fail!(0, "this is a matrix, not a layout"),
        _ => {
            input.decode()?;
            from_table(input.text()?, &plain, vertices, &mut matcher)?
        }
    };
    if matcher.vertices.is_empty() && !vertices.is_empty() {
        return Err(Fault::new("the file holds no positions"));
    }
    Ok(Placement::new(matcher.vertices, Positions::new(dimensions, matcher.coordinates)?)?)
}

fn from_attributes(file: &read::Parsed, matcher: &mut Matcher) -> Result<usize, String> {
    let all = 0..file.vertices.len();
    let cell = |axis: &str, v: usize| file.vertices.attribute(axis).map_or("", |column| column.get(v));
    // Gephi writes z = 0 in a flat layout.
    let dimensions = if all.clone().any(|v| !cell("z", v).is_empty() && number(cell("z", v)) != Some(0.0)) {
        3
    } else {
        2
    };
    for v in all.filter(|&v| !(cell("x", v).is_empty() && cell("y", v).is_empty())) {
        let cells = [cell("x", v), cell("y", v), Some(cell("z", v)).filter(|z| !z.is_empty()).unwrap_or("0")];
        matcher.place(&file.vertices.id(v), cells.into_iter().take(dimensions), file.scale)?;
    }
    Ok(dimensions)
}

/// The separator of a table that begins as ours do. Ids may hold any other, or look like another format,
/// so such a table is not left to a guess.
fn own_separator(text: &str) -> Option<char> {
    let is_txt = text.splitn(3, '\t').take(2).filter(|cell| cell.parse::<f64>().is_ok()).count() == 2;
    [',', '\t'].into_iter().find(|c| text.starts_with(&format!("id{c}x{c}y"))).or(is_txt.then_some('\t'))
}

fn from_table(text: &str, reader: &Reader, vertices: &Vertices, matcher: &mut Matcher) -> Parse<usize> {
    let dialect = Dialect::sniff(text, &reader.clone().separator(own_separator(text)), Purpose::Vertices)?;
    let mut rows = dialect.rows(text, dialect.start);
    let mut row = Row::default();
    if !rows.next(&mut row)? {
        return Ok(2);
    }
    let named = |name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    let has_header = named("x").is_some() && named("y").is_some();
    let width = row.cells.len();
    let (axes, id_column): (Vec<usize>, _) = match width {
        _ if has_header => {
            let id = ["id", "node", "vertex", "name", "label", ""].into_iter().find_map(named);
            (["x", "y", "z"].into_iter().filter_map(named).collect(), id)
        }
        2..=4 if is_number(&row.cells[0]) || number(&*row.cells[1]).is_some() => {
            ((0..(width - 1).max(2)).collect(), (width > 2).then(|| width - 1))
        }
        _ => {
            fail!(row.offset, "expected a header with id, x and y, or rows of `x y`, `x y id` or `x y z id`")
        }
    };
    let mut more = !has_header || rows.next(&mut row)?;
    let mut last = row.offset;
    while more {
        if row.cells.len() != width {
            fail!(row.offset, "expected {width} columns, as in the first row, and found {}", row.cells.len());
        }
        let id = match id_column {
            Some(column) => row.cells[column].clone(),
            None if matcher.vertices.len() < vertices.len() => vertices.id(matcher.vertices.len()),
            None => fail!(row.offset, "there are more rows than the graph's {} vertices", vertices.len()),
        };
        matcher
            .place(&id, axes.iter().map(|&axis| &*row.cells[axis]), 1.0)
            .map_err(|cause| Fault::at(row.offset, cause))?;
        last = row.offset;
        more = rows.next(&mut row)?;
    }
    if id_column.is_none() && matcher.vertices.len() < vertices.len() {
        fail!(
            last,
            "rows without ids must cover all {} vertices, and there are {}",
            vertices.len(),
            matcher.vertices.len()
        );
    }
    Ok(axes.len())
}
