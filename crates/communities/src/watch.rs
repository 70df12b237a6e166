//! How a caller ends a search early.

#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    /// Once it says yes, the search gives up the pass in hand.
    pub stop: &'a (dyn Fn() -> bool + Sync),
    /// Once it says yes, the search takes the quickest way to communities of the right size.
    pub hurry: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Watch<'a> {
    pub fn until(stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { stop, hurry: &|| false }
    }

    pub(crate) fn should_stop(&self) -> bool {
        (self.stop)()
    }

    pub(crate) fn should_hurry(&self) -> bool {
        (self.hurry)()
    }
}
