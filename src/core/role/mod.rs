//! What n is to a triangle. Each role is a file that implements [`Role`], and a line in [`ROLES`].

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

pub use hypotenuse::Hypotenuse;
pub use interface::{Lists, RoleRef};
pub use leg::Leg;
pub use rule::Filter;

/// In the order in which they are shown. The flags, the keys and the line of roles all follow it.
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

/// Where the key that switches between the two kinds of side leads.
pub fn other_side(role: RoleRef) -> RoleRef {
    if role == &Hypotenuse as RoleRef { &Leg } else { &Hypotenuse }
}

/// Its place in [`ROLES`].
pub fn index(role: RoleRef) -> usize {
    ROLES.iter().position(|&other| other == role).expect("every role is in the table")
}
