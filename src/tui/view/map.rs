//! The map: a strip that shows where the whole list lies by shape, and under it the selection and y = x.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::theme::{ACCENT, DRAWING, KEY, UNCOLOURED};
use crate::core::list::map::{Map, Marks};

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
const ISOSCELES: &str = "y = x";

/// `text` is the pane's text area, which has room for the words of `ends` if it is wider than `strip`.
pub fn draw(buffer: &mut Buffer, strip: Rect, text: Rect, map: &Map, ends: [&str; 2], selected: Option<f64>) {
    let column = |place: f64| ((place * f64::from(strip.width)) as u16).min(strip.width - 1);
    let mut bars = vec![(0.0, DRAWING); strip.width.into()];
    match &map.marks {
        Marks::Density(fractions) => {
            bars.iter_mut().zip(densities(fractions, strip.width)).for_each(|(bar, height)| bar.0 = height)
        }
        Marks::Ticks(ticks) => {
            for tick in ticks {
                let (bar, own) = (
                    &mut bars[usize::from(column(tick.place))],
                    if tick.is_primitive { (0.875, ACCENT) } else { (0.375, DRAWING) },
                );
                *bar = if own.0 > bar.0 { own } else { *bar };
            }
        }
    }
    for (x, (height, style)) in (strip.x..).zip(bars) {
        let eighths = (height * f64::from(strip.height * 8)).ceil() as u16;
        for (level, y) in (strip.y..strip.bottom()).rev().enumerate() {
            buffer.set_string(x, y, EIGHTHS[usize::from(eighths).saturating_sub(8 * level).min(8)], style);
        }
    }

    let border = strip.bottom();
    if text.width > strip.width {
        buffer.set_string(text.x, border - 1, ends[0], UNCOLOURED);
        buffer.set_string(strip.right() + 1, border - 1, ends[1], UNCOLOURED);
        buffer.set_string(text.x - 1, border, " map ", UNCOLOURED.bold());
    }
    let (isosceles, marker) = (strip.x + column(map.isosceles()), selected.map(|place| strip.x + column(place)));
    // The words go on whichever side has room for them and is clear of the marker.
    let words = ISOSCELES.len() as u16 + 1;
    let is_clear = |start: &u16| {
        *start >= strip.x
            && start + words <= text.right()
            && marker.is_none_or(|x| !(*start..start + words).contains(&x))
    };
    match [isosceles + 1, isosceles.saturating_sub(words)].into_iter().find(is_clear) {
        Some(start) if start > isosceles => buffer.set_string(start, border, format!("{ISOSCELES} "), UNCOLOURED),
        Some(start) => buffer.set_string(start, border, format!(" {ISOSCELES}"), UNCOLOURED),
        None => {}
    }
    buffer.set_string(isosceles, border, "┊", UNCOLOURED);
    marker.into_iter().for_each(|x| buffer.set_string(x, border, "▲", KEY));
}

/// The rows in each of so many columns, as a fraction of the most in any.
fn densities(fractions: &[f64], columns: u16) -> impl Iterator<Item = f64> {
    let before = |column: u16| {
        let place = f64::from(column) / f64::from(columns) * (fractions.len() - 1) as f64;
        let step = (place as usize).min(fractions.len() - 2);
        fractions[step] + (fractions[step + 1] - fractions[step]) * (place - step as f64)
    };
    let counts = Vec::from_iter((0..columns).map(|column| before(column + 1) - before(column)));
    let most = counts.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    // The thin end of a long list has rows, however few.
    counts.into_iter().map(move |count| (count / most).max(f64::EPSILON))
}
