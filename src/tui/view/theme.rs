//! Styles, all from the terminal's own palette. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

use crate::text::sentence::Tone;

pub const PLAIN: Style = Style::new();
/// Over something that has a colour.
pub const UNCOLOURED: Style = Style::new().fg(Color::Reset);
pub const STRONG: Style = Style::new().bold();
/// Magenta is the one hue, beside red, that reads as text on both light and dark backgrounds.
pub const ACCENT: Style = Style::new().magenta();
pub const KEY: Style = ACCENT.bold();
pub const WARNING: Style = Style::new().red().bold();
/// For lines and pictures, never for text.
pub const DRAWING: Style = Style::new().cyan();
pub const PROBABLE: Style = Style::new().underlined();
pub const SELECTED: Style = UNCOLOURED.reversed();
/// For results that are out of date, and for digits that repeat the row above.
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
