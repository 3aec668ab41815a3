//! The text that `z` shows: how each count comes about, with the selected rows as examples, and
//! everything that the panes may have had to leave out.

use crate::core::engine::Scope;
use crate::core::factor::factorization::Factorization;
use crate::core::role::{self, TripleSet};
use crate::core::row::Row;
use crate::core::support::phrase::{Phrase, counted, phrase, whole_count};
use crate::core::support::step::Step;
use crate::core::syntax::column::Column;
use crate::text::blackboard::{Blackboard, Section};
use crate::text::example;
use crate::text::explanation::{Explanation, of_absorbed_form, of_extremes};
use crate::text::fit::{Formatter, Line};
use crate::text::summary::{factorization, method};
use crate::tui::layout::picture;
use crate::tui::pane::{Pane, PerPane, Place};
use crate::tui::results::Results;
use crate::tui::selection::Selection;
use crate::tui::subject::detail::Figure;
use crate::tui::subject::{Subject, headline};

/// The largest that the picture of a row is drawn, and the room that its indent takes.
const PICTURE_WIDTH: u16 = 44;
const PICTURE_HEIGHT: u16 = 8;
const PICTURE_INDENT: u16 = 4;
/// A section that starts within this many lines is shown together with what is above it.
const TOP_LINES: usize = 4;

/// The selected row of one list.
struct Selected<'a> {
    /// As in `row 7`, and in a range with its n.
    name: Phrase,
    n: Factorization,
    /// Without the n that a range attaches to it.
    row: &'a Row,
    cells: &'a [String],
}

impl<'a> Selected<'a> {
    fn new(results: &'a Results, selection: &Selection, pane: Pane) -> Option<Self> {
        let position = selection.cursors[pane].position;
        let text = results.row(pane, position)?;
        let name =
            phrase!["row ", whole_count(results.row_number(selection, Place { pane, position }))];
        let (name, n) = match text.row {
            Row::OfN(n, _) if results.subject().shown_role().is_none() => {
                (name, Factorization::of_u64(n))
            }
            Row::OfN(n, _) => (phrase![name, ", with n = ", n], Factorization::of_u64(n)),
            _ => (name, results.subject().n()?.clone()),
        };
        Some(Self { name, n, row: text.row.bare(), cells: &text.cells })
    }

    /// Ends a section with these steps about the row.
    fn illustrate(&self, section: &mut Section, steps: Vec<Step>) {
        section.example = Some((phrase!["For ", self.name, ":"], steps));
    }

    /// Returns the lines of its picture, if there is a width for one.
    fn picture(&self, width: Option<u16>) -> Vec<Step> {
        let lines = self.row.triple().map(Figure::of).zip(width).and_then(|(figure, width)| {
            picture::lines(
                &figure,
                width.saturating_sub(PICTURE_INDENT).min(PICTURE_WIDTH),
                PICTURE_HEIGHT,
            )
        });
        lines.into_iter().flatten().filter(|line| !line.is_empty()).map(Step::remark).collect()
    }
}

/// Returns its lines, and the index of the one to open at. With no `width` they are not wrapped, and
/// have no pictures.
pub fn lines(
    results: &Results,
    selection: &Selection,
    formatter: Formatter,
    width: Option<u16>,
) -> (Vec<Line>, usize) {
    let subject = results.subject();
    let role = subject.query().role;
    let selected = PerPane::new(|pane| Selected::new(results, selection, pane));
    let mut explanation = explanation_of(subject);
    let mut further = Vec::new();
    if subject.shown_role().is_some() {
        say_what_is_counted(&mut explanation, subject);
    }

    if let Some(origin) = selected.origins.as_ref().filter(|_| selection.focus == Pane::Origins) {
        let n = &origin.n;
        match origin.row {
            Row::Prime(pair) => {
                origin.illustrate(&mut explanation.subject, example::of_prime(pair))
            }
            Row::Counts(_) => {
                let lines =
                    [factorization(n, &n.n().to_string().into()), method(n, role).to_phrase()];
                origin.illustrate(&mut explanation.subject, lines.map(Step::remark).into());
            }
            _ => {}
        }
    }
    if let Some(pairs) = &mut explanation.pairs
        && let Some(selected @ Selected { n, row: Row::Pair(pair), .. }) = &selected.pairs
    {
        selected.illustrate(pairs, example::of_pair(n.n(), role.metadata().squares, pair));
    }
    if let Some(selected @ Selected { name, n, row: Row::Triple(triple), .. }) = &selected.triples {
        let follows_role = subject.tables.triples.plan.follows_role();
        if follows_role {
            selected.illustrate(&mut explanation.triples, example::of_triple(n, role, triple));
        }
        let mut steps = Vec::new();
        match &mut explanation.primitive {
            Some(primitive) => selected.illustrate(primitive, example::of_primitive(n, triple)),
            None => steps = example::of_primitive(n, triple),
        }
        if follows_role && role.metadata().column == Some(Column::X) {
            let mut section = of_absorbed_form(n);
            selected.illustrate(&mut section, example::of_absorbed_form(n, triple));
            further.push(section);
        }
        steps.extend(example::of_measures(subject.shown_role().unwrap_or(role::DEFAULT), triple));
        steps.extend(selected.picture(width));
        further.push(Section::new(phrase!["The triangle in ", name], steps));
    }
    if let Some((n, ends)) = subject.n().zip(subject.tables.extremes.as_ref()) {
        let listed = &subject.tables.triples;
        let matching = if listed.plan.is_narrowing() { "matching " } else { "" };
        let noun = format!("{matching}{}", listed.plan.rows_counted().noun());
        further.push(of_extremes(n, role, &counted(listed.list.len(), &noun), ends.each_ref()));
    }
    if !subject.query().is_plain() {
        further.push(of_settings(subject, selection, selected[selection.focus].as_ref()));
    }

    let mut board = Blackboard::new(formatter, width.map(usize::from));
    let is_question = subject.query().question.is_some();
    if is_question {
        board.write(&of_question(subject));
    }
    let origins = board.write(&explanation.subject);
    let triples = board.write(&explanation.triples);
    let triples = if is_question { 0 } else { triples };
    if let Some(primitive) = &explanation.primitive {
        board.write(primitive);
    }
    let pairs = explanation.pairs.map_or(0, |pairs| board.write(&pairs));
    for section in &further {
        board.write(section);
    }
    let start = PerPane { origins, triples, pairs }[subject.leading_list(selection.focus)];
    (board.finish(), if start <= TOP_LINES { 0 } else { start })
}

/// Adds to each heading whose count is not that of its list, that it is before the filter.
fn say_what_is_counted(explanation: &mut Explanation, subject: &Subject) {
    let is_filtered = |pane: Pane| subject.table(pane).plan.is_narrowing();
    let is_primitive = subject.query().listed_set() == TripleSet::Primitive;
    let sections = [
        (Some(&mut explanation.triples), is_primitive || is_filtered(Pane::Triples)),
        (explanation.primitive.as_mut(), is_filtered(Pane::Triples)),
        (explanation.pairs.as_mut(), is_filtered(Pane::Pairs)),
    ];
    for (section, is_filtered) in sections {
        if let Some(section) = section.filter(|_| is_filtered) {
            section.heading = phrase![section.heading, ", before the filter"];
        }
    }
}

fn explanation_of(subject: &Subject) -> Explanation {
    let role = subject.query().role;
    let figures = &subject.tables.figures;
    match &subject.tables.asked.scope {
        _ if subject.shown_role().is_none() => Explanation::default(),
        Scope::One(n) => {
            let counts = [&figures.triples, &figures.primitive]
                .map(|count| count.as_ref().expect("one n is counted when it is opened"));
            Explanation::of_one(n, &subject.argument, role, counts)
        }

        Scope::Range(numbers) => {
            let lines = subject.summary.lines.iter().filter(|line| !line.is_empty());
            let summary = lines.map(|line| Step::remark(line.to_phrase())).collect();
            Explanation::of_range(*numbers, summary, role, figures)
        }
    }
}

/// States the question in full, and whether its answer is all.
fn of_question(subject: &Subject) -> Section {
    let text = subject.query().question.iter().map(|own| own.question.text());
    let mut steps = Vec::from_iter(text.map(|text| Step::new(text, "")));
    steps.extend(subject.summary.lines.iter().map(|line| Step::remark(line.to_phrase())));
    Section::new(subject.summary.title.to_phrase(), steps)
}

/// States the settings in full, and the chosen columns of the selected row.
fn of_settings(subject: &Subject, selection: &Selection, selected: Option<&Selected>) -> Section {
    let [whole, ..] = headline::wordings(subject, selection);
    let lead = if headline::is_about_n(subject, selection) { "n is " } else { "" };
    let mut section = Section::new(
        phrase!["What is listed"],
        vec![Step::remark(phrase![lead, whole.to_phrase(), "."])],
    );
    section.steps.extend(subject.warnings().into_iter().map(Step::remark));
    let chosen = subject.table(selection.focus).plan.chosen_columns();
    if let Some(selected) = selected.filter(|_| !chosen.is_empty()) {
        let cells = chosen.iter().zip(selected.cells).filter(|(_, cell)| !cell.is_empty());
        let steps = cells.map(|(column, cell)| Step {
            result: Some(cell.as_str().into()),
            ..Step::new(column.heading(), "")
        });
        selected.illustrate(&mut section, steps.collect());
    }
    section
}
