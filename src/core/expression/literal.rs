//! One written number: `1,400`, `2.5E+3`, `0x78`.

use num_bigint::BigInt;

use super::MAX_DIGITS;
use super::error::{Cause, ParseError};
use super::scanner::Scanner;

/// Digits, and the separator that came before them.
struct Group {
    separator: char,
    place: usize,
    digits: String,
}

/// Reads the number that starts at the scanner's digit.
pub fn read(scanner: &mut Scanner) -> Result<BigInt, ParseError> {
    let start = scanner.place();
    if scanner.eat("0x") {
        return hexadecimal(scanner, start);
    }
    let mut digits = scanner.digits(decimal);
    let mut groups = groups(scanner)?;
    let exponent = exponent(scanner)?;
    let only_dot = groups.iter().filter(|group| group.separator == '.').count() == 1;
    let fraction = groups.pop_if(|group| only_dot && group.separator == '.');
    check_grouping(&digits, &groups)?;
    if let Some(fraction) = &fraction
        && groups.is_empty()
        && exponent.is_none()
        && is_thousands(&digits, std::slice::from_ref(fraction))
    {
        let written = format!("{digits}.{}", fraction.digits);
        let decimal = written.trim_end_matches('0').trim_end_matches('.').to_owned();
        let grouped = digits + &fraction.digits;
        return Err(Cause::AmbiguousDot { decimal, grouped }.at(fraction.place));
    }
    digits.extend(groups.iter().chain(&fraction).map(|group| group.digits.as_str()));
    let decimals = fraction.map_or(0, |fraction| fraction.digits.len() as i64);
    scaled(&digits, exponent.unwrap_or(0) - decimals).map_err(|cause| cause.at(start))
}

fn decimal(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

fn hexadecimal(scanner: &mut Scanner, start: usize) -> Result<BigInt, ParseError> {
    let mut digits = String::new();
    loop {
        let group = scanner.digits(|c| c.is_ascii_hexdigit().then_some(c));
        if group.is_empty() {
            return Err(scanner.unexpected());
        }
        digits += &group;
        if !scanner.eat("_") {
            break;
        }
    }
    if digits.trim_start_matches('0').len() > MAX_DIGITS {
        return Err(Cause::TooManyDigits.at(start));
    }
    Ok(BigInt::parse_bytes(digits.as_bytes(), 16).expect("only hexadecimal digits were taken"))
}

fn groups(scanner: &mut Scanner) -> Result<Vec<Group>, ParseError> {
    let mut groups = Vec::new();
    while let Some(separator @ (',' | '.' | '_' | '\'' | ' ')) = scanner.peek(0) {
        if separator == ' ' && scanner.peek(1).and_then(decimal).is_none() {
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

/// Threes, as in 1,234,567, or the Indian twos and a three, as in 12,34,567.
fn is_thousands(lead: &str, groups: &[Group]) -> bool {
    let Some((last, middle)) = groups.split_last() else { return false };
    let fits = |size| lead.len() <= size && middle.iter().all(|group| group.digits.len() == size);
    let indian = matches!(last.separator, ',' | ' ') && fits(2);
    !lead.starts_with('0') && last.digits.len() == 3 && (fits(3) || indian)
}

/// Equal blocks of five digits or more, as tables of large numbers print them.
fn is_long_blocks(lead: &str, groups: &[Group]) -> bool {
    let size = groups[0].digits.len();
    size >= 5 && lead.len() <= size && groups.iter().all(|group| group.digits.len() == size)
}

/// `digits` × 10^`exponent`.
fn scaled(digits: &str, exponent: i64) -> Result<BigInt, Cause> {
    let digits = digits.trim_start_matches('0');
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(BigInt::ZERO);
    }
    let zeros = exponent + (digits.len() - significant.len()) as i64;
    if zeros < 0 {
        return Err(Cause::NotWhole);
    }
    if significant.len() as i64 + zeros > MAX_DIGITS as i64 + 1 {
        return Err(Cause::TooManyDigits);
    }
    let value: BigInt = significant.parse().expect("only decimal digits were taken");
    Ok(value * BigInt::from(10).pow(zeros as u32))
}
