//! Iterators. Most methods are the standard library's, and the others take rayon's arguments.

use std::cmp::Ordering;
use std::iter::{
    self, Chain, Cloned, Copied, Enumerate, Filter, FilterMap, FlatMap, Map, Rev, Skip, StepBy, Sum, Take,
    Zip,
};

#[derive(Clone)]
pub struct Serial<I>(pub(crate) I);

pub fn repeat_n<T: Clone>(value: T, count: usize) -> Serial<iter::RepeatN<T>> {
    Serial(iter::repeat_n(value, count))
}

impl<I: Iterator> IntoIterator for Serial<I> {
    type Item = I::Item;
    type IntoIter = I;

    fn into_iter(self) -> I {
        self.0
    }
}

pub trait IntoParallelIterator: IntoIterator + Sized {
    fn into_par_iter(self) -> Serial<Self::IntoIter> {
        Serial(self.into_iter())
    }
}

impl<I: IntoIterator> IntoParallelIterator for I {}

/// A tuple of iterators goes through all in step.
pub trait InStep {
    type Item;
    fn into_par_iter(self) -> Serial<impl Iterator<Item = Self::Item>>;
}

macro_rules! in_step {
    ($(($($member:ident)*))*) => {$(
        #[allow(non_snake_case, reason = "each is named as its type")]
        impl<$($member: IntoIterator),*> InStep for ($($member,)*) {
            type Item = ($($member::Item,)*);
            fn into_par_iter(self) -> Serial<impl Iterator<Item = Self::Item>> {
                let ($($member,)*) = self;
                $(let mut $member = $member.into_iter();)*
                Serial(iter::from_fn(move || Some(($($member.next()?,)*))))
            }
        }
    )*};
}
in_step!((A B) (A B C) (A B C D) (A B C D E));

pub trait IntoParallelRefIterator<T>: AsRef<[T]> {
    fn par_iter(&self) -> Serial<std::slice::Iter<'_, T>> {
        Serial(self.as_ref().iter())
    }
}

impl<T> IntoParallelRefIterator<T> for [T] {}

pub trait IntoParallelRefMutIterator<T>: AsMut<[T]> {
    fn par_iter_mut(&mut self) -> Serial<std::slice::IterMut<'_, T>> {
        Serial(self.as_mut().iter_mut())
    }
}

impl<T> IntoParallelRefMutIterator<T> for [T] {}

pub trait ParallelExtend<T>: Extend<T> {
    fn par_extend(&mut self, items: impl IntoIterator<Item = T>) {
        self.extend(items);
    }
}

impl<T> ParallelExtend<T> for Vec<T> {}

/// Defines methods that are the standard library's, and give an iterator.
macro_rules! adapters {
    ($($name:ident $(as $own:ident)? [$($generic:tt)*] ($($argument:ident: $type:ty)?) -> $result:ty [$($bound:tt)*];)*) => {$(
        fn $name<$($generic)*>(self, $($argument: $type)?) -> Serial<$result> where $($bound)* {
            Serial(adapters!(@call self, $($own)? $name, $($argument)?))
        }
    )*};
    (@call $self:ident, $own:ident $($name:ident)?, $($argument:ident)?) => { $self.into_iter().$own($($argument)?) };
}

#[expect(clippy::len_without_is_empty, reason = "rayon has none")]
pub trait IndexedParallelIterator: ParallelIterator {
    fn len(&self) -> usize;
}

impl<I: ExactSizeIterator> IndexedParallelIterator for Serial<I> {
    fn len(&self) -> usize {
        self.0.len()
    }
}

impl<I: Iterator> ParallelIterator for Serial<I> {}

pub trait ParallelIterator: IntoIterator + Sized {
    adapters! {
        map[R, F: FnMut(Self::Item) -> R](f: F) -> Map<Self::IntoIter, F> [];
        filter[F: FnMut(&Self::Item) -> bool](f: F) -> Filter<Self::IntoIter, F> [];
        filter_map[R, F: FnMut(Self::Item) -> Option<R>](f: F) -> FilterMap<Self::IntoIter, F> [];
        flat_map_iter as flat_map[R: IntoIterator, F: FnMut(Self::Item) -> R](f: F) -> FlatMap<Self::IntoIter, R, F> [];
        flat_map[R: IntoIterator, F: FnMut(Self::Item) -> R](f: F) -> FlatMap<Self::IntoIter, R, F> [];
        chain[O: IntoIterator<Item = Self::Item>](other: O) -> Chain<Self::IntoIter, O::IntoIter> [];
        zip[O: IntoIterator](other: O) -> Zip<Self::IntoIter, O::IntoIter> [];
        enumerate[]() -> Enumerate<Self::IntoIter> [];
        step_by[](step: usize) -> StepBy<Self::IntoIter> [];
        skip[](count: usize) -> Skip<Self::IntoIter> [];
        take[](count: usize) -> Take<Self::IntoIter> [];
        rev[]() -> Rev<Self::IntoIter> [Self::IntoIter: DoubleEndedIterator];
        copied['a, T: Copy + 'a]() -> Copied<Self::IntoIter> [Self: IntoIterator<Item = &'a T>];
        cloned['a, T: Clone + 'a]() -> Cloned<Self::IntoIter> [Self: IntoIterator<Item = &'a T>];
    }

    fn with_min_len(self, _: usize) -> Self {
        self
    }

    fn with_max_len(self, _: usize) -> Self {
        self
    }

    fn map_init<S, R>(
        self,
        init: impl Fn() -> S,
        f: impl Fn(&mut S, Self::Item) -> R,
    ) -> Serial<impl Iterator<Item = R>> {
        let mut state = init();
        self.map(move |item| f(&mut state, item))
    }

    fn fold<T>(self, identity: impl Fn() -> T, f: impl Fn(T, Self::Item) -> T) -> Serial<iter::Once<T>> {
        Serial(iter::once(self.into_iter().fold(identity(), f)))
    }

    fn fold_chunks<T>(
        self,
        size: usize,
        identity: impl Fn() -> T,
        f: impl Fn(T, Self::Item) -> T,
    ) -> Serial<impl Iterator<Item = T>> {
        let mut items = self.into_iter();
        Serial(iter::from_fn(move || {
            let first = items.next()?;
            Some(items.by_ref().take(size - 1).fold(f(identity(), first), &f))
        }))
    }

    fn for_each(self, f: impl Fn(Self::Item)) {
        self.into_iter().for_each(f);
    }

    fn for_each_init<S>(self, init: impl Fn() -> S, f: impl Fn(&mut S, Self::Item)) {
        let mut state = init();
        self.into_iter().for_each(|item| f(&mut state, item));
    }

    fn try_for_each<E>(self, f: impl Fn(Self::Item) -> Result<(), E>) -> Result<(), E> {
        self.into_iter().try_for_each(f)
    }

    fn reduce(
        self,
        identity: impl Fn() -> Self::Item,
        f: impl Fn(Self::Item, Self::Item) -> Self::Item,
    ) -> Self::Item {
        self.into_iter().fold(identity(), f)
    }

    fn collect<C: FromIterator<Self::Item>>(self) -> C {
        self.into_iter().collect()
    }

    fn collect_into_vec(self, target: &mut Vec<Self::Item>) {
        target.clear();
        target.extend(self);
    }

    fn unzip<A, B, X: Default + Extend<A>, Y: Default + Extend<B>>(self) -> (X, Y)
    where
        Self: IntoIterator<Item = (A, B)>,
    {
        self.into_iter().unzip()
    }

    fn sum<S: Sum<Self::Item>>(self) -> S {
        self.into_iter().sum()
    }

    fn count(self) -> usize {
        self.into_iter().count()
    }

    fn any(self, f: impl Fn(Self::Item) -> bool) -> bool {
        self.into_iter().any(f)
    }

    fn all(self, f: impl Fn(Self::Item) -> bool) -> bool {
        self.into_iter().all(f)
    }

    fn max(self) -> Option<Self::Item>
    where
        Self::Item: Ord,
    {
        self.into_iter().max()
    }

    fn min(self) -> Option<Self::Item>
    where
        Self::Item: Ord,
    {
        self.into_iter().min()
    }

    fn min_by(self, compare: impl Fn(&Self::Item, &Self::Item) -> Ordering) -> Option<Self::Item> {
        self.into_iter().min_by(compare)
    }

    fn max_by(self, compare: impl Fn(&Self::Item, &Self::Item) -> Ordering) -> Option<Self::Item> {
        self.into_iter().max_by(compare)
    }

    fn min_by_key<K: Ord>(self, key: impl Fn(&Self::Item) -> K) -> Option<Self::Item> {
        self.into_iter().min_by_key(key)
    }

    fn max_by_key<K: Ord>(self, key: impl Fn(&Self::Item) -> K) -> Option<Self::Item> {
        self.into_iter().max_by_key(key)
    }

    fn position_first(self, f: impl Fn(Self::Item) -> bool) -> Option<usize> {
        self.into_iter().position(f)
    }

    fn find_map_first<R>(self, f: impl Fn(Self::Item) -> Option<R>) -> Option<R> {
        self.into_iter().find_map(f)
    }
}
