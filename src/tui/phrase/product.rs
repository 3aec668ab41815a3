//! A product of powers that fits itself to any width.

use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::core::factor::factorization::Power;
use crate::text::{fair_cap, fitted, full_width, raised};
use crate::tui::theme::{PLAIN, PROBABLE};

/// The least room in which a cut factor still says much.
const LEAST_FACTOR: usize = 12;

#[derive(Clone, Debug)]
pub struct Product {
    /// Never empty.
    factors: Vec<Factor>,
    /// Used while there is room for it.
    separator: &'static str,
}

#[derive(Clone, Debug)]
struct Factor {
    digits: String,
    /// What stands before and after the digits.
    wrapping: [String; 2],
    style: Style,
}

impl Product {
    pub fn new<'a>(powers: impl IntoIterator<Item = (&'a Power, u32)>, separator: &'static str) -> Self {
        let mut factors = Vec::from_iter(powers.into_iter().map(|(power, exponent)| Factor::new(power, exponent)));
        if factors.is_empty() {
            factors.push(Factor { digits: "1".into(), wrapping: Default::default(), style: PLAIN });
        }
        Self { factors, separator }
    }

    pub fn width(&self) -> usize {
        let widths = self.factors.iter().map(|factor| full_width(factor.digits.len()) + factor.wrapping_width());
        widths.sum::<usize>() + (self.factors.len() - 1) * self.separator.width()
    }

    pub fn spans(&self, width: usize) -> Vec<Span<'static>> {
        if self.width() <= width {
            joined(&self.factors, self.separator, usize::MAX)
        } else {
            squeezed(&self.factors, width)
        }
    }
}

impl Factor {
    fn new(power: &Power, exponent: u32) -> Self {
        let [open, close] = if power.is_prime() { ["", ""] } else { ["(", ")"] };
        Self {
            digits: power.base.to_string(),
            wrapping: [open.into(), format!("{close}{}", raised(exponent))],
            style: if power.is_probable_prime() { PROBABLE } else { PLAIN },
        }
    }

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
