//! The *roles*: what n is to a triangle, such as a leg or the area.
//!
//! Start at `interface`, which has the trait, and then `inradius`, the plainest role. Each role is
//! a file that implements the trait and its `wording`, and an entry in [`ROLES`]. They share `rule`
//! (the count from n's exponents) and `least` (the least n with a count). `squares` is the list of
//! pairs that stands beside the triples.

mod any_side;
mod area;
mod hypotenuse;
mod inradius;
mod interface;
pub mod least;
mod leg;
mod perimeter;
mod rule;
pub mod squares;
mod wording;

use crate::core::syntax::Label;

pub use crate::core::row::triple_set::TripleSet;
pub use hypotenuse::Hypotenuse;
#[cfg(test)]
pub use interface::Lists;
pub use interface::RoleRef;
pub use leg::Leg;
pub use wording::has_numeric_formulas;

/// Every role, in the order in which they are shown. The flags, the keys and the line of roles all
/// follow it.
pub const ROLES: [RoleRef; 6] = [
    &Leg,
    &Hypotenuse,
    &any_side::AnySide,
    &perimeter::Perimeter,
    &area::Area,
    &inradius::Inradius,
];

/// The role of n when none is asked for, in which it is the x of every row.
pub const DEFAULT: RoleRef = &Leg;

/// Returns the role that a label gives n, as in `hypotenuse = 25`.
pub fn of_label(label: Label) -> Option<RoleRef> {
    let name = label.role_name()?;
    ROLES.into_iter().find(|role| role.metadata().name == name)
}

/// Returns the role that `h` switches to: the hypotenuse, or from there a leg.
pub fn other_side(role: RoleRef) -> RoleRef {
    if role == &Hypotenuse as RoleRef { &Leg } else { &Hypotenuse }
}
