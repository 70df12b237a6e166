//! What pictures hold, read back from their bytes.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use batchlayout_graph::{Random, generate};
use batchlayout_render::{
    Background, ColorBy, Graph, Picture, PictureFormat, Positions, SizeBy, Style, Vertices,
};

fn written(
    graph: &Graph,
    vertices: &Vertices,
    coordinates: Vec<f64>,
    style: &Style,
    format: PictureFormat,
) -> Vec<u8> {
    let positions =
        Positions::new(coordinates.len().checked_div(vertices.len()).unwrap_or(2), coordinates).unwrap();
    let mut bytes = Vec::new();
    Picture::new(graph, vertices, &positions, style).unwrap().write(format, &mut bytes).unwrap();
    bytes
}

fn png(graph: &Graph, coordinates: Vec<f64>, style: &Style) -> Vec<u8> {
    written(graph, &Vertices::numbered(graph.vertex_count(), 1), coordinates, style, PictureFormat::Png)
}

/// Each pixel's alpha, row by row.
fn opacities(png: &[u8]) -> Vec<Vec<u8>> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let line = reader.next_frame(&mut pixels).unwrap().line_size;
    pixels.chunks(line).map(|row| row.chunks(4).map(|pixel| pixel[3]).collect()).collect()
}

fn bare(side: u32) -> Style {
    Style {
        background: Some(Background::Transparent),
        labels: Some(0),
        color_by: Some(ColorBy::None),
        size_by: Some(SizeBy::None),
        ..Style::new().size(side, side)
    }
}

fn scattered(count: usize) -> Vec<f64> {
    let mut random = Random::new(1, 0);
    (0..count).map(|_| random.unit()).collect()
}

#[test]
fn lines_at_every_angle_cover_just_the_pixels_near_them() {
    // Repeats of one spoke thin the lines, so both ways of drawing are checked.
    for (spokes, repeats) in [(16, 1), (16, 400)] {
        let angle = |i: usize| (i % spokes) as f64 * std::f64::consts::TAU / spokes as f64;
        let star =
            Graph::from_edges(spokes * repeats + 1, (1..=(spokes * repeats) as u32).map(|v| (0, v))).unwrap();
        let coordinates = [0.0; 2]
            .into_iter()
            .chain((0..spokes * repeats).flat_map(|i| [angle(i).cos(), angle(i).sin()]))
            .collect();
        let image = opacities(&png(&star, coordinates, &bare(600)));
        for (y, x) in (0..600 * 600).map(|i| (i / 600, i % 600)) {
            let (dx, dy) = (x as f64 - 299.5, y as f64 - 299.5);
            let apart = (0..spokes)
                .map(|i| (dx * angle(i).sin() - dy * angle(i).cos()).abs())
                .fold(f64::MAX, f64::min);
            if (20.0..260.0).contains(&dx.hypot(dy)) {
                assert!(
                    if apart < 0.5 { image[y][x] > 40 } else { apart < 2.1 || image[y][x] == 0 },
                    "{x}, {y}: {}",
                    image[y][x]
                );
            }
        }
    }
}

#[test]
fn a_dense_graph_has_many_tones_and_the_same_bytes_on_any_threads() {
    let graph = generate::barabasi_albert(20_000, 5, 1).unwrap();
    let draw = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            png(&graph, scattered(60_000), &Style { color_by: Some(ColorBy::EdgeLength), ..bare(300) })
        })
    };
    assert!(draw(1) == draw(7));
    assert!(opacities(&draw(2)).concat().into_iter().collect::<std::collections::HashSet<_>>().len() > 150);
}

#[test]
fn far_outliers_do_not_shrink_the_rest() {
    let (graph, mut coordinates) = (generate::grid(&[10, 10]).unwrap(), scattered(200));
    (coordinates[0], coordinates[3], coordinates[4]) = (1e9, -1e300, 500.0);
    let image = opacities(&png(&graph, coordinates, &bare(300)));
    assert!(image.iter().filter(|row| row.iter().filter(|&&alpha| alpha > 0).count() > 20).count() > 200);
}

#[test]
fn degenerate_graphs_draw_in_every_style() {
    for (n, scale) in [(0, 1.0), (1, 1.0), (9, 0.0), (9, 1e308), (9, 1e-308), (3000, 0.0)] {
        let (graph, coordinates) = (
            generate::grid(&[n]).unwrap(),
            scattered(2 * n).iter().map(|c| (c - 0.5) * scale).collect::<Vec<_>>(),
        );
        assert_eq!(
            opacities(&png(&graph, coordinates.clone(), &bare(16))).concat().iter().any(|&alpha| alpha > 0),
            n > 0
        );
        for color_by in [ColorBy::EdgeLength, ColorBy::Degree, ColorBy::Component] {
            let style = Style { color_by: Some(color_by), ..Style::new().size(200, 16) };
            assert_eq!(opacities(&png(&graph, coordinates.clone(), &style)).len(), 16);
            let svg = String::from_utf8(written(
                &graph,
                &Vertices::numbered(n, 1),
                coordinates.clone(),
                &style,
                PictureFormat::Svg,
            ))
            .unwrap();
            assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        }
    }
}

#[test]
fn users_text_stays_text() {
    let hostile = "</script><b>&\"@@data@@\u{1}";
    let mut vertices = Vertices::named([hostile, "<!--"].into_iter().collect());
    vertices.set_attribute("<b>", [hostile, "x"].into_iter().collect());
    let style = Style { title: hostile.into(), color_by: Some("<b>".into()), ..Style::new() };
    for (format, scripts) in [(PictureFormat::Svg, 0), (PictureFormat::Html, 2)] {
        let text = String::from_utf8(written(
            &generate::grid(&[2]).unwrap(),
            &vertices,
            scattered(4),
            &style,
            format,
        ))
        .unwrap();
        assert!(
            text.contains("&lt;/script&gt;&lt;b&gt;&amp;")
                && !text.contains("<b>")
                && !text.contains("<!--")
                && !text.contains('\u{1}')
        );
        assert_eq!(text.matches("</script>").count(), scripts);
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_early() {
    assert!(
        Style::new().size(20_000, 20_000).check(None).is_err()
            && Style::new().size(0, 100).check(None).is_err()
    );
    assert!(
        Style { color_by: Some("age".into()), ..Style::new() }
            .check(Some(&Vertices::numbered(1, 1)))
            .is_err()
    );
    let large = Graph::from_edges(1_000_001, []).unwrap();
    assert!(
        PictureFormat::Svg.check(&large).unwrap_err().to_string().contains("PNG")
            && PictureFormat::Png.check(&large).is_ok()
    );
}
