//! Some hundreds of triples from a walk of the lattice, which are tested or added up together.

use super::formula::{Condition, Expression};
use super::lanes::{LaneEvaluator, Lanes, any};
use crate::core::lattice::walk::Multiples;
use crate::core::row::word_triple::{FirstLeg, WordTriple};
use crate::core::study::implied::LegOrder;
use crate::core::support::interval::Interval;
use crate::core::syntax::column::Column;
use crate::core::syntax::tree::Test;

/// How many triples a full batch has. A few vectors of this length fit the fastest cache.
pub const BATCH_LEN: u64 = 1024;
/// Up to this u, the perimeter of a primitive triple fits an `i64`.
const MAX_U: u64 = 1 << 30;

/// Triples of one lattice, as runs of multiples. A triple's *lane* is its index among them all.
#[derive(Clone)]
pub struct Batch {
    runs: Vec<Multiples>,
    len: u64,
    /// The lattice's degree: g times a triple has g^degree times its n.
    degree: u32,
    x: FirstLeg,
}

impl Batch {
    pub fn new(degree: u32) -> Self {
        Self { runs: Vec::new(), len: 0, degree, x: FirstLeg::AsListed }
    }

    fn emptied(&self) -> Self {
        Self { x: self.x, ..Self::new(self.degree) }
    }

    /// Returns the same triangles with their legs in this order.
    pub fn in_order(self, order: LegOrder) -> Self {
        let x = if order == LegOrder::ShorterFirst { FirstLeg::Shorter } else { FirstLeg::Longer };
        Self { x, ..self }
    }

    /// Returns the triangles for which `is_wanted` is true of the order in which they are listed.
    pub fn listed_in(&self, is_wanted: impl Fn(LegOrder) -> bool) -> Self {
        let listed = |&Multiples { measure, u, v, .. }: &Multiples| {
            let [u, v] = [u, v].map(u128::from);
            let is_longer_n = (u * u - v * v).max(2 * u * v) == u128::from(measure);
            if is_longer_n { LegOrder::LongerFirst } else { LegOrder::ShorterFirst }
        };
        self.select_runs(self.runs.iter().map(|run| is_wanted(listed(run))).collect())
    }

    #[inline]
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether each run is of one triple, as when only the primitive ones are wanted.
    fn has_one_lane_per_run(&self) -> bool {
        self.len == self.runs.len() as u64
    }

    #[inline]
    pub fn push(&mut self, multiples: Multiples) {
        self.len += multiples.factors.len();
        self.runs.push(multiples);
    }

    pub fn clear(&mut self) {
        self.runs.clear();
        self.len = 0;
    }

    pub fn primitive_count(&self) -> u64 {
        self.runs.iter().filter(|run| run.factors.first == 1).count() as u64
    }

    /// Gives `visit` each triple, in the order of the lanes.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(WordTriple)) {
        for &Multiples { measure, u, v, factors } in &self.runs {
            for gcd in factors.first..factors.last + 1 {
                let n = measure * if self.degree == 1 { gcd } else { gcd * gcd };
                visit(WordTriple { n, u, v, gcd, x: self.x });
            }
        }
    }

    /// Returns the triples, in the order of the lanes.
    pub fn triples(&self) -> Vec<WordTriple> {
        let mut triples = Vec::with_capacity(self.len as usize);
        self.for_each(|triple| triples.push(triple));
        triples
    }

    /// Returns the triples whose lanes have their flags set.
    pub fn select(&self, flags: &[bool]) -> Self {
        let mut selected = self.emptied();
        if !any(flags) {
            return selected;
        }
        let mut flags = flags.iter();
        for &run in &self.runs {
            for (g, &is_set) in (run.factors.first..run.factors.last + 1).zip(&mut flags) {
                if is_set {
                    selected.push(Multiples { factors: Interval::only(g), ..run });
                }
            }
        }
        selected
    }

    /// Returns the triples for which a condition has the outcome `wanted` as they stand, by the fast
    /// evaluator; `None` if that cannot tell.
    pub fn matching(&self, condition: &Condition, wanted: bool) -> Option<Self> {
        let test = &condition.syntax.root;
        if !self.has_one_lane_per_run() && test.is_scale_free(self.degree.into()) {
            // A primitive triple answers for all its multiples.
            return Some(self.select_runs(self.primitive().flags(test, wanted)?));
        }
        Some(self.select(&self.flags(test, wanted)?))
    }

    fn flags(&self, test: &Test, wanted: bool) -> Option<Vec<bool>> {
        let mut flags = vec![true; self.len as usize];
        let evaluator = self.evaluator();
        if wanted {
            evaluator.narrow(test, &mut flags)
        } else {
            evaluator.exclude(test, &mut flags)
        }?;
        Some(flags)
    }

    /// Returns the primitive triple of each run.
    fn primitive(&self) -> Self {
        let runs = self.runs.iter().map(|&run| Multiples { factors: Interval::only(1), ..run });
        Self { runs: runs.collect(), len: self.runs.len() as u64, ..*self }
    }

    /// Returns the runs whose flags are set.
    fn select_runs(&self, flags: Vec<bool>) -> Self {
        let mut selected = self.emptied();
        for (&run, is_set) in self.runs.iter().zip(flags) {
            if is_set {
                selected.push(run);
            }
        }
        selected
    }

    /// Returns the sum of an expression over the triples, by the fast evaluator; `None` if that
    /// cannot tell, or a value is not whole.
    pub fn sum(&self, expression: &Expression) -> Option<i128> {
        self.evaluator().sum(&expression.0.root)
    }

    fn evaluator(&self) -> LaneEvaluator<impl Fn(Column) -> Option<Lanes>> {
        LaneEvaluator { len: self.len as usize, column: |column: Column| self.column(column) }
    }

    /// Returns each triple's value in a column, if they all fit.
    fn column(&self, column: Column) -> Option<Lanes> {
        // Returns x and y of the primitive triple.
        let legs = |&Multiples { measure, u, v, .. }: &Multiples| {
            let shorter = (u * u - v * v).min(2 * u * v);
            let longer = (u * u - v * v).max(2 * u * v);
            if self.x.is_longer(longer == measure) { (longer, shorter) } else { (shorter, longer) }
        };
        match column {
            Column::X => self.scaled::<1>(|run| legs(run).0),
            Column::Y => self.scaled::<1>(|run| legs(run).1),
            Column::Z => self.scaled::<1>(|run| run.u * run.u + run.v * run.v),
            Column::Gcd => self.scaled::<1>(|_| 1),
            Column::Perimeter => self.scaled::<1>(|run| 2 * run.u * (run.u + run.v)),
            Column::Inradius => self.scaled::<1>(|run| run.v * (run.u - run.v)),
            Column::Area => {
                self.scaled::<2>(|&Multiples { u, v, .. }| (u * v).saturating_mul(u * u - v * v))
            }
            Column::U => self.scaled::<0>(|run| run.u),
            Column::V => self.scaled::<0>(|run| run.v),
            Column::N if self.degree == 1 => self.scaled::<1>(|run| run.measure),
            Column::N => self.scaled::<2>(|run| run.measure),
            _ => None,
        }
    }

    /// Returns g^`DEGREE` times a value of the primitive triple, for each triple, if they all fit.
    #[inline]
    fn scaled<const DEGREE: u32>(&self, of_primitive: impl Fn(&Multiples) -> u64) -> Option<Lanes> {
        // Most runs are short. To write a fixed number of lanes at a time, even past the end of a run,
        // avoids a branch that would be mispredicted. The next run writes over the surplus.
        const STEP: usize = 4;
        let mut values = vec![0; self.len as usize + STEP];
        let mut start = 0;
        let mut bound = 0;
        let is_one_lane_each = self.has_one_lane_per_run();
        for run in &self.runs {
            if run.u > MAX_U {
                return None;
            }
            let base = of_primitive(run);
            let largest = base.checked_mul(run.factors.last.checked_pow(DEGREE)?)?;
            bound = largest.max(bound);
            // With no multiples to fill in, three of every four writes below would be wasted.
            if is_one_lane_each {
                values[start] = largest as i64;
                start += 1;
                continue;
            }
            let end = start + run.factors.len() as usize;
            let mut g = run.factors.first;
            while start < end {
                for value in &mut values[start..start + STEP] {
                    *value = base.wrapping_mul(g.wrapping_pow(DEGREE)) as i64;
                    g += 1;
                }
                start += STEP;
            }
            start = end;
        }
        values.truncate(start);
        Some(Lanes { values, bound: bound.try_into().ok()? })
    }
}
