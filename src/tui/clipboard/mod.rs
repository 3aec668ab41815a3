//! Copying: rows to text, the text along a route, and an honest word on what happened.

pub mod holder;
mod route;

use std::io::{self, Write};

use crate::core::support::stop::{Stop, Stopped};
use crate::format::{Format, write_slice};
use crate::text::{fitted, grouped};
use crate::views::Kind;
use crate::views::Slice;
pub use route::Route;
use route::{Couriers, DESKTOP_LIMIT};

/// Spreadsheets round longer numbers.
const SPREADSHEET_DIGITS: usize = 15;

pub struct Order {
    pub slice: Slice,
    pub format: Format,
    /// The command that writes the same rows to a file.
    pub command: String,
}

pub struct Receipt {
    pub message: String,
    pub is_warning: bool,
    /// For the thread that draws to send, as only it may write to the terminal.
    pub for_terminal: Option<String>,
}

pub struct Copier {
    /// Tried in this order.
    routes: Vec<Route>,
    couriers: Couriers,
}

impl Copier {
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes, couriers: Couriers::default() }
    }

    pub fn copy(&mut self, order: &Order, stop: &Stop) -> Result<Receipt, Stopped> {
        let most = self.routes.iter().map(|route| route.limit()).max().unwrap_or(DESKTOP_LIMIT);
        let text = render(order, most, stop);
        stop.check()?;
        let mut failures = Vec::new();
        for &route in &self.routes {
            let Some(text) = text.as_ref().filter(|text| text.len() <= route.limit()) else {
                let (limit, command) = (grouped(&route.limit().to_string()), &order.command);
                failures
                    .push(format!("over the {limit} bytes that {} takes. For a file, run: {command}", route.name()));
                break;
            };
            match self.couriers.deliver(route, text) {
                Ok(()) => return Ok(receipt(order, route, text)),
                Err(error) => failures.push(format!("{} failed ({error})", route.name())),
            }
        }
        Ok(Receipt { message: format!("Not copied: {}", failures.join("; ")), is_warning: true, for_terminal: None })
    }
}

/// `None` if it would pass `limit` bytes.
fn render(Order { slice, format, .. }: &Order, limit: usize, stop: &Stop) -> Option<String> {
    if slice.len() > limit as u64 / 2 {
        return None;
    }
    let mut out = Capped { bytes: Vec::new(), limit };
    write_slice(&mut out, slice, *format, !slice.list.factorization.is_complete(), stop).ok()?;
    let mut text = String::from_utf8(out.bytes).ok()?;
    // A single line is for pasting into another.
    if text.lines().nth(1).is_none() {
        text.pop();
    }
    Some(text)
}

fn receipt(Order { slice, format, .. }: &Order, route: Route, text: &str) -> Receipt {
    let list = &slice.list;
    let filter = if list.is_primitive() && list.kind == Kind::Triples { "primitive " } else { "" };
    let what = format!("{filter}{}", list.kind.noun(&slice.len().into()));
    let n = fitted(&list.factorization.n().to_string(), 26);
    let rows = grouped(&slice.len().to_string());
    let is_rounded = || text.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > SPREADSHEET_DIGITS);
    let warnings = [
        (!list.factorization.is_complete()).then_some(". Incomplete: n is not fully factored"),
        (*format == Format::Tsv && is_rounded()).then_some(". Spreadsheets keep only 15 digits: paste as text"),
    ];
    let warnings: String = warnings.into_iter().flatten().collect();
    Receipt {
        message: format!("{rows} {what} of n = {n} as {}: {}{warnings}", format.title(), route.outcome()),
        is_warning: !warnings.is_empty(),
        for_terminal: (route == Route::Terminal).then(|| text.to_owned()),
    }
}

struct Capped {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
