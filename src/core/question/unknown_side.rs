//! Sides as an exercise prints them. A unit and a `?` are rewritten away. Three sides that are linear in one
//! letter give a quadratic equation for each choice of the hypotenuse.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use crate::core::row::solve::{Mismatch, Verdict, solve};
use crate::core::row::triple::Triple;
use crate::core::study::expand::in_letters;
use crate::core::support::arithmetic::{exact_sqrt, gcd};
use crate::core::support::phrase::{Phrase, phrase};
use crate::core::syntax::column::Column;
use crate::core::syntax::printed_side::{Length, PrintedSide, printed_sides};
use crate::core::syntax::tree::Value;
use crate::core::syntax::{Fraction, Label, Number, Side, whole_or_decimal_sides};

/// What such sides come to.
pub enum Exercise {
    /// Two or three plain sides.
    Sides(Vec<Side>),
    /// The different triples that fit, the smallest first, and what the letter then is.
    Solved(Vec<Triple>, Phrase),
    NoTriple(Mismatch),
    UnitsDiffer,
}

/// A side of the length (`slope` · x + `offset`)/`denominator`.
struct Linear {
    slope: BigInt,
    offset: BigInt,
    denominator: BigInt,
}

/// Reads a text that has sides with a unit, a `?` or an unknown, and is no n and no plain sides.
pub fn exercise(text: &str) -> Option<Exercise> {
    let printed = printed_sides(text)?;
    if text.parse::<Number>().is_ok() || whole_or_decimal_sides(text).is_some() {
        return None;
    }
    let mut letters = printed.iter().filter_map(|side| match side.length {
        Length::Unknown(letter, _) => Some(letter),
        _ => None,
    });
    let letter = letters.next();
    let missing = printed.iter().filter(|side| matches!(side.length, Length::Missing)).count();
    let unit = printed.iter().find_map(|side| side.unit);
    let is_complete = letter.is_none() && missing == 0 && unit.is_some();
    let has_one_unknown =
        letters.all(|other| Some(other) == letter) && missing + usize::from(letter.is_some()) == 1;
    if !(is_complete || has_one_unknown && printed.len() == 3) {
        return None;
    }
    let has_unit = |side: &PrintedSide| {
        side.unit == unit || side.unit.is_none() && !matches!(side.length, Length::Known(_))
    };
    match letter {
        _ if !printed.iter().all(has_unit) => Some(Exercise::UnitsDiffer),
        Some(letter) => with_unknown(&printed, letter),
        None => Some(Exercise::Sides(known_sides(&printed))),
    }
}

/// Returns the sides that are known. What the label of a missing one says of them becomes theirs.
fn known_sides(printed: &[PrintedSide]) -> Vec<Side> {
    let mut known = Vec::new();
    let mut of_missing = Label::None;
    for PrintedSide { label, length, .. } in printed {
        match length {
            Length::Known(side) => known.push(Side { label: *label, ..side.clone() }),
            // In `x = ?` the letter only names the unknown.
            _ if matches!(label.letter(), Some('x' | 'y')) => {}
            _ => of_missing = *label,
        }
    }
    let places = known.iter().map(|side| side.places).max().unwrap_or(0);
    let scaled = |side: &Side| &side.digits * BigUint::from(10u8).pow(places - side.places);
    let longest = known.iter_mut().max_by_key(|side| scaled(side)).expect("two are known");
    match of_missing {
        Label::Measure(_) | Label::Angle => longest.label = of_missing,
        _ if longest.label.is_leg() || longest.label.is_hypotenuse() => {}
        _ if of_missing.is_hypotenuse() => longest.label = Label::Leg,
        _ if of_missing.is_leg() => longest.label = Label::Hypotenuse,
        _ => {}
    }
    known
}

fn with_unknown(printed: &[PrintedSide], letter: Column) -> Option<Exercise> {
    let labels: Vec<Label> = printed.iter().map(|side| side.label).collect();
    // `b = a + 7, c = a + 8, a = 5` is a question, in which a is a side and no free letter.
    let is_plain =
        |label: &Label| label.letter().map(Column::Letter) != Some(letter) && label.allows_side();
    if !labels.iter().all(is_plain) {
        return None;
    }
    let sides = printed.iter().map(|side| linear(&side.length, letter));
    let sides: Vec<Linear> = sides.collect::<Option<_>>()?;
    let denominator: BigInt = sides.iter().map(|side| &side.denominator).product();
    let over_one = |side: &Linear| {
        [&side.slope, &side.offset].map(|own| own * (&denominator / &side.denominator))
    };
    let sides: Vec<[BigInt; 2]> = sides.iter().map(over_one).collect();

    let mut found = Vec::new();
    let mut is_identity = false;
    for hypotenuse in 0..3 {
        let is_allowed = |(index, label): (usize, &Label)| {
            if index == hypotenuse { !label.is_leg() } else { !label.is_hypotenuse() }
        };
        if !labels.iter().enumerate().all(is_allowed) {
            continue;
        }
        let roots = roots(&sides, hypotenuse).unwrap_or_else(|| {
            is_identity = true;
            least_of_identity(&sides, &denominator).into_iter().collect()
        });
        found.extend(
            roots.into_iter().filter_map(|x| Some((triple_at(&sides, &denominator, &x)?, x))),
        );
    }
    let name = letter.name();
    if found.is_empty() {
        return Some(Exercise::NoTriple(why_none(printed, name)));
    }
    found.sort_by(|(a, _), (b, _)| (&a.z, &a.x).cmp(&(&b.z, &b.x)));
    let mut note = phrase![if is_identity {
        format!("every {name} fits, and the least triple has ")
    } else {
        String::new()
    }];
    for (index, (_, x)) in found.iter().enumerate() {
        note = phrase![note, if index > 0 { " or " } else { "" }, name, " = ", x.numerator];
        if x.denominator != 1.into() {
            note = phrase![note, "/", x.denominator];
        }
    }
    let mut triples: Vec<Triple> = found.into_iter().map(|(triple, _)| triple).collect();
    triples.dedup();
    Some(Exercise::Solved(triples, note))
}

fn linear(length: &Length, letter: Column) -> Option<Linear> {
    match length {
        Length::Known(side) => Some(Linear {
            slope: BigInt::ZERO,
            offset: side.digits.clone().into(),
            denominator: BigInt::from(10).pow(side.places),
        }),
        Length::Unknown(_, value) => {
            let (polynomial, denominator) = in_letters(value, &[letter])?;
            let (slope, offset) =
                (polynomial.coefficient([1, 0, 0, 0]), polynomial.constant_term());
            (polynomial.degree() == 1).then_some(Linear { slope, offset, denominator })
        }
        Length::Missing => None,
    }
}

/// Returns the rational x for which one side is the hypotenuse, given each as its slope and its offset;
/// `None` if every x is one. An irrational x makes no whole side.
fn roots(sides: &[[BigInt; 2]], hypotenuse: usize) -> Option<Vec<Fraction<BigInt>>> {
    // The equation is ax² + 2bx + c = 0.
    let [a, b, c]: [BigInt; 3] = [[0, 0], [0, 1], [1, 1]].map(|[first, second]| {
        let all: BigInt = sides.iter().map(|side| &side[first] * &side[second]).sum();
        all - 2 * &sides[hypotenuse][first] * &sides[hypotenuse][second]
    });
    if a.is_zero() && b.is_zero() {
        return (!c.is_zero()).then(Vec::new);
    }
    if a.is_zero() {
        return Some(vec![fraction(-c, 2 * b)]);
    }
    let root = (&b * &b - &a * c).to_biguint().as_ref().and_then(exact_sqrt).map(BigInt::from);
    let mut numerators = root.map_or_else(Vec::new, |root| vec![-&b - &root, root - &b]);
    numerators.dedup();
    Some(numerators.into_iter().map(|numerator| fraction(numerator, a.clone())).collect())
}

/// Returns the x for which sides that are always in one proportion are whole and have no common factor.
fn least_of_identity(sides: &[[BigInt; 2]], denominator: &BigInt) -> Option<Fraction<BigInt>> {
    let common = sides.iter().fold(BigUint::ZERO, |all, [slope, _]| gcd(&all, slope.magnitude()));
    let [slope, offset] = sides.iter().find(|[slope, _]| !slope.is_zero())?;
    let length = slope.abs() / BigInt::from(common);
    Some(fraction(length * denominator - offset, slope.clone()))
}

fn fraction(numerator: BigInt, denominator: BigInt) -> Fraction<BigInt> {
    let divisor =
        denominator.signum() * BigInt::from(gcd(numerator.magnitude(), denominator.magnitude()));
    Fraction { numerator: numerator / &divisor, denominator: denominator / divisor }
}

/// Returns the sides at a root, if they are whole and positive.
fn triple_at(sides: &[[BigInt; 2]], denominator: &BigInt, x: &Fraction<BigInt>) -> Option<Triple> {
    let mut lengths = Vec::new();
    for [slope, offset] in sides {
        let numerator = slope * &x.numerator + offset * &x.denominator;
        let length =
            Fraction { numerator, denominator: denominator * &x.denominator }.to_whole()?;
        lengths.push(length.to_biguint().filter(|length| !length.is_zero())?);
    }
    lengths.sort();
    let [x, y, z] = lengths.try_into().ok()?;
    Some(Triple { x, y, z })
}

/// Says why no value of the letter fits. Where it is a side by itself, that is the arithmetic of the others.
fn why_none(printed: &[PrintedSide], name: &str) -> Mismatch {
    let is_simple = |side: &PrintedSide| {
        matches!(side.length, Length::Known(_) | Length::Unknown(_, Value::Name(_)))
    };
    let known = printed.iter().filter(|side| matches!(side.length, Length::Known(_))).count();
    if known == 2
        && printed.iter().all(is_simple)
        && let Verdict::NoTriple(mismatch) = solve(&known_sides(printed))
    {
        return mismatch;
    }
    phrase!["no ", name, " makes these the whole sides of a right triangle"].into()
}
