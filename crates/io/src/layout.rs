//! Reading positions back, and matching them to a graph's vertices by id.

use crate::error::{Fault, Parse, fail, shown};
use crate::input::Input;
use crate::read::table::{Count, Dialect, Finder, Purpose, Row, Top, is_missing_mark};
use crate::read::{self, Parsed};
use crate::text::{is_number, number};
use crate::{Description, Format, Placement, Positions, Reader, Vertices};

/// The names of the first two axes, likeliest first. Longitude is x.
const AXIS_NAMES: [[&str; 2]; 8] = [
    ["x", "y"],
    ["longitude", "latitude"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
    ["easting", "northing"],
    ["pos_x", "pos_y"],
    ["0", "1"],
];
/// What stands before the numbers of the axes, as R and tools for embeddings name them.
const AXIS_STEMS: [&str; 9] = ["v", "x", "dim", "pc", "mds", "umap", "umap_", "tsne", "tsne_"];
const ID_NAMES: [&str; 6] = ["id", "node", "vertex", "name", "label", ""];

struct Placed {
    taken: Vec<bool>,
    vertices: Vec<u32>,
    coordinates: Vec<f64>,
}

impl Placed {
    fn add<'a>(
        &mut self,
        vertex: Option<u32>,
        id: &str,
        cells: impl Iterator<Item = &'a str>,
        scale: f64,
    ) -> Result<(), String> {
        let vertex = vertex.ok_or_else(|| format!("the graph has no vertex with the id {}", shown(id)))?;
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
    let mut placed =
        Placed { taken: vec![false; vertices.len()], vertices: Vec::new(), coordinates: Vec::new() };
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
        ) => from_graph(&read::parse(input, format, &plain)?, vertices, &mut placed).map_err(Fault::new)?,
        Some(Format::MatrixMarket) => fail!(0, "this is a matrix, not a layout"),
        _ => {
            input.decode()?;
            let mut description = Description::default();
            let dimensions = from_table(input.text()?, &plain, vertices, &mut placed, &mut description)?;
            input.description.absorb(description);
            dimensions
        }
    };
    if placed.vertices.is_empty() && !vertices.is_empty() {
        return Err(Fault::new("the file holds no positions"));
    }
    Ok(Placement::new(placed.vertices, Positions::new(dimensions, placed.coordinates)?)?)
}

fn from_graph(file: &Parsed, vertices: &Vertices, placed: &mut Placed) -> Result<usize, String> {
    let exactly =
        |axis: &str| file.vertices.attributes().find(|&(name, _)| name == axis).map(|(_, values)| values);
    let [x, y, z] = ["x", "y", "z"].map(|axis| match &file.positions[..] {
        // Beside `x`, a `Z` is something else.
        [] if exactly("x").is_some() => exactly(axis),
        [] => file.vertices.attribute(axis),
        positions => positions.iter().find(|(name, _)| name == axis).map(|(_, values)| values),
    });
    let all = 0..file.vertices.len();
    let cells = |v: usize| [x, y, z].map(|column| column.map_or("", |column| column.get(v)));
    // Gephi writes z = 0 in a flat layout.
    let is_solid = all.clone().map(cells).any(|[_, _, z]| !z.is_empty() && number(z) != Some(0.0));
    let dimensions = if is_solid { 3 } else { 2 };
    let finder = Finder::by_id(vertices);
    for v in all {
        let [x, y, z] = cells(v);
        if !x.is_empty() || !y.is_empty() {
            let id = file.vertices.id(v);
            let cells = [x, y, if z.is_empty() { "0" } else { z }].into_iter().take(dimensions);
            placed.add(finder.find(&id), &id, cells, file.scale.unwrap_or(1.0))?;
        }
    }
    Ok(dimensions)
}

/// The separator of a table that begins as ours do. Ids may hold any other, or look like another format,
/// so such a table is not left to a guess.
fn own_separator(text: &str) -> Option<char> {
    let is_txt = text.splitn(3, '\t').take(2).filter(|cell| cell.parse::<f64>().is_ok()).count() == 2;
    [',', '\t'].into_iter().find(|c| text.starts_with(&format!("id{c}x{c}y"))).or(is_txt.then_some('\t'))
}

/// The columns of the coordinates, if the row is a header.
fn named_axes(row: &Row) -> Option<Vec<usize>> {
    let named = |name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    // pandas calls the columns of an array 0, 1 and 2, beside an index of no name.
    let mut names = AXIS_NAMES.into_iter().filter(|&[x, _]| x != "0" || row.cell(0).is_empty());
    let by_name = names.find_map(|[x, y]| {
        let z = [("x", "z"), ("0", "2")].into_iter().find(|pair| pair.0 == x).and_then(|pair| named(pair.1));
        Some([named(x)?, named(y)?].into_iter().chain(z).collect())
    });
    let by_stem = |stem: &str| {
        let axes: Vec<usize> = (1..=4).map_while(|axis| named(&format!("{stem}{axis}"))).collect();
        (2..=3).contains(&axes.len()).then_some(axes)
    };
    by_name.or_else(|| AXIS_STEMS.into_iter().find_map(by_stem))
}

/// The columns of the coordinates and of the ids, and how to find the vertices.
fn columns(
    top: &Top,
    vertices: &Vertices,
    description: &mut Description,
) -> Parse<(Vec<usize>, Option<usize>, Finder)> {
    let first = &top.first;
    let width = first.cells.len();
    if let Some(axes) = top.names.as_ref().and_then(named_axes) {
        let matching = Finder::choose(top, vertices, |column| !axes.contains(&column));
        matching.warn_of_doubts(top, description);
        let others = || (0..top.width()).filter(|column| !axes.contains(column));
        let named = ID_NAMES
            .iter()
            .find_map(|name| others().find(|&column| top.name(column).eq_ignore_ascii_case(name)));
        // Rows that have words are never matched by their order.
        let has_words = |&column: &usize| {
            top.sample.iter().any(|row| !row.cell(column).is_empty() && !is_number(row.cell(column)))
        };
        let id = matching.column.or(named).or_else(|| others().find(has_words));
        return Ok((axes, id, matching.finder));
    }
    let finder = Finder::by_id(vertices);
    let ends_with_id = || top.sample.iter().all(|row| finder.find(row.cell(width - 1)).is_some());
    match width {
        3 | 4 if number(first.cell(0)).is_none() && is_number(first.cell(1)) => {
            Ok(((1..width).collect(), Some(0), finder))
        }
        3 | 4 if is_number(first.cell(width - 1)) && finder.is_key(top, 0) && !ends_with_id() => {
            description
                .warn("the last column does not hold the vertices' ids, so the first is taken for them");
            Ok(((1..width).collect(), Some(0), finder))
        }
        2..=4 if is_number(first.cell(0)) || number(first.cell(1)).is_some() => {
            Ok(((0..(width - 1).max(2)).collect(), (width > 2).then(|| width - 1), finder))
        }
        _ => fail!(
            first.offset,
            "expected a header with id, x and y, or rows of `x y`, `x y id` or `x y z id`"
        ),
    }
}

fn from_table(
    text: &str,
    reader: &Reader,
    vertices: &Vertices,
    placed: &mut Placed,
    description: &mut Description,
) -> Parse<usize> {
    let mut dialect =
        Dialect::sniff(text, &reader.clone().separator(own_separator(text)), Purpose::Vertices)?;
    let Some(top) = Top::of_vertices(text, dialect, |row| named_axes(row).is_some(), description)? else {
        return Ok(2);
    };
    let (axes, id_column, finder) = columns(&top, vertices, description)?;
    let width = if top.names.is_some() { top.width() } else { top.first.cells.len() };
    dialect.width = top.has_header.then_some(width);
    if id_column.is_none() && width > axes.len() {
        description.warn("no column holds the vertices' ids, so the rows are taken in their order");
    }

    let mut rows = dialect.rows(text, top.start);
    let mut row = Row::default();
    let mut count = 0;
    let mut last = top.first.offset;
    let mut blank = Count::default();
    while rows.next(&mut row)? {
        let cells = || axes.iter().map(|&axis| row.cell(axis));
        if id_column.is_some()
            && top.names.is_some()
            && cells().all(|cell| cell.is_empty() || is_missing_mark(cell))
        {
            blank.add(row.offset);
            continue;
        }
        if row.cells.len() != width {
            fail!(row.offset, "expected {width} columns, as in the first row, and found {}", row.cells.len());
        }
        let (vertex, id) = match id_column {
            Some(column) => (finder.find(row.cell(column)), row.cell(column).into()),
            None if count < vertices.len() => (Some(count as u32), vertices.id(count)),
            None => fail!(row.offset, "there are more rows than the graph's {} vertices", vertices.len()),
        };
        placed.add(vertex, &id, cells(), 1.0).map_err(|cause| Fault::at(row.offset, cause))?;
        last = row.offset;
        count += 1;
    }
    if id_column.is_none() && count < vertices.len() {
        fail!(last, "rows without ids must cover all {} vertices, and there are {count}", vertices.len());
    }
    blank.warn("there is no position, so the vertex is not placed", text, description);
    rows.doubtful_comments.warn(
        "passed over as a comment; an id that starts with # or % needs quotes",
        text,
        description,
    );
    Ok(axes.len())
}
