//! Reading positions back, and matching them to a graph's vertices by id.

use batchlayout_model::values::{Notation, is_missing_mark, is_placeholder};

use crate::error::{Fault, Parse, counted, fail, shown};
use crate::input::Input;
use crate::read::Parsed;
use crate::table::frame::records::are_records;
use crate::table::{Content, Count, Finder, Guesses, Row, Top, VertexTable};
use crate::text::{is_number, number};
use crate::{Description, Format, Placement, Positions, Reader, Vertices, read};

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
    strangers: usize,
    /// The id of the first row that is no vertex's, and its offset if it has one.
    first_stranger: Option<(String, Option<usize>)>,
}

impl Placed {
    /// Each coordinate comes with its cell.
    fn add<'a>(
        &mut self,
        vertex: Option<u32>,
        id: &str,
        offset: Option<usize>,
        coordinates: impl Iterator<Item = (Option<f64>, &'a str)>,
    ) -> Parse<()> {
        let Some(vertex) = vertex else {
            self.strangers += 1;
            self.first_stranger.get_or_insert_with(|| (shown(id), offset));
            return Ok(());
        };
        if std::mem::replace(&mut self.taken[vertex as usize], true) {
            return Err(fault(offset, format!("the vertex {} has a position already", shown(id))));
        }
        self.vertices.push(vertex);
        for (coordinate, cell) in coordinates {
            let cause = || format!("the coordinate {} of {} is not a finite number", shown(cell), shown(id));
            self.coordinates
                .push(coordinate.filter(|c| c.is_finite()).ok_or_else(|| fault(offset, cause()))?);
        }
        Ok(())
    }
}

fn fault(offset: Option<usize>, cause: String) -> Fault {
    match offset {
        Some(offset) => Fault::at(offset, cause),
        None => Fault::new(cause),
    }
}

pub(crate) fn read(
    input: &mut Input,
    reader: &Reader,
    vertices: &Vertices,
    kept: Option<&[u32]>,
) -> Parse<Placement> {
    let mut placed = Placed {
        taken: vec![false; vertices.len()],
        vertices: Vec::new(),
        coordinates: Vec::new(),
        strangers: 0,
        first_stranger: None,
    };
    let plain = Reader::new().limits(reader.limits).decimal(reader.decimal);
    let dimensions = match graph_format(input)? {
        Some(format) => from_graph(&read::parse(input, format, &plain)?, vertices, &mut placed)?,
        None => {
            input.decode()?;
            input.index_rows_by(vertices);
            let mut description = Description::default();
            let dimensions =
                from_table(input.table()?, &plain, vertices, kept, &mut placed, &mut description)?;
            input.description.absorb(description);
            dimensions
        }
    };
    if let Some((id, offset)) = placed.first_stranger {
        // A layout that places none of the vertices is another graph's.
        if placed.vertices.is_empty() {
            return Err(fault(offset, format!("the graph has no vertex with the id {id}")));
        }
        let count = counted(placed.strangers, "row");
        input.description.warn(format!("{count}: passed over, as the graph has no vertex such as {id}"));
    }
    if placed.vertices.is_empty() && !vertices.is_empty() {
        return Err(Fault::new("the file holds no positions"));
    }
    Ok(Placement::new(placed.vertices, Positions::new(dimensions, placed.coordinates)?)?)
}

/// `None` for a table.
fn graph_format(input: &Input) -> Parse<Option<Format>> {
    let bytes = input.bytes();
    if input.frame.is_some()
        || own_separator(&String::from_utf8_lossy(&bytes[..bytes.len().min(100)])).is_some()
    {
        return Ok(None);
    }
    Ok(match read::detect_by_syntax(bytes, &input.inner_name)? {
        Some(Format::MatrixMarket) => fail!(0, "this is a matrix, not a layout"),
        Some(Format::Json) if starts_with_flat_record(bytes) => None,
        Some(
            format @ (Format::Json
            | Format::GraphMl
            | Format::Gexf
            | Format::Gml
            | Format::Dot
            | Format::Pajek),
        ) => Some(format),
        _ => None,
    })
}

/// Whether the first object holds no other, and no list. That of a graph does.
fn starts_with_flat_record(json: &[u8]) -> bool {
    let mut marks = json.iter().skip_while(|&&c| c != b'{').skip(1).filter(|c| b"{}[".contains(c));
    are_records(json) && marks.next() == Some(&b'}')
}

fn from_graph(file: &Parsed, vertices: &Vertices, placed: &mut Placed) -> Parse<usize> {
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
            let unscaled = |cell| {
                (number(cell).map(|c| c * file.hints.unit.unwrap_or(1.0) / file.scale.unwrap_or(1.0)), cell)
            };
            placed.add(finder.find(&id), &id, None, cells.map(unscaled))?;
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
    content: Content,
    reader: &Reader,
    vertices: &Vertices,
    kept: Option<&[u32]>,
    placed: &mut Placed,
    description: &mut Description,
) -> Parse<usize> {
    let reader =
        reader.clone().separator(if let Content::Text(text) = content { own_separator(text) } else { None });
    let is_header = |row: &Row| named_axes(row).is_some();
    let Some(mut table) = VertexTable::with_known_names(content, &reader, vertices, is_header, description)?
    else {
        return Ok(2);
    };
    let top = &table.top;
    let (axes, id_column, finder) = columns(top, vertices, description)?;
    let has_names = top.names.is_some();
    let width = if has_names { top.width() } else { top.first.cells.len() };
    let notation =
        Notation::of(axes.iter().flat_map(|&axis| top.cells(axis)), table.locale(id_column, reader.decimal));
    if id_column.is_none() && width > axes.len() {
        description.warn("no column holds the vertices' ids, so the rows are taken in their order");
    }

    let mut row = Row::default();
    let mut count = 0;
    let mut last = top.first.offset;
    let mut blank = Count::default();
    let mut guesses = Guesses::default();
    while table.next(&mut row)? {
        let cells = || axes.iter().map(|&axis| row.cell(axis));
        let is_blank = |cell: &str| cell.is_empty() || is_missing_mark(cell) || is_placeholder(cell);
        if id_column.is_some() && has_names && cells().all(is_blank) {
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
        let coordinate = |&axis: &usize| (guesses.read_in(&row, axis, &notation), row.cell(axis));
        placed.add(vertex, &id, Some(row.offset), axes.iter().map(coordinate))?;
        last = row.offset;
        count += 1;
    }
    if let Some(kept) = kept.filter(|kept| id_column.is_none() && kept.len() == count) {
        placed.vertices = kept.into();
    } else if id_column.is_none() && count < vertices.len() {
        fail!(last, "rows without ids must cover all {} vertices, and there are {count}", vertices.len());
    }
    blank.warn("there is no position, so the vertex is not placed", table.origin, description);
    guesses.warn(table.origin, description);
    table.warn_of_comments(description);
    Ok(axes.len())
}
