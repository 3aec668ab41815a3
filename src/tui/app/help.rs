//! The help: the keymap, and the method in a few lines. It fits 80×24.

use crate::tui::keymap::BINDINGS;
use crate::tui::phrase::{Phrase, words};
use crate::tui::theme::{KEY, STRONG};

const METHOD: [(&str, &str); 8] = [
    ("Bound", "m = n if n is odd, else n/2. Each divisor d < m of m² gives"),
    ("", "y, z = m²/d ∓ d, halved if n is odd. The largest triple has d = 1."),
    ("Counts", "For m = ∏pˢ with q primes: (∏(2s + 1) − 1)/2 triples, and 2^(q−1)"),
    ("", "primitive ones unless n ≡ 2 (mod 4). Half the divisors of n, or of"),
    ("", "n/4 if n is even, give pairs n = k² − l²."),
    ("Marks", "□ d gives a pair: it is a square, or twice one if n is even."),
    ("", "×2 twice a primitive triple.   12…89[65] a cut number of 65 digits."),
    ("Euclid", "Sides k² − l², 2kl, k² + l². It “reaches” those with whole k and l."),
];
const TWO_COLUMNS_FROM: usize = 76;

pub fn phrases(width: usize) -> Vec<Phrase> {
    let typing = ("0-9 + * ^ ! # ( )".to_owned(), "edit n");
    let keys: Vec<_> =
        [typing].into_iter().chain(BINDINGS.iter().map(|binding| (binding.label(), binding.help))).collect();
    let is_wide = width >= TWO_COLUMNS_FROM;
    let (left, right) = keys.split_at(if is_wide { keys.len().div_ceil(2) } else { keys.len() });
    let mut phrases = column(left);
    for (line, beside) in phrases.iter_mut().zip(column(right)) {
        *line = line.beside(&beside);
    }
    phrases.push(Phrase::default());
    let heading = |name: &str| Phrase::text(format!("{name:8}")).in_style(STRONG);
    for topic in METHOD.chunk_by(|_, (name, _)| !is_wide && name.is_empty()) {
        let text = Vec::from_iter(topic.iter().map(|&(_, text)| text)).join(" ");
        phrases.push(heading(topic[0].0).and(&text, &[]));
    }
    phrases
}

fn column(keys: &[(String, &str)]) -> Vec<Phrase> {
    let widest = |width: fn(&(String, &str)) -> usize| keys.iter().map(width).max().unwrap_or(0);
    let (keys_width, help_width) = (widest(|(keys, _)| keys.chars().count()), widest(|(_, help)| help.chars().count()));
    let line = |(keys, help): &(String, &str)| {
        Phrase::text(format!("{keys:keys_width$} ")).in_style(KEY).and("{}", &[&words(format!("{help:help_width$}"))])
    };
    keys.iter().map(line).collect()
}
