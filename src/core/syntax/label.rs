//! What a label says of a value. It stands before the value, as in `c = 13`, or above its column.

use super::column::Column;
use super::normalize::without_wrapping;
use super::symbol::symbols;

/// Words that add nothing to a label, as in `length of the short leg`.
const FILLERS: [&str; 12] = [
    "the", "of", "length", "side", "short", "shorter", "long", "longer", "first", "second",
    "other", "given",
];

/// What books call an angle, beside a capital letter.
const ANGLES: [&str; 11] =
    ["angle", "alpha", "beta", "gamma", "theta", "phi", "α", "β", "γ", "θ", "φ"];

/// The meaning of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    None,
    /// Words that mean nothing here.
    Unknown,
    /// One letter, in the case in which it was written.
    Letter(char),
    Leg,
    /// The word `legs`, which is about the next value too.
    Legs,
    Hypotenuse,
    /// The word `side` alone.
    Side,
    AnySide,
    Angle,
    /// The perimeter, the area or the inradius.
    Measure(Column),
}

impl Label {
    /// Reads a label or a heading. Markup, a number, a unit such as `(cm)` and the case of a word make
    /// no difference.
    pub fn of(name: &str) -> Self {
        let name = name.split(['(', '[']).next().unwrap_or(name);
        let lowercase = name.to_lowercase();
        let mut words: Vec<&str> = words_of(&lowercase).collect();
        match words[..] {
            [] => return Self::None,
            ["side"] => return Self::Side,
            ["any", "side"] => return Self::AnySide,
            _ if words.iter().any(|word| ANGLES.contains(word)) => return Self::Angle,
            _ => {}
        }
        words.retain(|word| !FILLERS.contains(word));
        if words.len() == 1
            && let Some(letter) = words_of(name).find_map(|word| word.parse().ok())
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
                measure.map_or(Self::Unknown, Self::Measure)
            }
            _ => Self::Unknown,
        }
    }

    /// Returns its letter in lower case, if it is one.
    pub fn letter(self) -> Option<char> {
        if let Self::Letter(letter) = self { Some(letter.to_ascii_lowercase()) } else { None }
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

    /// Returns how many labels stand before a value. `area = perimeter = 30` has two.
    pub fn count(text: &str) -> usize {
        without_wrapping(&symbols(text)).0.len()
    }

    /// Whether it says that one of two sides is a leg.
    pub fn is_leg(self) -> bool {
        matches!(self, Self::Leg | Self::Legs)
            || matches!(self.letter(), Some('a' | 'b' | 'x' | 'y'))
    }

    /// Whether it says that one of two sides is the hypotenuse.
    pub fn is_hypotenuse(self) -> bool {
        self == Self::Hypotenuse || matches!(self.letter(), Some('c' | 'z'))
    }

    /// Returns the name of the role that it gives n, if any.
    pub fn role_name(self) -> Option<&'static str> {
        match self {
            _ if self.is_leg() => Some("leg"),
            _ if self.is_hypotenuse() => Some("hypotenuse"),
            Self::Side | Self::AnySide => Some("any side"),
            Self::Measure(measure) => Some(measure.name()),
            _ => None,
        }
    }

    /// Whether the role that it gives n is so plain that another contradicts it. `a`, `c` or `side`
    /// may also be just a name for n.
    pub fn is_binding(self) -> bool {
        match self.letter() {
            Some(letter) => letter == 'z',
            None => self != Self::Side && self.role_name().is_some(),
        }
    }

    /// Whether its value is read as a side: it names one, or there is no label.
    pub fn allows_side(self) -> bool {
        self.is_leg() || self.is_hypotenuse() || matches!(self, Self::None | Self::Side)
    }

    /// Whether it says anything of which side a value is, or that it is none.
    pub fn tells_of_side(self) -> bool {
        !matches!(self, Self::None | Self::Unknown | Self::Side)
    }
}

fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}
