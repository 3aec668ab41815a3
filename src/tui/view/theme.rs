//! Styles, all from the terminal's own palette. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

use crate::text::sentence::Tone;

pub const PLAIN: Style = Style::new();
/// Resets the colour of what is drawn over.
pub const UNCOLOURED: Style = Style::new().fg(Color::Reset);
pub const STRONG: Style = Style::new().bold();
/// Magenta is the one hue, beside red, that reads as text on both light and dark backgrounds.
pub const ACCENT: Style = Style::new().magenta();
pub const KEY: Style = ACCENT.bold();
pub const WARNING: Style = Style::new().red().bold();
/// The style of lines and pictures, never of text.
pub const DRAWING: Style = Style::new().cyan();
pub const PROBABLE: Style = Style::new().underlined();
pub const SELECTED: Style = UNCOLOURED.reversed();
/// The style of results that are out of date, and of digits that repeat the row above.
pub const FAINT: Style = Style::new().dim();

pub fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Strong => STRONG,
        Tone::Accent => ACCENT,
        Tone::Key => KEY,
        Tone::Warning => WARNING,
        Tone::Probable => PROBABLE,
    }
}
