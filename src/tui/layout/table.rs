//! Fits a list's columns to a width. Short of room, things give way in the order of [`STYLES`];
//! then the columns before the last two are cut, and at last all of them.

use super::widths::WidthRange;
use crate::core::list::Kind;
use crate::core::row::column::Column;
use crate::text::cut::{MIN_WIDTH, cut_width};
use crate::text::fit::{Formatter, largest};
use crate::text::sentence::Sentence;
use crate::tui::subject::info::ListInfo;
use crate::tui::subject::row_text::RowText;

const BORDERS: usize = 2;
/// A pane at least this wide has two spaces between numbers that are cut.
const ROOMY_FROM: usize = 60;

/// How much of the notes beside each row is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notes {
    Full,
    Brief,
    None,
}

/// One way to lay out a list's columns.
#[derive(Clone, Copy)]
pub struct TableStyle {
    /// The spaces between two columns.
    pub gap: usize,
    /// Whether a column that is n in every row is shown.
    pub shows_n: bool,
    pub notes: Notes,
}

const COMFORTABLE: TableStyle = TableStyle { gap: 3, shows_n: true, notes: Notes::Full };
const CLOSER: TableStyle = TableStyle { gap: 2, ..COMFORTABLE };
const WITHOUT_N: TableStyle = TableStyle { shows_n: false, ..CLOSER };
/// The tightest style that a list is given while another stays open beside it.
const BRIEF: TableStyle = TableStyle { notes: Notes::Brief, ..WITHOUT_N };
const BARE: TableStyle = TableStyle { notes: Notes::None, ..WITHOUT_N };
const TIGHT: TableStyle = TableStyle { gap: 1, ..BARE };
const STYLES: [TableStyle; 6] = [COMFORTABLE, CLOSER, WITHOUT_N, BRIEF, BARE, TIGHT];

/// The sizes of what some rows hold.
pub struct Contents {
    pub kind: Kind,
    pub columns: Vec<Column>,
    /// For each of the columns, the lengths of its numbers.
    pub digits: Vec<Vec<usize>>,
    /// The index of the column that is n in every row.
    pub constant: Option<usize>,
    /// The width of each extra column: the notes, and then the measures.
    pub extra_widths: Vec<usize>,
    /// How many of the extra columns are notes.
    notes: usize,
    /// The width of the notes in their brief form.
    pub brief_width: usize,
    pub formatter: Formatter,
}

/// The columns that a list shows at some width.
pub struct Table {
    pub style: TableStyle,
    pub visible_columns: Vec<VisibleColumn>,
    /// How many of the extra columns are shown.
    pub extras: usize,
}

/// A column that is shown.
#[derive(Clone, Copy)]
pub struct VisibleColumn {
    /// Its index among the list's columns.
    pub column: usize,
    /// A number with more digits than this is cut.
    pub digits: usize,
}

impl Contents {
    pub fn new(list_info: &ListInfo, rows: &[&RowText], formatter: Formatter) -> Self {
        let first = rows.first().expect("a table has a row");
        let widest = |text: &dyn Fn(&RowText) -> &Sentence| {
            rows.iter().map(|row| formatter.tight().whole(text(row)).width()).max().unwrap_or(0)
        };
        let extra_width = |extra: usize| {
            widest(&|row| &row.extras[extra].text).max(first.extras[extra].heading.len())
        };
        let lengths = |column: usize| rows.iter().map(|row| row.digits[column].len()).collect();
        Self {
            kind: list_info.list.kind,
            columns: list_info.shown.clone(),
            digits: (0..first.digits.len()).map(lengths).collect(),
            constant: first
                .n_column
                .filter(|_| rows.iter().all(|row| row.n_column == first.n_column)),
            extra_widths: (0..first.extras.len()).map(extra_width).collect(),
            notes: first.notes,
            brief_width: widest(&|row| &row.brief_note),
            formatter,
        }
    }

    /// Returns the widths that suit the list, whose border needs at least `border` columns for its
    /// text.
    pub fn width_range(&self, border: usize) -> WidthRange {
        let width = |style: TableStyle, extras: usize| {
            (BORDERS + self.width(&self.table(style, extras))).max(border)
        };
        WidthRange {
            min: width(BRIEF, self.notes),
            with_notes: width(WITHOUT_N, self.notes),
            preferred: width(COMFORTABLE, self.notes),
            max: width(COMFORTABLE, self.extra_widths.len()),
            with_titles: Vec::new(),
        }
    }

    /// Returns the fullest table that fits `width`.
    pub fn fit(&self, width: usize) -> Table {
        let with_further = (self.notes + 1..=self.extra_widths.len())
            .rev()
            .map(|extras| self.table(COMFORTABLE, extras));
        let mut tables: Vec<_> = with_further.collect();
        for style in STYLES {
            tables.push(self.table(style, self.notes));
            // The first note matters more than any other.
            if style.notes == Notes::Full && !style.shows_n && self.notes > 1 {
                tables.push(self.table(style, 1));
            }
        }
        tables
            .into_iter()
            .find(|table| self.width(table) <= width)
            .unwrap_or_else(|| self.cut(width))
    }

    /// Returns a table for a width at which some numbers must be cut.
    fn cut(&self, width: usize) -> Table {
        // A long divisor reads best as its factors.
        let has_factors =
            self.kind == Kind::Divisors && self.extra_widths[0] + 2 * MIN_WIDTH <= width;
        let style = match width {
            _ if has_factors => WITHOUT_N,
            ROOMY_FROM.. => BARE,
            _ => TIGHT,
        };
        let shown = self.table(style, 0).visible_columns.len();
        let leading = shown.saturating_sub(2);
        let leading_cut = self.capped(TIGHT, 0, leading, width);
        if leading > 0 && self.width(&leading_cut) <= width {
            return leading_cut;
        }
        let all_cut = self.capped(style, 0, shown, width);
        if self.width(&all_cut) <= width {
            all_cut
        } else {
            self.capped(TIGHT, leading, shown, width)
        }
    }

    /// Returns a table without its first `left_out` columns, and with the next `cut` only as wide
    /// as `width` allows.
    fn capped(&self, style: TableStyle, left_out: usize, cut: usize, width: usize) -> Table {
        let with_cap = |cap: usize| {
            let mut table = self.table(style, 1);
            table.visible_columns.drain(..left_out);
            for visible in table.visible_columns.iter_mut().take(cut) {
                visible.digits = visible.digits.min(cap);
            }
            table
        };
        with_cap(largest(MIN_WIDTH, width, |cap| self.width(&with_cap(cap)) <= width))
    }

    fn table(&self, style: TableStyle, extras: usize) -> Table {
        let visible = |column: usize| VisibleColumn {
            column,
            digits: self.digits[column].iter().copied().max().unwrap_or(1),
        };
        let shown =
            (0..self.digits.len()).filter(|&column| style.shows_n || Some(column) != self.constant);
        let extras = match style.notes {
            Notes::Full => extras.min(self.extra_widths.len()),
            Notes::Brief => usize::from(self.brief_width > 0),
            Notes::None => 0,
        };
        Table { style, visible_columns: shown.map(visible).collect(), extras }
    }

    pub fn column_width(&self, visible: VisibleColumn) -> usize {
        // The layout groups digits only where nothing is cut.
        let width = |&digits: &usize| {
            if self.formatter.is_grouped && digits <= visible.digits {
                digits + (digits - 1) / 3
            } else {
                cut_width(digits, visible.digits)
            }
        };
        self.digits[visible.column]
            .iter()
            .map(width)
            .max()
            .unwrap_or(1)
            .max(self.columns[visible.column].name().len())
    }

    pub fn extra_width(&self, style: TableStyle, extra: usize) -> usize {
        if style.notes == Notes::Brief { self.brief_width } else { self.extra_widths[extra] }
    }

    /// Returns the text before and after the number in a column, not counting the marker of the
    /// selection.
    pub fn trim(&self, style: TableStyle, column: usize, is_first: bool) -> (String, String) {
        let spaces = |count: usize| " ".repeat(count);
        let after = if self.kind == Kind::Primes && column > 0 { "²" } else { "" };
        let before = match self.kind {
            _ if is_first => spaces(style.gap - 1),
            Kind::Primes => format!(
                "{0}{1}{0}",
                spaces(style.gap.min(2) - 1),
                if column == 1 { '=' } else { '+' }
            ),
            _ => spaces(style.gap),
        };
        (before, self.formatter.charset.convert(after).into_owned())
    }

    fn width(&self, Table { style, visible_columns, extras }: &Table) -> usize {
        // The marker, and where it can be spared a space at the end.
        let mut width = 1 + usize::from(style.gap > 1);
        for (index, &visible) in visible_columns.iter().enumerate() {
            let (before, after) = self.trim(*style, visible.column, index == 0);
            width += before.len() + self.column_width(visible) + after.chars().count();
        }
        width + (0..*extras).map(|extra| style.gap + self.extra_width(*style, extra)).sum::<usize>()
    }
}
