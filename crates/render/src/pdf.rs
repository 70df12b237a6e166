//! PDF: one page of vectors, with the fonts' used glyphs inside, and a pixel as three quarters of a point.

use std::io::{self, Write};
use std::sync::Arc;

use batchlayout_figure::Scene;
use batchlayout_figure::items::{HALO, Item, Outline, Paint, Pen, Step, Text};
use batchlayout_figure::text::{Face, Glyph};
use batchlayout_figure::texture::{LINES_PER_PATH, lines_by_pen};
use krilla::Document;
use krilla::action::{Action, LinkAction};
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Stroke, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

const POINTS_IN_PIXEL: f32 = 0.75;
/// No side of a page has more points. Acrobat opens no larger page.
const LONGEST_SIDE: f32 = 14_400.0;

struct Sheet<'a> {
    surface: Surface<'a>,
    fonts: Vec<(Arc<Face>, Option<Font>)>,
}

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let size = [scene.viewport.width as f32, scene.viewport.height as f32];
    let scale = POINTS_IN_PIXEL.min(LONGEST_SIDE / size[0].max(size[1]));
    let mut document = Document::new();
    if !scene.title().is_empty() {
        document.set_metadata(Metadata::new().title(scene.title().into()));
    }
    let mut page =
        document.start_page_with(PageSettings::from_wh(scale * size[0], scale * size[1]).unwrap_or_default());
    let mut sheet = Sheet { surface: page.surface(), fonts: Vec::new() };
    sheet.surface.push_transform(&Transform::from_scale(scale, scale));
    if !scene.theme.is_transparent {
        let half = size.map(|side| side / 2.0);
        sheet.item(&Item::filled(Outline::Rectangle { at: half, half, corner: 0.0 }, scene.theme.paper));
    }
    sheet.graph(scene);
    sheet.surface.pop();
    drop(sheet);
    for item in &scene.items {
        let Item::Link { address, area, .. } = item else { continue };
        let [[left, top], [right, bottom]] = area.map(|corner| corner.map(|c| scale * c));
        let Some(area) = Rect::from_ltrb(left, top, right, bottom) else { continue };
        let target = Target::Action(Action::Link(LinkAction::new(address.clone())));
        page.add_annotation(Annotation::new_link(LinkAnnotation::new(area, target), None));
    }
    page.finish();
    out.write_all(
        &document.finish().map_err(|error| io::Error::other(format!("the PDF cannot be made: {error:?}")))?,
    )
}

fn fill(Paint { colour: [red, green, blue], opacity }: Paint) -> Fill {
    let opacity = NormalizedF32::new((100.0 * opacity).round() / 100.0).unwrap_or(NormalizedF32::ONE);
    Fill { paint: rgb::Color::new(red, green, blue).into(), opacity, ..Fill::default() }
}

fn stroke(pen: Pen) -> Stroke {
    let Fill { paint, opacity, .. } = fill(pen.paint);
    let dash = pen.pattern().map(|pattern| StrokeDash { array: pattern.into(), offset: 0.0 });
    Stroke { paint, opacity, dash, width: pen.width, line_join: LineJoin::Round, ..Stroke::default() }
}

impl Sheet<'_> {
    fn graph(&mut self, scene: &Scene) {
        scene.backdrop.iter().chain(&scene.strand_items(usize::MAX)).for_each(|item| self.item(item));
        for (pen, lines) in lines_by_pen(scene) {
            for path in lines.chunks(LINES_PER_PATH) {
                let steps: Vec<Step> =
                    path.iter().flat_map(|&[from, to]| [Step::Move(from), Step::Line(to)]).collect();
                self.path(&steps, None, Some(pen));
            }
        }
        scene.strokes.iter().flatten().for_each(|item| self.item(item));
        for v in scene.dots() {
            let ring = scene.rim_width(v);
            let outline = Outline::Ellipse {
                at: scene.viewport.points[v],
                half: [scene.shapes.marks[v].half[0] + ring / 2.0; 2],
            };
            let pen = Some(Pen::new(scene.ring_colour(v), ring)).filter(|_| ring > 0.0);
            self.path(&outline.steps(), Some(scene.dot_colour(v).into()), pen);
        }
        scene.items.iter().chain(&scene.names).flat_map(Item::parts).for_each(|item| self.item(item));
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Shape { outline, fill, stroke } => self.path(&outline.steps(), *fill, *stroke),
            Item::Text(text) => self.text(text),
            Item::Link { .. } => {}
        }
    }

    fn path(&mut self, steps: &[Step], paint: Option<Paint>, pen: Option<Pen>) {
        batchlayout_graph::watch::checkpoint();
        // Sixteenths of a pixel are written with few digits.
        let short = |point: [f32; 2]| point.map(|c| (16.0 * c).round() / 16.0);
        let mut path = PathBuilder::new();
        for &step in steps {
            match step {
                Step::Move(to) => path.move_to(short(to)[0], short(to)[1]),
                Step::Line(to) => path.line_to(short(to)[0], short(to)[1]),
                Step::Quad(points) => {
                    let [handle, to] = points.map(short);
                    path.quad_to(handle[0], handle[1], to[0], to[1]);
                }
                Step::Cubic(points) => {
                    let [first, second, to] = points.map(short);
                    path.cubic_to(first[0], first[1], second[0], second[1], to[0], to[1]);
                }
                Step::Close => path.close(),
            }
        }
        if let Some(path) = path.finish().filter(|_| paint.is_some() || pen.is_some()) {
            self.surface.set_fill(paint.map(fill));
            self.surface.set_stroke(pen.map(stroke));
            self.surface.draw_path(&path);
        }
    }

    fn font(&mut self, face: &Arc<Face>) -> Option<Font> {
        if let Some((_, font)) = self.fonts.iter().find(|(known, _)| Arc::ptr_eq(known, face)) {
            return font.clone();
        }
        let data: Arc<dyn AsRef<[u8]> + Send + Sync> = face.clone();
        let font = Font::new(data.into(), face.index);
        self.fonts.push((face.clone(), font.clone()));
        font
    }

    fn text(&mut self, text: &Text) {
        if let Some(halo) = text.halo {
            // As an outline, so that the words are not there twice for a search or a selection.
            self.path(&text.line.outline(text.at, text.size), None, Some(Pen::new(halo, HALO * text.size)));
        }
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(fill(text.colour.into())));
        for run in text.line.glyphs.chunk_by(|a, b| Arc::ptr_eq(&a.face, &b.face) && a.id != 0) {
            let Some(font) = self.font(&run[0].face) else { continue };
            let glyph = |glyph: &Glyph| {
                let [right, up] = glyph.offset;
                KrillaGlyph::new(
                    GlyphId::new(glyph.id.into()),
                    glyph.advance,
                    right,
                    up,
                    0.0,
                    glyph.source.clone(),
                    None,
                )
            };
            let start = Point::from_xy(text.at[0] + text.size * run[0].x, text.at[1]);
            self.surface.draw_glyphs(
                start,
                &Vec::from_iter(run.iter().map(glyph)),
                font,
                &text.line.text,
                text.size,
                false,
            );
        }
    }
}
