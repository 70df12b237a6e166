//! What stands on a card: its lines of text, and its table's frames and rules. Lengths are in points, from the card's centre.

use batchlayout_model::drawing::{ASCENT, Face, LINE_HEIGHT, Piece, TextBlock, TextLine};
use batchlayout_model::look::{Card, Cell, CellFrame, Content, Line, Rgb, Table};

use crate::Area;

/// No card has room for more lines, or cells, than this.
const MOST_LINES: usize = 150;
const MOST_CELLS: usize = 2000;

/// Measures a card's content.
pub(super) struct Setter<'a> {
    pub card: &'a Card,
    /// The width at which lines wrap, in ems. Without one, there is room for another tool to set them in its own font.
    pub widest: Option<f32>,
    /// The lines that have been set so far.
    pub block: TextBlock,
}

/// Content that has been measured.
pub(super) struct Set<'a> {
    pub size: [f32; 2],
    parts: Parts<'a>,
}

enum Parts<'a> {
    /// Lines of text, each with the size of its em. A blank line has no text.
    Lines(Vec<(Option<TextLine>, f32, &'a Line)>),
    /// A table, with the least width of each column and the least height of each row.
    Table(&'a Table, Vec<Set<'a>>, [Vec<f32>; 2]),
}

impl Setter<'_> {
    pub fn set<'a>(&mut self, content: &'a Content) -> Set<'a> {
        match content {
            Content::Lines(lines) => self.lines(lines),
            Content::Table(table) => self.table(table),
        }
    }

    fn lines<'a>(&mut self, lines: &'a [Line]) -> Set<'a> {
        let mut rows = Vec::new();
        let mut size = [0.0_f32; 2];
        self.block.is_cut |= lines.len() > MOST_LINES;
        for (number, line) in lines.iter().enumerate() {
            let em = line.font_size.unwrap_or(self.card.font_size);
            let block = TextBlock::new(&line.text, self.widest.unwrap_or(f32::INFINITY));
            let ems = match self.widest {
                None => TextBlock::size_elsewhere(&line.text, self.card.has_wide_font || line.is_bold),
                Some(_) => [block.size()[0], block.size()[1].max(LINE_HEIGHT)],
            };
            size = [size[0].max(em * ems[0]), size[1] + em * ems[1]];
            if number < MOST_LINES {
                rows.extend(block.lines.iter().map(|own| (Some(own.clone()), em, line)));
                rows.extend(block.lines.is_empty().then_some((None, em, line)));
                self.block.is_cut |= block.is_cut;
                self.block.lines.extend(block.lines);
            }
        }
        Set { size, parts: Parts::Lines(rows) }
    }

    fn table<'a>(&mut self, table: &'a Table) -> Set<'a> {
        self.block.is_cut |= table.cells.len() > MOST_CELLS;
        let cells = &table.cells[..table.cells.len().min(MOST_CELLS)];
        let sets: Vec<Set> = cells.iter().map(|cell| self.set(&cell.content)).collect();
        let tracks = [0, 1].map(|k| {
            let spacing = table.frame.padding[k];
            let mut tracks =
                vec![0.0; cells.iter().map(|cell| cell.place[k] + cell.span[k]).max().unwrap_or(0)];
            let mut order: Vec<(&Cell, &Set)> = cells.iter().zip(&sets).collect();
            order.sort_by_key(|(cell, _)| cell.span[k]);
            for (cell, set) in order {
                let own = &mut tracks[cell.place[k]..][..cell.span[k]];
                let padding =
                    if set.size[k] > 0.0 { cell.frame.padding[k] } else { cell.frame.padding[k].min(2.0) };
                let needed = (set.size[k] + 2.0 * (padding + cell.frame.border)).max(cell.frame.least[k]);
                let lacking =
                    (needed + spacing - own.iter().map(|track| track + spacing).sum::<f32>()).max(0.0);
                own.iter_mut().for_each(|track| *track += lacking / cell.span[k] as f32);
            }
            tracks
        });
        let size = [0, 1].map(|k| inner_size(&table.frame, &tracks[k], k).max(table.frame.least[k]));
        Set { size, parts: Parts::Table(table, sets, tracks) }
    }
}

/// What a table needs along an axis.
fn inner_size(frame: &CellFrame, tracks: &[f32], axis: usize) -> f32 {
    tracks.iter().sum::<f32>() + (tracks.len() + 1) as f32 * frame.padding[axis] + 2.0 * frame.border
}

fn shrunk([[left, top], [right, bottom]]: Area, [across, down]: [f32; 2]) -> Area {
    [[left + across, top + down], [right - across, bottom - down]]
}

impl Set<'_> {
    /// Finishes the face of a card of this size. Lines that stand to one side do so within the width `inner`.
    pub fn into_face(self, size: [f32; 2], inner: f32) -> Face {
        let half = match &self.parts {
            Parts::Table(table, ..) if table.is_record => size.map(|side| side / 2.0),
            Parts::Table(..) => self.size.map(|side| side / 2.0),
            Parts::Lines(_) => [inner.max(self.size[0]) / 2.0, self.size[1] / 2.0],
        };
        let mut face = Face::default();
        self.put(batchlayout_graph::geometry::area_around([0.0; 2], half), [0; 2], None, &mut face);
        face
    }

    fn put(&self, area: Area, alignment: [i8; 2], ground: Option<Rgb>, face: &mut Face) {
        let start = |k: usize, size: f32, side: i8| {
            area[0][k] + (area[1][k] - area[0][k] - size) * f32::from(side + 1) / 2.0
        };
        match &self.parts {
            Parts::Lines(rows) => {
                let mut top = start(1, self.size[1], alignment[1]);
                for (text, size, line) in rows {
                    let side = if line.alignment == 0 { alignment[0] } else { line.alignment };
                    face.pieces.extend(text.iter().map(|text| Piece::Text {
                        line: text.clone(),
                        at: [start(0, 0.0, side), top + size * ASCENT],
                        alignment: side,
                        size: *size,
                        colour: line.colour,
                        ground,
                    }));
                    top += size * LINE_HEIGHT;
                }
            }
            Parts::Table(table, sets, tracks) => {
                let ground = add_frame(face, &table.frame, area).or(ground);
                let starts =
                    [0, 1].map(|k| track_starts(&table.frame, &tracks[k], [area[0][k], area[1][k]], k));
                for (cell, set) in table.cells.iter().zip(sets) {
                    let low = [0, 1].map(|k| starts[k][cell.place[k]]);
                    let high =
                        [0, 1].map(|k| starts[k][cell.place[k] + cell.span[k]] - table.frame.padding[k]);
                    let own = [low, high];
                    let ground = add_frame(face, &cell.frame, own).or(ground);
                    match cell.place {
                        [(1..), _] if table.is_record => {
                            face.pieces.push(Piece::Rule([low, [low[0], high[1]]]))
                        }
                        [_, (1..)] if table.is_record => {
                            face.pieces.push(Piece::Rule([low, [high[0], low[1]]]))
                        }
                        _ => {}
                    }
                    let inside = shrunk(own, cell.frame.padding.map(|padding| padding + cell.frame.border));
                    set.put(inside, cell.alignment, ground, face);
                }
            }
        }
    }
}

/// Where each column or row starts, and where one more would. They share the room that is left over.
fn track_starts(frame: &CellFrame, tracks: &[f32], [low, high]: [f32; 2], axis: usize) -> Vec<f32> {
    let spare = (high - low - inner_size(frame, tracks, axis)) / tracks.len().max(1) as f32;
    let mut starts = vec![low + frame.border + frame.padding[axis]];
    for (number, track) in tracks.iter().enumerate() {
        starts.push(starts[number] + track + spare + frame.padding[axis]);
    }
    starts
}

/// Returns the frame's fill, if that is what text in it stands on.
fn add_frame(face: &mut Face, frame: &CellFrame, area: Area) -> Option<Rgb> {
    if !frame.port.is_empty() {
        face.ports.push((frame.port.clone(), area));
    }
    if frame.border > 0.0 || frame.fill.is_some() {
        let area = shrunk(area, [frame.border / 2.0; 2]);
        face.pieces.push(Piece::Border { area, width: frame.border, colour: frame.colour, fill: frame.fill });
    }
    frame.fill.filter(|&(_, opacity)| opacity > 0.5).map(|(colour, _)| colour)
}
