//! Counts rows for each n of a block, as they come in any order.

use crate::core::row::counts::Counts;
use crate::core::support::interval::Interval;

/// In the dense form nearly every count is out of the cache. Added this many at a time, many are
/// fetched at once.
const MAX_PENDING: usize = 1024;

pub struct RowsPerN {
    block: Interval,
    /// The counts of all rows and of the primitive ones, for every n; empty in the sparse form.
    dense: Vec<[u32; 2]>,
    /// The n of each row that is not in `dense`, and whether it is primitive.
    pending: Vec<(u64, bool)>,
}

impl RowsPerN {
    /// The dense form takes memory for each n, and the sparse one for each row.
    pub fn new(block: Interval, is_dense: bool) -> Self {
        let dense = if is_dense { vec![[0; 2]; block.len() as usize] } else { Vec::new() };
        Self { block, dense, pending: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, n: u64, is_primitive: bool) {
        self.pending.push((n, is_primitive));
        if self.pending.len() == MAX_PENDING && !self.dense.is_empty() {
            self.add_pending();
        }
    }

    /// Returns how many rows it holds one by one.
    pub fn held(&self) -> usize {
        self.pending.len()
    }

    fn add_pending(&mut self) {
        for (n, is_primitive) in self.pending.drain(..) {
            let [all, primitive] = &mut self.dense[(n - self.block.first) as usize];
            *all += 1;
            *primitive += u32::from(is_primitive);
        }
    }

    /// Gives `visit` each n in rising order, with its rows counted as triples. The sparse form leaves
    /// out the n that have none.
    pub fn for_each<E>(
        mut self,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.dense.is_empty() {
            self.add_pending();
        }
        for (n, &[triples, primitive]) in self.block.iter().zip(&self.dense) {
            visit(n, Counts { triples, primitive, pairs: 0 })?;
        }
        self.pending.sort_unstable_by_key(|&(n, _)| n);
        for own in self.pending.chunk_by(|a, b| a.0 == b.0) {
            let primitive = own.iter().filter(|&&(_, is_primitive)| is_primitive).count();
            visit(
                own[0].0,
                Counts { triples: own.len() as u32, primitive: primitive as u32, pairs: 0 },
            )?;
        }
        Ok(())
    }
}
