//! The steps one by one, from tables in memory to an SVG on standard output.
//!
//! `cargo run --release --example steps > sample.svg`

use std::io::Write;

use batchlayout::Request;
use batchlayout::pipeline::Source;

const CALLS: &str = "source,target,minutes\nAda,Bo,5\nBo,Cy,1\nCy,Ada,12\nCy,Di,8\n";
const PEOPLE: &str = "id,team\nAda,core\nBo,core\nCy,docs\nDi,docs\n";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let request = Request::new(Source::bytes("calls.csv", CALLS))
        .attributes(Source::bytes("people.csv", PEOPLE))
        .directed(true)
        .weight_column("minutes")
        .color_by("team")
        .on_note(|note| eprintln!("{note}"));

    let document = request.read()?;
    eprintln!("{} people", document.vertices().len());

    let drawing = document.draw()?;
    for (v, point) in drawing.positions().points().enumerate() {
        eprintln!("{} is at {point:.2?}", drawing.document().vertices().id(v));
    }
    Ok(std::io::stdout().write_all(&drawing.bytes("calls.svg")?)?)
}
