//! The outputs of `requests.txt`: each picture against a small image in `references`, and each other file against its hash in
//! `same_files.tsv`.
//!
//! After a change that is meant to alter them, run `UPDATE=1 cargo test -p batchlayout-cli same_files`, look at the images that
//! have changed, and say why in the commit.

use std::path::Path;

use crate::common::{Scratch, outputs_of, requests, with_requests};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests");
/// A reference has at most so many pixels on its longer side.
const SIDE: usize = 320;

/// An image's width and height, and the red, green and blue of each pixel.
type Image = ([usize; 2], Vec<u8>);

fn decoded(bytes: &[u8]) -> Image {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    let channels = pixels.chunks(frame.color_type.samples()).flat_map(|pixel| &pixel[..3]);
    ([frame.width, frame.height].map(|side| side as usize), channels.copied().collect())
}

/// Averages squares of pixels, and keeps 16 levels of each channel, so that the file is small.
fn shrunk(([width, height], pixels): &Image) -> Image {
    let step = width.max(height).div_ceil(SIDE);
    let size = [width / step, height / step];
    let channel = |i: usize| {
        let [x, y] = [i / 3 % size[0] * step, i / 3 / size[0] * step];
        let square = (0..step * step)
            .map(|k| usize::from(pixels[3 * ((y + k / step) * width + x + k % step) + i % 3]));
        ((square.sum::<usize>() / (step * step) + 8) / 17 * 17) as u8
    };
    (size, (0..3 * size[0] * size[1]).map(channel).collect())
}

fn store(path: &Path, ([width, height], pixels): &Image) {
    let mut encoder = png::Encoder::new(std::fs::File::create(path).unwrap(), *width as u32, *height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_filter(png::Filter::NoFilter);
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
}

/// Tells whether the scratch folder's `o.png` looks like the reference of this name.
pub fn looks_like(scratch: &Scratch, name: &str) -> bool {
    let (image, path) =
        (shrunk(&decoded(&scratch.bytes("o.png"))), Path::new(FOLDER).join(format!("references/{name}.png")));
    if std::env::var_os("UPDATE").is_some() {
        store(&path, &image);
    }
    std::fs::read(path).is_ok_and(|bytes| decoded(&bytes) == image)
}

fn is_picture(name: &str) -> bool {
    [".png", ".svg", ".pdf", ".html"].iter().any(|extension| name.ends_with(extension))
}

/// This is FNV-1a.
fn hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &c| (hash ^ u64::from(c)).wrapping_mul(0x100_0000_01b3))
}

#[test]
fn every_output_is_as_it_was_stored() {
    let scratch = with_requests();
    let (mut rows, mut changed) = (Vec::new(), Vec::new());
    for request in requests() {
        let (pictures, files): (Vec<&str>, Vec<&str>) =
            outputs_of(request).into_iter().partition(|name| is_picture(name));
        let lacks_png = !pictures.is_empty() && !pictures.contains(&"o.png");
        scratch.ok(&format!("{request} {}", if lacks_png { "-o o.png" } else { "" }));
        rows.extend(
            files.iter().map(|name| format!("{:016x}\t{name}\t{request}", hash(&scratch.bytes(name)))),
        );
        let words = request
            .split(" -o ")
            .next()
            .unwrap()
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let name = Vec::from_iter(words).join("-");
        changed.extend((!pictures.is_empty() && !looks_like(&scratch, &name)).then_some(name));
    }
    let store = Path::new(FOLDER).join("same_files.tsv");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&store, rows.join("\n") + "\n").unwrap();
    }
    let stored = std::fs::read_to_string(store).unwrap();
    assert_eq!(rows.len(), stored.lines().count());
    changed.extend(rows.into_iter().filter(|row| !stored.lines().any(|line| line == row)));
    assert!(changed.is_empty(), "these outputs have changed: {changed:#?}");
}
