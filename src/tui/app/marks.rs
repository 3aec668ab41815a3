//! The triples that the user has marked. They outlast any change of n, role or filter.

use std::collections::HashSet;
use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use super::error::ActionError;
use crate::core::list::slice::Slice;
use crate::core::role::RoleRef;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::grouped;
use crate::core::support::stop::Stopped;
use crate::core::syntax::column::Column;
use crate::tui::clipboard::Mark;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

const MAX_MARKS: u64 = 10_000;
/// The most bits that the marked hypotenuses may have in all, which bounds the memory.
const MAX_BITS: u64 = 1 << 26;

pub struct Marks {
    /// Reads the selected rows, which need not all be on screen.
    worker: Worker<(Slice, RoleRef, BigUint)>,
    /// In the order in which they were marked, each as it was shown then.
    marked: Vec<Mark>,
    identities: HashSet<Identity>,
}

/// The shorter leg and the hypotenuse. A triangle is the same whichever leg is x.
#[derive(PartialEq, Eq, Hash)]
struct Identity(BigUint, BigUint);

impl Identity {
    fn of(Triple { x, y, z }: &Triple) -> Self {
        Self(x.min(y).clone(), z.clone())
    }
}

impl Marks {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let worker =
            Worker::spawn(events, |(slice, role, n): (Slice, RoleRef, BigUint), context| {
                let mut triples = Vec::new();
                let mut bits = 0;
                let outcome = slice.for_each_row(&context.stop, |row| {
                    // What is past the limit is refused in the end, and need not be kept.
                    if let Some(triple) = row.triple().filter(|_| bits <= MAX_BITS) {
                        bits += triple.z.bits();
                        let n = row.value(Column::N).unwrap_or_else(|| n.clone());
                        triples.push(Mark { role, n, triple: triple.clone() });
                    }
                    Ok::<(), Stopped>(())
                });
                if outcome.is_ok() {
                    context.answer(Answer::RowsToMark(triples));
                }
            });
        Self { worker, marked: Vec::new(), identities: HashSet::new() }
    }

    pub fn marked(&self) -> &[Mark] {
        &self.marked
    }

    pub fn contains(&self, triple: &Triple) -> bool {
        !self.marked.is_empty() && self.identities.contains(&Identity::of(triple))
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Stops reading rows, and returns whether it was.
    pub(super) fn cancel(&mut self) -> bool {
        self.worker.cancel()
    }

    /// Whether an answer is from the current job, which has then ended.
    pub(super) fn finishes(&mut self, generation: Generation) -> bool {
        self.worker.finishes(generation)
    }

    pub(super) fn clear(&mut self) {
        self.marked = Vec::new();
        self.identities = HashSet::new();
    }

    /// Starts to read the rows that [`Marks::toggle`] is then to be given.
    pub(super) fn request(
        &mut self,
        rows: Slice,
        role: RoleRef,
        n: BigUint,
    ) -> Result<(), ActionError> {
        if rows.len > MAX_MARKS.into() {
            return Err(too_many());
        }
        self.worker.submit((rows, role, n));
        Ok(())
    }

    /// Marks those of `marks` that are not marked, or unmarks them all if all are.
    pub(super) fn toggle(&mut self, marks: Vec<Mark>) -> Result<(), ActionError> {
        let unmarked: Vec<_> = marks.iter().filter(|mark| !self.contains(&mark.triple)).collect();
        if unmarked.is_empty() {
            for mark in &marks {
                self.identities.remove(&Identity::of(&mark.triple));
            }
            self.marked.retain(|mark| self.identities.contains(&Identity::of(&mark.triple)));
            return Ok(());
        }
        let all = self.marked.iter().chain(unmarked.iter().copied());
        if all.clone().count() as u64 > MAX_MARKS {
            return Err(too_many());
        }
        if all.map(|mark| mark.triple.z.bits()).sum::<u64>() > MAX_BITS {
            return Err("Not marked: the marked triples would take too much memory".into());
        }
        for mark in unmarked {
            // In a range, a triangle is listed once for each of its legs.
            if self.identities.insert(Identity::of(&mark.triple)) {
                self.marked.push(mark.clone());
            }
        }
        Ok(())
    }
}

fn too_many() -> ActionError {
    format!("Not marked: at most {} triples can be", grouped(MAX_MARKS)).into()
}
