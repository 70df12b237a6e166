//! The turns and reflections that map a drawing onto itself.

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::{cross, distance, dot, minus, plus};
use batchlayout_kernels::point::mean;

use crate::finish::Point;

/// A vertex may miss its image by so many typical edges.
const TOLERANCE: f32 = 0.15;
const MOST: usize = 48;

/// The rows of its matrix, and each vertex's image.
struct Symmetry {
    matrix: [Point; 2],
    images: Vec<usize>,
}

/// The nearest drawing that has exactly the symmetries which the `points` nearly have, and their number, which is 1 if they
/// have none.
pub(crate) fn perfected(rows: Adjacency, points: &[Point]) -> (Vec<Point>, usize) {
    let middle = mean(points.iter().copied());
    let centred: Vec<Point> = points.iter().map(|&point| minus(point, middle)).collect();
    let symmetries = symmetries(rows, &centred);
    let share = 1.0 / symmetries.len().max(1) as f32;
    if !(2..=MOST).contains(&symmetries.len()) {
        return (points.to_vec(), symmetries.len().max(1));
    }
    let mut perfect = vec![middle; points.len()];
    for Symmetry { matrix, images } in &symmetries {
        for (&point, &image) in centred.iter().zip(images) {
            perfect[image] = plus(perfect[image], share, matrix.map(|row| dot(row, point)));
        }
    }
    (perfect, symmetries.len())
}

/// Each takes the outermost vertex to one that lies as far out.
fn symmetries(rows: Adjacency, centred: &[Point]) -> Vec<Symmetry> {
    let radius = |v: usize| dot(centred[v], centred[v]).sqrt();
    let outermost = (0..centred.len()).max_by(|&a, &b| radius(a).total_cmp(&radius(b))).unwrap_or(0);
    let is_alike = |&v: &usize| {
        radius(outermost) - radius(v) < TOLERANCE && rows.row(v).len() == rows.row(outermost).len()
    };
    let tries = (0..centred.len()).filter(is_alike).flat_map(|v| [(v, 1.0), (v, -1.0)]);
    let symmetry = |(image, mirror): (usize, f32)| {
        let rough = best_matrix([(centred[outermost], centred[image])].into_iter(), mirror)?;
        let images = images(rows, centred, rough)?;
        let matrix =
            best_matrix(centred.iter().zip(&images).map(|(&from, &to)| (from, centred[to])), mirror)?;
        Some(Symmetry { matrix, images })
    };
    tries.filter_map(symmetry).take(MOST + 1).collect()
}

/// The turn, after a factor `mirror` on y, that takes the first of each pair nearest to the second.
fn best_matrix(pairs: impl Iterator<Item = (Point, Point)>, mirror: f32) -> Option<[Point; 2]> {
    let mut sum = [0.0; 2];
    for ([x, y], to) in pairs {
        sum = plus(sum, 1.0, [dot([x, mirror * y], to), cross([x, mirror * y], to)]);
    }
    let length = Some(dot(sum, sum).sqrt()).filter(|&length| length > 0.0)?;
    let [cosine, sine] = sum.map(|c| c / length);
    Some([[cosine, -mirror * sine], [sine, mirror * cosine]])
}

/// `None` unless the matrix takes vertices to vertices, one to one, and edges to edges.
fn images(rows: Adjacency, centred: &[Point], matrix: [Point; 2]) -> Option<Vec<usize>> {
    let mut is_taken = vec![false; centred.len()];
    let image = |&point: &Point| {
        let miss = |&v: &usize| distance(centred[v], matrix.map(|row| dot(row, point)));
        let nearest = (0..centred.len()).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
        (miss(&nearest) < TOLERANCE && !std::mem::replace(&mut is_taken[nearest], true)).then_some(nearest)
    };
    let images: Vec<usize> = centred.iter().map(image).collect::<Option<_>>()?;
    let keeps_edges = |u: usize| {
        rows.neighbours(u).iter().all(|&v| rows.neighbours(images[u]).contains(&(images[v as usize] as u32)))
    };
    (0..images.len()).all(keeps_edges).then_some(images)
}

/// Turns a drawing that lies about the origin by the least angle that makes a grid's edges level, or else stands a mirror upright.
pub(crate) fn level(rows: Adjacency, points: &mut [Point]) {
    /// A drawing is like a grid from this score on, where edges that all lie along two axes score 1.
    const GRID_LIKE: f32 = 0.6;
    let mut sum = [0.0; 2];
    for (u, &from) in points.iter().enumerate() {
        for &v in rows.neighbours(u) {
            let [x, y] = minus(points[v as usize], from);
            let (sine, cosine) = libm::sincosf(4.0 * libm::atan2f(y, x));
            sum = plus(sum, 1.0 / rows.entries().len() as f32, [cosine, sine]);
        }
    }
    let tilt = if dot(sum, sum).sqrt() > GRID_LIKE {
        libm::atan2f(sum[1], sum[0]) / 4.0
    } else {
        // With one or two mirrors, the principal axes are level already.
        let mirrors = symmetries(rows, points)
            .into_iter()
            .map(|symmetry| symmetry.matrix)
            .filter(|&[a, b]| cross(a, b) < 0.0);
        let tilts: Vec<f32> = mirrors.map(|[first, _]| libm::atan2f(-first[1], -first[0]) / 2.0).collect();
        let least = tilts.iter().copied().min_by(|a, b| a.abs().total_cmp(&b.abs()));
        least.filter(|_| tilts.len() > 2).unwrap_or(0.0)
    };
    let (sine, cosine) = libm::sincosf(tilt);
    points
        .iter_mut()
        .for_each(|point| *point = [[cosine, sine], [-sine, cosine]].map(|row| dot(row, *point)));
}
