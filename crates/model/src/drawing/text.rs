//! Text, wrapped and measured without a font, so that positions are the same on every machine. Lengths are in ems.

use unicode_width::UnicodeWidthChar;

/// So many ems lie between one line's top and the next one's.
pub const LINE_HEIGHT: f32 = 1.2;
/// So many ems lie between a line's top and its baseline.
pub const ASCENT: f32 = 0.95;
/// No picture has room for more characters or lines in one text.
const MOST_CHARACTERS: usize = 500;
const MOST_LINES: usize = 25;
/// A word is broken only if it is so many times as wide as a line may be.
const LONGEST_WORD: f32 = 1.7;
/// The widths of ASCII's printable characters in the built-in DejaVu Sans, in hundredths. The typesetter's tests compare them.
const ASCII_WIDTHS: [u8; 95] = [
    32, 40, 46, 84, 64, 95, 78, 28, 39, 39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64,
    34, 34, 84, 84, 84, 53, 100, 69, 69, 70, 77, 63, 58, 78, 75, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64,
    61, 73, 69, 99, 69, 61, 69, 39, 34, 39, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98,
    64, 61, 64, 64, 41, 52, 40, 64, 59, 82, 59, 59, 53, 64, 34, 64, 84,
];
/// Any other character has about this width: a small letter, a capital, and one that takes two columns of a terminal.
const OTHER_WIDTHS: [f32; 3] = [0.66, 0.76, 1.05];
/// Each letter of a typewriter's font is so wide.
const TYPED: f32 = 0.62;

/// One line of text.
#[derive(Debug, Clone)]
pub struct TextLine {
    /// Its characters, without blanks at either end.
    pub text: String,
    /// The width that is kept for it.
    pub width: f32,
}

/// Lines of text.
#[derive(Debug, Clone, Default)]
pub struct TextBlock {
    /// The lines, of which none is blank.
    pub lines: Vec<TextLine>,
    /// Whether the text was too long to keep whole.
    pub is_cut: bool,
}

fn width_of(text: &str) -> f32 {
    let of_character = |c: char| match (ASCII_WIDTHS.get((c as usize).wrapping_sub(32)), c.width()) {
        (Some(&hundredths), _) => f32::from(hundredths) / 100.0,
        (_, Some(0)) => 0.0,
        (_, Some(2..)) => OTHER_WIDTHS[2],
        _ => OTHER_WIDTHS[usize::from(c.is_uppercase())],
    };
    text.chars().map(of_character).sum()
}

impl TextBlock {
    /// Keeps the text's line breaks, and adds some where a line is wider than `widest`.
    pub fn new(text: &str, widest: f32) -> Self {
        let mut kept: String = text.trim().chars().take(MOST_CHARACTERS).collect();
        let is_cut = kept.len() < text.trim().len();
        kept.extend(is_cut.then_some('…'));
        let paragraphs = kept.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
        let mut lines =
            Vec::from_iter(paragraphs.flat_map(|text| wrapped(&text.replace(char::is_control, " "), widest)));
        let is_cut = is_cut || lines.len() > MOST_LINES;
        lines.truncate(MOST_LINES);
        Self { lines, is_cut }
    }

    /// Gives its width and height.
    pub fn size(&self) -> [f32; 2] {
        [self.lines.iter().map(|line| line.width).fold(0.0, f32::max), LINE_HEIGHT * self.lines.len() as f32]
    }

    /// Estimates the most that another tool needs for a text, which it sets in a font of its own and does not wrap.
    /// A wide font may be bold, or give all letters one width.
    pub fn size_elsewhere(text: &str, is_wide: bool) -> [f32; 2] {
        const WIDER: [f32; 2] = [1.1, 1.27];
        let of_line = |line: &str| {
            let [all, inked] = [line, line.trim()].map(|part| part.chars().count() as f32);
            let width = WIDER[usize::from(is_wide)] * width_of(line.trim()) + TYPED * (all - inked);
            if is_wide { width.max(TYPED * all) } else { width }
        };
        [text.lines().map(of_line).fold(0.0, f32::max), LINE_HEIGHT * text.lines().count().max(1) as f32]
    }
}

/// Breaks a paragraph into lines that are about equally long.
fn wrapped(paragraph: &str, widest: f32) -> Vec<TextLine> {
    let whole = width_of(paragraph);
    let limit =
        if whole > widest { (1.25 * whole / (whole / widest).ceil()).min(widest) } else { f32::INFINITY };
    let mut breaks = vec![0];
    for (end, _) in unicode_linebreak::linebreaks(paragraph) {
        let start = breaks[breaks.len() - 1];
        if width_of(&paragraph[start..end]) > LONGEST_WORD * widest {
            let letters = paragraph[start..end].char_indices().skip(1).filter(|(_, c)| c.width() != Some(0));
            breaks.extend(letters.map(|(at, _)| start + at));
        }
        breaks.push(end);
    }
    let mut lines = Vec::new();
    let mut start = 0;
    for (number, &end) in breaks.iter().enumerate().skip(1) {
        if breaks.get(number + 1).is_none_or(|&next| width_of(paragraph[start..next].trim()) > limit) {
            let text = paragraph[std::mem::replace(&mut start, end)..end].trim();
            lines.extend((!text.is_empty()).then(|| TextLine { text: text.into(), width: width_of(text) }));
        }
    }
    lines
}

#[test]
fn lines_break_between_words_and_within_very_long_ones() {
    let lines =
        |text: &str| Vec::from_iter(TextBlock::new(text, 8.0).lines.into_iter().map(|line| line.text));
    assert_eq!(lines(" the quick brown fox\n\njumps "), ["the quick", "brown fox", "jumps"]);
    assert_eq!(lines("incomprehensibilities"), ["incomprehensibilities"]);
    assert_eq!(lines(&"東".repeat(12)), ["東".repeat(7), "東".repeat(5)]);
    assert!(lines(&"e\u{301}".repeat(40)).iter().all(|line| line.starts_with('e') && width_of(line) <= 8.0));
    assert!(lines("").is_empty() && TextBlock::new(&"a ".repeat(300), 8.0).is_cut);
}
