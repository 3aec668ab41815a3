//! Styles, all from the terminal's own palette. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

use crate::text::sentence::Tone;

pub const PLAIN: Style = Style::new();
/// Resets the style of what is drawn over.
pub const UNCOLOURED: Style = Style::new().fg(Color::Reset).not_dim();
pub const STRONG: Style = Style::new().bold();
/// The style of borders, headings, hints, and results that are out of date.
pub const FAINT: Style = Style::new().dim();
/// The colour of the focus. It is for lines, as it is too pale for text on a light background.
pub const FOCUS: Style = Style::new().cyan();
pub const CURRENT_TAB: Style = FOCUS.on_black().reversed();
/// Magenta is the one hue, beside red, that reads as text on both light and dark backgrounds.
pub const PRIMITIVE: Style = Style::new().magenta();
pub const WARNING: Style = Style::new().red().bold();
pub const PROBABLE: Style = Style::new().underlined();
pub const SELECTED: Style = UNCOLOURED.reversed();

pub fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Strong => STRONG,
        Tone::Faint => FAINT,
        Tone::Warning => WARNING,
        Tone::Probable => PROBABLE,
        Tone::Primitive => PRIMITIVE,
    }
}
