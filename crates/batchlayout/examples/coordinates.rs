//! Only coordinates, for a graph in memory. This needs none of the default features.
//!
//! `cargo run --release --example coordinates`

use batchlayout::{Graph, Method, Options, layout};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = Graph::from_edges(12, (0..12).map(|v| (v, (v + 1) % 12)))?;
    for point in layout(&ring, &Options::new().method(Method::Stress))?.positions().points() {
        println!("{:.3} {:.3}", point[0], point[1]);
    }
    Ok(())
}
