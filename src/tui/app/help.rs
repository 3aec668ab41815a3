//! The help: the keymap, the marks, and the role's method in a few lines.

use unicode_width::UnicodeWidthStr;

use crate::core::role::RoleRef;
use crate::text::charset::Charset;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::keymap::key_list;

const GAP: usize = 2;
const MARKS: &str = "□ gives a pair. ×2 is twice a primitive triple. … stands for digits, which z shows. \
                     The map has every triple by shape, the primitive ones taller; a click goes there.";
const SIDES: &str = "Type 9, 40, 41 to check it, or two sides to find the third.";

/// Some keys, and what they do.
type Entry = [String; 2];

pub fn sentences(_: RoleRef, charset: Charset, width: usize) -> Vec<Sentence> {
    let spelled = |(keys, help): (String, &str)| [&keys, help].map(|text| charset.spell(text).into_owned());
    let keys = Vec::from_iter(key_list().into_iter().map(spelled));
    let mut sentences = two_columns(&keys, width).unwrap_or_else(|| column(&keys));
    let topic = |name: String, text: &str| Sentence::toned(Tone::Strong, name).and(text);
    sentences.extend([Sentence::default(), topic("Marks: ".into(), MARKS), topic("A triple: ".into(), SIDES)]);
    sentences
}

/// `None` if they are too wide.
fn two_columns(keys: &[Entry], width: usize) -> Option<Vec<Sentence>> {
    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    let [left_width, right_width] = [left, right].map(|half| widest(half, 0) + 1 + widest(half, 1));
    if left_width + GAP + right_width > width {
        return None;
    }
    let help_width = widest(left, 1) + GAP;
    let padded = Vec::from_iter(left.iter().map(|[keys, help]| [keys.clone(), format!("{help:help_width$}")]));
    let mut right = column(right).into_iter();
    Some(column(&padded).into_iter().map(|line| line.and(right.next().unwrap_or_default())).collect())
}

fn column(keys: &[Entry]) -> Vec<Sentence> {
    let width = widest(keys, 0);
    keys.iter().map(|[keys, help]| Sentence::toned(Tone::Key, format!("{keys:width$} ")).and(help.as_str())).collect()
}

fn widest(keys: &[Entry], part: usize) -> usize {
    keys.iter().map(|entry| entry[part].width()).max().unwrap_or(0)
}
