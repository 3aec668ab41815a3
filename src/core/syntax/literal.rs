//! Reads one written number, such as `1,400`, `2.5E+3` or `0x78`.

use num_bigint::BigInt;

use super::constant::Constant;
use super::error::{Cause, ParseError};
use super::fraction::Operator;
use super::limits::MAX_DIGITS;
use super::scanner::Scanner;
use crate::core::support::phrase::SUPERSCRIPTS;

/// A run of digits after the first, with the separator that came before it.
struct Group {
    separator: char,
    place: usize,
    digits: String,
}

/// Reads the number that starts at the scanner's digit.
pub fn read(scanner: &mut Scanner) -> Result<Constant, ParseError> {
    let start = scanner.place();
    for (prefixes, radix) in [(["0x", "0X"], 16), (["0o", "0O"], 8), (["0b", "0B"], 2)] {
        if prefixes.iter().any(|prefix| scanner.eat(prefix)) {
            return Constant::whole(in_radix(scanner, radix)?).map_err(|cause| cause.at(start));
        }
    }
    let mut digits = scanner.digits(decimal);
    let mut groups = groups(scanner)?;
    let exponent = exponent(scanner)?;
    let is_scientific = exponent.is_some() || sees_power_of_ten(scanner);
    let fraction = has_fraction(&digits, &groups, is_scientific).then(|| groups.pop()).flatten();
    check_grouping(&digits, &groups)?;
    if let Some(fraction) = &fraction
        && groups.is_empty()
        && !is_scientific
        && is_thousands(&digits, std::slice::from_ref(fraction))
    {
        let written = format!("{digits}.{}", fraction.digits);
        let decimal = written.trim_end_matches('0').trim_end_matches('.').to_owned();
        return Err(Cause::TwoValues(decimal, digits + &fraction.digits).at(fraction.place));
    }
    digits.extend(groups.iter().chain(&fraction).map(|group| group.digits.as_str()));
    let decimals = fraction.map_or(0, |fraction| fraction.digits.len() as i64);
    scaled(&digits, exponent.unwrap_or(0) - decimals).map_err(|cause| cause.at(start))
}

/// Whether a power of ten such as `× 10³` comes next, which makes this scientific notation.
fn sees_power_of_ten(scanner: &Scanner) -> bool {
    let next: Vec<char> = scanner.upcoming().take(5).collect();
    match next[..] {
        ['*' | 'x' | '×', '1', '0', '^', ..] | ['*' | 'x' | '×', '1', '0', '*', '*'] => true,
        ['*' | 'x' | '×', '1', '0', superscript, ..] => SUPERSCRIPTS.contains(&superscript),
        _ => false,
    }
}

/// Whether the last group is the decimals. After a comma, it is only if the comma cannot separate
/// thousands and is not likely a typo for that: `1.234,00`, `120,0` or `1,5e3`, but not `12,34`.
fn has_fraction(lead: &str, groups: &[Group], is_scientific: bool) -> bool {
    let Some((last, others)) = groups.split_last() else { return false };
    match last.separator {
        separator if others.iter().any(|group| group.separator == separator) => false,
        '.' => true,
        ',' if others.is_empty() => {
            !is_thousands(lead, groups) && (is_scientific || ["0", "00"].contains(&&*last.digits))
        }
        ',' => true,
        _ => false,
    }
}

/// Returns `c` if it is a decimal digit.
fn decimal(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

/// Reads digits in a radix, with `_` allowed between them.
fn in_radix(scanner: &mut Scanner, radix: u32) -> Result<BigInt, ParseError> {
    let mut digits = String::new();
    loop {
        let group = scanner.digits(|c| c.is_digit(radix).then_some(c));
        if group.is_empty() || scanner.peek(0).and_then(decimal).is_some() {
            return Err(scanner.unexpected());
        }
        digits += &group;
        if !scanner.eat("_") {
            break;
        }
    }
    Ok(BigInt::parse_bytes(digits.as_bytes(), radix).expect("only digits were taken"))
}

/// Reads the groups that follow a number's first digits.
fn groups(scanner: &mut Scanner) -> Result<Vec<Group>, ParseError> {
    let mut groups = Vec::new();
    while let Some(separator @ (',' | '.' | '_' | '\'' | ' ')) = scanner.peek(0) {
        if separator == ' ' && scanner.peek(1).and_then(decimal).is_none() {
            break;
        }
        if separator == ',' && scanner.sees_separating_comma() {
            break;
        }
        let place = scanner.place();
        scanner.advance();
        let digits = scanner.digits(decimal);
        if digits.is_empty() {
            scanner.skip_space();
            return Err(match scanner.peek(0) {
                None => Cause::Unfinished.at(scanner.place()),
                Some('0'..='9') => Cause::SeveralNumbers.at(scanner.place()),
                Some(_) => Cause::BadSeparator(separator).at(place),
            });
        }
        groups.push(Group { separator, place, digits });
    }
    Ok(groups)
}

/// Reads an exponent such as `e+3`, if one comes next.
fn exponent(scanner: &mut Scanner) -> Result<Option<i64>, ParseError> {
    if !scanner.eat("e") {
        return Ok(None);
    }
    let negative = !scanner.eat("+") && scanner.eat("-");
    let digits = scanner.digits(decimal);
    if digits.is_empty() {
        return Err(scanner.unexpected());
    }
    // Every exponent beyond u32 has the same outcome as the largest one.
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    Ok(Some(if negative { -size } else { size }))
}

/// Fails unless the groups after the first digits, `lead`, have one separator and regular sizes.
fn check_grouping(lead: &str, groups: &[Group]) -> Result<(), ParseError> {
    let Some(first) = groups.first() else { return Ok(()) };
    let stray = groups.iter().find(|group| group.separator != first.separator);
    let regular = match first.separator {
        '_' => true,
        ' ' => is_thousands(lead, groups) || is_long_blocks(lead, groups),
        _ => is_thousands(lead, groups),
    };
    match stray.or((!regular).then_some(first)) {
        None => Ok(()),
        Some(group) if group.separator == ' ' => Err(Cause::SeveralNumbers.at(group.place + 1)),
        Some(group) => Err(Cause::BadSeparator(group.separator).at(group.place)),
    }
}

/// Whether the groups are threes, as in 1,234,567, or the Indian twos and a three, as in 12,34,567.
fn is_thousands(lead: &str, groups: &[Group]) -> bool {
    let Some((last, middle)) = groups.split_last() else { return false };
    let fits = |size| lead.len() <= size && middle.iter().all(|group| group.digits.len() == size);
    let indian = matches!(last.separator, ',' | ' ') && fits(2);
    !lead.starts_with('0') && last.digits.len() == 3 && (fits(3) || indian)
}

/// Whether the groups are equal blocks of five digits or more, as tables of large numbers print
/// them.
fn is_long_blocks(lead: &str, groups: &[Group]) -> bool {
    let size = groups[0].digits.len();
    size >= 5 && lead.len() <= size && groups.iter().all(|group| group.digits.len() == size)
}

/// Returns `digits` × 10^`exponent`.
fn scaled(digits: &str, exponent: i64) -> Result<Constant, Cause> {
    let digits = digits.trim_start_matches('0');
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Constant::whole(BigInt::ZERO);
    }
    let zeros = exponent + (digits.len() - significant.len()) as i64;
    if zeros < -(MAX_DIGITS as i64) {
        return Err(Cause::NotWhole);
    }
    if significant.len() as i64 + zeros.max(0) > MAX_DIGITS as i64 + 1 {
        return Err(Cause::TooManyDigits);
    }
    let value: BigInt = significant.parse().expect("only decimal digits were taken");
    let power = BigInt::from(10).pow(zeros.unsigned_abs() as u32);
    if zeros < 0 {
        Constant::whole(value)?.apply(Operator::Over, Constant::whole(power)?)
    } else {
        Constant::whole(value * power)
    }
}
