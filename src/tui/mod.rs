//! The explorer. Data flows one way: key → action → app state → request → answer → frame.
//!
//! Start at `session`, the event loop. It reads keys from the `terminal`, and `input` turns them
//! into actions. The `app` applies those to its state, which includes the `selection` in each
//! `pane`. It asks threads in `work` about the `subject`, and keeps their answers as `results`.
//! `layout` and `view` draw the state, which may include a plot in `braille`. `clipboard` delivers copies, and
//! `save` writes files.

mod app;
mod braille;
mod clipboard;
mod input;
mod layout;
mod pane;
mod results;
mod save;
mod selection;
mod session;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod view;
mod work;

pub use clipboard::holder::serve as serve_clipboard;
pub use input::keymap::keys_for_man_page;
pub use session::run;
pub use terminal::screen::is_available;
