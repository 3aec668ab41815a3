//! Times, sizes and round numbers, as one would say them.

use std::time::Duration;

use num_bigint::BigUint;

use crate::core::support::phrase::{round_to_figures, scientific};
use crate::core::support::stop::StopFlag;

/// Writes a time in the largest unit of which it has at least two.
pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs().max(1);
    let units = [(365 * 86_400, "years"), (86_400, "days"), (3600, "hours"), (60, "minutes")];
    let (unit, name) = units.into_iter().find(|(unit, _)| seconds >= 2 * unit).unwrap_or((1, "s"));
    format!("{} {name}", seconds / unit)
}

/// Says how far some work has come after `elapsed`, and how long it has left once that can be told.
pub fn progress(work: &StopFlag, elapsed: Duration) -> String {
    match work.time_left(elapsed) {
        Some(left) => format!("{}%, about {} left", work.percent(), duration(left)),
        None => format!("{} so far", duration(elapsed)),
    }
}

/// Writes a number of bytes to two or three figures, as `1.1 MB`.
pub fn size(bytes: &BigUint) -> String {
    let exact = bytes.to_string();
    let digits = round_to_figures(&exact, if exact.len().is_multiple_of(3) { 3 } else { 2 });
    let units = ["bytes", "kB", "MB", "GB", "terabytes", "petabytes"];
    let unit = (digits.len() - 1) / 3;
    let whole = (digits.len() - 1) % 3 + 1;
    match units.get(unit) {
        None => format!("{} bytes", scientific(&digits)),
        Some(name) if whole == 1 && unit > 0 => {
            format!("{}.{} {name}", &digits[..1], &digits[1..2])
        }
        Some(name) => format!("{} {name}", &digits[..whole]),
    }
}

/// Writes a round limit in words, as `50 trillion`.
pub fn round_number(number: u64) -> String {
    let units = [(12, "trillion"), (9, "billion"), (6, "million"), (3, "thousand")];
    match units.into_iter().find(|&(zeros, _)| number.is_multiple_of(10u64.pow(zeros))) {
        Some((zeros, name)) => format!("{} {name}", number / 10u64.pow(zeros)),
        None => number.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::support::phrase::magnitude;

    #[test]
    fn each_is_given_in_its_own_unit() {
        let times =
            [0, 119, 120, 7200, 1 << 30].map(|seconds| duration(Duration::from_secs(seconds)));
        assert_eq!(times, ["1 s", "119 s", "2 minutes", "2 hours", "34 years"]);
        let sizes =
            [7, 74_000, 1_160_000_000_000_000, 10u64.pow(18)].map(|bytes| size(&bytes.into()));
        let magnitudes = ["37649593", "99600", "12499", "15"].map(magnitude);
        assert_eq!(magnitudes, ["≈3.8e7", "≈1.0e5", "≈1.2e4", "≈1.5e1"]);
        assert_eq!(sizes, ["7 bytes", "74 kB", "1.2 petabytes", "1.0e18 bytes"]);
        assert_eq!(
            [50_000_000_000_000, 100_000, 1234].map(round_number),
            ["50 trillion", "100 thousand", "1234"]
        );
    }
}
