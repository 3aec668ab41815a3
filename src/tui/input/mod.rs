//! Turns keys and clicks into actions. Start at `keymap`, whose table gives the `action` for each
//! key. Some actions are edits, which the `editor` applies to a line of text.

pub mod action;
pub mod editor;
pub mod keymap;
pub mod words;
