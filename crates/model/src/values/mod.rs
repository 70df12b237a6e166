//! What a cell means: the one rule for numbers, missing values, truths and dates, whatever the cell is used for.

mod dates;
mod numbers;
mod words;

pub use dates::{Moment, clock_text, date_text, is_time};
pub use numbers::{DecimalMark, Notation, Number, NumberLocale, Symbol, is_bare_number, is_digits, numeral};
pub use words::{are_codes, boolean, is_formula_error, is_missing_mark, is_placeholder, truth};
