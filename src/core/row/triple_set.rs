//! The choice between all triples and the primitive ones.

/// Which triples a list keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TripleSet {
    All,
    Primitive,
}

impl TripleSet {
    pub const BOTH: [Self; 2] = [Self::All, Self::Primitive];

    /// Returns the first of two things for [`TripleSet::All`], and the second for
    /// [`TripleSet::Primitive`].
    pub fn choose<T>(self, [all, primitive]: [T; 2]) -> T {
        match self {
            Self::All => all,
            Self::Primitive => primitive,
        }
    }

    pub fn primitive_if(is_primitive: bool) -> Self {
        if is_primitive { Self::Primitive } else { Self::All }
    }
}
