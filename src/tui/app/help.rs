//! The help: what to type, the keys by purpose, what the letters mean, and the names that an
//! expression can use.

use unicode_width::UnicodeWidthStr;

use crate::core::engine::{Plan, Query};
use crate::core::list::ListKind;
use crate::core::role::{self, TripleSet};
use crate::core::syntax::column::Column;
use crate::core::syntax::{KEYWORDS, function_names};
use crate::text::charset::Charset;
use crate::text::sentence::{Sentence, Tone};
use crate::tui::input::keymap::{GROUPS, KeyGroup, TYPING};

/// The space between the two columns.
const GAP: usize = 3;
const LEGEND: &str = "A primitive triple has no common factor. It is marked * or ×1 where the word has \
    no room, and ×2 is twice one. … stands for digits, which z shows.";

const GLOSSARY: [(&str, &str); 6] = [
    ("x y", "the legs of a right triangle"),
    ("z", "its hypotenuse: x² + y² = z²"),
    ("d", "the divisor that a triple comes from"),
    ("u v", "Euclid's parameters, with u² + v² = z/gcd"),
    ("k l", "a pair: n = k² − l², or k² + l² for a hypotenuse"),
    ("role", "what n is to the triangle, such as a leg"),
];

/// A line of one column, and its width.
type HelpLine = (Sentence, usize);

pub fn sentences(charset: Charset, width: usize) -> Vec<Sentence> {
    let [question, n, moving, copying, other, _shell] = GROUPS;
    let left = column(&[question, n], charset);
    let right = column(&[moving, copying], charset);
    let left_width = widest(&left) + GAP;
    let mut sentences = vec![TYPING.into(), Sentence::default()];
    if left_width + widest(&right) <= width {
        for index in 0..left.len().max(right.len()) {
            let (line, used) = left.get(index).cloned().unwrap_or_default();
            let beside = right.get(index).cloned().unwrap_or_default().0;
            sentences.push(line.and(" ".repeat(left_width - used)).and(beside));
        }
    } else {
        sentences.extend(
            column(&[question, n, moving, copying], charset).into_iter().map(|(line, _)| line),
        );
    }
    sentences.push(Sentence::default());
    sentences.push(Sentence::toned(Tone::Strong, "What the letters mean"));
    sentences.extend(GLOSSARY.map(|(term, meaning)| {
        Sentence::plain(format!("{term:7}")).and(Sentence::toned(Tone::Faint, meaning))
    }));
    sentences.push(Sentence::default());
    sentences.extend(names());
    sentences.push(Sentence::default());
    sentences.extend(column(&[other], charset).into_iter().map(|(line, _)| line));
    sentences.extend([Sentence::default(), LEGEND.into()]);
    sentences
}

fn widest(lines: &[HelpLine]) -> usize {
    lines.iter().map(|&(_, width)| width).max().unwrap_or(0)
}

/// Lays out some groups under their headings, with the uses of all their keys aligned.
fn column(groups: &[KeyGroup], charset: Charset) -> Vec<HelpLine> {
    let bindings = groups.iter().flat_map(|group| group.bindings);
    let keys_width =
        bindings.map(|binding| charset.convert(&binding.label()).width()).max().unwrap_or(0) + 2;
    let mut lines = Vec::new();
    for group in groups {
        if !lines.is_empty() {
            lines.push(HelpLine::default());
        }
        lines.push((Sentence::toned(Tone::Strong, group.title), group.title.len()));
        for binding in group.bindings {
            let keys = format!("{:keys_width$}", charset.convert(&binding.label()));
            let line = Sentence::plain(keys).and(Sentence::toned(Tone::Faint, binding.help));
            lines.push((line, keys_width + charset.convert(binding.help).width()));
        }
    }
    lines
}

/// Lists the names of each list, and what they can be combined with.
fn names() -> Vec<Sentence> {
    let line = |of: &str, names: &str| Sentence::toned(Tone::Faint, format!("{of:11}")).and(names);
    let mut lines = vec![Sentence::toned(Tone::Strong, "Names for w, S and C")];
    let query = Query::new(role::DEFAULT, TripleSet::All);
    for list in [ListKind::Triples, ListKind::Pairs, ListKind::Numbers] {
        let names = Plan::lenient(&query, list, true).0.names();
        lines.push(line(list.plural(), &Column::names(&names).join(" ")));
    }
    lines.push(line("with", &format!("+ - * / % ^ = != < <= {}", KEYWORDS.join(" "))));
    lines.push(line("and", &function_names().join(" ")));
    lines
}
