//! From a file to its picture, as `batchlayout GRAPH -o PICTURE` goes.
//!
//! `cargo run --release --example picture -- datasets/villages.csv sample.png`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, graph, picture] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected a graph's file and a picture's".into());
    };
    let drawing = batchlayout::Request::new(graph).output(picture.as_str()).run()?;
    drawing.notes().iter().for_each(|note| eprintln!("{note}"));
    Ok(())
}
