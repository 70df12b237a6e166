//! What a caller may choose, and which choices go together.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use batchlayout_communities::Leiden;

use crate::{BatchOrder, Error, GroupBy, Init, Method, Model, Placement, Progress, Simd};

pub(crate) type Callback = dyn Fn(Progress) + Send + Sync;

macro_rules! options {
    ($($(#[$doc:meta])* $name:ident: $type:ty,)*) => {
        /// How to lay a graph out. An option that the method cannot honour is an error, never ignored.
        ///
        /// ```
        /// use batchlayout_forces::{Method, Options};
        ///
        /// assert_eq!(Options::new().seed(7).check(), Ok(Method::Multilevel));
        /// assert_eq!(Options::new().batch(64).check(), Ok(Method::BarnesHut));
        /// assert!(Options::new().method(Method::Stress).batch(64).check().is_err());
        /// ```
        #[derive(Clone, Default)]
        #[must_use]
        pub struct Options {
            $(pub(crate) $name: Option<$type>,)*
            pub(crate) weights: bool,
            pub(crate) edge_lengths: bool,
            pub(crate) progress: Option<Arc<Callback>>,
        }

        impl Options {$(
            $(#[$doc])*
            pub fn $name(mut self, $name: impl Into<Option<$type>>) -> Self {
                self.$name = $name.into();
                self
            }
        )*}

        impl std::fmt::Debug for Options {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.debug_struct("Options")$(.field(stringify!($name), &self.$name))*.field("weights", &self.weights).field("edge_lengths", &self.edge_lengths).finish_non_exhaustive()
            }
        }
    };
}

options! {
    /// The method. By default multilevel, or Barnes-Hut if an option is set that only the paper's methods have, or
    /// else stress with [`edge_lengths`](Self::edge_lengths).
    method: Method,
    /// 2, the default, or 3.
    dimensions: usize,
    /// The seed of every random choice; 1 by default.
    seed: u64,
    /// For the paper's methods, the iterations: 600, or 20,000 with a tolerance. For multilevel and clusters,
    /// those on each level; for stress, the epochs. With 0, a start that covers every vertex is returned as it is.
    iterations: usize,
    /// Fits the work to this time, by taking fewer steps. Every vertex is placed. Where the time is too short for any
    /// picture, multilevel and clusters take up to half as long again.
    time_limit: Duration,
    /// The typical edge's length; for the paper's methods, K. By default 1, or what the pins or the start imply.
    spring_length: f64,
    /// The tree's opening angle: 0 sums all pairs, and larger is faster. For multilevel and clusters, more than 2 does
    /// as 2 does, and the force law is within 20% at any angle. Not for the exact and stress methods.
    theta: f64,
    /// Positions to start from, for all vertices or some. The result is in their units.
    start: Placement,
    /// How firmly the start holds, from 0 to 1; 0.5 by default. At 0 it only turns a fresh layout to match, and at 1 it stays.
    stability: f64,
    /// Positions at which these vertices end, exactly. The result is in their units.
    pins: Placement,
    /// Multilevel and clusters: which vertices are drawn together. The other methods never group.
    group_by: GroupBy,
    /// The resolution of the communities that vertices are grouped by; 1 by default, and higher for smaller ones.
    resolution: f64,
    /// Runs on a pool of this many threads, instead of the current rayon pool.
    threads: usize,
    /// The instruction set; by default the machine's fastest.
    simd: Simd,
    /// Stops soon after this flag turns true, with every vertex placed.
    cancel: Arc<AtomicBool>,
    /// The paper's methods: the energy model.
    model: Model,
    /// The paper's methods: the start; greedy by default.
    init: Init,
    /// The paper's methods: the vertices that move at once; 256 by default. 1 is the sequential algorithm.
    batch: usize,
    /// The paper's methods: which vertices share a minibatch.
    batch_order: BatchOrder,
    /// The paper's methods: how far each vertex moves in the first iteration; 1 by default.
    step: f64,
    /// The paper's methods: the factor on the step after each iteration; 0.999 by default.
    cooling: f64,
    /// The paper's methods: R, the relative strength of repulsion; 1 by default.
    repulsion: f64,
    /// The paper's methods: stops when the energy changes by less than this share in an iteration.
    tolerance: f64,
    /// Barnes-Hut: this many of the last iterations are exact.
    exact_finish: usize,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws heavier edges shorter. Off by default, and without effect on a graph that has no weights.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// Takes the graph's weights as the edges' lengths, and draws them in those units unless a spring length, pins or
    /// a start set others. It replaces [`weights`](Self::weights).
    pub fn edge_lengths(self, edge_lengths: bool) -> Self {
        Self { edge_lengths, ..self }
    }

    /// Calls `callback` from the working threads, up to a thousand times a run.
    pub fn progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// The search for communities that these options imply.
    pub fn leiden(&self) -> Leiden {
        Leiden::new().weights(self.weights && !self.edge_lengths).resolution(self.resolution.unwrap_or(1.0))
    }

    /// Checks the options without a graph, and returns the method that they select.
    pub fn check(&self) -> Result<Method, Error> {
        let count = |value: Option<usize>| value.map(|value| value as f64);
        within("dimensions", count(self.dimensions), 2.0..=3.0)?;
        within("threads", count(self.threads), 1.0..=4096.0)?;
        within("batch", count(self.batch), 1.0..=f64::INFINITY)?;
        within("iterations", count(self.iterations), 0.0..=1e9)?;
        within("theta", self.theta, 0.0..=100.0)?;
        within("spring_length", self.spring_length, 1e-9..=1e9)?;
        within("step", self.step, 1e-9..=1e9)?;
        within("repulsion", self.repulsion, 1e-9..=1e9)?;
        within("cooling", self.cooling, 1e-9..=1.0)?;
        within("resolution", self.resolution, Leiden::RESOLUTIONS)?;
        within("stability", self.stability, 0.0..=1.0)?;
        within("tolerance", self.tolerance, 0.0..=1.0)?;
        within("model", self.model.map(|model| model.attraction), -10.0..=10.0)?;
        within("model", self.model.map(|model| model.repulsion), -10.0..=10.0)?;

        let paper_only = self.for_the_paper_only();
        let asks_for_groups = matches!(self.group_by, Some(GroupBy::Community | GroupBy::Classes(_)));
        let method = match self.method {
            Some(method) => method,
            None if paper_only.is_some() => Method::BarnesHut,
            None if self.edge_lengths && !asks_for_groups && self.theta.is_none() => Method::Stress,
            None => Method::Multilevel,
        };
        let unsuited = match method {
            _ if asks_for_groups && !method.can_group() => Some("group_by"),
            Method::Layers => self.for_forces_only(),
            Method::Exact | Method::BarnesHut if self.stability.is_some() => Some("stability"),
            Method::Exact | Method::Stress if self.theta.is_some() => Some("theta"),
            Method::Exact if self.exact_finish.is_some() => Some("exact_finish"),
            Method::Exact | Method::BarnesHut => None,
            _ => paper_only,
        };
        if let Some(name) = unsuited {
            return Err(Error::Option { name, cause: format!("does not apply to the method {method}") });
        }
        if self.init.is_some() && self.start.is_some() {
            return Err(Error::Option {
                name: "init",
                cause: "cannot be combined with given starting positions".into(),
            });
        }
        Ok(method)
    }

    /// The first such option that is set.
    fn for_the_paper_only(&self) -> Option<&'static str> {
        let paper_only = [
            ("model", self.model.is_some()),
            ("init", self.init.is_some()),
            ("batch", self.batch.is_some()),
            ("batch_order", self.batch_order.is_some()),
            ("step", self.step.is_some()),
            ("cooling", self.cooling.is_some()),
            ("repulsion", self.repulsion.is_some()),
            ("tolerance", self.tolerance.is_some()),
            ("exact_finish", self.exact_finish.is_some()),
        ];
        paper_only.into_iter().find_map(|(name, is_set)| is_set.then_some(name))
    }

    /// Names the first option that is set, and that layers cannot honour.
    pub fn for_forces_only(&self) -> Option<&'static str> {
        let options = [
            ("dimensions", self.dimensions == Some(3)),
            ("iterations", self.iterations.is_some()),
            ("time_limit", self.time_limit.is_some()),
            ("spring_length", self.spring_length.is_some()),
            ("theta", self.theta.is_some()),
            ("start", self.start.is_some()),
            ("stability", self.stability.is_some()),
            ("pins", self.pins.is_some()),
            ("edge_lengths", self.edge_lengths),
            ("cancel", self.cancel.is_some()),
        ];
        options.into_iter().find_map(|(name, is_set)| is_set.then_some(name)).or(self.for_the_paper_only())
    }
}

fn within(name: &'static str, value: Option<f64>, range: RangeInclusive<f64>) -> Result<(), Error> {
    let Some(value) = value.filter(|value| !range.contains(value)) else { return Ok(()) };
    let short =
        |x: f64| if x == 0.0 || (1e-4..1e5).contains(&x.abs()) { format!("{x}") } else { format!("{x:e}") };
    let cause = match range.into_inner() {
        (low, f64::INFINITY) => format!("must be at least {}, not {}", short(low), short(value)),
        (low, high) => format!("must lie between {} and {}, not {}", short(low), short(high), short(value)),
    };
    Err(Error::Option { name, cause })
}
