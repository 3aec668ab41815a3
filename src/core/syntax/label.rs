//! What a label says of a value. It stands before the value, as in `c = 13`, or above its column.

use super::column::Column;
use super::normalize::without_wrapping;
use super::symbol::symbols;

/// Words that add nothing to a label, as in `length of the short leg`.
const FILLERS: [&str; 12] = [
    "the", "of", "length", "side", "short", "shorter", "long", "longer", "first", "second",
    "other", "given",
];

/// The meaning of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// There is none, or it means nothing here.
    None,
    /// One letter, in lower case.
    Letter(char),
    Leg,
    /// The word `legs`, which is about the next value too.
    Legs,
    Hypotenuse,
    AnySide,
    /// The perimeter, the area or the inradius.
    Measure(Column),
}

impl Label {
    /// Reads a label or a heading. Case, markup, a number and a unit such as `(cm)` make no difference.
    pub fn of(name: &str) -> Self {
        let name = name.split(['(', '[']).next().unwrap_or(name).to_lowercase();
        let mut words: Vec<&str> =
            name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        if words == ["any", "side"] {
            return Self::AnySide;
        }
        words.retain(|word| !FILLERS.contains(word));
        if let [word] = words[..]
            && let Ok(letter) = word.parse()
        {
            return Self::Letter(letter);
        }
        // In `leg a` it is the word that counts.
        words.retain(|word| word.len() > 1);
        match words[..] {
            ["leg"] => Self::Leg,
            ["legs"] => Self::Legs,
            ["hyp" | "hypotenuse"] => Self::Hypotenuse,
            [word] => {
                let measure = Column::MEASURES.into_iter().find(|measure| measure.name() == word);
                measure.map_or(Self::None, Self::Measure)
            }
            _ => Self::None,
        }
    }

    /// Returns the label before a value, and the value without it or any quotes.
    pub fn split(text: &str) -> (Self, &str) {
        if !text.contains(['=', ':', '＝', '：']) {
            return (Self::None, text);
        }
        let symbols = symbols(text);
        let (names, value) = without_wrapping(&symbols);
        let (Some(name), Some(first), Some(last)) = (names.first(), value.first(), value.last())
        else {
            return (Self::None, text);
        };
        let name: String = name.iter().map(|symbol| symbol.folded).collect();
        let offset =
            |place| text.char_indices().nth(place).map_or(text.len(), |(offset, _)| offset);
        (Self::of(&name), &text[offset(first.place)..offset(last.place + 1)])
    }

    /// Whether it says that one of two sides is a leg.
    pub fn is_leg(self) -> bool {
        matches!(self, Self::Leg | Self::Legs | Self::Letter('a' | 'b' | 'x' | 'y'))
    }

    /// Whether it says that one of two sides is the hypotenuse.
    pub fn is_hypotenuse(self) -> bool {
        matches!(self, Self::Hypotenuse | Self::Letter('c' | 'z'))
    }

    /// Returns the name of the role that it gives n, if any.
    pub fn role_name(self) -> Option<&'static str> {
        match self {
            Self::Leg | Self::Legs => Some("leg"),
            Self::Hypotenuse | Self::Letter('z') => Some("hypotenuse"),
            Self::AnySide => Some("any side"),
            Self::Measure(measure) => Some(measure.name()),
            Self::None | Self::Letter(_) => None,
        }
    }
}
