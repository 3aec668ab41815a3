//! How the products spread over their keys, by a convolution over the blocks. It is approximate,
//! and only ever draws a picture.

const BINS: usize = 1024;

/// The fraction of the products that lie below each key, for keys from 0 to 1.
pub struct Distribution {
    /// For each bin, the fraction that lies below its upper edge.
    cumulative: Vec<f64>,
}

impl Distribution {
    /// Convolves the blocks, each given as `(step, size)`: it adds 0, step, 2·step and so on to the
    /// key, in `size` ways. Keys start at `origin`, and wrap around at 1.
    pub fn new(origin: f64, blocks: impl IntoIterator<Item = (f64, u32)>) -> Self {
        let mut bins = vec![0.0; BINS];
        spread(&mut bins, origin, 1.0);
        for (step, size) in blocks {
            let mut kernel = vec![0.0; BINS];
            for exponent in 0..size {
                spread(&mut kernel, step * f64::from(exponent), 1.0 / f64::from(size))
            }
            let mut sums = vec![0.0; 2 * BINS];
            for (shift, weight) in
                kernel.into_iter().enumerate().filter(|&(_, weight)| weight > 0.0)
            {
                for (sum, bin) in sums[shift..].iter_mut().zip(&bins) {
                    *sum += weight * bin;
                }
            }
            bins = (0..BINS).map(|bin| sums[bin] + sums[bin + BINS]).collect();
        }
        for bin in 1..BINS {
            bins[bin] += bins[bin - 1];
        }
        Self { cumulative: bins }
    }

    /// Returns the fraction of the products below `key`.
    pub fn below(&self, key: f64) -> f64 {
        // A bin is centred on its key.
        let place = (key * BINS as f64 + 0.5).clamp(0.0, BINS as f64 - 1.0);
        let bin = place as usize;
        let before = if bin == 0 { 0.0 } else { self.cumulative[bin - 1] };
        before + (self.cumulative[bin] - before) * place.fract()
    }
}

/// Divides a weight between the two nearest bins, which keeps the mean where it is.
fn spread(bins: &mut [f64], key: f64, weight: f64) {
    let place = key.rem_euclid(1.0) * BINS as f64;
    bins[place as usize % BINS] += weight * (1.0 - place.fract());
    bins[(place as usize + 1) % BINS] += weight * place.fract();
}
