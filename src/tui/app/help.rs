//! The help: the keymap, the marks, and the role's method in a few lines.

use unicode_width::UnicodeWidthStr;

use crate::core::role::RoleRef;
use crate::text::charset::Charset;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::keymap::key_list;

const TWO_COLUMNS_FROM: usize = 76;
const MARKS: &str = "□ gives a pair. ×2 is twice a primitive triple. … stands for digits, which z shows. \
                     The map has every triple by shape, the primitive ones taller; a click goes there.";
const SIDES: &str = "Type or paste 9, 40, 41 to check it, or two sides to find the third.";

pub fn sentences(role: RoleRef, charset: Charset, width: usize) -> Vec<Sentence> {
    let spelled = |(keys, help): (String, &str)| [&keys, help].map(|text| charset.spell(text).into_owned());
    let keys = Vec::from_iter(key_list().into_iter().map(spelled));
    let (left, right) = keys.split_at(if width >= TWO_COLUMNS_FROM { keys.len().div_ceil(2) } else { keys.len() });
    let mut right = column(right).into_iter();
    let mut sentences = Vec::from_iter(column(left).into_iter().map(|line| line.and(right.next().unwrap_or_default())));
    let topic = |name: String, text: &str| Sentence::toned(Tone::Strong, name).and(text);
    sentences.extend([
        Sentence::default(),
        topic(format!("n as {}: ", role.about().noun), role.about().help),
        topic("Marks: ".into(), MARKS),
        topic("A triple: ".into(), SIDES),
    ]);
    sentences
}

fn column(keys: &[[String; 2]]) -> Vec<Sentence> {
    let [keys_width, help_width] = [0, 1].map(|index| keys.iter().map(|entry| entry[index].width()).max().unwrap_or(0));
    let line = |[keys, help]: &[String; 2]| {
        Sentence::toned(Tone::Key, format!("{keys:keys_width$} ")).and(format!("{help:help_width$}  "))
    };
    keys.iter().map(line).collect()
}
