//! Text, shaped into glyphs. Lengths here are in ems, so one shaping serves any size.
//!
//! The system's fonts are opened only for text that the built-in font and the caller's cannot show, so other
//! pictures have the same bytes on every machine.

mod glyphs;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use batchlayout_graph::watch;
use batchlayout_model::drawing::{ShapeKind, Shapes, TextBlock};
use cosmic_text::fontdb::{Database, ID, Source, Weight};
use cosmic_text::{Attrs, AttrsList, Family, FontSystem, Hinting, ShapeLine, Shaping, Wrap};

use crate::Error;

pub use glyphs::{Bitmap, Face};

/// A glyph in a shaped line.
pub struct Glyph {
    /// The font that has it.
    pub face: Arc<Face>,
    /// The glyph's number in its font.
    pub id: u16,
    /// Where its advance starts, from the line's start.
    pub x: f32,
    /// How far it moves the next glyph on.
    pub advance: f32,
    /// The glyph's shift from the start of its advance, with y upwards.
    pub offset: [f32; 2],
    /// The bytes of the line's text that the glyph stands for.
    pub source: Range<usize>,
}

/// A line of text that has been shaped.
pub struct Line {
    /// The line's characters.
    pub text: String,
    /// The line's width in ems.
    pub width: f32,
    /// Whether it is read from right to left.
    pub is_right_to_left: bool,
    /// The glyphs, from left to right.
    pub glyphs: Vec<Glyph>,
}

/// Fonts to shape with, and those of them that have been used.
struct Library {
    system: FontSystem,
    first: ID,
    faces: BTreeMap<ID, Arc<Face>>,
}

pub(crate) struct Typesetter {
    own: Library,
    /// The lines that have been shaped so far, keyed by their text.
    shaped: HashMap<String, Option<Arc<Line>>>,
    with_system: Option<Library>,
    sources: Vec<Source>,
    /// The name of the caller's font.
    pub family: Option<String>,
}

/// A font file that can be shaped with.
pub(crate) fn read_font(path: &Path) -> Result<Source, Error> {
    let unreadable = |source| Error::Font { path: path.into(), source: Some(source) };
    let unusable = || Error::Font { path: path.into(), source: None };
    if !path.metadata().map_err(unreadable)?.is_file() {
        return Err(unusable());
    }
    let bytes = std::fs::read(path).map_err(unreadable)?;
    let source = Source::Binary(Arc::new(bytes));
    let mut database = Database::new();
    let first = *database.load_font_source(source.clone()).first().ok_or_else(unusable)?;
    let font = cosmic_text::Font::new(&database, first, Weight::NORMAL).ok_or_else(unusable)?;
    Face::new(Arc::new(font), 0).is_drawable().then_some(source).ok_or_else(unusable)
}

impl Library {
    fn new(sources: &[Source], with_system: bool) -> Self {
        let mut database = Database::new();
        let first =
            sources.iter().map(|source| database.load_font_source(source.clone())[0]).collect::<Vec<_>>()[0];
        if with_system {
            database.load_system_fonts();
        }
        // A fixed locale, so that the choice among Chinese, Japanese and Korean forms does not follow the user's.
        Self {
            system: FontSystem::new_with_locale_and_db("en-US".into(), database),
            first,
            faces: BTreeMap::new(),
        }
    }

    fn shape(&mut self, text: &str) -> ShapeLine {
        let face = self.system.db().face(self.first).cloned();
        let attributes = face.as_ref().map_or(Attrs::new(), |face| {
            let family = Family::Name(face.families.first().map_or("", |(name, _)| name));
            Attrs::new().family(family).weight(face.weight).style(face.style).stretch(face.stretch)
        });
        ShapeLine::new(&mut self.system, text, &AttrsList::new(&attributes), Shaping::Advanced, 4)
    }

    fn face(&mut self, id: ID, weight: Weight) -> Option<Arc<Face>> {
        if !self.faces.contains_key(&id) {
            let index = self.system.db().face(id)?.index;
            self.faces.insert(id, Arc::new(Face::new(self.system.get_font(id, weight)?, index)));
        }
        self.faces.get(&id).cloned()
    }

    /// Returns `None` for a text that leaves no ink.
    fn line(&mut self, paragraph: &str) -> Option<Line> {
        let shaped = self.shape(paragraph);
        let (laid_out, is_right_to_left) =
            (shaped.layout(1.0, None, Wrap::None, None, None, Hinting::Disabled).pop()?, shaped.rtl);
        let inked =
            || laid_out.glyphs.iter().filter(|glyph| !paragraph[glyph.start..glyph.end].trim().is_empty());
        let start = inked().map(|glyph| glyph.start).min()?;
        let end = inked().map(|glyph| glyph.end).max()?;
        let mut kept: Vec<_> =
            laid_out.glyphs.iter().filter(|glyph| (start..end).contains(&glyph.start)).collect();
        if is_right_to_left {
            kept.reverse();
        }
        let mut glyphs = Vec::new();
        let mut width = 0.0;
        for glyph in kept {
            glyphs.push(Glyph {
                face: self.face(glyph.font_id, glyph.font_weight)?,
                id: glyph.glyph_id,
                x: width,
                advance: glyph.w,
                offset: [glyph.x_offset, glyph.y_offset],
                source: glyph.start - start..glyph.end.min(end) - start,
            });
            // A browser's fallback for a missing glyph may take a whole em.
            width += if glyph.glyph_id == 0 { glyph.w.max(1.0) } else { glyph.w };
        }
        Some(Line { text: paragraph[start..end].into(), width, is_right_to_left, glyphs })
    }
}

impl Typesetter {
    pub fn new(font: Option<&Path>) -> Result<Self, Error> {
        let mut sources = Vec::from_iter(font.map(read_font).transpose()?);
        sources.push(Source::Binary(Arc::new(dejavu::sans::regular())));
        let own = Library::new(&sources, false);
        let name = own.system.db().face(own.first).and_then(|face| face.families.first());
        let family = name.filter(|_| font.is_some()).map(|(name, _)| name.clone());
        Ok(Self { own, shaped: HashMap::new(), with_system: None, sources, family })
    }

    /// Shapes a line for [`item`](Self::item), and returns its true width.
    pub fn shape(&mut self, text: &str) -> f32 {
        if !self.shaped.contains_key(text) {
            watch::checkpoint();
            let mut line = self.own.line(text);
            if line.iter().flat_map(|line| &line.glyphs).any(|glyph| glyph.id == 0) {
                line = self.with_system.get_or_insert_with(|| Library::new(&self.sources, true)).line(text);
            }
            self.shaped.insert(text.into(), line.map(Arc::new));
        }
        self.shaped[text].as_ref().map_or(0.0, |line| line.width)
    }

    /// Gives a line that has been shaped, unless it leaves no ink.
    pub fn shaped(&self, text: &str) -> Option<Arc<Line>> {
        self.shaped.get(text)?.clone()
    }

    /// Wraps and shapes a text, whose lines get their true widths.
    pub fn block(&mut self, text: &str, widest: f32) -> TextBlock {
        let mut block = TextBlock::new(text, widest);
        block.lines.iter_mut().for_each(|line| line.width = self.shape(&line.text));
        block
    }

    /// Shapes all text of the shapes. Labels beside dots get their true widths, as they have yet to be placed.
    pub fn shape_all(&mut self, shapes: &mut Shapes) {
        let are_beside = shapes.kind == ShapeKind::Dots;
        for line in shapes.labels.iter_mut().flat_map(|label| &mut label.block.lines) {
            let width = self.shape(&line.text);
            line.width = if are_beside { width } else { line.width };
        }
        let captions = shapes.edge_labels.iter().flatten().chain(&shapes.titles).flatten();
        captions.flat_map(|caption| &caption.block.lines).for_each(|line| _ = self.shape(&line.text));
    }
}

/// The characters of these lines that no font could draw.
pub(crate) fn missing_characters<'a>(lines: impl Iterator<Item = &'a Line>) -> BTreeSet<char> {
    let mut missing = BTreeSet::new();
    for line in lines {
        for glyph in
            line.glyphs.iter().filter(|glyph| glyph.id == 0 || glyph.face.is_only_in_layers(glyph.id))
        {
            missing.extend(line.text[glyph.source.clone()].chars().next());
        }
    }
    missing
}

/// Puts a text on one line, and cuts it short enough for a legend.
pub(crate) fn shortened(text: &str) -> String {
    const LONGEST: usize = 60;
    let kept = text.trim().chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    kept.chain(text.trim().chars().nth(LONGEST).map(|_| '…')).collect()
}

#[test]
fn arabic_is_joined_and_runs_from_right_to_left() {
    let mut library = Typesetter::new(None).unwrap().own;
    for text in ["بغداد", "אבג", "אב 12 גד"] {
        let line = library.line(text).unwrap();
        assert!(line.is_right_to_left && line.text == text && line.glyphs.iter().all(|glyph| glyph.id != 0));
        assert_eq!(line.glyphs.last().unwrap().source.start, 0, "{text}");
        assert_eq!(line.glyphs[0].source.end, text.len(), "{text}");
    }
    let mixed = library.line("אב 12").unwrap();
    assert_eq!(
        String::from_iter(mixed.glyphs.iter().map(|glyph| &mixed.text[glyph.source.clone()])),
        "12 בא"
    );
    let mut first_letter = |text: &str| library.line(text).unwrap().glyphs.last().unwrap().id;
    assert_ne!(first_letter("بغ"), first_letter("ب"));
}

#[test]
fn the_widths_that_drawings_assume_are_the_fonts() {
    let mut typesetter = Typesetter::new(None).unwrap();
    for text in (' '..='~').map(|letter| format!("|{letter}|")) {
        assert!((TextBlock::new(&text, 9.0).size()[0] - typesetter.shape(&text)).abs() < 0.025, "{text}");
    }
}
