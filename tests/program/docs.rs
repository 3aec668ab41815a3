//! Runs the `console` blocks of the manual, and compares what they print.

use std::path::Path;
use std::process::Command;

#[test]
fn the_examples_print_what_the_manual_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()).chain([root.join("README.md")]);
    let manual: String = pages.map(|page| std::fs::read_to_string(page).unwrap()).collect();
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("$ cathetus ").skip(1)));
    assert!(examples.len() >= 10);
    for (arguments, expected) in examples.into_iter().map(|example| example.split_once('\n').unwrap()) {
        let output =
            Command::new("sh").args(["-c", &format!("\"$0\" {arguments} 2>&1"), crate::PROGRAM]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{arguments}");
    }
}
