//! The pane that explains the selected row.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::frame::{Border, draw_lines, text_area};
use super::picture;
use crate::tui::app::Scene;
use crate::tui::describe::Detail;
use crate::tui::keymap::{Action, Way, hint};
use crate::tui::phrase::Phrase;
use crate::views::Role;

/// Narrower panes have no picture.
const PICTURE_FROM: u16 = 56;

pub fn draw(buffer: &mut Buffer, area: Rect, scene: &Scene) {
    if area.is_empty() {
        return;
    }
    let shown = scene.pages.as_ref().and_then(|pages| Some((pages.focus, pages.detail.as_ref()?)));
    let title = shown.map_or_else(|| Phrase::text("No row"), |(focus, _)| scene.position(focus, Phrase::text("Row ")));
    Border { title: &title, label: &Phrase::default(), is_focused: false }.render(area, buffer);
    let mut text = text_area(area);
    let Some((_, detail)) = shown else {
        return draw_lines(buffer, text, ways_on(scene).map(|phrase| phrase.fit(text.width.into())));
    };
    if text.width >= PICTURE_FROM {
        // The picture gives way to the words, up to a point.
        let wanted = phrases(detail, text.height, usize::MAX).iter().map(Phrase::width).max().unwrap_or(0);
        let most = text.width / if text.height > 4 { 2 } else { 3 };
        let width = usize::from(text.width).saturating_sub(wanted + 2).clamp((text.width / 4 - 2).into(), most.into());
        let width = width as u16;
        picture::draw(buffer, Rect { x: text.right() - width, width, ..text }, &detail.figure);
        text.width -= width + 2;
    }
    let width = usize::from(text.width);
    let phrases = phrases(detail, text.height, width);
    // Spare lines let long phrases run on, whole.
    let mut spare = usize::from(text.height).saturating_sub(phrases.len());
    let lines = phrases.iter().flat_map(|phrase| {
        let wrapped = (phrase.width() <= width * (spare + 1)).then(|| phrase.wrap(width));
        let lines = wrapped.filter(|lines| lines.len() <= spare + 1).unwrap_or_else(|| vec![phrase.fit(width)]);
        spare -= lines.len() - 1;
        lines
    });
    draw_lines(buffer, text, lines);
}

/// What might fill an empty list.
fn ways_on(scene: &Scene) -> impl Iterator<Item = Phrase> {
    let role = if scene.subject.role == Role::Leg { "takes n as the hypotenuse" } else { "takes n as a leg" };
    let ways = [
        scene.subject.is_primitive.then_some((Action::Primitive, "shows all triples")),
        Some((Action::Step(Way::Forward), "tries n + 1")),
        Some((Action::Role, role)),
    ];
    ways.into_iter().flatten().filter(|_| scene.pages.is_some()).map(|(action, word)| hint(&action, word))
}

/// A phrase for each line. A group's second phrase gets a line, shares one, or is left to `z`.
fn phrases(detail: &Detail, height: u16, width: usize) -> Vec<Phrase> {
    let mut spare = usize::from(height).saturating_sub(detail.groups.len());
    let mut phrases = Vec::new();
    for [first, second] in &detail.groups {
        if spare > 0 && !second.is_empty() {
            spare -= 1;
            phrases.extend([first.clone(), second.clone()]);
        } else {
            phrases.push(Some(first.beside(second)).filter(|both| both.fits(width)).unwrap_or_else(|| first.clone()));
        }
    }
    phrases
}
