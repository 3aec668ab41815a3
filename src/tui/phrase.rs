//! A line of words and numbers that fits itself to any width.
//!
//! Short of room, it drops its asides, last first; then its longest numbers give way. The digits
//! are worked out once, off the thread that draws.

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::{PLAIN, PROBABLE};
use crate::core::factorization::Power;
use crate::text::{fair_cap, fitted, full_width, raised};

/// The least room in which a cut factor still says much.
const LEAST_FACTOR: usize = 12;

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    Number(Arc<str>),
    /// Never grouped, for where commas part one number from the next.
    Digits(Arc<str>),
    /// With the separator that it prefers.
    Product(Vec<Factor>, &'static str),
}

#[derive(Clone, Debug)]
pub struct Factor {
    digits: String,
    /// What stands before and after the digits.
    wrapping: [String; 2],
    style: Style,
}

#[derive(Clone, Debug)]
struct Clause {
    pieces: Vec<Piece>,
    style: Style,
    is_aside: bool,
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
    separated(powers, " · ")
}

/// `2³·3·5`.
pub fn tight_product<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>) -> Piece {
    separated(powers, "·")
}

fn separated<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>, separator: &'static str) -> Piece {
    let factors = powers.into_iter().map(|(power, exponent)| {
        let [open, close] = if power.is_prime() { ["", ""] } else { ["(", ")"] };
        let style = if power.is_probable_prime() { PROBABLE } else { PLAIN };
        Factor {
            digits: power.base.to_string(),
            wrapping: [open.into(), format!("{close}{}", raised(exponent))],
            style,
        }
    });
    let factors: Vec<_> = factors.collect();
    if factors.is_empty() { words("1") } else { Piece::Product(factors, separator) }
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
        self.0.push(Clause { pieces: pieces.collect(), style: PLAIN, is_aside: false });
        self
    }

    /// `(3, 4, 5)`.
    pub fn and_triple(self, sides: [&Piece; 3]) -> Self {
        let sides =
            sides.map(
                |side| if let Piece::Number(digits) = side { Piece::Digits(Arc::clone(digits)) } else { side.clone() },
            );
        self.and("({}, {}, {})", &sides.each_ref())
    }

    pub fn aside(self, template: &str, values: &[&Piece]) -> Self {
        self.with_last(template, values, |clause| clause.is_aside = true)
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
        if !self.0.is_empty() && !other.0.is_empty() {
            both.0.push(Clause {
                pieces: vec![words("   ")],
                style: PLAIN,
                is_aside: other.0.iter().all(|clause| clause.is_aside),
            });
        }
        both.0.extend_from_slice(&other.0);
        both
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(Clause::width).sum()
    }

    pub fn fit(&self, width: usize) -> Line<'static> {
        let mut clauses: Vec<_> = self.0.iter().collect();
        while clauses.iter().map(|clause| clause.width()).sum::<usize>() > width
            && let Some(last) = clauses.iter().rposition(|clause| clause.is_aside)
        {
            clauses.remove(last);
        }
        let pieces = clauses.iter().flat_map(|clause| &clause.pieces);
        let (fixed, elastic): (Vec<_>, Vec<_>) = pieces.partition(|piece| matches!(piece, Piece::Words(_)));
        let room = width.saturating_sub(fixed.into_iter().map(Piece::width).sum());
        let cap = fair_cap(elastic.into_iter().map(Piece::width), room).max(1);
        let spans = clauses.iter().flat_map(|clause| {
            clause.pieces.iter().flat_map(|piece| piece.spans(cap)).map(|span| span.patch_style(clause.style))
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

impl Clause {
    fn width(&self) -> usize {
        self.pieces.iter().map(Piece::width).sum()
    }
}

impl Piece {
    fn width(&self) -> usize {
        match self {
            Self::Words(text) => text.width(),
            Self::Number(digits) => full_width(digits.len()),
            Self::Digits(digits) => digits.len(),
            Self::Product(factors, separator) => {
                let widths = factors.iter().map(|factor| full_width(factor.digits.len()) + factor.wrapping_width());
                widths.sum::<usize>() + (factors.len() - 1) * separator.width()
            }
        }
    }

    fn spans(&self, width: usize) -> Vec<Span<'static>> {
        match self {
            Self::Words(text) => vec![text.clone().into()],
            Self::Number(digits) => vec![fitted(digits, width).into()],
            Self::Digits(digits) => vec![fitted(digits, width.min(digits.len())).into()],
            Self::Product(factors, separator) if self.width() <= width => joined(factors, separator, usize::MAX),
            Self::Product(factors, _) => squeezed(factors, width),
        }
    }
}

impl Factor {
    fn wrapping_width(&self) -> usize {
        self.wrapping.iter().map(|text| text.width()).sum()
    }
}

fn joined(factors: &[Factor], separator: &'static str, cap: usize) -> Vec<Span<'static>> {
    let spans = factors.iter().flat_map(|Factor { digits, wrapping: [open, close], style }| {
        [separator.into(), open.clone().into(), Span::styled(fitted(digits, cap), *style), close.clone().into()]
    });
    spans.skip(1).collect()
}

/// Closes up the spaces, cuts the long factors, and at last leaves out the middle ones.
fn squeezed(factors: &[Factor], width: usize) -> Vec<Span<'static>> {
    let fixed = factors.iter().map(|factor| factor.wrapping_width() + 1).sum::<usize>() - 1;
    let cap = fair_cap(factors.iter().map(|factor| full_width(factor.digits.len())), width.saturating_sub(fixed));
    let cap = cap.max(LEAST_FACTOR.min(width));
    let cost = |factor: &Factor| fitted(&factor.digits, cap).width() + factor.wrapping_width() + 1;
    if factors.iter().map(cost).sum::<usize>() <= width + 1 {
        return joined(factors, "·", cap);
    }
    let (head, last) = factors.split_at(factors.len() - 1);
    let Some(mut room) = width.checked_sub(cost(&last[0]) + 1) else { return vec!["…".into()] };
    let kept = head.iter().map_while(|factor| room.checked_sub(cost(factor)).map(|left| room = left)).count();
    let gap = if kept == 0 { "…·" } else { "·…·" };
    [joined(&head[..kept], "·", cap), vec![gap.into()], joined(last, "·", cap)].concat()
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
    use crate::core::testing::factored;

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
