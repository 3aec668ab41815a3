//! Notices that the last keys were the start of a question, and not commands. Time plays no part in it.

use super::action::Action;
use super::editor::Edit;
use crate::core::syntax::QUESTION_WORDS;

/// The most keys that are taken for commands before a question shows itself, as in `abc =`.
pub const MAX_MISTAKEN_KEYS: usize = 4;
/// The names that are commands too, the longest first.
const SHORT_NAMES: [&str; 9] = ["abc", "ab", "a", "b", "c", "y", "z", "n", "k"];
const SIGNS: &str = "+-*%^!,<=>²³≠≤≥−×·";

/// The latest keys in a row that were commands.
#[derive(Default)]
pub struct RecentKeys(String);

impl RecentKeys {
    /// Takes the next key, with its character if it has one, and returns the action that it has after the
    /// keys before it.
    pub fn interpret(&mut self, key: Option<char>, action: Action) -> Action {
        let earlier = std::mem::take(&mut self.0);
        let Some(key) = key else { return action };
        let keys = format!("{earlier}{key}");
        let start = match action {
            Action::Unbound(_) | Action::Edit(Edit::Type(_)) if SIGNS.contains(key) => {
                start_of_short_name(&earlier)
            }
            Action::Unbound(_) => start_of_word(&keys),
            Action::Edit(_) | Action::Ask(_) | Action::OpenPrompt(_) => None,
            _ => {
                self.0 = keys[keys.len().saturating_sub(MAX_MISTAKEN_KEYS)..].to_owned();
                None
            }
        };
        start.map_or(action, |start| Action::Ask(keys[start..].to_owned()))
    }
}

/// Returns where a short name starts that some keys end with, or end with but for a space.
fn start_of_short_name(keys: &str) -> Option<usize> {
    let keys = keys.strip_suffix(' ').unwrap_or(keys);
    SHORT_NAMES.iter().find_map(|name| keys.strip_suffix(name)).map(str::len)
}

/// Returns where the longest ending of some keys starts that begins a name.
fn start_of_word(keys: &str) -> Option<usize> {
    let begins_name =
        |ending: &str| ending == "x" || QUESTION_WORDS.iter().any(|word| word.starts_with(ending));
    keys.char_indices().map(|(start, _)| start).find(|&start| begins_name(&keys[start..]))
}
