//! What readers and writers share of the formats' syntax.

pub(crate) mod json;
pub(crate) mod keys;
pub(crate) mod nested;
pub(crate) mod scanner;
pub(crate) mod spelling;
