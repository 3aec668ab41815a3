//! The explorer. Data flows one way: `terminal`, `input`, `app`, `work`, and back to the `view`.

mod app;
mod clipboard;
mod input;
mod layout;
mod pane;
mod results;
mod selection;
mod session;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod view;
mod work;

pub use app::Start;
pub use clipboard::holder::serve as serve_clipboard;
pub use input::keymap::keys_for_man_page;
pub use session::run;
pub use terminal::screen::is_available;
