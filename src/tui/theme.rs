//! Styles, all from the terminal's own palette. No meaning rests on colour alone.

use ratatui::style::{Color, Style};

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
pub const STALE: Style = Style::new().dim();
