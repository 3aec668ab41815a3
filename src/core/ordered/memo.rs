//! A cache of values by small index, within a fixed amount of memory.

const BUDGET_BYTES: u64 = 4 << 20;

/// A direct-mapped cache. A value whose slot another took is computed again.
pub struct Memo<T> {
    slots: Vec<Option<(u32, T)>>,
}

impl<T> Memo<T> {
    /// Makes room for up to `count` values of up to `bits` each.
    pub fn new(count: u64, bits: u64) -> Self {
        let affordable = BUDGET_BYTES / (size_of::<Option<(u32, T)>>() as u64 + bits / 8);
        let slots = count.min(affordable).next_power_of_two();
        Self { slots: (0..slots).map(|_| None).collect() }
    }

    #[inline]
    pub fn get(&mut self, index: u32, compute: impl FnOnce() -> T) -> &T {
        let mask = self.slots.len() - 1;
        let slot = &mut self.slots[index as usize & mask];
        slot.take_if(|(held, _)| *held != index);
        &slot.get_or_insert_with(|| (index, compute())).1
    }
}
