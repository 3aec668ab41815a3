//! Runs every command in the manual, and compares what it prints.

use std::path::Path;

use crate::commands::cathetus;
use crate::process::{isolated, outcome_of};

#[test]
fn the_examples_print_what_the_manual_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let manual: String = pages.map(|page| std::fs::read_to_string(page).unwrap()).collect();
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<_> =
        blocks.flat_map(|block| block.strip_prefix("$ ").unwrap().split("\n$ ")).collect();
    assert!(examples.len() >= 15);
    for (line, expected) in examples.into_iter().map(|example| example.split_once('\n').unwrap()) {
        let script = format!("exec 2>&1; cathetus() {{ \"$0\" \"$@\"; }}; {line}");
        let mut shell = isolated("sh");
        shell.args(["-c", &script, crate::PROGRAM]);
        assert_eq!(outcome_of(shell, b"").1.trim_end(), expected.trim_end(), "{line}");
    }
    // The next test runs those of the table of questions.
    for line in manual.lines().filter(|line| line.contains("`cathetus ")) {
        assert!(line.contains("? | `cathetus "), "no test runs this: {line}");
    }
}

#[test]
fn the_table_of_questions_gives_the_answers_that_it_says() {
    let manual = include_str!("../../README.md");
    let table = manual.split("## From a question").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows: Vec<_> = table.lines().filter(|line| line.contains("? | `")).collect();
    assert!(rows.len() >= 20);
    for cells in rows.iter().map(|row| row.split('|').map(str::trim).collect::<Vec<_>>()) {
        let typed = cells[2].trim_matches('`');
        let mut arguments = match typed.strip_prefix("cathetus ") {
            Some(command) => command.replace('\'', "").replace(' ', "|"),
            None => typed.to_owned(),
        };
        if !arguments.starts_with("least") {
            arguments += "|--format|tuple";
        }
        if cells[3].ends_with("with no end") {
            arguments += "|--limit|3";
        }
        let (code, printed, stderr) = crate::commands::ask(&arguments);
        assert_eq!(
            (code, stderr.contains("no end")),
            (0, cells[3].contains("no end")),
            "{arguments}"
        );
        // An answer gives the first rows, and then the number of them if there are more.
        let (first, count) = cells[3].split_once(" … ").unwrap_or((cells[3], ""));
        let lines: Vec<_> = printed.lines().collect();
        match count.strip_suffix(" rows") {
            Some(count) => {
                assert!(
                    lines.join(" ").starts_with(first) && count == lines.len().to_string(),
                    "{arguments}"
                )
            }
            None => assert_eq!(lines.join(" "), first),
        }
    }
}

#[test]
fn every_example_in_the_table_of_the_language_is_taken_where_it_says() {
    let page = include_str!("../../docs/language.md");
    let rows = page.split_once("| in | kind").unwrap().1.lines().skip(2);
    let mut place = "";
    let mut taken = 0;
    for row in rows.take_while(|line| line.starts_with('|')) {
        let first_cell = row.split('|').nth(1).unwrap().trim();
        place = if first_cell.is_empty() { place } else { first_cell };
        for example in row.rsplit(" | ").next().unwrap().split('`').skip(1).step_by(2) {
            let example = example.replace("\\|", "|");
            let (compared, bracketed) = (format!("{example} > 0"), format!("({example})"));
            let of_triples = |option, text| vec!["triples", "120", option, text];
            let as_value = [of_triples("--where", &compared), of_triples("--columns", &bracketed)];
            let commands = match place {
                "everything" => [&as_value[..], &[vec!["count", &example]]].concat(),
                "n" => vec![vec!["count", &example]],
                "a question" => vec![vec!["count", &example]],
                "sides" => vec![vec!["solve", &example]],
                "all but n" => as_value.to_vec(),
                "a condition" => vec![of_triples("--where", &example)],
                "an order" => vec![of_triples("--sort", &example)],
                "columns" => vec![of_triples("--columns", &example)],
                _ => panic!("no test runs the examples for {place}"),
            };
            for arguments in commands {
                let (code, _, stderr) = outcome_of(cathetus(arguments), b"");
                assert_eq!(code, 0, "{example}: {stderr}");
                taken += 1;
            }
        }
    }
    assert!(taken > 100, "{taken}");
}

#[test]
fn all_that_can_be_asked_has_an_answer() {
    let page = include_str!("../../docs/language.md");
    let rows = page.split_once("| to find |").unwrap().1.lines().skip(2);
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').collect();
        let command = cells[3].trim().trim_matches('`').replace(' ', "|");
        for example in cells[2].split('`').skip(1).step_by(2) {
            assert!(
                !crate::questions::rows(&format!("{command}|{example}")).is_empty(),
                "{example}"
            );
        }
    }
}

#[test]
fn every_example_in_the_help_is_taken_by_its_command() {
    let mut examples = 0;
    for command in ["", "triples", "pairs", "divisors", "count", "factor", "solve", "least"] {
        let help = crate::commands::stdout(format!("{command} --help").trim_start());
        for line in help.lines().filter(|line| line.starts_with(' ') && line.contains("such as ")) {
            let option = line.split_whitespace().next().unwrap();
            let n = if command == "solve" { "3,4,5" } else { "120" };
            // An example is in quotes, and the names that it can use are in a sentence of their own.
            let quoted = line.split('\'').skip(1).step_by(2).map(String::from);
            let names = line.split_once("The names are ").map_or("", |(_, names)| names);
            let names = names.split([',', ' ']).filter(|name| !["", "and"].contains(name));
            let names = names
                .map(|name| if option == "--where" { format!("{name} > 0") } else { name.into() });
            for example in quoted.chain(names) {
                let arguments = [command, n, option, &example];
                let arguments = arguments.into_iter().filter(|argument| !argument.is_empty());
                let (code, _, stderr) = outcome_of(cathetus(arguments), b"");
                assert_eq!(code, 0, "{command} {option} {example}: {stderr}");
                examples += 1;
            }
        }
    }
    assert!(examples > 100, "{examples}");
}

#[test]
fn every_command_in_the_help_runs() {
    let help = crate::commands::stdout("--help");
    let section = help.split_once("Examples:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let lines: Vec<&str> = section.lines().map(|line| line[..42].trim()).collect();
    assert!(lines.len() > 10);
    // With no terminal the explorer prints its triples, and needs an n for that.
    for line in lines.into_iter().filter(|&line| line != "cathetus") {
        let mut shell = isolated("sh");
        shell.args(["-c", &format!("cathetus() {{ \"$0\" \"$@\"; }}; {line}"), crate::PROGRAM]);
        let (code, stdout, stderr) = outcome_of(shell, b"");
        assert!(code == 0 && !stdout.is_empty(), "{line}: {stderr}");
    }
}

#[test]
fn the_conditions_that_are_said_to_be_solved_reach_where_no_search_could() {
    let page = include_str!("../../docs/commands.md");
    let rows = page.split_once("| solved | searched |").unwrap().1.lines().skip(2);
    let cells =
        rows.take_while(|line| line.starts_with('|')).map(|row| row.split(" | ").next().unwrap());
    let examples = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    let conditions: Vec<_> = examples.filter(|example| example.contains('=')).collect();
    assert!(conditions.len() >= 7);
    for condition in conditions {
        let arguments = ["count", "1..1e13", "--hypotenuse", "-p", "--total", "--where", condition];
        assert_eq!(outcome_of(cathetus(arguments), b"").0, 0, "{condition}");
    }
}

#[test]
fn the_picture_in_the_readme_is_made_by_the_command_beside_it() {
    let line =
        include_str!("../../README.md").lines().find(|line| line.ends_with(" > assets/range.svg"));
    let arguments = line.unwrap().split_once(" > ").unwrap().0.strip_prefix("cathetus ").unwrap();
    assert!(
        crate::commands::stdout(arguments) == include_str!("../../assets/range.svg"),
        "run: {line:?}"
    );
}
