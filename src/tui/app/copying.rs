//! The copy format, and the orders that go to the clipboard's worker.

use std::ops::RangeInclusive;
use std::sync::mpsc::Sender;

use clap::ValueEnum;
use num_bigint::BigUint;

use super::actions::Refusal;
use crate::core::support::stop::Stop;
use crate::format::Format;
use crate::tui::clipboard::{Copier, Order, Route};
use crate::tui::events::{Answer, Event};
use crate::tui::worker::Worker;
use crate::views::List;
use crate::views::Role;
use crate::views::Slice;

pub struct Copying {
    pub(super) worker: Worker<Order>,
    pub format: Format,
    pub is_busy: bool,
}

pub struct Excerpt {
    pub list: List,
    pub is_reversed: bool,
    /// In the order shown; `None` for all.
    pub rows: Option<RangeInclusive<u64>>,
}

impl Copying {
    pub(super) fn new(routes: Vec<Route>, events: &Sender<Event>) -> Self {
        let mut copier = Copier::new(routes);
        let worker = Worker::spawn(events, move |order, ticket| {
            if let Ok(receipt) = copier.copy(&order, &ticket.stop) {
                ticket.answer(Answer::Copied(receipt));
            }
        });
        Self { worker, format: Format::Tuple, is_busy: false }
    }

    /// Returns the new format's name.
    pub(super) fn next_format(&mut self) -> &'static str {
        self.format = Format::value_variants().get(self.format as usize + 1).copied().unwrap_or(Format::Tuple);
        self.format.title()
    }

    /// `text` is n as it was typed.
    pub(super) fn start(&mut self, excerpt: Excerpt, text: &str) -> Result<(), Refusal> {
        let command = excerpt.command(text, self.format);
        let (skip, limit) = excerpt.skip_and_limit().unzip();
        let limit = limit.map(BigUint::from);
        let slice = Slice::new(excerpt.list, excerpt.is_reversed, &skip.unwrap_or(0).into(), limit.as_ref())?;
        self.worker.submit(Order { slice, format: self.format, command }, Stop::default());
        self.is_busy = true;
        Ok(())
    }

    /// Returns whether a copy was under way.
    pub(super) fn stop(&mut self) -> bool {
        self.worker.cancel();
        std::mem::take(&mut self.is_busy)
    }
}

impl Excerpt {
    fn skip_and_limit(&self) -> Option<(u64, u64)> {
        self.rows.as_ref().map(|rows| (*rows.start(), rows.end() - rows.start() + 1))
    }

    fn command(&self, text: &str, format: Format) -> String {
        // The primes have no command, but those of any n fit every route.
        let name = self.list.kind.plural();
        let is_quotable = |c: char| c == ' ' || c.is_ascii_graphic() && c != '\'' && c != '\\';
        let n = match text.trim() {
            text if text.bytes().all(|byte| byte.is_ascii_digit()) => text.to_owned(),
            text if text.chars().all(is_quotable) && !text.starts_with('-') => format!("'{text}'"),
            _ => self.list.factorization.n().to_string(),
        };
        let flags = [
            self.list.is_primitive().then(|| " --primitive".to_owned()),
            (self.list.role == Role::Hypotenuse).then(|| " --hypotenuse".to_owned()),
            self.is_reversed.then(|| " --reverse".to_owned()),
            self.skip_and_limit().map(|(skip, limit)| format!(" --skip {skip} --limit {limit}")),
        ];
        let flags = String::from_iter(flags.into_iter().flatten());
        let (format, extension) = (format.title().to_lowercase(), format.extension());
        format!("cathetus {name} {n}{flags} --format {format} > {name}.{extension}")
    }
}
