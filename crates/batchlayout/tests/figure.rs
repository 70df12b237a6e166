//! What the driver adds to a picture.
#![cfg(feature = "render")]

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use batchlayout::communities::Leiden;
use batchlayout::figure::Figure;
use batchlayout::render::{PictureFormat, Style, Subject};
use batchlayout::{Graph, Options, Vertices};

#[test]
fn a_cancelled_search_leaves_the_viewer_without_communities() {
    let graph = Graph::from_edges(30, (0..30).map(|v| (v, (v + 1) % 30))).unwrap();
    let vertices = Vertices::numbered(30, 0);
    let layout = batchlayout::layout(&graph, &Options::new()).unwrap();
    for is_cancelled in [false, true] {
        let figure = Figure::new(Subject::new(&graph, &vertices), &Style::new())
            .viewer_communities(Leiden::new())
            .cancel(Arc::new(AtomicBool::new(is_cancelled)));
        let mut page = Vec::new();
        figure.picture(layout.positions()).unwrap().write(PictureFormat::Html, &mut page).unwrap();
        assert_eq!(String::from_utf8(page).unwrap().contains(r#""community":-1"#), is_cancelled);
    }
}
