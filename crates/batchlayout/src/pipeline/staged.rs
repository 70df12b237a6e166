//! What the steps of a request return.

use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use batchlayout_graph::clock::Instant;
use batchlayout_graph::watch;

use super::request::Values;
use super::{Error, Level, Note, Request, message};
use crate::figure::Account;
use crate::model;

/// A graph that has been read, and is ready to be [drawn](Staged::draw).
pub type Document = Staged<model::Document>;
/// A graph that has been drawn, and is ready to be [saved](Staged::save).
pub type Drawing = Staged<model::Drawing>;

/// A finished value, to which it dereferences, beside the job that takes it through the next step.
pub struct Staged<T> {
    pub(super) value: T,
    pub(super) job: Job,
}

/// One run of a request.
pub(super) struct Job {
    pub request: Request,
    pub started: Instant,
    /// How the layout came about, once a new one has been made.
    pub account: Option<Account>,
    /// Whether that layout was cancelled, and is to be saved all the same.
    pub is_cut_short: bool,
    notes: Mutex<Vec<Note>>,
}

impl<T> Staged<T> {
    /// Lists what the user should know so far.
    pub fn notes(&self) -> Vec<Note> {
        self.job.notes.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Gives up the job, and keeps the value.
    pub fn into_value(self) -> T {
        self.value
    }
}

impl<T> Deref for Staged<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl Job {
    pub fn new(request: &Request) -> Self {
        Self {
            request: request.clone(),
            started: Instant::now(),
            account: None,
            is_cut_short: false,
            notes: Mutex::default(),
        }
    }

    pub fn values(&self) -> &Values {
        &self.request.values
    }

    /// Runs a step on a pool that reports to the request's hooks.
    pub fn run<T: Send>(&self, step: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
        self.request.monitor.run(self.values().threads, || watch::stoppable(step))??
    }

    /// Tells the user something, unless they have been told it already.
    pub fn note(&self, level: Level, text: impl AsRef<str>) {
        let note = Note { level, text: message(text.as_ref()) };
        let mut notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        if !notes.contains(&note) {
            notes.push(note.clone());
            drop(notes);
            self.request.on_note.iter().for_each(|hook| hook(&note));
        }
    }

    /// Passes on the warnings about an input.
    pub fn warn_of(&self, input: &std::path::Path, warnings: &[String]) {
        warnings
            .iter()
            .for_each(|warning| self.note(Level::Warning, format!("{}: {warning}", input.display())));
    }
}
