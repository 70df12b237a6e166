//! Cards as things to draw.

use batchlayout_model::drawing::{Mark, Piece};
use batchlayout_model::look::{Card, Form, RING_GAP, Rgb, at};

use super::Scene;
use crate::colouring::{NEUTRAL, PLAIN};
use crate::items::{Item, Outline, Paint, Pen, Step};
use crate::palette::mix;
use crate::{Point, outlines};

impl Scene<'_> {
    fn card(&self, vertex: usize) -> Card {
        self.look.cards.as_ref().map_or(Card::default(), |cards| *cards.get(vertex))
    }

    /// A card's fill and outline. A colour that shows a class is a tint, so that text can be read on it.
    fn card_colours(&self, v: usize) -> [Rgb; 2] {
        let theme = &self.theme;
        let ink = mix(theme.text, theme.paper, 0.15);
        match self.colouring.vertices.shades[v] {
            _ if self.colouring.is_own => {
                let ground = self.ground_at(self.viewport.points[v]);
                let outline =
                    at(&self.look.outlines, v).filter(|&own| ground != theme.paper || !theme.hides(own));
                [
                    at(&self.look.fills, v).unwrap_or(theme.paper),
                    outline.map_or(ink, |own| theme.made_visible(own)),
                ]
            }
            NEUTRAL | PLAIN => [theme.paper, ink],
            _ if self.colouring.vertices.key.is_none() => [self.vertex_colour(v), ink],
            _ => [mix(self.vertex_colour(v), theme.paper, 0.62), self.vertex_colour(v)],
        }
    }

    /// Draws a vertex's card, and the outline first.
    pub fn card_items(&self, v: usize, has_text: bool) -> Vec<Item> {
        let (mark, figure, centre, card) =
            (self.shapes.marks[v], self.figure(v), self.viewport.points[v], self.card(v));
        let Some(outline) = outlines::outline(mark, figure, centre) else { return Vec::new() };
        let keeps_own = self.colouring.is_own || self.style.color_by.is_none();
        let opacities = if keeps_own { card.opacities } else { [1.0; 2] };
        let strength = if self.is_highlighted(v) { 1.0 } else { self.fading };
        let [fill, ink] = self.card_colours(v).map(|colour| mix(self.theme.paper, colour, strength));
        let pen = Pen {
            paint: Paint { colour: ink, opacity: opacities[1] },
            width: self.point() * (card.pen_width + if self.is_highlighted(v) { 1.5 } else { 0.0 }),
            dash: card.dash,
        };
        let is_seen = |pen: &Pen| pen.width > 0.0 && pen.paint.opacity > 0.0;
        let stroke = Some(pen).filter(|pen| mark.form != Form::Bare && is_seen(pen));
        let ground = self.ground_at(centre);
        let fill = match mark.form {
            Form::Disc => Paint { colour: at(&self.look.fills, v).unwrap_or(ink), opacity: opacities[0] },
            Form::Bare if fill == self.theme.paper => ground.into(),
            _ => Paint { colour: fill, opacity: opacities[0] },
        };
        let mut items =
            vec![Item::Shape { outline, fill: Some(fill).filter(|fill| fill.opacity > 0.0), stroke }];
        for ring in 1..=card.rings as usize {
            let inner = Mark {
                half: mark.half.map(|half| (half - ring as f32 * RING_GAP * self.point()).max(0.0)),
                ..mark
            };
            items.extend(outlines::outline(inner, figure, centre).map(|outline| Item::Shape {
                outline,
                fill: None,
                stroke,
            }));
        }
        let lines = figure
            .map(|figure| outlines::inner_lines(mark, figure, centre))
            .filter(|lines| !lines.is_empty());
        items.extend(lines.filter(|_| is_seen(&pen)).map(|lines| Item::stroked(lines, pen)));

        let style = FaceStyle {
            centre,
            pen,
            ground: mix(ground, fill.colour, fill.opacity),
            font_colour: card.font_colour.filter(|_| keeps_own),
        };
        let pieces = self.shapes.faces[v]
            .pieces
            .iter()
            .filter(|piece| has_text || !matches!(piece, Piece::Text { .. }));
        items.extend(pieces.filter_map(|piece| self.piece(piece, &style)));
        items
    }

    fn piece(&self, piece: &Piece, style: &FaceStyle) -> Option<Item> {
        let place = |offset: Point| [0, 1].map(|k| style.centre[k] + self.point() * offset[k]);
        Some(match *piece {
            Piece::Text { ref line, at, alignment, size, colour, ground } => {
                let colour = self.theme.text_on(ground.unwrap_or(style.ground), colour.or(style.font_colour));
                self.typesetter.item(line, place(at), alignment, size * self.point(), colour, None)?
            }
            Piece::Border { area: [[left, top], [right, bottom]], width: border, colour, fill } => {
                Item::Shape {
                    outline: Outline::Rectangle {
                        at: place([(left + right) / 2.0, (top + bottom) / 2.0]),
                        half: [right - left, bottom - top].map(|side| side * self.point() / 2.0),
                        corner: 0.0,
                    },
                    fill: fill.map(|(colour, opacity)| Paint { colour, opacity }),
                    stroke: (border > 0.0).then(|| {
                        Pen::new(colour.map_or(style.pen.paint, Paint::from), border * self.point())
                    }),
                }
            }
            Piece::Rule([from, to]) => {
                Item::stroked(vec![Step::Move(place(from)), Step::Line(place(to))], style.pen)
            }
        })
    }
}

/// What the pieces of one card share.
struct FaceStyle {
    centre: Point,
    pen: Pen,
    /// The colour that its text stands on.
    ground: Rgb,
    font_colour: Option<Rgb>,
}
