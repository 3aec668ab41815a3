//! One of the explorer's lists as it stands, with all that it takes to plot it or to write it out.

use std::sync::Arc;

use super::projection::Projection;
use super::scatter::{Coverage, MAX_ROWS, Scatter};
use super::svg::svg;
use crate::core::engine::{Excerpt, Halt, Length, Scope, Table};
use crate::core::support::direction::Direction;
use crate::core::support::stop::StopFlag;

pub struct Listing {
    pub table: Table,
    pub scope: Scope,
    pub direction: Direction,
    /// n in digits, or the range as a command takes it.
    pub argument: Arc<str>,
}

impl Listing {
    pub fn scatter(&self, stop: &StopFlag) -> Result<Scatter, Halt> {
        let Self { table, scope, direction, .. } = self;
        let mut scatter = Scatter::new(Projection::new(&table.plan));
        let limit = table.list.seekable_len().min(MAX_ROWS + 1);
        let excerpt =
            Excerpt { direction: *direction, limit: Some(limit.into()), ..Excerpt::WHOLE };
        table.write(scope, scatter.projection.columns(), excerpt, &mut scatter, stop)?;
        if table.length != Length::Unknown && *table.list.len() > scatter.rows().into() {
            scatter.coverage = Coverage::First;
        } else if table.is_incomplete() {
            scatter.coverage = Coverage::Known;
        }
        Ok(scatter)
    }

    /// Returns its plot as SVG, and which of its rows that has.
    pub fn svg(&self, stop: &StopFlag) -> Result<(String, Coverage), Halt> {
        let scatter = self.scatter(stop)?;
        Ok((svg(&scatter, &self.table.plan, Some(&self.argument)), scatter.coverage))
    }
}
