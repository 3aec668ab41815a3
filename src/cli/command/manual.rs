//! `cathetus man` and `cathetus completions`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::cli::arguments::{Arguments, EXAMPLES, EXIT_CODES};
use crate::cli::failure::Failure;
use crate::text::charset::Charset;

pub fn print_completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics on a failed write, so it gets one that cannot fail.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "cathetus", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// Prints one page for all the commands, where clap_mangen would refer to a page for each.
pub fn print_man_page(keys: &[(String, &str)]) -> Result<(), Failure> {
    let mut program = Arguments::command_with_n().disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    Roff::new().control("SH", ["COMMANDS"]).to_writer(&mut page)?;
    for command in program.get_subcommands() {
        let usage = command.clone().render_usage().to_string();
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        Roff::new()
            .control("SS", [usage.trim_start_matches("Usage: ")])
            .text([roman(about)])
            .to_writer(&mut page)?;
        // These two are under OPTIONS already.
        let own = ["help", "timeout"];
        let command = command.clone().mut_args(|argument| {
            let is_shared = own.contains(&argument.get_id().as_str());
            argument.hide(is_shared)
        });
        let mut options = Vec::new();
        Man::new(command).render_options_section(&mut options)?;
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").bytes());
    }
    list("KEYS", keys.iter().map(|(keys, meaning)| (keys.as_str(), *meaning)), &mut page)?;
    list("EXAMPLES", EXAMPLES, &mut page)?;
    list("EXIT STATUS", EXIT_CODES, &mut page)?;
    man.render_version_section(&mut page)?;
    Ok(io::stdout().write_all(&page)?)
}

/// Appends a section that lists terms with their meanings.
fn list<'a>(
    title: &str,
    entries: impl IntoIterator<Item = (&'a str, &'a str)>,
    page: &mut Vec<u8>,
) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", [title]);
    for (term, meaning) in entries {
        roff.control("TP", [])
            .text([bold(Charset::Ascii.convert(term))])
            .text([roman(Charset::Ascii.convert(meaning))]);
    }
    roff.to_writer(page)
}
