//! From keys and clicks to actions.

pub mod action;
pub mod burst;
pub mod editor;
pub mod keymap;
