//! A line of words and numbers that fits itself to any width.
//!
//! Short of room, it drops its asides, last first; then its commas, if that is enough; then its
//! longest numbers give way; and rather than cut them to stumps, it drops its extras. The digits
//! are worked out once, off the thread that draws.

mod product;

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use self::product::Product;
use super::theme::PLAIN;
use crate::core::factor::factorization::Power;
use crate::text::{fair_cap, fitted, full_width};

/// In less room than `12…89[65]`, a number is a stump.
const LEAST_NUMBER: usize = 9;
/// The width of a gap, and what is left of it in a tight line.
const GAPS: [usize; 2] = [3, 2];

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    Gap,
    Number(Arc<str>),
    /// Never grouped, for where commas part one number from the next.
    Digits(Arc<str>),
    Product(Product),
}

#[derive(Clone, Debug)]
struct Clause {
    pieces: Vec<Piece>,
    style: Style,
    rank: Rank,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Aside,
    Extra,
    Essential,
}

#[derive(Clone, Debug, Default)]
pub struct Phrase(Vec<Clause>);

pub fn number(value: &impl ToString) -> Piece {
    Piece::Number(value.to_string().into())
}

pub fn words(text: impl Into<String>) -> Piece {
    Piece::Words(text.into())
}

/// `2³ · 3 · 5`, with what is not yet factored in brackets.
pub fn product<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>) -> Piece {
    Piece::Product(Product::new(powers, " · "))
}

/// `2³·3·5`.
pub fn tight_product<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>) -> Piece {
    Piece::Product(Product::new(powers, "·"))
}

impl Phrase {
    /// Each `{}` in the template takes the next of the values.
    pub fn new(template: &str, values: &[&Piece]) -> Self {
        Self::default().and(template, values)
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::new("{}", &[&words(text)])
    }

    pub fn and(mut self, template: &str, values: &[&Piece]) -> Self {
        let mut values = values.iter().copied().cloned();
        let pieces = template.split("{}").flat_map(|text| [words(text)].into_iter().chain(values.next()));
        self.0.push(Clause { pieces: pieces.collect(), style: PLAIN, rank: Rank::Essential });
        self
    }

    /// `(3, 4, 5)`.
    pub fn and_triple(self, sides: [&Piece; 3]) -> Self {
        self.and("({}, {}, {})", &sides.map(Piece::ungrouped).each_ref())
    }

    pub fn aside(self, template: &str, values: &[&Piece]) -> Self {
        self.with_last(template, values, |clause| clause.rank = Rank::Aside)
    }

    pub fn styled(self, style: Style, template: &str, values: &[&Piece]) -> Self {
        self.with_last(template, values, |clause| clause.style = style)
    }

    fn with_last(self, template: &str, values: &[&Piece], change: impl FnOnce(&mut Clause)) -> Self {
        let mut phrase = self.and(template, values);
        phrase.0.last_mut().map(change);
        phrase
    }

    pub fn in_style(mut self, style: Style) -> Self {
        self.0.iter_mut().for_each(|clause| clause.style = style);
        self
    }

    /// Both on one line, a gap apart.
    pub fn beside(&self, other: &Self) -> Self {
        let mut both = self.clone();
        if let Some(rank) = other.0.iter().map(|clause| clause.rank).max().filter(|_| !self.is_empty()) {
            both.0.push(Clause { pieces: vec![Piece::Gap], style: PLAIN, rank });
        }
        both.0.extend_from_slice(&other.0);
        both
    }

    /// The same for an `other` that can be done without. It goes whole, and is left unstyled.
    pub fn beside_extra(mut self, other: Self) -> Self {
        let pieces = [Piece::Gap].into_iter().chain(other.0.into_iter().flat_map(|clause| clause.pieces));
        self.0.push(Clause { pieces: pieces.collect(), style: PLAIN, rank: Rank::Extra });
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(Clause::width).sum()
    }

    pub fn fit(&self, width: usize) -> Line<'static> {
        let mut clauses: Vec<_> = self.0.iter().collect();
        let is_tight = |clauses: &[&Clause]| clauses.iter().map(|clause| clause.width()).sum::<usize>() > width;
        let last = |clauses: &[&Clause], rank| clauses.iter().rposition(|clause| clause.rank == rank);
        while is_tight(&clauses)
            && let Some(aside) = last(&clauses, Rank::Aside)
        {
            clauses.remove(aside);
        }
        while is_tight(&clauses)
            && tight_cap(&clauses, width) < LEAST_NUMBER
            && let Some(extra) = last(&clauses, Rank::Extra)
        {
            clauses.remove(extra);
        }
        let is_whole = |clauses: &[&Clause]| tight_cap(clauses, width) == usize::MAX;
        let plain = (!is_whole(&clauses)).then(|| Vec::from_iter(clauses.iter().map(|clause| clause.ungrouped())));
        let clauses = plain.as_ref().map(Vec::from_iter).filter(|plain| is_whole(plain)).unwrap_or(clauses);
        let (cap, gap) =
            if is_tight(&clauses) { (tight_cap(&clauses, width).max(1), GAPS[1]) } else { (usize::MAX, GAPS[0]) };
        let spans = clauses.iter().flat_map(|clause| {
            clause.pieces.iter().flat_map(|piece| piece.spans(cap, gap)).map(|span| span.patch_style(clause.style))
        });
        clipped(spans.collect(), width)
    }

    /// Whether it fits with no number cut.
    pub fn fits(&self, width: usize) -> bool {
        !self.fit(width).iter().any(|span| span.content.contains('…'))
    }

    /// In full, broken after a space or, within a number longer than a line, a comma.
    pub fn wrap(&self, width: usize) -> Vec<Line<'static>> {
        let (mut lines, mut line, mut used) = (Vec::new(), Line::default(), 0);
        for span in self.fit(usize::MAX) {
            let words = span
                .content
                .split_inclusive(' ')
                .flat_map(|word| word.split_inclusive(move |c| c == ',' && word.len() > width));
            for word in words {
                let mut needed = word.trim_end().width().min(width);
                for c in word.chars() {
                    let own = c.width().unwrap_or(0);
                    if used > 0 && c != ' ' && used + needed.max(own) > width {
                        lines.push(std::mem::take(&mut line));
                        used = 0;
                    }
                    match line.spans.last_mut().filter(|last| last.style == span.style) {
                        Some(last) => last.content.to_mut().push(c),
                        None => line.push_span(Span::styled(c.to_string(), span.style)),
                    }
                    (used, needed) = (used + own, 0);
                }
            }
        }
        lines.push(line);
        lines
    }
}

/// The room for each number in a line that is too long; 0 if its words alone are.
fn tight_cap(clauses: &[&Clause], width: usize) -> usize {
    let pieces = clauses.iter().flat_map(|clause| &clause.pieces);
    let (fixed, elastic): (Vec<_>, Vec<_>) = pieces.partition(|piece| matches!(piece, Piece::Words(_) | Piece::Gap));
    let fixed = fixed.into_iter().map(|piece| if matches!(piece, Piece::Gap) { GAPS[1] } else { piece.width() });
    width.checked_sub(fixed.sum()).map_or(0, |room| fair_cap(elastic.into_iter().map(Piece::width), room))
}

impl Clause {
    fn ungrouped(&self) -> Self {
        Self { pieces: self.pieces.iter().map(Piece::ungrouped).collect(), ..*self }
    }

    fn width(&self) -> usize {
        self.pieces.iter().map(Piece::width).sum()
    }
}

impl Piece {
    fn ungrouped(&self) -> Self {
        if let Self::Number(digits) = self { Self::Digits(Arc::clone(digits)) } else { self.clone() }
    }

    fn width(&self) -> usize {
        match self {
            Self::Words(text) => text.width(),
            Self::Gap => GAPS[0],
            Self::Number(digits) => full_width(digits.len()),
            Self::Digits(digits) => digits.len(),
            Self::Product(product) => product.width(),
        }
    }

    fn spans(&self, width: usize, gap: usize) -> Vec<Span<'static>> {
        match self {
            Self::Words(text) => vec![text.clone().into()],
            Self::Gap => vec![" ".repeat(gap).into()],
            Self::Number(digits) => vec![fitted(digits, width).into()],
            Self::Digits(digits) => vec![fitted(digits, width.min(digits.len())).into()],
            Self::Product(product) => product.spans(width),
        }
    }
}

/// Ends a line that is still too long with an ellipsis.
fn clipped(line: Line<'static>, width: usize) -> Line<'static> {
    if line.width() <= width {
        return line;
    }
    let mut used = 1;
    let chars =
        line.spans.iter().flat_map(|span| span.content.chars().map(|c| Span::styled(c.to_string(), span.style)));
    let kept = chars.take_while(|span| {
        used += span.width();
        used <= width
    });
    kept.chain((width > 0).then(|| "…".into())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::testing::factored;

    fn factors_of(text: &str) -> Phrase {
        Phrase::new("{}", &[&product(factored(text).powers().iter().map(|power| (power, power.exponent)))])
    }

    #[test]
    fn asides_go_before_numbers_are_cut() {
        let phrase = Phrase::new("n = {}", &[&number(&"123456789012345")]).aside(", odd", &[]);
        let fits = [28, 27, 19, 14].map(|width| phrase.fit(width).to_string());
        assert_eq!(
            fits,
            ["n = 123,456,789,012,345, odd", "n = 123,456,789,012,345", "n = 123456789012345", "n = 123…45[15]"]
        );
    }

    #[test]
    fn no_number_is_cut_where_all_fit_without_commas() {
        let phrase = Phrase::new("{} {}", &[&number(&5105431898437u64), &number(&2139022080u64)]);
        assert_eq!(phrase.fit(24).to_string(), "5105431898437 2139022080");
        assert!((24..40).all(|width| phrase.fits(width)));
    }

    #[test]
    fn an_extra_goes_before_numbers_become_stumps() {
        let long = number(&"1234567890".repeat(3));
        let phrase = Phrase::new("a {}", &[&long]).beside_extra(Phrase::new("b {}", &[&long]));
        let fits = [24, 23].map(|width| phrase.fit(width).to_string());
        assert_eq!(fits, ["a 12…90[30]  b 12…90[30]", "a 12345678…34567890[30]"]);
    }

    #[test]
    fn a_product_fits_any_width_and_is_either_whole_or_visibly_cut() {
        for text in ["120", "30!", "2^64 - 6", "12 * (2^127 - 1)^2"] {
            for width in 1..120 {
                let shown = factors_of(text).fit(width).to_string();
                assert!(shown.width() <= width);
                assert!(shown.contains('…') || factored(&shown).n() == factored(text).n(), "{shown}");
            }
        }
    }

    #[test]
    fn wrapping_loses_nothing() {
        let phrase = factors_of("12 * (2^521 - 1)");
        for width in 1..50 {
            let lines = Vec::from_iter(phrase.wrap(width).iter().map(Line::to_string));
            assert!(lines.iter().all(|line| line.trim_end().width() <= width));
            assert_eq!(lines.concat(), phrase.fit(usize::MAX).to_string());
        }
    }
}
