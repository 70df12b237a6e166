//! What `js/src/engine.js` lends the module: named arrays of bytes in each direction, and a clock.

use bytemuck::Pod;
use serde_json::Value;

// SAFETY: engine.js defines these with the same arguments. Of our memory, they write only what `read` is given.
#[allow(unsafe_code)]
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    safe fn length(name: *const u8, name_length: usize) -> usize;
    unsafe fn read(name: *const u8, name_length: usize, to: *mut u8);
    safe fn write(name: *const u8, name_length: usize, from: *const u8, length: usize);
    safe fn tell(name: *const u8, name_length: usize, from: *const u8, length: usize);
}

pub fn seconds() -> f64 {
    milliseconds() / 1000.0
}

pub fn length_of(name: &str) -> usize {
    length(name.as_ptr(), name.len())
}

/// Takes an array from the host, which is empty if the host has none of this name.
pub fn take<T: Pod>(name: &str) -> Vec<T> {
    let mut values = vec![T::zeroed(); length_of(name).div_ceil(size_of::<T>())];
    // SAFETY: the host writes as many bytes as it has said, for which there is room, and any bytes are a `Pod`.
    #[allow(unsafe_code)]
    unsafe {
        read(name.as_ptr(), name.len(), values.as_mut_ptr().cast());
    }
    values
}

pub fn give<T: Pod>(name: &str, values: &[T]) {
    write(name.as_ptr(), name.len(), values.as_ptr().cast(), size_of_val(values));
}

pub fn send(name: &str, value: &Value) {
    let text = value.to_string();
    tell(name.as_ptr(), name.len(), text.as_ptr(), text.len());
}
