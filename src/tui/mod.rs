//! The explorer. Data flows one way: key, action, app state, request, answer, frame.

mod app;
mod clipboard;
mod describe;
mod editor;
mod events;
mod keymap;
mod layout;
mod pager;
mod phrase;
mod session;
#[cfg(unix)]
mod signals;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod worker;

pub use app::Start;
pub use clipboard::holder;
pub use session::run;
pub use terminal::is_available;
