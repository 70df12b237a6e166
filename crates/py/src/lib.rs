//! The native half of the Python package. Arrays cross as native-endian bytes; the Python half checks types.
#![cfg(feature = "python")]

mod convert;
mod network;
mod options;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::network::Network;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
