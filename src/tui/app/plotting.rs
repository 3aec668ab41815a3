//! Whether the plot is shown, and the worker that keeps it in step with the focused list.

use std::sync::mpsc::Sender;
use std::time::Instant;

use ratatui::layout::Size;

use crate::core::support::direction::Direction;
use crate::plot::{Coverage, Projection, Scatter};
use crate::tui::braille::Plot;
use crate::tui::pane::Pane;
use crate::tui::subject::SubjectRef;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

/// What a plot is of.
#[derive(Clone)]
pub struct PlotJob {
    pub subject: SubjectRef,
    pub pane: Pane,
    pub direction: Direction,
    pub size: Size,
}

pub struct Plotting {
    worker: Worker<PlotJob>,
    pub is_shown: bool,
    /// What the plot should be of, and what the worker was last given.
    wanted: Option<PlotJob>,
    submitted: Option<PlotJob>,
    /// The latest plot, which stays on screen until the next is there.
    finished: Option<(PlotJob, Box<Plot>)>,
}

impl PlotJob {
    /// Whether it is of the same list as an earlier job, which may have grown meanwhile.
    fn continues(&self, earlier: &Self) -> bool {
        (self.pane, self.direction, self.size) == (earlier.pane, earlier.direction, earlier.size)
            && self.subject.tables.continues(&earlier.subject.tables)
    }
}

impl Plotting {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let worker = Worker::spawn(events, |job: PlotJob, context| {
            let listing = job.subject.listing(job.pane, job.direction);
            let scatter = match listing.scatter(&context.stop) {
                Ok(scatter) => scatter,
                Err(_) if context.stop.is_raised() => return,
                // The list says why it has no rows to be read.
                Err(_) => {
                    let mut empty = Scatter::new(Projection::new(&listing.table.plan));
                    empty.coverage = Coverage::First;
                    empty
                }
            };
            context.answer(Answer::Plotted(Plot::new(scatter, job.size).into()));
        });
        Self { worker, is_shown: false, wanted: None, submitted: None, finished: None }
    }

    pub(super) fn toggle(&mut self) {
        self.is_shown = !self.is_shown;
        self.finished = None;
    }

    /// Starts on a plot unless it is there or under way. `None` says that none is wanted now.
    ///
    /// A plot of a list that is still growing is left to finish, or it might never do so.
    pub(super) fn request(&mut self, wanted: Option<PlotJob>) {
        self.wanted = wanted;
        let Some(wanted) = &self.wanted else {
            self.worker.cancel();
            self.submitted = None;
            return;
        };
        let is_under_way = self.submitted.as_ref().is_some_and(|job| wanted.continues(job));
        if self.current().is_some_and(|plot| plot.is_up_to_date(wanted.subject.table(wanted.pane)))
        {
            self.worker.cancel();
            self.submitted = None;
        } else if !is_under_way {
            self.worker.submit(wanted.clone());
            self.submitted = Some(wanted.clone());
        }
    }

    /// Takes a plot, and returns whether it was still wanted.
    pub(super) fn take(&mut self, generation: Generation, plot: Box<Plot>) -> bool {
        let is_wanted = self.worker.finishes(generation);
        if is_wanted {
            self.finished = self.submitted.take().zip(Some(plot));
        }
        is_wanted
    }

    /// Returns the latest plot, if it is of the list that is wanted.
    pub fn current(&self) -> Option<&Plot> {
        let (job, plot) = self.finished.as_ref()?;
        self.wanted.as_ref()?.continues(job).then_some(plot)
    }

    /// Returns the latest plot, if it has this size. It may be of an earlier list.
    pub fn latest(&self, size: Size) -> Option<(&PlotJob, &Plot)> {
        self.finished.as_ref().filter(|(job, _)| job.size == size).map(|(job, plot)| (job, &**plot))
    }

    pub(super) fn started(&self) -> Option<Instant> {
        self.worker.started()
    }

    /// Says how far the worker has come; `None` if it is idle.
    pub fn progress(&self) -> Option<String> {
        self.worker.progress("Plotting")
    }
}
