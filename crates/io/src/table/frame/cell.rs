//! A typed value as text.

use std::borrow::Cow;

use batchlayout_model::column::Kind;

/// A cell's text, and its type.
pub(crate) type Cell<'a> = (Cow<'a, str>, Kind);

/// NaN is how numpy and pandas mark a missing value.
pub(crate) fn real_cell(value: impl ryu::Float + Into<f64>) -> Option<Cell<'static>> {
    (!value.into().is_nan()).then(|| (ryu::Buffer::new().format(value).to_owned().into(), Kind::Real))
}
