//! Fits sentences to a width. When one is too long, these are dropped, in this order:
//!
//! 1. optional clauses, the last first;
//! 2. the spaces in gaps and products;
//! 3. the digits of the longest numbers;
//! 4. the middle factors of a product;
//! 5. the whole sentence, which is never cut.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::charset::Charset;
use super::cut::{MIN_WIDTH, cut};
use super::sentence::{Clause, GAP, Sentence, Tone};
use crate::core::support::phrase::Piece;

/// The signs that join the parts of a formula.
const SIGNS: &str = "=≈<>+−-·×*";

/// A line that is ready to be shown, as runs of text with their tones.
#[derive(Clone, Debug, Default)]
pub struct Line(pub Vec<(String, Tone)>);

/// The options with which sentences are turned into lines.
#[derive(Clone, Copy)]
pub struct Formatter {
    pub charset: Charset,
    /// Whether gaps and products have fewer spaces.
    is_tight: bool,
    /// A number with more digits is cut.
    max_digits: usize,
    /// The most factors of a product that are shown before its last.
    max_factors: usize,
    /// Whether a line breaks within a formula only if it must.
    keeps_formulas: bool,
}

impl Line {
    pub fn width(&self) -> usize {
        self.0.iter().map(|(text, _)| text.width()).sum()
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|(text, _)| text.as_str()).collect()
    }

    fn push(&mut self, text: &str, tone: Tone) {
        match self.0.last_mut() {
            Some((last, last_tone)) if *last_tone == tone => *last += text,
            _ => self.0.push((text.to_owned(), tone)),
        }
    }

    fn chars(&self) -> impl Iterator<Item = (char, Tone)> {
        self.0.iter().flat_map(|(text, tone)| text.chars().map(move |c| (c, *tone)))
    }
}

impl FromIterator<(char, Tone)> for Line {
    fn from_iter<I: IntoIterator<Item = (char, Tone)>>(chars: I) -> Self {
        let mut line = Self::default();
        for (c, tone) in chars {
            line.push(c.encode_utf8(&mut [0; 4]), tone);
        }
        line
    }
}

impl Formatter {
    pub fn new(charset: Charset) -> Self {
        Self {
            charset,
            is_tight: false,
            keeps_formulas: false,
            max_digits: usize::MAX,
            max_factors: usize::MAX,
        }
    }

    pub fn tight(self) -> Self {
        Self { is_tight: true, ..self }
    }

    /// Whether a sentence fits `width` with no number cut, once its optional clauses are dropped.
    pub fn fits(self, sentence: &Sentence, width: usize) -> bool {
        self.line(&self.clauses_within(sentence, width)).width() <= width
    }

    /// Formats a sentence with every clause, and nothing cut.
    pub fn whole(self, sentence: &Sentence) -> Line {
        self.line(&sentence.clauses.iter().collect::<Vec<_>>())
    }

    /// Formats a sentence on one line of at most `width`.
    pub fn fit(mut self, sentence: &Sentence, width: usize) -> Line {
        let clauses = self.clauses_within(sentence, width);
        let fits = |formatter: Self| formatter.line(&clauses).width() <= width;
        if !fits(self) {
            self.is_tight = true;
        }
        if !fits(self) {
            self.max_digits =
                largest(MIN_WIDTH, width, |max_digits| fits(Self { max_digits, ..self }));
        }
        if !fits(self) {
            self.max_factors = largest(0, width, |max_factors| fits(Self { max_factors, ..self }));
        }
        Some(self.line(&clauses)).filter(|line| line.width() <= width).unwrap_or_default()
    }

    /// Returns a sentence without the optional clauses that do not fit `width`.
    pub fn shortened(self, sentence: &Sentence, width: usize) -> Sentence {
        let kept = |clause: &Clause| Clause { pieces: clause.pieces.clone(), is_optional: false };
        Sentence { clauses: self.clauses_within(sentence, width).into_iter().map(kept).collect() }
    }

    /// Makes it wrap between formulas. That is for mathematics alone, as in a shell command `>` and `-`
    /// would pass for signs.
    pub fn keeping_formulas(self) -> Self {
        Self { keeps_formulas: true, ..self }
    }

    /// Formats a whole sentence on as many lines as it takes. It breaks at the first of these that it
    /// can: a gap, so that a label stays with its value; a space outside a formula, if it keeps those;
    /// any space; or a comma in a number that is longer than a line.
    pub fn wrap(self, sentence: &Sentence, width: usize) -> Vec<Line> {
        let chars: Vec<_> = self.whole(sentence).chars().collect();
        let mut rest = &chars[..];
        let mut lines = Vec::new();
        loop {
            let mut used = 0;
            let fitting = rest.iter().position(|&(c, _)| {
                used += c.width().unwrap_or(0);
                used > width
            });
            let Some(fitting) =
                fitting.map(|fitting| fitting.max(1)).filter(|&fitting| fitting < rest.len())
            else {
                lines.push(rest.iter().copied().collect());
                return lines;
            };
            let end = break_before(rest, fitting, self.keeps_formulas);
            lines.push(rest[..end].iter().copied().collect());
            rest = &rest[end + rest[end..].iter().take_while(|&&(c, _)| c == ' ').count()..];
        }
    }

    /// Returns the length of each word or formula in a sentence.
    pub fn formula_lengths(self, sentence: &Sentence) -> Vec<usize> {
        let chars: Vec<_> = self.whole(sentence).chars().collect();
        let mut lengths = Vec::new();
        let mut start = 0;
        for end in
            (0..=chars.len()).filter(|&end| end == chars.len() || is_outside_formula(&chars, end))
        {
            lengths.push(end - start);
            start = end + 1;
        }
        lengths
    }

    /// Returns the clauses that are left after dropping optional ones, from the last, until the
    /// rest fit.
    fn clauses_within(self, sentence: &Sentence, width: usize) -> Vec<&Clause> {
        let mut clauses: Vec<_> = sentence.clauses.iter().collect();
        while self.line(&clauses).width() > width
            && let Some(last) = clauses.iter().rposition(|clause| clause.is_optional)
        {
            clauses.remove(last);
        }
        clauses
    }

    fn line(self, clauses: &[&Clause]) -> Line {
        let mut line = Line::default();
        for clause in clauses {
            for (piece, tone) in clause.pieces.iter() {
                self.push(piece, *tone, &mut line);
            }
        }
        line
    }

    fn push(self, piece: &Piece, tone: Tone, line: &mut Line) {
        match piece {
            Piece::Words(words) if self.is_tight && words == GAP => line.push(&GAP[1..], tone),
            Piece::Words(words) => line.push(&self.charset.convert(words), tone),
            Piece::Number(digits) => line.push(&cut(digits, self.max_digits), tone),
            Piece::ProbablePrime(digits) => {
                line.push(&cut(digits, self.max_digits), Tone::Probable)
            }
            Piece::Product(factors) => {
                let times = self.charset.convert(if self.is_tight { "·" } else { " · " });
                let (last, others) = factors.split_last().expect("a product has a factor");
                for factor in others.iter().take(self.max_factors) {
                    for piece in factor.0.iter() {
                        self.push(piece, tone, line);
                    }
                    line.push(&times, tone);
                }
                if others.len() > self.max_factors {
                    line.push(&format!("…{times}"), tone);
                }
                for piece in last.0.iter() {
                    self.push(piece, tone, line);
                }
            }
        }
    }
}

/// Returns the largest value from `min` to `max` that `is_good`, or `min` if none is. All values
/// below a good one must be good.
pub fn largest(mut min: usize, mut max: usize, is_good: impl Fn(usize) -> bool) -> usize {
    while min < max {
        let middle = (min + max).div_ceil(2);
        (min, max) = if is_good(middle) { (middle, max) } else { (min, middle - 1) };
    }
    min
}

/// Whether a character is a space that is not beside a sign, nor within brackets.
fn is_outside_formula(chars: &[(char, Tone)], index: usize) -> bool {
    let at = |index: usize| chars.get(index).map_or(' ', |&(c, _)| c);
    let count = |bracket: char| chars[..index].iter().filter(|&&(c, _)| c == bracket).count();
    at(index) == ' '
        && !SIGNS.contains(at(index.saturating_sub(1)))
        && !(SIGNS.contains(at(index + 1)) && at(index + 2) == ' ')
        && count('(') <= count(')')
}

/// Returns where to end a line that has room for only the first `fitting` of these characters.
fn break_before(chars: &[(char, Tone)], fitting: usize, keeps_formulas: bool) -> usize {
    let is_at = |index: usize, c: char| chars.get(index).is_some_and(|&(found, _)| found == c);
    let last =
        |is_break: &dyn Fn(usize) -> bool| (1..=fitting).rev().find(|&index| is_break(index));
    let gap = last(&|index| !is_at(index - 1, ' ') && is_at(index, ' ') && is_at(index + 1, ' '));
    let is_short_word = |space: &usize| {
        chars[space + 1..].iter().take_while(|&&(c, _)| c != ' ').count() <= fitting
    };
    let is_before_short_formula = |&space: &usize| {
        let mut ends = (space + 1..chars.len()).take(fitting + 1);
        chars.len() - space - 1 <= fitting || ends.any(|index| is_outside_formula(chars, index))
    };
    let plain_space = last(&|index| keeps_formulas && is_outside_formula(chars, index))
        .filter(is_before_short_formula);
    let space = last(&|index| is_at(index, ' ')).filter(is_short_word);
    gap.or(plain_space).or(space).or(last(&|index| is_at(index - 1, ','))).unwrap_or(fitting)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::core::factor::factored;
    use crate::core::factor::factorization::product;
    use crate::core::support::phrase::phrase;

    fn fitted(sentence: &Sentence, width: usize) -> String {
        Formatter::new(Charset::Unicode).fit(sentence, width).text()
    }

    fn factors_of(text: &str) -> Sentence {
        product(factored(text).powers().iter().map(|power| (power, power.exponent))).into()
    }

    #[test]
    fn clauses_then_digits_give_way() {
        let sentence =
            Sentence::plain(phrase!["n = ", BigUint::from(123456789012345u64)]).optional(", odd");
        let expected = ["n = 123456789012345, odd", "n = 123456789012345"];
        assert_eq!([24, 19].map(|width| fitted(&sentence, width)), expected);
        assert_eq!(
            [18, 13].map(|width| fitted(&sentence, width)),
            ["n = 123456…2345", "n = 1234…2345"]
        );
    }

    #[test]
    fn a_product_fits_any_width_and_is_either_whole_or_visibly_cut() {
        for text in ["120", "30!", "2^64 - 6", "12 * (2^127 - 1)^2"] {
            for width in 1..120 {
                let shown = fitted(&factors_of(text), width);
                assert!(shown.width() <= width);
                assert!(
                    shown.is_empty()
                        || shown.contains('…')
                        || factored(&shown).n() == factored(text).n(),
                    "{shown}"
                );
            }
        }
    }

    #[test]
    fn the_signs_of_a_shell_command_make_no_formula() {
        let command = "run --format json > triples.json".into();
        let lines = Formatter::new(Charset::Unicode).wrap(&command, 20);
        assert_eq!(lines[0].text(), "run --format json >");
    }

    #[test]
    fn wrapping_loses_nothing_and_keeps_a_label_with_its_value() {
        let formatter = Formatter::new(Charset::Unicode);
        let sentence = factors_of("12 * (2^521 - 1)");
        let wrapped = |sentence: &Sentence, width| {
            formatter.wrap(sentence, width).iter().map(Line::text).collect::<Vec<_>>()
        };
        for width in 1..50 {
            let lines = wrapped(&sentence, width);
            assert!(lines.iter().all(|line| line.width() <= width));
            assert_eq!(
                lines.concat().replace(' ', ""),
                formatter.whole(&sentence).text().replace(' ', "")
            );
        }
        assert_eq!(
            wrapped(&Sentence::plain("area 6").beside("perimeter 12"), 19),
            ["area 6", "perimeter 12"]
        );
    }
}
