//! What a card holds: lines of text, or a table of such. A record's fields are a table of one row or one column.

use super::Rgb;

/// What a card or a cell holds.
#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    /// Lines of text, from the top.
    Lines(Vec<Line>),
    /// A table.
    Table(Table),
}

/// A line of text on a card.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Line {
    /// The line's characters.
    pub text: String,
    /// -1 for the left, 0 for the middle and 1 for the right.
    pub alignment: i8,
    /// The size of its text, if that is not the card's.
    pub font_size: Option<f32>,
    /// Its colour, if that is not the card's.
    pub colour: Option<Rgb>,
    /// Whether it is bold.
    pub is_bold: bool,
}

/// What tables and cells have alike. Lengths are in points.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct CellFrame {
    /// The width of its border.
    pub border: f32,
    /// The colour of its border.
    pub colour: Option<Rgb>,
    /// The colour inside it, with its opacity.
    pub fill: Option<(Rgb, f32)>,
    /// The room beside and above what it holds; in a table, also between the cells.
    pub padding: [f32; 2],
    /// Its least width and height.
    pub least: [f32; 2],
    /// The name by which an edge ends at it.
    pub port: String,
}

/// A table on a card.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    /// What lies around it.
    pub frame: CellFrame,
    /// Its cells, row by row.
    pub cells: Vec<Cell>,
    /// Whether it fills all the room that it is given, with a line between the cells, as a record does.
    pub is_record: bool,
}

/// A cell of a table.
#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    /// What lies around it.
    pub frame: CellFrame,
    /// What it holds.
    pub content: Content,
    /// Its first column and row, and how many of each it takes.
    pub place: [usize; 2],
    /// The number of columns and of rows that it takes.
    pub span: [usize; 2],
    /// The alignment of its content, across and down, as for a [`Line`].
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
