//! The list worker: it turns a query into the rows that are on screen.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;
use std::{mem, thread};

use super::analysis::{Analysis, Question};
use super::demand::{SAMPLE_ROWS, demand};
use super::detail::Detail;
use super::link::counterpart;
use super::query::{Cursor, ListAnswer, Page, Query, Selection, Target, Viewport};
use super::row_text::{RowText, contents};
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::list::map::Map;
use crate::core::row::Row;
use crate::core::support::phrase::Phrase;
use crate::core::support::stop::{Stop, Stopped};
use crate::text::charset::Charset;
use crate::tui::layout::areas::page_height;
use crate::tui::layout::pane::{Pane, PerPane};
use crate::tui::layout::widths::{Demand, widths};

const ROWS_KEPT: usize = 1024;
/// How long the keys must pause before an interrupted seek for the last row starts again.
/// Otherwise each step of a scroll would have to wait for it to stop.
const PAUSE_MILLISECONDS: u32 = 300;

/// Remembers its work on one question, so that scrolling works out only the rows that are new.
pub struct Pager {
    analysis: Arc<Analysis>,
    charset: Charset,
    demands: Option<PerPane<Demand>>,
    /// By pane, and position in the list's own order.
    rows: HashMap<(Pane, u64), Arc<RowText>>,
    map: Option<Arc<Map>>,
    extremes: Option<Vec<Phrase>>,
    has_sought_extremes: bool,
}

/// A cursor whose row has been found.
#[derive(Clone, Copy)]
struct Place {
    /// In the list's own order.
    position: u64,
    line: u64,
    is_reversed: bool,
}

impl Pager {
    /// `last` is the pager of the last query, which serves again if the question is the same.
    pub fn answer(
        last: &mut Option<Self>,
        query: &Query,
        charset: Charset,
        stop: &Stop,
        send: impl Fn(ListAnswer),
    ) -> Result<(), Stopped> {
        let pager = match last.take().filter(|pager| pager.analysis.question.is_same(&query.question)) {
            Some(pager) => last.insert(pager),
            None => last.insert(Self::new(&query.question, charset, stop)?),
        };
        let analysis = Arc::clone(&pager.analysis);
        send(ListAnswer::Analysis(Arc::clone(&analysis)));
        send(ListAnswer::Viewport(pager.viewport(query, stop)?.into()));
        if pager.map.is_none() {
            let Question { n, role, .. } = &analysis.question;
            pager.map = Map::new(n, &analysis.lists.triples, role.about().scale, stop)?.map(Arc::new);
        }
        send(ListAnswer::Map(pager.map.clone()));
        if pager.extremes.is_none() {
            if mem::replace(&mut pager.has_sought_extremes, true) {
                send(ListAnswer::Deferred);
                (0..PAUSE_MILLISECONDS)
                    .try_for_each(|_| stop.check().map(|()| thread::sleep(Duration::from_millis(1))))?;
            }
            pager.extremes = Some(analysis.extremes(stop)?);
        }
        send(ListAnswer::Extremes(pager.extremes.clone().unwrap_or_default()));
        Ok(())
    }

    fn new(question: &Question, charset: Charset, stop: &Stop) -> Result<Self, Stopped> {
        let (analysis, rows) = (Arc::new(Analysis::new(question, stop)?), HashMap::new());
        Ok(Self { analysis, charset, demands: None, rows, map: None, extremes: None, has_sought_extremes: false })
    }

    fn demands(&mut self, stop: &Stop) -> Result<PerPane<Demand>, Stopped> {
        if let Some(demands) = self.demands {
            return Ok(demands);
        }
        let mut demands = PerPane::default();
        for pane in Pane::ALL {
            let first_rows = self.rows(pane, 0..self.list(pane).reach().min(SAMPLE_ROWS), stop)?;
            demands[pane] = demand(&self.analysis, pane, &first_rows, self.charset);
        }
        Ok(*self.demands.insert(demands))
    }

    fn list(&self, pane: Pane) -> &List {
        &self.analysis.lists[pane]
    }

    fn viewport(&mut self, query: &Query, stop: &Stop) -> Result<Viewport, Stopped> {
        let (Selection { focus, leader, cursors }, height) = (&query.selection, page_height(query.size));
        let demands = self.demands(stop)?;
        let mut places = PerPane::new(|pane| self.place(pane, &cursors[pane]));
        let (mut is_inexact, mut refusal) = (false, None);
        if let Target::Nearest(key) = &cursors[*leader].target {
            match self.list(*leader).nearest(key, stop) {
                Ok(None) => {}
                Ok(Some(nearest)) => (places[*leader].position, is_inexact) = (nearest.position, !nearest.is_exact),
                Err(ListError::Limit(limit)) => refusal = Some(limit),
                Err(ListError::Stopped) => return Err(Stopped),
            }
        }
        let leader_place = places[*leader];
        let leader_row = self.row(*leader, leader_place.position, stop)?;

        // A list with the focus takes its row from the leader, and passes it on to the others.
        let widths = widths(query.size.width, *focus, &demands);
        self.follow(&mut places, *leader, &PerPane::new(|pane| pane == *focus), height, stop)?;
        let marks = self.follow(&mut places, *focus, &PerPane::new(|pane| widths[pane] > 0), height, stop)?;
        let mut pages = PerPane::new(|_| None);
        for pane in Pane::ALL {
            if widths[pane] == 0 || self.list(pane).reach() == 0 {
                continue;
            }
            let page = self.page(pane, places[pane], marks[pane], height, stop)?;
            places[pane].line = page.selected - page.top;
            pages[pane] = Some(page);
        }
        let detail = self.detail(*focus, places[*focus].position, stop)?;

        // The leader keeps its place while the focus only passes through the other lists.
        if places[*leader].position != leader_place.position {
            places[*leader] = leader_place;
        }
        let cursors = PerPane::new(|pane| {
            let Place { position, line, is_reversed } = places[pane];
            Cursor { target: Target::Row(self.flipped(pane, position, is_reversed)), line, is_reversed }
        });
        let selection = Selection { focus: *focus, leader: *leader, cursors };
        Ok(Viewport { demands, pages, selection, leader_row, is_inexact, detail, refusal })
    }

    /// From a position to the number of its row as shown, or back.
    fn flipped(&self, pane: Pane, index: u64, is_reversed: bool) -> u64 {
        let last = self.list(pane).reach().saturating_sub(1);
        if is_reversed { last - index.min(last) } else { index.min(last) }
    }

    fn place(&self, pane: Pane, cursor: &Cursor) -> Place {
        let is_reversed = cursor.is_reversed && self.list(pane).is_within_limit();
        Place { position: self.flipped(pane, cursor.row().unwrap_or(0), is_reversed), line: cursor.line, is_reversed }
    }

    /// Moves the `wanted` lists to the rows that go with the row of `source`, by way of the
    /// triples. Returns which of them have such a row.
    fn follow(
        &mut self,
        places: &mut PerPane<Place>,
        source: Pane,
        wanted: &PerPane<bool>,
        height: u64,
        stop: &Stop,
    ) -> Result<PerPane<bool>, Stopped> {
        let (mut marks, has_divisors) = (PerPane::new(|pane| pane == source), self.analysis.has_divisors());
        if source == Pane::Origins && has_divisors && self.list(source).reach() > 0 {
            (places.triples, marks.triples) = (places.origins, true);
        }
        if source == Pane::Pairs && (wanted.triples || wanted.origins && has_divisors) {
            marks.triples = self.cross(places, Pane::Pairs, Pane::Triples, height, stop)?;
        }
        if source != Pane::Origins && has_divisors {
            let reach = self.list(Pane::Origins).reach();
            places.origins = Place { position: places.triples.position.min(reach.saturating_sub(1)), ..places.triples };
            marks.origins = marks.triples && places.triples.position < reach;
        }
        if source != Pane::Pairs && wanted.pairs && marks.triples {
            marks.pairs = self.cross(places, Pane::Triples, Pane::Pairs, height, stop)?;
        }
        Ok(marks)
    }

    /// Between the triples and the pairs. The list scrolls only if the row is out of view.
    fn cross(
        &mut self,
        places: &mut PerPane<Place>,
        from: Pane,
        to: Pane,
        height: u64,
        stop: &Stop,
    ) -> Result<bool, Stopped> {
        let Some(text) = self.row(from, places[from].position, stop)? else { return Ok(false) };
        let Some(position) = counterpart(&self.analysis, &text.row, stop)? else { return Ok(false) };
        let Place { position: old, line, is_reversed } = places[to];
        let top = self.flipped(to, old, is_reversed).saturating_sub(line);
        let line = self.flipped(to, position, is_reversed).checked_sub(top).filter(|&line| line < height);
        places[to] = Place { position, line: line.unwrap_or(height / 2), is_reversed };
        Ok(true)
    }

    fn page(&mut self, pane: Pane, place: Place, is_marked: bool, height: u64, stop: &Stop) -> Result<Page, Stopped> {
        let Place { position, line, is_reversed } = place;
        let (reach, selected) = (self.list(pane).reach(), self.flipped(pane, position, is_reversed));
        let shown = height.min(reach);
        let top = selected.saturating_sub(line.min(height - 1)).min(reach - shown);
        let (first, end) = (top.saturating_sub(1), reach.min(top + shown + 1));
        let mut rows = self.rows(pane, if is_reversed { reach - end..reach - first } else { first..end }, stop)?;
        if is_reversed {
            rows.reverse();
        }
        let below = rows.pop_if(|_| end > top + shown);
        let above = (first < top).then(|| rows.remove(0));
        let contents = contents(&self.analysis, pane, &rows, self.charset);
        Ok(Page { top, selected, is_marked, is_reversed, rows, above, below, contents })
    }

    /// A divisor is explained by its triple.
    fn detail(&mut self, focus: Pane, position: u64, stop: &Stop) -> Result<Option<Detail>, Stopped> {
        let Some(text) = self.row(focus, position, stop)? else { return Ok(None) };
        let Row::Divisor(d) = &text.row else { return Ok(Some(Detail::new(&self.analysis, focus, &text, None))) };
        let triple = self.row(Pane::Triples, position, stop)?;
        Ok(triple.map(|triple| Detail::new(&self.analysis, Pane::Triples, &triple, Some(d))))
    }

    fn row(&mut self, pane: Pane, position: u64, stop: &Stop) -> Result<Option<Arc<RowText>>, Stopped> {
        Ok(self.rows(pane, position..self.list(pane).reach().min(position + 1), stop)?.pop())
    }

    fn rows(&mut self, pane: Pane, positions: Range<u64>, stop: &Stop) -> Result<Vec<Arc<RowText>>, Stopped> {
        if self.rows.len() > ROWS_KEPT {
            self.rows.retain(|(kept, _), _| *kept != pane);
        }
        let mut missing = positions.clone().filter(|&position| !self.rows.contains_key(&(pane, position)));
        if let Some(first) = missing.next() {
            let missing = first..missing.next_back().unwrap_or(first) + 1;
            for (position, row) in missing.clone().zip(self.list(pane).rows(missing, stop)?) {
                stop.check()?;
                self.rows.insert((pane, position), RowText::new(&self.analysis, pane, row).into());
            }
        }
        Ok(positions.map(|position| Arc::clone(&self.rows[&(pane, position)])).collect())
    }
}
