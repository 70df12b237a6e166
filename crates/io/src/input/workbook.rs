//! Excel workbooks. A sheet becomes text with tabs, which is then read as any table is.

use std::collections::BTreeMap;
use std::io::Cursor;

use batchlayout_graph::watch;
use batchlayout_model::values::is_formula_error;
use calamine::{DataRef, Dimensions, Reader, Xlsx};

use super::Role;
use super::compression::Budget;
use super::guard::guarded;
use crate::Description;
use crate::error::{Fault, Parse, shown};
use crate::table::Row;
use crate::table::names::names_ends;

const EDGE_WORDS: [&str; 6] = ["edge", "link", "ties", "relation", "kante", "interaction"];
const VERTEX_WORDS: [&str; 4] = ["node", "vert", "knoten", "attribute"];
/// Excel's own limits.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheets that are read, as text.
pub(super) struct Sheets {
    pub table: String,
    /// The table of vertices that lies beside the table of edges.
    pub vertices: Option<String>,
}

struct Sheet {
    name: String,
    text: String,
    is_visible: bool,
}

impl Sheet {
    fn is_called(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.name.to_lowercase().contains(word))
    }

    fn has_ends(&self) -> bool {
        let row = |line: &str| Row::of(line.split('\t').map(str::to_owned));
        self.text.lines().filter(|line| !line.is_empty()).take(8).any(|line| names_ends(&row(line)))
    }
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the workbook is cut short or damaged ({})", shown(error.to_string())))
}

pub(super) fn read(
    bytes: &[u8],
    role: Role,
    budget: &Budget,
    description: &mut Description,
) -> Parse<Sheets> {
    let all = guarded(|| all_sheets(bytes, budget.most()));
    let mut sheets = all.unwrap_or_else(|| Err(damaged("its parts do not fit together")))?;
    sheets.retain(|sheet| !sheet.text.trim().is_empty());
    if sheets.iter().any(|sheet| sheet.is_visible) {
        sheets.retain(|sheet| sheet.is_visible);
    }
    if sheets.is_empty() {
        return Err(Fault::new("the workbook is empty"));
    }
    let of_vertices = |sheet: &Sheet| sheet.is_called(&VERTEX_WORDS) && !sheet.is_called(&EDGE_WORDS);
    let chosen = match role {
        Role::Graph => (sheets.iter().position(|sheet| sheet.is_called(&EDGE_WORDS) && sheet.has_ends()))
            .or_else(|| sheets.iter().position(Sheet::has_ends))
            .or_else(|| sheets.iter().position(|sheet| sheet.is_called(&EDGE_WORDS)))
            .or_else(|| sheets.iter().position(|sheet| !of_vertices(sheet))),
        Role::BesideGraph => {
            sheets.iter().position(of_vertices).or_else(|| sheets.iter().position(|sheet| !sheet.has_ends()))
        }
    };
    let table = sheets.remove(chosen.unwrap_or(0));
    description.state("sheet", &table.name);
    if role == Role::BesideGraph {
        return Ok(Sheets { table: table.text, vertices: None });
    }

    let is_the_only_other = sheets.len() == 1 && !sheets[0].has_ends();
    let vertices = sheets
        .iter()
        .position(of_vertices)
        .or(is_the_only_other.then_some(0))
        .map(|place| sheets.remove(place));
    if let Some(sheet) = &vertices {
        description.state("vertex_sheet", &sheet.name);
    }
    if let Some(other) = sheets.first() {
        description.warn(format!(
            "the edges are read from the sheet {}; {} of the sheets are not read, such as {}",
            shown(&table.name),
            sheets.len(),
            shown(&other.name)
        ));
    }
    Ok(Sheets { table: table.text, vertices: vertices.map(|sheet| sheet.text) })
}

/// Shared strings and empty cells multiply, so all sheets together may take at most `allowance` bytes.
fn all_sheets(bytes: &[u8], mut allowance: u64) -> Parse<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    for calamine::Sheet { name, visible, .. } in listed {
        let mut grid = Grid::default();
        each_cell(&mut workbook, &name, |place, cell| grid.put(place, &cell, allowance))?;
        // Finding merged cells takes a second pass, which a sheet without gaps is spared.
        let mut merged = if grid.has_gaps() {
            workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?
        } else {
            Vec::new()
        };
        merged.retain(|range| range.start.0 < range.end.0);
        if !merged.is_empty() {
            grid = with_merged_rows(&mut workbook, &name, &merged, allowance)?;
        }
        allowance -= grid.size();
        sheets.push(Sheet {
            name,
            text: grid.into_text(),
            is_visible: visible == calamine::SheetVisible::Visible,
        });
    }
    Ok(sheets)
}

/// Those that are filled, each with its row and column.
fn each_cell(
    workbook: &mut Workbook,
    sheet: &str,
    mut take: impl FnMut((u32, u32), String) -> Parse<()>,
) -> Parse<()> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        watch::checkpoint();
        if !matches!(cell.get_value(), DataRef::Empty) {
            take(cell.get_position(), written(cell.get_value()))?;
        }
    }
    Ok(())
}

/// A cell that is merged with those below it gives each of their rows its value.
fn with_merged_rows(
    workbook: &mut Workbook,
    sheet: &str,
    merged: &[Dimensions],
    allowance: u64,
) -> Parse<Grid> {
    const BYTES_IN_CELL: u64 = 64;
    let mut cells = BTreeMap::new();
    each_cell(workbook, sheet, |place, cell| {
        cells.insert(place, cell);
        Ok(())
    })?;
    let last_row = cells.keys().next_back().map_or(0, |&(row, _)| row);
    let mut added = 0;
    for &Dimensions { start: (top, column), end: (bottom, _) } in merged {
        let Some(cell) = cells.get(&(top, column)).cloned() else { continue };
        for row in top..bottom.min(last_row) {
            added += cell.len() as u64 + BYTES_IN_CELL;
            if added > allowance {
                return Err(too_large());
            }
            cells.insert((row + 1, column), cell.clone());
        }
    }
    let mut grid = Grid::default();
    cells.into_iter().try_for_each(|(place, cell)| grid.put(place, &cell, allowance))?;
    Ok(grid)
}

fn too_large() -> Fault {
    Fault::new("the workbook expands past the limit; save the edges as CSV")
}

/// Text goes in quotes, so that it stays text.
fn written(value: &DataRef) -> String {
    let quoted = |text: &str| {
        let guard = if text.starts_with('\'') && crate::text::needs_formula_guard(text) { "'" } else { "" };
        format!("\"{guard}{}\"", text.trim().replace('"', "\"\""))
    };
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => quoted(text),
        DataRef::SharedString(text) => quoted(text),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) if time.is_duration() => time.as_f64().to_string(),
        DataRef::DateTime(time) if (0.0..1.0).contains(&time.as_f64()) => {
            let seconds = (time.as_f64() * 86_400.0).round() as u32;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        DataRef::Error(error) => {
            Some(error.to_string()).filter(|text| is_formula_error(text)).unwrap_or("NA".into())
        }
        DataRef::Empty => String::new(),
    }
}

/// A sheet's rows, each with the column of its last cell.
#[derive(Default)]
struct Grid {
    rows: Vec<(String, u32)>,
    bytes: u64,
    columns: Option<[u32; 2]>,
    /// The number of cells that are filled.
    cells: u64,
}

impl Grid {
    fn put(&mut self, (row, column): (u32, u32), cell: &str, allowance: u64) -> Parse<()> {
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        self.rows.resize_with(self.rows.len().max(row as usize + 1), Default::default);
        let (text, last) = &mut self.rows[row as usize];
        if !text.is_empty() && column <= *last {
            return Err(damaged("the cells are out of order"));
        }
        text.extend((*last..column).map(|_| '\t'));
        text.push_str(cell);
        *last = column;
        self.bytes += cell.len() as u64;
        self.columns =
            Some(self.columns.map_or([column; 2], |[first, last]| [first.min(column), last.max(column)]));
        self.cells += 1;
        if self.size() > allowance { Err(too_large()) } else { Ok(()) }
    }

    fn has_gaps(&self) -> bool {
        self.columns
            .is_some_and(|[first, last]| self.cells < self.rows.len() as u64 * u64::from(last - first + 1))
    }

    fn size(&self) -> u64 {
        self.bytes + self.rows.len() as u64 * u64::from(self.columns.map_or(0, |[_, last]| last + 1))
    }

    /// Without the empty columns at the left, and with a cell for every column in each row.
    fn into_text(self) -> String {
        let [first, last] = self.columns.unwrap_or_default();
        let mut text = String::new();
        for (row, own_last) in self.rows {
            if !row.is_empty() {
                text.push_str(&row[first as usize..]);
                text.extend((own_last..last).map(|_| '\t'));
            }
            text.push('\n');
        }
        text
    }
}
