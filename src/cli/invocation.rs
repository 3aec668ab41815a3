//! Reads the arguments, and says what is wrong with them.

use std::env;
use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, Command, CommandFactory, FromArgMatches};

use super::arguments::Arguments;
use super::failure::Failure;
use super::item::joined_if_words;
use crate::core::question::{Question, Topic};
use crate::core::role::{self, TripleSet};
use crate::text::echo::{quoted, visible};

/// A parsed command line.
pub struct Invocation {
    pub arguments: Arguments,
    /// The argument N, if it was given in place of a command. A question may be several words.
    pub n: Option<String>,
}

/// Parses the program's arguments. Returns `None` if they asked for the help or the version, which
/// it has printed.
pub fn read_arguments() -> Result<Option<Invocation>, Failure> {
    if let Some(error) = misspelt_command() {
        return Err(refusal(&error));
    }
    check_values_are_given()?;
    let matches = match Arguments::command_with_n().try_get_matches_from(with_ranges_joined()) {
        Ok(matches) => matches,
        Err(error) if error.use_stderr() => return Err(refusal(&error)),
        Err(help) => return Ok(help.print().map(|()| None)?),
    };
    let arguments = Arguments::from_arg_matches(&matches).map_err(|error| refusal(&error))?;
    let words =
        joined_if_words(matches.get_many::<String>("N").into_iter().flatten().cloned().collect());
    if let [_, second, ..] = &words[..] {
        return Err(Failure::Input(format!(
            "unexpected argument {}: for several numbers, give a command such as triples",
            quoted(second)
        )));
    }
    let n = words.into_iter().next();
    let triples = &arguments.triples;
    let has_own = n.is_some()
        || triples.triple_set.get() != TripleSet::All
        || triples.role.role != role::DEFAULT;
    if arguments.command.is_some() && (has_own || arguments.has_list_flags()) {
        return Err(Failure::input("the command goes first, before N and its options"));
    }
    Ok(Some(Invocation { arguments, n }))
}

/// Returns the arguments with `1 to 100`, which the shell splits into three, joined again.
fn with_ranges_joined() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = Vec::new();
    for argument in env::args_os() {
        arguments.push(argument);
        if let [_, .., first, to, last] = &arguments[..]
            && to == "to"
            && [first, last].iter().all(|end| !end.as_encoded_bytes().starts_with(b"-"))
        {
            let range = arguments.split_off(arguments.len() - 3).join(" ".as_ref());
            arguments.push(range);
        }
    }
    arguments
}

/// Refuses an option that is followed by another in place of its value. An expression may start
/// with a sign, so clap would take `--sort --perimeter` for a sort by −(−perimeter).
fn check_values_are_given() -> Result<(), Failure> {
    let arguments: Vec<String> =
        env::args_os().map(|argument| argument.to_string_lossy().into_owned()).collect();
    let pairs: Vec<&[String]> =
        arguments.windows(2).filter(|pair| pair.iter().all(|word| word.starts_with('-'))).collect();
    // Most calls have no such pair, and need not build the table of options.
    if pairs.is_empty() {
        return Ok(());
    }
    let program = Arguments::command();
    let commands = std::iter::once(&program).chain(program.get_subcommands());
    let options: Vec<&Arg> = commands.flat_map(Command::get_arguments).collect();
    let find = |word: &str| options.iter().find(|option| is_spelled(option, word));
    for pair in pairs {
        let next = pair[1].split('=').next().unwrap_or_default();
        if find(&pair[0]).is_some_and(|option| option.is_allow_hyphen_values_set())
            && find(next).is_some()
        {
            return Err(Failure::Input(format!("{} needs a value before {next}", pair[0])));
        }
    }
    Ok(())
}

fn is_spelled(option: &Arg, word: &str) -> bool {
    match word.strip_prefix("--") {
        Some(long) => option.get_long() == Some(long),
        None => option.get_short().is_some_and(|short| word == format!("-{short}")),
    }
}

/// Returns clap's suggestion, if the first argument is a word that is close to a command's name.
fn misspelt_command() -> Option<clap::Error> {
    let word = env::args_os()
        .nth(1)?
        .into_string()
        .ok()
        .filter(|word| word.chars().all(char::is_alphabetic))?;
    let words = env::args_os().skip(1).map_while(|word| word.into_string().ok());
    let words: Vec<String> =
        words.take_while(|word| word == "-" || !word.starts_with('-')).collect();
    let error = Arguments::command().try_get_matches_from(["cathetus", &word]).err()?;
    let has_tip = error.kind() == ErrorKind::InvalidSubcommand
        && error.get(ContextKind::SuggestedSubcommand).is_some();
    (has_tip && Question::parse(&words.join(" "), Topic::Either).is_err()).then_some(error)
}

/// Converts clap's error, and makes safe the control characters of any argument that it quotes.
fn refusal(error: &clap::Error) -> Failure {
    let text = error.render().to_string();
    let lines = text
        .trim_start_matches("error: ")
        .lines()
        .map(|line| line.chars().map(visible).collect::<String>());
    Failure::Input(lines.collect::<Vec<_>>().join("\n"))
}
