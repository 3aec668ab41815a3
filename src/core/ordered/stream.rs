//! Passes a long run of rows on in chunks, so that the memory stays bounded.

use std::sync::mpsc;
use std::thread;

use crate::core::support::direction::Direction;
use crate::core::support::stop::EarlyExit;

/// A stream of fewer rows runs on one thread, as it is done before another would have started.
const THREADED_FROM: u64 = 2048;

/// The most memory that one chunk of a stream may take.
const CHUNK_BITS: u64 = 1 << 27;

/// Returns `preferred`, or fewer rows if values with this many bits would take too much memory.
pub fn chunk_size(preferred: u64, bits: u64) -> u64 {
    preferred.min(CHUNK_BITS / bits.max(1))
}

/// Gives `visit` the items of each chunk that `produce` sends. With many `rows`, `produce` runs on
/// a second thread, so that sorting and writing overlap.
pub fn pipeline<T: Send>(
    rows: u64,
    direction: Direction,
    produce: impl Send
    + FnOnce(&mut dyn FnMut(Vec<T>) -> Result<(), EarlyExit>) -> Result<(), EarlyExit>,
    mut visit: impl FnMut(T) -> Result<(), EarlyExit>,
) -> Result<(), EarlyExit> {
    let mut consume = |mut chunk: Vec<T>| {
        if direction.is_backward() {
            chunk.reverse();
        }
        chunk.into_iter().try_for_each(&mut visit)
    };
    if rows < THREADED_FROM {
        return produce(&mut consume);
    }
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(2);
        let producer = scope
            .spawn(move || produce(&mut |chunk| sender.send(chunk).map_err(|_| EarlyExit::Break)));
        receiver.into_iter().try_for_each(consume)?;
        producer.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))
    })
}
