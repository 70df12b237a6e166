//! What a card holds: lines of text, or a table of such. A record's fields are a table of one row or one column.

use super::Rgb;

#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    Lines(Vec<Line>),
    Table(Table),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Line {
    pub text: String,
    /// -1 for the left, 0 for the middle and 1 for the right.
    pub alignment: i8,
    /// Without these, the card's.
    pub font_size: Option<f32>,
    pub colour: Option<Rgb>,
    pub is_bold: bool,
}

/// What tables and cells have alike. Lengths are in points.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct CellFrame {
    pub border: f32,
    pub colour: Option<Rgb>,
    pub fill: Option<(Rgb, f32)>,
    /// Beside and above what it holds; in a table, also between the cells.
    pub padding: [f32; 2],
    pub least: [f32; 2],
    /// The name by which an edge ends at it.
    pub port: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    pub frame: CellFrame,
    pub cells: Vec<Cell>,
    /// Whether it fills all the room that it is given, with a line between the cells, as a record does.
    pub is_record: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    pub frame: CellFrame,
    pub content: Content,
    /// Its first column and row, and how many of each it takes.
    pub place: [usize; 2],
    pub span: [usize; 2],
    /// Of its content, across and down, as for a [`Line`].
    pub alignment: [i8; 2],
}

impl Content {
    /// Its words, with a line for each line and each row.
    pub fn plain_text(&self) -> String {
        match self {
            Self::Lines(lines) => Vec::from_iter(lines.iter().map(|line| line.text.as_str())).join("\n"),
            Self::Table(table) => {
                let row = |cells: &[Cell]| {
                    Vec::from_iter(cells.iter().map(|cell| cell.content.plain_text())).join(" ")
                };
                let rows = table.cells.chunk_by(|a, b| a.place[1] == b.place[1]).map(row);
                Vec::from_iter(rows.map(|row| row.trim().to_owned()).filter(|row| !row.is_empty())).join("\n")
            }
        }
    }
}
