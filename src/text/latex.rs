//! A heading in LaTeX, written so that it stays text and compiles with no package.

use super::charset::with_ascii_signs;
use crate::core::support::phrase::from_superscript;

/// The characters that LaTeX has only in a formula, with spaces between their commands.
const SYMBOLS: [(&str, &str); 4] = [
    (
        "αβγδεϵζηθϑικλμνξοπρςστυφϕχψω",
        r"\alpha \beta \gamma \delta \varepsilon \epsilon \zeta \eta \theta \vartheta \iota \kappa
          \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \phi \chi \psi \omega",
    ),
    (
        "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
        r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma T \Upsilon \Phi X \Psi
          \Omega",
    ),
    (
        "<>|−·⋅×÷±≤≥≠≈≡∞√∠△∆∑∏∈°′",
        r"< > | - \cdot \cdot \times \div \pm \le \ge \ne \approx \equiv \infty \surd \angle \triangle
          \Delta \sum \prod \in ^\circ '",
    ),
    ("→←↔↑↓⇒↦", r"\to \gets \leftrightarrow \uparrow \downarrow \Rightarrow \mapsto"),
];
const SUBSCRIPTS: std::ops::RangeInclusive<char> = '₀'..='₉';

/// Writes a heading. The letters of other scripts stay as they are, for the document to provide.
pub fn heading(text: &str) -> String {
    if text.len() == 1 && text.starts_with(char::is_alphanumeric) {
        return format!("${text}$");
    }
    let mut written = String::new();
    for c in text.chars() {
        match in_formula(c) {
            Some(formula) => written += &format!("${formula}$"),
            None => written.extend(with_ascii_signs(&c.to_string()).chars().map(in_text)),
        }
    }
    written
}

fn in_formula(c: char) -> Option<String> {
    if let Some(digit) = from_superscript(c) {
        return Some(format!("^{digit}"));
    }
    if SUBSCRIPTS.contains(&c) {
        return Some(format!("_{}", u32::from(c) - u32::from(*SUBSCRIPTS.start())));
    }
    let mut symbols =
        SYMBOLS.iter().flat_map(|(chars, commands)| chars.chars().zip(commands.split_whitespace()));
    symbols.find(|&(own, _)| own == c).map(|(_, command)| command.to_owned())
}

fn in_text(c: char) -> String {
    match c {
        '%' | '#' | '_' | '&' | '$' | '{' | '}' => format!("\\{c}"),
        '^' | '~' => format!("\\{c}{{}}"),
        '\\' => "\\textbackslash{}".to_owned(),
        _ => c.into(),
    }
}
