//! Text, shaped and wrapped. Lengths here are in ems, so one shaping serves any size.
//!
//! The system's fonts are opened only for text that the built-in font and the caller's cannot show, so other
//! pictures have the same bytes on every machine.

mod glyphs;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use cosmic_text::fontdb::{Database, ID, Source, Weight};
use cosmic_text::{Attrs, AttrsList, Family, FontSystem, Hinting, LayoutLine, ShapeLine, Shaping, Wrap};
pub(crate) use glyphs::{Bitmap, Face};

use crate::Error;

pub(crate) const LINE_HEIGHT: f32 = 1.2;
/// From a line's top to its baseline.
pub(crate) const ASCENT: f32 = 0.95;
/// The characters and lines of one text. No picture has room for more.
const MOST_CHARACTERS: usize = 500;
const MOST_LINES: usize = 25;
/// The width of a letter that is not shaped.
const LETTER: f32 = 0.62;
/// The npm package's small module draws no text, and has no room for a font.
const HAS_FONTS: bool = !cfg!(all(feature = "geometry-only", target_family = "wasm"));

pub(crate) struct Glyph {
    pub face: Arc<Face>,
    pub id: u16,
    /// Where its advance starts, from the line's start.
    pub x: f32,
    pub advance: f32,
    /// Its shift from there, with y upwards.
    pub offset: [f32; 2],
    /// Its bytes in the line's text.
    pub source: Range<usize>,
}

pub(crate) struct Line {
    pub text: String,
    pub width: f32,
    pub is_right_to_left: bool,
    /// From left to right.
    pub glyphs: Vec<Glyph>,
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    pub lines: Vec<Arc<Line>>,
    pub is_cut: bool,
}

impl Block {
    pub fn size(&self) -> [f32; 2] {
        [self.lines.iter().map(|line| line.width).fold(0.0, f32::max), LINE_HEIGHT * self.lines.len() as f32]
    }

    /// The most that another tool needs for the `text` that this was shaped from, in a font of its own. A wide font may be bold,
    /// or give all letters one width.
    pub fn size_elsewhere(&self, text: &str, is_wide: bool) -> [f32; 2] {
        const WIDER: [f32; 2] = [1.1, 1.27];
        let lines = || text.lines();
        // Blanks at the ends of a line are not shaped, nor is what is cut off.
        let longest = |count: fn(&str) -> usize| lines().map(count).max().unwrap_or(0) as f32;
        let unshaped =
            longest(|line| line.chars().count() - line.trim().chars().take(MOST_CHARACTERS).count());
        let width = WIDER[usize::from(is_wide)] * self.size()[0] + LETTER * unshaped;
        let as_typed = if is_wide { LETTER * longest(|line| line.chars().count()) } else { 0.0 };
        [width.max(as_typed), LINE_HEIGHT * lines().count().max(self.lines.len()).max(1) as f32]
    }
}

/// Fonts to shape with, and those of them that have been used.
struct Library {
    system: FontSystem,
    first: ID,
    faces: BTreeMap<ID, Arc<Face>>,
}

pub(crate) struct Typesetter {
    /// `None` where there are no fonts.
    own: Option<Library>,
    with_system: Option<Library>,
    sources: Vec<Source>,
    /// The name of the caller's font.
    pub family: Option<String>,
}

/// A font file that can be shaped with.
pub(crate) fn read_font(path: &Path) -> Result<Source, Error> {
    let failure = |cause: String| Error(format!("{}: {cause}", path.display()));
    if !HAS_FONTS {
        return Err(failure("no font can be read here".into()));
    }
    let metadata = path.metadata().map_err(|error| failure(format!("cannot read the font: {error}")))?;
    let unusable = || failure("this is not a TrueType or OpenType font".into());
    if !metadata.is_file() {
        return Err(unusable());
    }
    let bytes = std::fs::read(path).map_err(|error| failure(format!("cannot read the font: {error}")))?;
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

    fn line(&mut self, paragraph: &str, laid_out: &LayoutLine, is_right_to_left: bool) -> Option<Line> {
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

    /// The lines are about equally long. A word is broken only if it is far longer than `widest`.
    fn wrapped(&mut self, paragraph: &str, widest: f32) -> Vec<Line> {
        let shaped = self.shape(paragraph);
        let lay_out =
            |width: Option<f32>, wrap: Wrap| shaped.layout(1.0, width, wrap, None, None, Hinting::Disabled);
        let mut lines = lay_out(None, Wrap::None);
        let whole: f32 = lines.iter().map(|line| line.w).sum();
        if whole > widest {
            let even = whole / (whole / widest).ceil();
            lines = lay_out(Some((1.25 * even).min(widest)), Wrap::Word);
            if lines.iter().any(|line| line.w > 1.7 * widest) {
                lines = lay_out(Some(widest), Wrap::WordOrGlyph);
            }
        }
        lines.iter().filter_map(|line| self.line(paragraph, line, shaped.rtl)).collect()
    }
}

impl Typesetter {
    pub fn new(font: Option<&Path>) -> Result<Self, Error> {
        if !HAS_FONTS {
            return Ok(Self { own: None, with_system: None, sources: Vec::new(), family: None });
        }
        let mut sources = Vec::from_iter(font.map(read_font).transpose()?);
        sources.push(Source::Binary(Arc::new(dejavu::sans::regular())));
        let own = Library::new(&sources, false);
        let name = own.system.db().face(own.first).and_then(|face| face.families.first());
        let family = name.filter(|_| font.is_some()).map(|(name, _)| name.clone());
        Ok(Self { own: Some(own), with_system: None, sources, family })
    }

    /// Keeps the text's line breaks, and adds some where a line is wider than `widest`.
    pub fn block(&mut self, text: &str, widest: f32) -> Block {
        let mut kept: String = text.trim().chars().take(MOST_CHARACTERS).collect();
        let mut is_cut = kept.len() < text.trim().len();
        if is_cut {
            kept.push('…');
        }
        let mut lines = Vec::new();
        for paragraph in kept.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
            let paragraph = paragraph.replace(char::is_control, " ");
            let Some(own) = self.own.as_mut().filter(|_| HAS_FONTS) else {
                let width = LETTER * paragraph.chars().count() as f32;
                lines.push(Arc::new(Line {
                    text: paragraph,
                    width,
                    is_right_to_left: false,
                    glyphs: Vec::new(),
                }));
                continue;
            };
            let mut wrapped = own.wrapped(&paragraph, widest);
            if wrapped.iter().flat_map(|line| &line.glyphs).any(|glyph| glyph.id == 0) {
                let library = self.with_system.get_or_insert_with(|| Library::new(&self.sources, true));
                wrapped = library.wrapped(&paragraph, widest);
            }
            lines.extend(wrapped.into_iter().map(Arc::new));
        }
        is_cut |= lines.len() > MOST_LINES;
        lines.truncate(MOST_LINES);
        Block { lines, is_cut }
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

/// On one line, and short enough for a legend.
pub(crate) fn shortened(text: &str) -> String {
    const LONGEST: usize = 60;
    let kept = text.trim().chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    kept.chain(text.trim().chars().nth(LONGEST).map(|_| '…')).collect()
}

#[test]
fn arabic_is_joined_and_runs_from_right_to_left() {
    let mut typesetter = Typesetter::new(None).unwrap();
    for text in ["بغداد", "אבג", "אב 12 גד"] {
        let line = &typesetter.block(text, 20.0).lines[0];
        assert!(line.is_right_to_left && line.text == text);
        assert_eq!(line.glyphs.last().unwrap().source.start, 0, "{text}");
        assert_eq!(line.glyphs[0].source.end, text.len(), "{text}");
    }
    let mixed = &typesetter.block("אב 12", 20.0).lines[0];
    assert_eq!(
        String::from_iter(mixed.glyphs.iter().map(|glyph| &mixed.text[glyph.source.clone()])),
        "12 בא"
    );
    let first_letter = |block: Block| block.lines[0].glyphs.last().unwrap().id;
    assert_ne!(first_letter(typesetter.block("بغ", 20.0)), first_letter(typesetter.block("ب", 20.0)));
    assert!(typesetter.with_system.is_none());
}
