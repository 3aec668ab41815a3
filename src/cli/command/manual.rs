//! `cathetus man` and `cathetus completions`.

use std::io::{self, Write};

use clap::{Command, CommandFactory, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::cli::arguments::{Arguments, EXAMPLES, EXIT_CODES};
use crate::cli::failure::Failure;
use crate::text::charset::Charset;

/// When the commands or the keys last changed. With no date, the version would take its place.
const PAGE_DATE: &str = "2026-12-25";

pub fn print_completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics on a failed write, so it gets one that cannot fail.
    let mut script = Vec::new();
    let mut program = without_file_names(Arguments::command());
    clap_complete::generate(shell, &mut program, "cathetus", &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    match shell {
        Shell::Zsh => script = for_zsh(&script, &program),
        Shell::Fish => script = for_fish(&script, &program),
        // With these, bash offers file names wherever the script offers nothing.
        Shell::Bash => script = script.replace(" -o bashdefault -o default", ""),
        _ => {}
    }
    Ok(io::stdout().write_all(script.as_bytes())?)
}

/// Says that no value is the name of a file, which a shell otherwise assumes.
fn without_file_names(command: Command) -> Command {
    let command = command.mut_args(|argument| {
        let is_free_text =
            argument.get_action().takes_values() && argument.get_possible_values().is_empty();
        if is_free_text { argument.value_hint(ValueHint::Other) } else { argument }
    });
    command.mut_subcommands(without_file_names)
}

/// Mends clap_complete's script for zsh, which completes no option after several numbers, or after
/// the N that stands in place of a command.
fn for_zsh(script: &str, program: &Command) -> String {
    const COMMAND_AND_REST: &str = "\":: :_cathetus_commands\" \\\n\"*::: :->cathetus\"";
    const FIRST_CALL: &str = "    _arguments \"";

    let commands: Vec<&str> = program.get_subcommands().map(Command::get_name).collect();
    let choice = format!(
        r#"    local -a rest=({COMMAND_AND_REST})
    local -a before=(${{words[2,CURRENT-1]}})
    if (( ! ${{before[(I)({commands})]}} && ${{before[(I)[^-]*]}} )); then
        rest=($rest[1])
    fi
{FIRST_CALL}"#,
        commands = commands.join("|"),
    );
    let script = script.replacen(COMMAND_AND_REST, "\"${rest[@]}\"", 1);
    let mut mended = String::new();
    for line in script.replacen(FIRST_CALL, &choice, 1).lines() {
        // With no list of values, even an empty one, zsh shows the options but inserts none.
        match line.strip_prefix("'*::").and_then(|rest| rest.strip_suffix(":' \\")) {
            Some(description) => mended += &format!("'*:{description}:()' \\"),
            None => mended += line,
        }
        mended.push('\n');
    }
    mended
}

/// Mends clap_complete's script for fish, which offers file names for N, and takes an N in place of a
/// command for an unknown command, with no options.
fn for_fish(script: &str, program: &Command) -> String {
    let commands: Vec<&str> = program.get_subcommands().map(Command::get_name).collect();
    let no_command = format!("not __fish_seen_subcommand_from {}", commands.join(" "));
    let mut mended = String::new();
    for line in script.lines() {
        if line.starts_with("complete") && line.contains(" -l ") {
            mended += &line.replacen("__fish_cathetus_needs_command", &no_command, 1);
        } else {
            mended += line;
        }
        mended.push('\n');
    }
    mended + "complete -c cathetus -f\n"
}

/// Prints one page for all the commands, where clap_mangen would refer to a page for each.
pub fn print_man_page(keys: &[(String, &str)]) -> Result<(), Failure> {
    let mut program = Arguments::command_with_n().disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone()).date(PAGE_DATE);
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
