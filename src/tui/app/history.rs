//! The earlier values of n, which `u` returns to.

use super::browser::Destination;
use super::entry::{Entry, Value};
use crate::core::expression::Condition;
use crate::core::range::kept::HavingSpec;
use crate::core::role::{Filter, RoleRef};
use crate::core::row::counts::CountKind;

/// The most memory that the history takes. It holds hundreds of even the longest texts.
const MAX_BYTES: u64 = 32 << 20;

/// What the user has asked to see of n.
#[derive(Clone)]
pub struct Settings {
    pub role: RoleRef,
    pub filter: Filter,
    /// Which n of a range are listed.
    pub having: Option<HavingSpec>,
    /// Which triples are listed. Like the filter, it stays when n or the role changes.
    pub condition: Option<Condition>,
}

impl Settings {
    /// Whether a range has a list of pairs under these settings.
    pub fn has_pairs_in_range(&self) -> bool {
        self.role.metadata().pairs_give_triples && self.condition.is_none()
    }

    /// Makes `having` go by the count of what is listed, or drops it if that is the pairs and the
    /// role has none.
    pub fn normalize(&mut self) {
        let has_pairs = self.has_pairs_in_range();
        match &mut self.having {
            Some(spec) if spec.counted != CountKind::Pairs => {
                spec.counted = self.filter.choose([CountKind::Triples, CountKind::Primitive]);
            }
            Some(_) if !has_pairs => self.having = None,
            _ => {}
        }
    }
}

/// An earlier n, with the settings and the row that it had when it was left.
pub struct Visit {
    pub entry: Entry,
    pub settings: Settings,
    pub destination: Destination,
}

#[derive(Default)]
pub struct History {
    visits: Vec<Visit>,
    bytes: u64,
    /// Whether the text that is being typed has already put the one before it here.
    pub has_saved_for_typing: bool,
}

impl Visit {
    /// Estimates how much memory it takes.
    fn bytes(&self) -> u64 {
        let value = if let Value::One(n) = &self.entry.value { n.bytes() } else { 0 };
        // A text is kept again as the good text, and may be as an equation too.
        (size_of::<Self>() + 4 * self.entry.editor.text.len() + self.entry.good_text.len()) as u64
            + value
    }
}

impl History {
    /// Adds a visit. When it is short of memory it forgets the oldest, but never the very first.
    pub fn push(&mut self, visit: Visit) {
        self.bytes += visit.bytes();
        self.visits.push(visit);
        while self.bytes > MAX_BYTES && self.visits.len() > 2 {
            self.bytes -= self.visits.remove(1).bytes();
        }
    }

    pub fn pop(&mut self) -> Option<Visit> {
        let visit = self.visits.pop()?;
        self.bytes -= visit.bytes();
        Some(visit)
    }
}
