//! The mathematics. It knows no terminal, clipboard or output format.

mod arithmetic;
pub mod counts;
mod divisors;
pub mod explain;
pub mod expression;
pub mod factor;
pub mod factorization;
mod hypotenuse;
pub mod least;
mod leg;
pub mod list;
mod memo;
mod order;
pub mod stop;
mod stream;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod word;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use stream::Slice;

/// Every guarded value is replaced whole, so one that a panic left behind is still sound.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
