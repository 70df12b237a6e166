//! The native half of the Python package. It hands the library's pipeline what the Python half has made of the arguments.
#![cfg(feature = "python")]

mod convert;
mod drawing;
mod frame;
mod request;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::convert::{Source, is_colour};

    #[pymodule_export]
    use crate::drawing::Drawing;

    #[pymodule_export]
    use crate::request::Request;

    #[pymodule_export]
    use crate::frame::{Frame, is_named_matrix};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// This module has a Rust runtime of its own, so no other code shares the hook.
    #[pymodule_init]
    fn init(_module: &pyo3::Bound<pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        batchlayout::io::quieten_caught_panics();
        Ok(())
    }
}
