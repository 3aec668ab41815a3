//! The help: what to type, the keymap, and a legend.

use unicode_width::UnicodeWidthStr;

use crate::text::charset::Charset;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::keymap::{TYPING, key_list};

const GAP: usize = 2;
const LEGEND: &str = "A primitive triple has no common factor, and ×2 is twice one. A divisor \
    marked pair gives n = k² − l². … stands for digits, which z shows.";

/// Some keys, and what they do.
type KeyLine = [String; 2];

pub fn sentences(charset: Charset, width: usize) -> Vec<Sentence> {
    let spelled =
        |(keys, help): (String, &str)| [&keys, help].map(|text| charset.convert(text).into_owned());
    let keys: Vec<_> = key_list().into_iter().map(spelled).collect();
    let mut sentences = vec![TYPING.into()];
    sentences.extend(two_columns(&keys, width).unwrap_or_else(|| column(&keys)));
    sentences.extend([Sentence::default(), LEGEND.into()]);
    sentences
}

/// Lays out the keys in two columns; `None` if those are wider than `width`.
fn two_columns(keys: &[KeyLine], width: usize) -> Option<Vec<Sentence>> {
    let (left, right) = keys.split_at(keys.len().div_ceil(2));
    let [left_width, right_width] = [left, right].map(|half| widest(half, 0) + 1 + widest(half, 1));
    if left_width + GAP + right_width > width {
        return None;
    }
    let help_width = widest(left, 1) + GAP;
    let padded: Vec<_> =
        left.iter().map(|[keys, help]| [keys.clone(), format!("{help:help_width$}")]).collect();
    let mut right = column(right).into_iter();
    Some(
        column(&padded)
            .into_iter()
            .map(|line| line.and(right.next().unwrap_or_default()))
            .collect(),
    )
}

fn column(keys: &[KeyLine]) -> Vec<Sentence> {
    let width = widest(keys, 0);
    keys.iter()
        .map(|[keys, help]| {
            Sentence::toned(Tone::Key, format!("{keys:width$} ")).and(help.as_str())
        })
        .collect()
}

fn widest(keys: &[KeyLine], part: usize) -> usize {
    keys.iter().map(|entry| entry[part].width()).max().unwrap_or(0)
}
