//! Values on their way out, in the spelling that all formats share.

use std::borrow::Cow;

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::values::{boolean, is_digits};

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)+) => {{
        let _ = std::fmt::Write::write_fmt($text, format_args!($($format)+));
    }};
}
pub(crate) use put;

/// A finite number in its shortest exact form, always with a decimal point, which GML needs.
#[derive(Clone, Copy)]
pub(crate) struct Number(pub f64);

impl Number {
    /// Appends the value as `Display` would, without its cost.
    #[inline]
    pub fn put(self, text: &mut String) {
        // Zmij is faster than Ryu, and both write these with a point and without an exponent.
        if (1e-4..1e15).contains(&self.0.abs()) {
            text.push_str(zmij::Buffer::new().format_finite(self.0));
        } else {
            put!(text, "{self}");
        }
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut buffer = ryu::Buffer::new();
        match buffer.format_finite(self.0) {
            digits if digits.contains('.') => f.write_str(digits),
            digits => f.write_str(&digits.replace('e', ".0e")),
        }
    }
}

/// Text in which `escape` replaces some characters, by writing them itself and returning a result.
pub(crate) struct Escaped<'a>(
    pub &'a str,
    pub fn(char, &mut std::fmt::Formatter) -> Option<std::fmt::Result>,
);

impl std::fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.chars().try_for_each(|c| self.1(c, f).unwrap_or_else(|| std::fmt::Write::write_char(f, c)))
    }
}

/// Text is a number only if it reads back the same, so `007` is none. Unless `is_strict`, `1e-05` is one.
pub(crate) fn guess(text: &str, is_strict: bool) -> Kind {
    let is_whole =
        |part: &str| is_digits(part) && part.len() <= 15 && (part == "0" || !part.starts_with('0'));
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let has_exponent = exponent.parse::<i8>().is_ok();
    match mantissa.split_once('.') {
        None if is_whole(unsigned) => Kind::Integer,
        None if !is_strict && is_whole(mantissa) && has_exponent && exponent.starts_with(['-', '+']) => {
            Kind::Real
        }
        Some((whole, fraction)) if is_whole(whole) && is_digits(fraction) && has_exponent => Kind::Real,
        _ => Kind::Text,
    }
}

/// A number without a plus or leading zeros, a real one with a point or as `NaN`, `INF` or `-INF`, and a truth as
/// `true` or `false`.
pub(crate) fn spelt(value: Value<'_>) -> Cow<'_, str> {
    let text = value.text;
    match value.kind {
        Kind::Integer => match (text.starts_with('-'), text.trim_start_matches(['+', '-', '0'])) {
            (_, "") => "0".into(),
            (true, digits) => format!("-{digits}").into(),
            (false, digits) => digits.into(),
        },
        Kind::Real if guess(text, true) == Kind::Real => text.into(),
        Kind::Real => match text.trim().parse::<f64>().unwrap_or(f64::NAN) {
            number if number.is_finite() => Number(number).to_string().into(),
            f64::INFINITY => "INF".into(),
            f64::NEG_INFINITY => "-INF".into(),
            _ => "NaN".into(),
        },
        Kind::Boolean if boolean(text) == Some(true) => "true".into(),
        Kind::Boolean => "false".into(),
        _ => text.into(),
    }
}

pub(crate) fn json_escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| match c {
        '"' | '\\' => Some(write!(f, "\\{c}")),
        // `<` too, so that the file may be pasted into a page's script.
        '\0'..' ' | '<' | '\u{2028}' | '\u{2029}' => Some(write!(f, "\\u{:04x}", c as u32)),
        _ => None,
    })
}

/// JSON has no NaN, so it becomes `null` unless Python's spelling is to be kept. Infinity is a number too large.
pub(crate) fn put_json(text: &mut String, value: Value, keeps_nan: bool) {
    match (value.kind, &*spelt(value)) {
        (Kind::Null, _) => text.push_str("null"),
        (Kind::Real, "NaN") => text.push_str(if keeps_nan { "NaN" } else { "null" }),
        (Kind::Real, "INF") => text.push_str("1e999"),
        (Kind::Real, "-INF") => text.push_str("-1e999"),
        (Kind::Integer | Kind::Real | Kind::Boolean | Kind::Nested, bare) => text.push_str(bare),
        (_, string) => put!(text, "\"{}\"", json_escaped(string)),
    }
}
