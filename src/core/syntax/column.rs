//! The names of a row's values.

/// How many units of [`Column::Angle`] make a degree.
pub const ANGLE_UNITS: u32 = 1_000_000;

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// A named value that some kind of row has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    X,
    Y,
    Z,
    Gcd,
    Perimeter,
    Area,
    Inradius,
    /// The angle opposite x, rounded to a whole number of [`ANGLE_UNITS`] to the degree.
    Angle,
    /// The larger of Euclid's parameters.
    U,
    /// The smaller of Euclid's parameters.
    V,
    /// The larger number of a pair.
    K,
    /// The smaller number of a pair.
    L,
    /// A divisor that gives a triple.
    D,
    /// A prime that is a² + b².
    P,
    A,
    B,
    N,
    /// The count of an n's triples.
    Triples,
    Primitive,
    Pairs,
    /// An unknown of the asker's own, which is a small letter.
    Letter(char),
}

impl Column {
    pub const SIDES: [Self; 3] = [Self::X, Self::Y, Self::Z];
    pub const MEASURES: [Self; 3] = [Self::Perimeter, Self::Area, Self::Inradius];
    pub const OF_TRIPLES: [Self; 10] = [
        Self::X,
        Self::Y,
        Self::Z,
        Self::Gcd,
        Self::Perimeter,
        Self::Area,
        Self::Inradius,
        Self::U,
        Self::V,
        Self::Angle,
    ];

    /// Returns every letter as an unknown.
    pub fn letters() -> Vec<Self> {
        ALPHABET.chars().map(Self::Letter).collect()
    }

    pub fn names(columns: &[Self]) -> Vec<&'static str> {
        columns.iter().map(|column| column.name()).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
            Self::Gcd => "gcd",
            Self::Perimeter => "perimeter",
            Self::Area => "area",
            Self::Inradius => "inradius",
            Self::Angle => "angle",
            Self::U => "u",
            Self::V => "v",
            Self::K => "k",
            Self::L => "l",
            Self::D => "d",
            Self::P => "p",
            Self::A => "a",
            Self::B => "b",
            Self::N => "n",
            Self::Triples => "triples",
            Self::Primitive => "primitive",
            Self::Pairs => "pairs",
            Self::Letter(letter) => &ALPHABET[letter as usize - 'a' as usize..][..1],
        }
    }
}
