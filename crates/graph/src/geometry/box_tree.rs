//! A tree of bounding boxes over runs of items.

use std::ops::{ControlFlow, Range};

use rayon::prelude::*;

use super::{Area, NOWHERE, Point, area_of, dot, middle_of, minus, size_of_area, squared_distance, union};

/// Fewer items than this are not worth a task of their own.
const PER_TASK: usize = 512;

/// Finds items by their boxes. Each leaf covers a run of `LEAF` items, which is a power of two.
///
/// The caller keeps the items. Searches are quick if those were [sorted](Self::sort), and stay correct however they have moved since.
pub struct BoxTree<const LEAF: usize> {
    /// The levels run from the leaves to the root. Node `i` has the children `2i` and `2i + 1`.
    levels: Vec<Vec<Area>>,
    count: usize,
}

impl<const LEAF: usize> BoxTree<LEAF> {
    /// Orders the items so that each node's run is compact. `key` gives an item's centre, and a number that breaks ties.
    pub fn sort<T: Send + Sync>(items: &mut [T], key: impl Fn(&T) -> (Point, u32) + Copy + Send + Sync) {
        if items.len() <= LEAF {
            return items.sort_unstable_by_key(|item| key(item).1);
        }
        let span = |part: &[T]| area_of(part.iter().map(|item| key(item).0));
        let size = size_of_area(match items.len() > 16 * PER_TASK {
            true => items.par_chunks(PER_TASK).map(span).reduce(|| NOWHERE, union),
            false => span(items),
        });
        let axis = usize::from(size[1] > size[0]);
        let middle = items.len().next_power_of_two() / 2;
        items.select_nth_unstable_by(middle, |a, b| {
            let (a, b) = (key(a), key(b));
            a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1))
        });
        let (first, second) = items.split_at_mut(middle);
        if middle < PER_TASK {
            Self::sort(first, key);
            Self::sort(second, key);
        } else {
            rayon::join(|| Self::sort(first, key), || Self::sort(second, key));
        }
    }

    /// Builds the tree over the items in their order, in linear time.
    pub fn new<T: Sync>(items: &[T], bounds: impl Fn(&T) -> Area + Sync) -> Self {
        let leaf = |run: &[T]| run.iter().map(&bounds).fold(NOWHERE, union);
        let mut levels: Vec<Vec<Area>> =
            vec![items.par_chunks(LEAF).with_min_len(PER_TASK).map(leaf).collect()];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            let parents = below.par_chunks(2).with_min_len(8 * PER_TASK);
            levels.push(parents.map(|pair| union(pair[0], pair[pair.len() - 1])).collect());
        }
        Self { levels, count: items.len() }
    }

    /// Gives the box of each run of items.
    pub fn leaves(&self) -> &[Area] {
        &self.levels[0]
    }

    fn run(&self, leaf: usize) -> Range<usize> {
        leaf * LEAF..self.count.min((leaf + 1) * LEAF)
    }

    /// Gives `found` the items of each leaf whose box `meets` accepts, in their order, until it breaks.
    #[inline]
    pub fn visit<T>(
        &self,
        meets: impl Fn(&Area) -> bool,
        found: &mut impl FnMut(Range<usize>) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let root = self.levels.len() - 1;
        let (mut level, mut node) = (root, 0);
        loop {
            if self.levels[level].get(node).is_some_and(&meets) {
                if level > 0 {
                    (level, node) = (level - 1, 2 * node);
                    continue;
                }
                found(self.run(node))?;
            }
            // The walk goes on at the next sibling, of this node or of its nearest ancestor that has one.
            let climb = node.trailing_ones() as usize;
            level += climb;
            if level >= root {
                return ControlFlow::Continue(());
            }
            node = (node >> climb) + 1;
        }
    }

    /// Finds an item that `is_wanted` in the leaves whose boxes `meets` accepts, which are searched roughly in the direction `along`.
    #[inline]
    pub fn find_along(
        &self,
        along: Point,
        meets: impl Fn(&Area) -> bool,
        mut is_wanted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        // The stack of nodes to visit holds at most one from each level of the tree.
        let mut waiting = [(self.levels.len() as u32 - 1, 0); u32::BITS as usize + 2];
        let mut count = usize::from(self.count > 0);
        while count > 0 {
            count -= 1;
            let (level, node) = waiting[count];
            if !self.levels[level as usize].get(node as usize).is_some_and(&meets) {
                continue;
            }
            let Some(below) = level.checked_sub(1) else {
                match self.run(node as usize).find(|&item| is_wanted(item)) {
                    None => continue,
                    found => return found,
                }
            };
            let is_second_first = match &self.levels[below as usize][2 * node as usize..] {
                [first, second, ..] => {
                    u32::from(dot(along, minus(middle_of(*second), middle_of(*first))) < 0.0)
                }
                _ => 0,
            };
            waiting[count] = (below, 2 * node + 1 - is_second_first);
            waiting[count + 1] = (below, 2 * node + is_second_first);
            count += 2;
        }
        None
    }

    /// Lists the squared distances and places of the `count` items whose centres are nearest to a point, nearest first.
    pub fn nearest(&self, at: Point, count: usize, centre: impl Fn(usize) -> Point) -> Vec<(f64, usize)> {
        let mut found: Vec<(f64, usize)> = Vec::with_capacity(count + 1);
        let mut open = vec![(0.0, self.levels.len() - 1, 0)];
        while let Some((distance, level, node)) = open.pop() {
            if found.len() == count && distance >= found[count - 1].0 {
                continue;
            }
            if level == 0 {
                for item in self.run(node) {
                    let distance = squared_distance(centre(item), at);
                    found.insert(found.partition_point(|&(other, _)| other <= distance), (distance, item));
                    found.truncate(count);
                }
                continue;
            }
            let mut children = [2 * node, 2 * node + 1].map(|child| {
                let [low, high] = self.levels[level - 1].get(child).unwrap_or(&NOWHERE);
                let gap = [0, 1].map(|k| (low[k] - at[k]).max(at[k] - high[k]).max(0.0));
                (dot(gap, gap), level - 1, child)
            });
            if children[0].0 <= children[1].0 {
                children.reverse();
            }
            open.extend(children.into_iter().filter(|child| child.0.is_finite()));
        }
        found
    }
}

#[test]
fn searches_agree_with_looking_at_every_box() {
    use super::{area_around, touch};
    let mut random = crate::Random::new(1, 0);
    for count in [0, 1, 7, 8, 9, 100, 777] {
        let mut area = |_| area_around([random.unit(), random.unit()], [0.1 * random.unit(), 0.03]);
        let probes: Vec<Area> = (0..50).map(&mut area).collect();
        let mut items: Vec<(Area, u32)> = (0..count).map(area).zip(0..).collect();
        BoxTree::<8>::sort(&mut items, |&(area, number)| (middle_of(area), number));
        let tree = BoxTree::<8>::new(&items, |item| item.0);
        for probe in probes {
            let meets = |area: &Area| touch(area, &probe);
            let (mut visited, mut sought) = (Vec::new(), Vec::new());
            let _ = tree.visit(meets, &mut |run| {
                visited.extend(run);
                ControlFlow::<()>::Continue(())
            });
            tree.find_along(probe[0].map(|c| c - 0.5), meets, |item| {
                sought.push(item);
                false
            });
            sought.sort_unstable();
            assert!(visited == sought && (0..count).all(|i| !meets(&items[i].0) || visited.contains(&i)));
            let centre = |item: usize| middle_of(items[item].0);
            let mut distances =
                Vec::from_iter((0..count).map(|item| squared_distance(centre(item), probe[0])));
            distances.sort_by(f64::total_cmp);
            assert!(
                tree.nearest(probe[0], 5, centre).iter().map(|found| &found.0).eq(distances.iter().take(5))
            );
        }
    }
}
