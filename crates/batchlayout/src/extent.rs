//! How much of the library a build holds. It is all, but in the npm package's smaller modules. Where one of these is false, no call leads to
//! that part, so the linker leaves it out. `js/src/modules.js` gives each call to a module that can do it.

/// Reading files, and drawing pictures.
#[cfg(feature = "render")]
pub const HAS_FILES: bool = !cfg!(all(feature = "geometry-only", target_family = "wasm"));

/// Anything beyond flat layouts by `multilevel`, `stress` and `clusters`: other methods, sizes, routes, nested groups and selection.
pub const HAS_ALL_GEOMETRY: bool = !cfg!(all(feature = "forces-only", target_family = "wasm"));
