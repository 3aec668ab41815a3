//! The core against the paper, brute force and identities.

mod factoring;
mod least;
mod parsing;
mod rows;
mod windows;
