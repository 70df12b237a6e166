//! The native half of the Python package. It hands the library's pipeline what the Python half has made of the arguments.
#![cfg(feature = "python")]

mod convert;
mod document;
mod drawing;
mod request;
mod table;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::convert::Source;

    #[pymodule_export]
    use crate::document::Document;

    #[pymodule_export]
    use crate::drawing::Drawing;

    #[pymodule_export]
    use crate::request::Request;

    #[pymodule_export]
    use crate::table::{choose_columns, is_named_matrix, number_names};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
