//! Writes a list or its plot to a new file, which is removed again unless it is written whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::core::engine::{Excerpt, Halt, Outcome};
use crate::core::support::phrase::{Phrase, counted, phrase};
use crate::core::support::stop::StopFlag;
use crate::plot::Listing;
use crate::text::echo::quoted;
use crate::text::format::{Form, Format, headings};
use crate::text::row_writer::{RowWriter, Widths};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::limit_phrase;

/// A file that is being written. It is removed when this is dropped, unless it has been kept.
pub struct NewFile(Option<PathBuf>);

pub struct SaveJob {
    pub file: File,
    /// Its name, as it was typed.
    pub name: String,
    pub listing: Listing,
    pub form: Form,
    /// How the rows may differ from the answer, if they may.
    pub caveat: Option<String>,
}

impl NewFile {
    /// Creates a file that does not exist yet. `~/` is the home folder, as in a shell.
    pub fn create(name: &str) -> Result<(Self, File), String> {
        let in_home = name.strip_prefix("~/").zip(std::env::home_dir());
        let path = in_home.map_or_else(|| name.into(), |(rest, home)| home.join(rest));
        match File::create_new(&path) {
            Ok(file) => Ok((Self(Some(path)), file)),
            Err(error) => Err(match error.kind() {
                io::ErrorKind::AlreadyExists => {
                    format!("{} exists, and is never replaced", quoted(name))
                }
                io::ErrorKind::NotFound => format!("the folder of {} does not exist", quoted(name)),
                _ => format!("{}: {error}", quoted(name)),
            }),
        }
    }

    pub fn keep(mut self) {
        self.0 = None;
    }
}

impl Drop for NewFile {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            // If that fails, someone else has taken the file or its folder away.
            fs::remove_file(path).ok();
        }
    }
}

impl SaveJob {
    /// Writes the file, and returns what to say of it or why it is not whole.
    pub fn run(&self, stop: &StopFlag) -> Result<Sentence, Phrase> {
        let written = match self.form {
            Form::Rows(format) => self.write_rows(format, stop),
            Form::Svg => self.write_picture(stop),
        };
        let (what, mut warnings) = written.map_err(|halt| match halt {
            Halt::Limit(_, limit) => limit_phrase(limit),
            Halt::Io(error) => phrase![quoted(&self.name), ": ", error.to_string()],
            Halt::Enough => unreachable!("every row is wanted"),
        })?;
        warnings.extend(self.caveat.iter().map(|caveat| format!("Incomplete: {caveat}")));
        if let Some(ending) = Path::new(&self.name).extension().and_then(|own| own.to_str())
            && ["csv", "tsv", "json", "md", "tex", "svg"].contains(&ending)
            && ending != self.form.extension()
        {
            warnings
                .push(format!("That is no .{ending} file: f chooses the format, and P the plot"));
        }
        let tone = if warnings.is_empty() { Tone::Plain } else { Tone::Warning };
        let notes: String = warnings.iter().map(|warning| format!(". {warning}")).collect();
        Ok(Sentence::toned(tone, phrase!["Saved ", what, " to ", quoted(&self.name), notes]))
    }

    /// Returns what it wrote, and any warnings.
    fn write_rows(&self, format: Format, stop: &StopFlag) -> Result<(Phrase, Vec<String>), Halt> {
        let Listing { table, scope, direction, .. } = &self.listing;
        let columns = table.plan.columns();
        let mut writer = RowWriter::new(&self.file, format, &headings(&columns), Widths::default());
        let what = if let Some(Outcome::Done(sums)) = &table.total {
            writer.row(sums)?;
            phrase!["the total"]
        } else {
            let excerpt = Excerpt { direction: *direction, ..Excerpt::WHOLE };
            table.write(scope, columns, excerpt, &mut writer, stop)?;
            counted(&writer.rows.into(), table.plan.noun())
        };
        let rows = writer.rows;
        let mut warnings =
            Vec::from_iter(writer.has_misread_fraction().then(|| format.fraction_warning()));
        warnings.extend(format.advice(rows).map(|advice| format!("Note that {advice}")));
        writer.finish(self.caveat.as_deref())?;
        Ok((phrase![what, " as ", format.noun(rows)], warnings))
    }

    fn write_picture(&self, stop: &StopFlag) -> Result<(Phrase, Vec<String>), Halt> {
        let (svg, coverage) = self.listing.svg(stop)?;
        (&self.file).write_all(svg.as_bytes())?;
        Ok((phrase!["the plot as SVG"], Vec::from_iter(coverage.warning())))
    }
}
