//! "Go to": reads a row, a percentage, a column's value or an angle, and says when the row that was
//! found is only the nearest.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::error::ActionError;
use crate::core::engine::{Completion, Length};
use crate::core::list::ListKind;
use crate::core::list::limit::LimitError;
use crate::core::list::source::Key;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Phrase, count_or_size, phrase, value_or_size};
use crate::core::syntax::column::Column;
use crate::core::syntax::{Fraction, column_named, parse_fraction, parse_whole, parse_with_n};
use crate::text::echo::quoted;
use crate::text::statement::degrees_apart_from;
use crate::tui::pane::Pane;
use crate::tui::subject::{Found, Subject, Target};

const DEGREE_SIGNS: [&str; 4] = ["°", "degrees", "degree", "deg"];

/// The form of an answer, which says what must be known before it can be read.
pub enum GotoKind {
    /// A row number, as its index from 0.
    Row(u64),
    Percentage,
    Value,
}

/// Where an answer leads.
pub enum GotoTarget {
    /// A row of the focused list, counted from 0 in the order shown.
    Row(u64),
    Goal(Goal),
}

/// A row to look for, and what to tell the user if there is none.
pub struct Goal {
    pub target: Target,
    report: Report,
}

enum Report {
    /// The user did not ask for this very row, so the nearest will do.
    Nothing,
    Miss,
    /// A miss of this angle, given as a fraction of a right angle.
    MissedAngle(Share),
}

/// A part of a right angle or of a list, from 0 to 1.
type Share = Fraction<BigUint>;

pub fn kind_of(text: &str) -> GotoKind {
    if text.trim().ends_with('%') {
        return GotoKind::Percentage;
    }
    match parse_whole(text) {
        Ok(row) if !text.contains('=') => {
            GotoKind::Row(row.to_u64().unwrap_or(u64::MAX).saturating_sub(1))
        }
        _ => GotoKind::Value,
    }
}

/// Reads the answer to the prompt, for a subject whose list `focus` has the focus.
pub fn read(text: &str, subject: &Subject, focus: Pane) -> Result<GotoTarget, ActionError> {
    let is_isosceles = ["y=x", "x=y"].contains(&text.replace(' ', "").to_lowercase().as_str());
    let goal = match text.split_once('=') {
        Some(_) if subject.query().two_squares().is_some() => {
            return Err("Here give a row or a percentage: w finds a solution by its value".into());
        }
        _ if is_isosceles => angle_goal("45", subject)?,
        Some((name, angle)) if name.trim().eq_ignore_ascii_case("angle") => {
            angle_goal(angle, subject)?
        }
        None if without_degree_sign(text).is_some() => angle_goal(text, subject)?,
        Some((name, value)) => {
            let (pane, column) = list_with_column(name.trim(), subject, focus)?;
            // Padded, so that an error's place counts from the start of the prompt.
            let padded = format!("{}{value}", " ".repeat(name.chars().count() + 1));
            let value = parse_with_n(&padded, subject.n().map(|n| n.n()))?;
            check_has_rows(subject, pane)?;
            Goal::reported(Target::Value(pane, Key::Value(column, value)))
        }
        None => return read_row(text, subject, focus).map(GotoTarget::Row),
    };
    Ok(GotoTarget::Goal(goal))
}

impl Goal {
    pub fn silent(target: Target) -> Self {
        Self { target, report: Report::Nothing }
    }

    pub fn reported(target: Target) -> Self {
        Self { target, report: Report::Miss }
    }

    /// Whether the user asked for it, and is told if there is no such row.
    pub fn is_reported(&self) -> bool {
        !matches!(self.report, Report::Nothing)
    }

    /// Whether what was found is the final answer, which no row that a scan has yet to find can
    /// change.
    pub fn is_answered_by(&self, found: Option<&Found>, subject: &Subject) -> bool {
        if !subject.tables.is_unfinished() {
            return true;
        }
        match (&self.target, found) {
            _ if subject.tables.completion() == Completion::Provisional => false,
            (Target::Neighbour { direction, .. }, None) => direction.is_backward(),
            (_, None) => false,
            // A scan goes through the n in order, so it is past the wanted one if it has found a
            // later row.
            (Target::Value(_, Key::Value(Column::N, wanted)), Some(found)) => {
                found.row.value(Column::N).is_some_and(|n| n >= *wanted) || found.has_later_row
            }
            // An endless list rises by one measure, and any other value may never come.
            (target, Some(found)) if subject.query().is_endless() => match target {
                Target::Value(_, Key::Value(column, wanted))
                    if Some(*column) == subject.query().role.metadata().column =>
                {
                    found.row.value(*column).is_some_and(|own| own >= *wanted)
                        || found.has_later_row
                }
                _ => true,
            },
            (_, Some(found)) => found.is_exact,
        }
    }

    /// Returns as an error the message that there is no such row, or that this is only the nearest.
    pub fn report(
        &self,
        found: Result<Option<Found>, LimitError>,
        subject: &Subject,
    ) -> Result<(), ActionError> {
        if !self.is_reported() {
            return Ok(());
        }
        let row = match (found?, &self.target) {
            (Some(found), _) if found.is_exact => return Ok(()),
            (Some(found), _) => found.row,
            (None, Target::Neighbour { among: Pane::Triples, .. }) => {
                return Err("The list has no further n that way with a triple".into());
            }
            (None, Target::Neighbour { .. }) => {
                return Err("The list has no further n that way".into());
            }
            (None, _) => return Err("There is no such row".into()),
        };
        let known = if subject.tables.triples.is_incomplete() { " found so far" } else { "" };
        match (&self.report, &self.target, row.triple()) {
            (Report::MissedAngle(wanted), _, Some(triple)) => Err(phrase![
                "No triple",
                known,
                " has exactly that shape: the nearest has ",
                nearest_angle(triple, wanted, subject)
            ]
            .into()),
            (_, Target::Value(_, Key::Value(column, value)), _) => {
                let name = column.name();
                let own = row.value(*column).unwrap_or_default();
                let [wanted, own] = [value, &own].map(value_or_size);
                Err(phrase![
                    "No row",
                    known,
                    " has ",
                    name,
                    " = ",
                    wanted,
                    ": the nearest has ",
                    name,
                    " = ",
                    own
                ]
                .into())
            }
            _ => Ok(()),
        }
    }
}

/// Whether an angle is taken as the one opposite y. Where x is always the shorter leg, only that
/// can be above 45°.
fn is_opposite_y(angle: &Share, subject: &Subject) -> bool {
    let plan = &subject.tables.triples.plan;
    plan.role().metadata().is_x_shorter()
        && !plan.renames_legs()
        && &angle.numerator * 2u8 > angle.denominator
}

fn nearest_angle(triple: &Triple, wanted: &Share, subject: &Subject) -> Phrase {
    let Triple { x, y, .. } = triple;
    let (opposite, adjacent, name) =
        if is_opposite_y(wanted, subject) { (y, x, "y") } else { (x, y, "x") };
    phrase![
        degrees_apart_from(opposite, adjacent, &wanted.numerator, &wanted.denominator),
        " opposite ",
        name
    ]
}

fn without_degree_sign(text: &str) -> Option<String> {
    let text = text.trim().to_lowercase();
    DEGREE_SIGNS.iter().find_map(|sign| text.strip_suffix(sign)).map(str::to_owned)
}

fn angle_goal(text: &str, subject: &Subject) -> Result<Goal, ActionError> {
    let number = without_degree_sign(text).unwrap_or(text.to_owned());
    let angle = share_of(&number, 90).ok_or("An angle runs from 0 to 90, as in 22.5deg")?;
    check_has_rows(subject, Pane::Triples)?;
    let opposite_x = if is_opposite_y(&angle, subject) {
        &angle.denominator - &angle.numerator
    } else {
        angle.numerator.clone()
    };
    let key = Key::Shape(Shape::of_angle(&opposite_x, &angle.denominator));
    Ok(Goal { target: Target::Value(Pane::Triples, key), report: Report::MissedAngle(angle) })
}

fn check_has_rows(subject: &Subject, pane: Pane) -> Result<(), ActionError> {
    let table = subject.table(pane);
    match table.limit() {
        Some(limit) => Err(limit.into()),
        None if !table.list.len().is_zero() || subject.tables.is_unfinished() => Ok(()),
        None if table.is_incomplete() => Err("No rows of this list are known".into()),
        None => Err("The list has no rows".into()),
    }
}

/// Finds a column by its name, in the focused list or else in another.
fn list_with_column(
    name: &str,
    subject: &Subject,
    focus: Pane,
) -> Result<(Pane, Column), ActionError> {
    let mut names = Vec::new();
    // A hypotenuse's primes have an a and a b of their own, which come before those of the legs.
    for pane in [focus, Pane::Origins, Pane::Triples, Pane::Pairs] {
        if subject.table(pane).is_absent {
            continue;
        }
        let columns = searchable(subject, pane);
        if let Some(column) = column_named(&name.to_lowercase(), &columns) {
            // Every n is among the numbers, even one that has no row in this list.
            return Ok((if column == Column::N { Pane::Origins } else { pane }, column));
        }
        for column in columns {
            if !names.contains(&column.name()) {
                names.push(column.name());
            }
        }
    }
    Err(format!("{} is not a column: try {} or angle", quoted(name), names.join(", ")).into())
}

/// Returns the columns by whose value a row of a list can be found.
fn searchable(subject: &Subject, pane: Pane) -> Vec<Column> {
    let kind = subject.table(pane).list.kind;
    let mut names = match kind {
        ListKind::Divisors | ListKind::Primes => kind.columns().to_vec(),
        _ => subject.table(pane).plan.names(),
    };
    names.retain(|&name| match name {
        Column::Angle => false,
        Column::N => subject.n().is_none(),
        // A triple's d is found among the divisors.
        Column::D => kind != ListKind::Triples,
        _ => true,
    });
    names
}

/// Reads a row number or a percentage, and returns the row counted from 0.
fn read_row(text: &str, subject: &Subject, focus: Pane) -> Result<u64, ActionError> {
    check_has_rows(subject, focus)?;
    let table = subject.table(focus);
    let list = &table.list;
    let row = match text.trim().strip_suffix('%') {
        Some(percent) => {
            let share =
                share_of(percent, 100).ok_or("A percentage runs from 0% to 100%, as in 12.5%")?;
            (list.len() - 1u8) * share.numerator / share.denominator
        }
        None => match parse_with_n(text, subject.n().map(|n| n.n()))? {
            row if row.is_zero() => return Err("Rows are counted from 1".into()),
            row if row <= *list.len() || table.length == Length::Unknown => row - 1u8,
            _ if table.is_incomplete() => {
                return Err(phrase![
                    "The rows found so far end at row ",
                    count_or_size(list.len())
                ]
                .into());
            }
            _ => return Err(phrase!["The list ends at row ", count_or_size(list.len())].into()),
        },
    };
    Ok(row.to_u64().filter(|&row| row < list.seekable_len()).ok_or(list.limit())?)
}

/// Reads a value from 0 to `max`, as a share of `max`.
fn share_of(text: &str, max: u8) -> Option<Share> {
    // Decimals such as those of 22.125 would be refused as a possible group of digits.
    let value =
        parse_fraction(text).or_else(|_| parse_fraction(&format!("0{}", text.trim()))).ok()?;
    let numerator = value.numerator.to_biguint()?;
    let denominator = value.denominator.magnitude() * max;
    (numerator <= denominator).then_some(Share { numerator, denominator })
}
