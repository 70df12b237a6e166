//! Numbers as people and spreadsheets write them: `1,200.5`, `1.200,5`, `12 %`, `($30)`.
//!
//! A cell is read once with each decimal mark. If only one reading works, the cell shows which mark its column uses. If
//! both work and differ, as for `1,200`, the column or the table decides, and failing that a guess is made and reported.

use std::borrow::Cow;

use batchlayout_graph::choices;

use DecimalMark::{Comma, Point};

choices! {
    /// What stands between a number's whole part and its fraction.
    #[derive(Default)]
    DecimalMark {
        /// The mark is a point, as in `1,200.5`.
        #[default]
        Point = "point" | ".",
        /// The mark is a comma, as in `1.200,5`.
        Comma = "comma" | ",",
    }
}

/// What marks thousands with either decimal mark.
const NEUTRAL_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
/// Longer ones stand before those that they start or end with.
const CURRENCIES: &str = "US$ HK$ NZ$ CA$ AU$ R$ A$ C$ $ € £ ¥ ￥ ₹ ₽ ₩ ₪ ₺ ₴ ₫ ฿ zł Kč kr. kr Ft \
    USD EUR GBP JPY CNY INR CHF CAD AUD SEK NOK DKK PLN BRL";

/// What a table says of its decimal mark, apart from any one column's cells.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct NumberLocale {
    /// The user's choice.
    pub given: Option<DecimalMark>,
    /// What other columns show.
    pub shown: Option<DecimalMark>,
    /// What the separator suggests: semicolons go with decimal commas.
    pub suggested: DecimalMark,
}

/// How one column is read where a cell could be either.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Notation {
    /// How a cell such as `1,200` is read.
    with_comma: Choice,
    /// How a cell such as `1.200` is read.
    with_point: Choice,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Choice {
    mark: DecimalMark,
    is_guess: bool,
}

/// A number as a cell spells it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Number {
    /// A percentage counts as its fraction. It may be infinite or NaN, where the cell spells that.
    pub value: f64,
    /// The symbol that stands beside it.
    pub symbol: Symbol,
    /// Whether it could as well be a thousand times more, or less.
    pub is_guess: bool,
}

/// What stands beside a number's digits.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Symbol {
    /// There is no symbol.
    None,
    /// It is a percentage.
    Percent,
    /// This currency stands before it.
    CurrencyBefore(&'static str),
    /// This currency stands after it.
    CurrencyAfter(&'static str),
}

impl Number {
    /// Makes a number that has no symbol.
    #[inline]
    pub fn bare(value: f64) -> Self {
        Self { value, symbol: Symbol::None, is_guess: false }
    }
}

/// A cell without its sign and its symbol.
struct Parts<'a> {
    is_negative: bool,
    digits: &'a str,
    symbol: Symbol,
}

/// Tells whether a text is one or more digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// A number as programs write it into a format that has no thousands: also with a decimal comma, a Fortran exponent or
/// a typographic minus.
pub fn numeral(word: &str) -> Cow<'_, str> {
    if word.parse::<f64>().is_ok() {
        return word.into();
    }
    word.replace(',', ".").replace(['d', 'D'], "e").replace('−', "-").into()
}

impl<'a> Parts<'a> {
    fn of(cell: &'a str) -> Self {
        let mut parts = Self { is_negative: false, digits: cell.trim(), symbol: Symbol::None };
        parts.take_sign();
        let is_bare = |end: Option<char>| end.is_none_or(|c| c.is_ascii_digit());
        if !is_bare(parts.digits.chars().next()) || !is_bare(parts.digits.chars().next_back()) {
            parts.take_symbol();
        }
        if parts.symbol != Symbol::None && !parts.is_negative {
            parts.take_sign();
        }
        parts
    }

    /// Accountants put a loss in brackets, and write zero as a dash beside the currency.
    fn take_sign(&mut self) {
        let in_brackets = self.digits.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        match in_brackets.or(self.digits.strip_prefix(['-', '−', '–'])) {
            Some("") if self.symbol != Symbol::None => self.digits = "0",
            Some(rest) => (self.is_negative, self.digits) = (true, rest),
            None => self.digits = self.digits.strip_prefix('+').unwrap_or(self.digits),
        }
    }

    fn take_symbol(&mut self) {
        let digits = self.digits;
        let with_currency = |sign: &'static str| {
            let before = digits.strip_prefix(sign).map(|rest| (rest, Symbol::CurrencyBefore(sign)));
            before.or(digits.strip_suffix(sign).map(|rest| (rest, Symbol::CurrencyAfter(sign))))
        };
        let percent = digits.strip_suffix('%').map(|rest| (rest, Symbol::Percent));
        if let Some((rest, symbol)) = percent.or_else(|| CURRENCIES.split(' ').find_map(with_currency)) {
            self.digits = if rest.trim().is_empty() && self.is_negative { "0" } else { rest.trim() };
            self.symbol = symbol;
        }
    }

    /// The digits as Rust would write them, if they are a number with this decimal mark.
    fn plain(&self, mark: DecimalMark) -> Option<Cow<'a, str>> {
        let (decimal, other) = if mark == Point { ('.', ',') } else { (',', '.') };
        let (whole, fraction) = self.digits.split_once(decimal).unwrap_or((self.digits, ""));
        let thousands = whole.chars().find(|c| *c == other || NEUTRAL_MARKS.contains(c));
        if self.digits.starts_with(['-', '+', '−']) || fraction.contains([',', '.']) {
            return None;
        }
        let plain = match thousands {
            None => numeral(self.digits),
            Some(thousands)
                if is_grouped(whole, thousands) && (fraction.is_empty() || is_digits(fraction)) =>
            {
                self.digits.replace(thousands, "").replace(decimal, ".").into()
            }
            Some(_) => return None,
        };
        plain.parse::<f64>().is_ok().then_some(plain)
    }

    /// The readings with a decimal point and with a decimal comma.
    fn readings(&self) -> [Option<Cow<'a, str>>; 2] {
        [self.plain(Point), self.plain(Comma)]
    }
}

/// Whether `mark` cuts the digits into thousands, or into India's lakhs and crores.
fn is_grouped(whole: &str, mark: char) -> bool {
    let groups: Vec<&str> = whole.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else { return false };
    let are_all = |length: usize| middle.iter().all(|group| group.len() == length);
    groups.iter().all(|group| is_digits(group))
        && !first.starts_with('0')
        && last.len() == 3
        && ((first.len() <= 3 && are_all(3)) || (first.len() <= 2 && mark == ',' && are_all(2)))
}

/// What a column's cells show of its decimal mark.
#[derive(Default)]
struct Evidence {
    for_point: bool,
    for_comma: bool,
    has_whole_number: bool,
    /// Such as `12.000`. Beside `300`, that is more likely thousands than three decimals.
    has_padded_fraction: bool,
}

impl Evidence {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut evidence = Self::default();
        for cell in cells {
            if !cell.contains([',', '.']) {
                evidence.has_whole_number |= cell.contains(|c: char| c.is_ascii_digit());
            } else if cell.contains(',') || !evidence.for_point {
                let parts = Parts::of(cell);
                match parts.readings() {
                    [Some(_), None] => evidence.for_point = true,
                    [None, Some(_)] => evidence.for_comma = true,
                    [Some(_), Some(_)] => evidence.has_padded_fraction |= parts.digits.ends_with('0'),
                    [None, None] => {}
                }
            }
        }
        evidence
    }

    fn mark(&self) -> Option<DecimalMark> {
        (self.for_point != self.for_comma).then_some(if self.for_point { Point } else { Comma })
    }
}

impl NumberLocale {
    /// Works out the locale of a table with this `separator`, and with `cells` in its first rows.
    pub fn of_table<'a>(
        separator: u8,
        cells: impl Iterator<Item = &'a str>,
        given: Option<DecimalMark>,
    ) -> Self {
        // Between commas, a quoted `1,2` is as likely a list as a number.
        let shown = (separator != b',').then(|| Evidence::of(cells).mark()).flatten();
        Self { given, shown, suggested: if separator == b';' { Comma } else { Point } }
    }

    /// Chooses the mark that is given, or else shown, or else suggested.
    pub fn likely(self) -> DecimalMark {
        self.given.or(self.shown).unwrap_or(self.suggested)
    }
}

impl Default for Notation {
    fn default() -> Self {
        Self::of(std::iter::empty(), NumberLocale::default())
    }
}

impl Notation {
    /// Works the notation out from a column's `cells`, or from its first ones.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>, locale: NumberLocale) -> Self {
        let evidence = Evidence::of(cells);
        if let Some(mark) = evidence.mark().or(locale.given) {
            let sure = Choice { mark, is_guess: false };
            return Self { with_comma: sure, with_point: sure };
        }
        let likely = locale.likely();
        let looks_grouped = evidence.has_whole_number && evidence.has_padded_fraction;
        let has_thousands = locale.shown == Some(Comma) || (likely == Comma && looks_grouped);
        Self {
            with_comma: Choice { mark: likely, is_guess: true },
            with_point: Choice {
                mark: if has_thousands { Comma } else { Point },
                is_guess: likely == Comma || looks_grouped || evidence.for_comma,
            },
        }
    }

    /// `None` if the cell is no number.
    #[inline]
    pub fn read(&self, cell: &str) -> Option<Number> {
        let trusts_points = self.with_point == Choice { mark: Point, is_guess: false };
        match cell.parse() {
            Ok(value) if trusts_points || !cell.contains('.') => Some(Number::bare(value)),
            _ => self.read_with_care(cell),
        }
    }

    fn read_with_care(&self, cell: &str) -> Option<Number> {
        let parts = Parts::of(cell);
        let (plain, is_guess) = self.choose(&parts)?;
        let size = plain.parse::<f64>().ok()? / if parts.symbol == Symbol::Percent { 100.0 } else { 1.0 };
        Some(Number {
            value: if parts.is_negative && size != 0.0 { -size } else { size },
            symbol: parts.symbol,
            is_guess,
        })
    }

    /// The cell as programs write numbers, with all its digits. A percentage becomes its fraction.
    pub fn spelt<'a>(&self, cell: &'a str) -> Option<Cow<'a, str>> {
        let parts = Parts::of(cell);
        let (plain, _) = self.choose(&parts)?;
        Some(match parts.symbol {
            Symbol::Percent => self.read(cell)?.value.to_string().into(),
            _ if parts.is_negative => format!("-{plain}").into(),
            _ => plain,
        })
    }

    fn choose<'a>(&self, parts: &Parts<'a>) -> Option<(Cow<'a, str>, bool)> {
        match parts.readings() {
            [Some(with_point), Some(with_comma)] if with_point != with_comma => {
                let choice = if parts.digits.contains(',') { self.with_comma } else { self.with_point };
                Some((if choice.mark == Point { with_point } else { with_comma }, choice.is_guess))
            }
            [with_point, with_comma] => Some((with_point.or(with_comma)?, false)),
        }
    }

    /// The warning for a cell whose reading [is a guess](Number::is_guess).
    pub fn explain_guess(&self, cell: &str) -> String {
        let (choice, own) =
            if cell.contains(',') { (self.with_comma, Comma) } else { (self.with_point, Point) };
        let role = if choice.mark == own { format!("a decimal {own}") } else { "marking thousands".into() };
        let other = if choice.mark == Point { Comma } else { Point };
        format!("the {own} in {cell:?} is read as {role}; if that is wrong, use `decimal={other}`")
    }
}

/// Whether the cell is a number with this decimal mark and no symbol.
pub fn is_bare_number(cell: &str, mark: DecimalMark) -> bool {
    let parts = Parts::of(cell);
    parts.symbol == Symbol::None && parts.plain(mark).is_some()
}
