//! Text that covers the panes and scrolls: the help, a row in full, or a long message.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::{Scene, help};
use crate::text::grouped;
use crate::tui::keymap::{Motion, Way};
use crate::tui::phrase::{Phrase, Piece};
use crate::tui::theme::KEY;

pub struct Overlay {
    pub title: Phrase,
    pub lines: Vec<Line<'static>>,
    pub top: usize,
    /// `None` for the help, which lays itself out.
    phrases: Option<Vec<Phrase>>,
    height: usize,
}

impl Overlay {
    pub(super) fn help() -> Self {
        Self { phrases: None, ..Self::text(Phrase::text("Help"), Vec::new()) }
    }

    pub(super) fn text(title: Phrase, phrases: Vec<Phrase>) -> Self {
        Self { title, lines: Vec::new(), top: 0, phrases: Some(phrases), height: 0 }
    }

    /// The selected row, then everything else that the panes may have had to cut.
    pub(super) fn zoom(title: Phrase, scene: &Scene) -> Self {
        let mut sections = Vec::new();
        if let Some(pages) = &scene.pages {
            let cells = pages.lists[pages.focus as usize].selected_row().into_iter().flat_map(|row| &row.cells);
            sections.push(Vec::from_iter(cells.map(|(column, digits)| {
                let size = (digits.len() > 20).then(|| format!(" ({} digits)", grouped(&digits.len().to_string())));
                let name = Phrase::text(column.name()).in_style(KEY).and(&size.unwrap_or_default(), &[]);
                name.and(" = {}", &[&Piece::Number(digits.clone())])
            })));
            sections.push(pages.detail.iter().flat_map(|detail| detail.groups.concat()).collect());
        }
        let summary = &scene.subject.summary;
        let n = Phrase::default().styled(KEY, "n", &[]).and(" = {}", &[&scene.subject.n()]);
        let facts = [&n, &summary.factors, &summary.method, &summary.counts, &summary.euclid, &scene.extremes];
        sections.push(facts.map(Phrase::clone).into());
        sections.iter_mut().for_each(|section| section.retain(|phrase| !phrase.is_empty()));
        sections.retain(|section| !section.is_empty());
        Self::text(if title.is_empty() { Phrase::text("n in full") } else { title }, sections.join(&Phrase::default()))
    }

    pub(super) fn is_help(&self) -> bool {
        self.phrases.is_none()
    }

    pub(super) fn fit(&mut self, size: Size) {
        let width = usize::from(size.width).max(1);
        let wrapped = |phrases: &[Phrase]| phrases.iter().flat_map(|phrase| phrase.wrap(width)).collect();
        self.lines = self.phrases.as_deref().map_or_else(|| wrapped(&help::phrases(width)), wrapped);
        self.height = size.height.into();
        self.top = self.top.min(self.last_top());
    }

    pub(super) fn scroll(&mut self, motion: Motion, way: Way) {
        let lines = match motion {
            Motion::Row => 1,
            Motion::Page => self.height,
            Motion::End => self.lines.len(),
        };
        self.top = way.advance(self.top as u64, lines as u64, self.last_top() as u64) as usize;
    }

    fn last_top(&self) -> usize {
        self.lines.len().saturating_sub(self.height)
    }
}
