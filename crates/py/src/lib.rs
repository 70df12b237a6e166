//! The native half of the Python package. The Python half checks types, and hands over numpy's arrays.
#![cfg(feature = "python")]

mod convert;
mod edges;
mod network;
mod options;
mod picture;
mod table;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::network::Network;

    #[pymodule_export]
    use crate::picture::{Drawing, remove_overlaps};

    #[pymodule_export]
    use crate::table::{choose_columns, is_named_matrix};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
