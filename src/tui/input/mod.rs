//! From keys and clicks to actions.

pub mod action;
pub mod editor;
pub mod keymap;
