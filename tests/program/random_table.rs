//! Random tables with awkward text beside their numbers, and a CSV writer that shares no code with
//! the reader.

use fastrand::Rng;

/// Cells that a careless reader would take for a comment, a continuation, a delimiter or the end of
/// a row.
const AWKWARD_CELLS: [&str; 26] = [
    "",
    "",
    "red",
    "Upper Room",
    "#1",
    "Flat #B",
    "# note",
    "a,b",
    "a;b",
    "a\tb",
    "a|b",
    "a, \"b\"",
    "\"",
    "5\" pipe",
    "two\nlines",
    "x\r\ny",
    "a\n\nb",
    "\n",
    "x\n# y\n7",
    "D:\\in\\",
    "\\\\",
    "a & b",
    "(g)",
    "--",
    "```",
    "é",
];
const OTHER_NAMES: [&str; 8] =
    ["team", "room name", "mass\n(g)", "#", "a,b", "x;y", "\"note\"", "path\\"];

pub struct RandomTable {
    delimiter: char,
    line_end: &'static str,
    quotes_every_cell: bool,
    /// The header, and then the rows.
    rows: Vec<Vec<String>>,
    n_column: usize,
}

impl RandomTable {
    pub fn new(rng: &mut Rng) -> Self {
        let width = rng.usize(2..5);
        let n_column = rng.usize(..width);
        let mut rows = Vec::new();
        for index in 0..rng.usize(3..9) {
            let choices: &[&str] = if index == 0 { &OTHER_NAMES } else { &AWKWARD_CELLS };
            let mut row: Vec<String> =
                (0..width).map(|_| rng.choice(choices).unwrap().to_string()).collect();
            row[n_column] = if index == 0 { "n".to_owned() } else { rng.u32(1..5000).to_string() };
            rows.push(row);
        }
        let delimiter = rng.choice([',', ';', '\t']).unwrap();
        let line_end = rng.choice(["\n", "\r\n"]).unwrap();
        Self { delimiter, line_end, quotes_every_cell: rng.u8(..4) == 0, rows, n_column }
    }

    /// The cells of column n.
    pub fn numbers(&self) -> Vec<String> {
        self.rows[1..].iter().map(|row| row[self.n_column].clone()).collect()
    }

    /// Makes a random row unreadable. Returns its index among the numbers, and the number of its
    /// first line.
    pub fn damage(&mut self, rng: &mut Rng) -> (usize, usize) {
        let index = rng.usize(1..self.rows.len());
        let row = &mut self.rows[index];
        // An empty row, a rule and a comment are structure, so the row gets a plain label.
        row[usize::from(self.n_column == 0)] = "damaged".to_owned();
        match rng.choice(["NA", "", "12o", "2.5", "0", "#N/A", "extra cell"]).unwrap() {
            "extra cell" => row.push("extra".to_owned()),
            bad_value => row[self.n_column] = bad_value.to_owned(),
        }
        let above: String = self.rows[..index].iter().map(|row| self.line(row)).collect();
        (index - 1, above.matches('\n').count() + 1)
    }

    /// The table as RFC 4180 writes it.
    pub fn text(&self) -> String {
        self.rows.iter().map(|row| self.line(row)).collect()
    }

    fn line(&self, row: &[String]) -> String {
        let mut cells = Vec::new();
        for cell in row {
            let needs_quotes =
                self.quotes_every_cell || cell.contains([self.delimiter, '"', '\r', '\n']);
            cells.push(if needs_quotes {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            });
        }
        cells.join(&self.delimiter.to_string()) + self.line_end
    }
}
