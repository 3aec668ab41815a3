//! `Ctrl-S`, and the plot as SVG: what is written, and that no file is replaced or left half written.

use std::fs;
use std::time::Duration;

use super::{Explorer, copied, flowed};

#[test]
fn the_file_has_what_a_copy_of_the_whole_list_has() {
    let folder = tempfile::tempdir().unwrap();
    // The longer lists are streamed, and the others read by position.
    let views = [
        "120",
        "120\t\t",
        "65h\t\t",
        "1..900hfr",
        "1..999\t\tff",
        "1..900hSarea\r",
        "1..600wy % 2 = 0\r",
        "720720ffff",
        "1..99hffT",
        "x^2 - y^2 = 720\r",
        "1..300hP",
        "3465\tP",
    ];
    for (index, keys) in views.into_iter().enumerate() {
        let path = folder.path().join(index.to_string());
        let screen = Explorer::after(&format!("{keys}Ⓢ{}\r", path.display())).screen();
        assert!(screen.contains("Saved"), "{screen}");
        let expected = copied(&format!("{keys}Y"));
        assert!(fs::read_to_string(path).unwrap().trim_end() == expected.trim_end(), "{keys}");
    }
    assert!(copied("1..300hPY").contains("<svg"));
}

#[test]
fn a_name_that_is_taken_or_has_no_folder_stays_in_the_prompt() {
    let folder = tempfile::tempdir().unwrap();
    let taken = folder.path().join("taken");
    fs::write(&taken, "mine").unwrap();
    for (path, cause) in
        [(taken.clone(), "never replaced"), (folder.path().join("no/such"), "does not exist")]
    {
        let explorer = Explorer::after(&format!("Ⓢ{}\r", path.display()));
        assert!(flowed(explorer.screen()).contains(cause) && explorer.app.prompt.is_some());
    }
    assert_eq!(fs::read_to_string(taken).unwrap(), "mine");
    for keys in ["2", "primitive\r", "7/0"] {
        Explorer::after(&format!("{keys}Ⓢ{}\r", folder.path().join("new").display()));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_stopped_half_way_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long");
    for is_quitting in [false, true] {
        let mut explorer = Explorer::after("40!");
        explorer.send_keys(&format!("Ⓢ{}\r", path.display()));
        explorer.wait_until(|_| fs::metadata(&path).is_ok_and(|file| file.len() > 0));
        if is_quitting {
            assert!(explorer.app.exit_message().unwrap().contains("Not saved"));
            drop(explorer);
        } else {
            explorer.app.patience = Duration::ZERO;
            assert!(explorer.press("⎋").contains("Nothing was saved"));
        }
        assert!(!path.exists());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_named_as_the_cause() {
    use crate::core::support::direction::Direction;
    use crate::text::format::{Form, Format};
    use crate::tui::pane::Pane;
    use crate::tui::save::SaveJob;

    let explorer = Explorer::after("120");
    for form in [Form::Rows(Format::Csv), Form::Svg] {
        let listing =
            explorer.app.browser.subject().unwrap().listing(Pane::Triples, Direction::Forward);
        let file = fs::File::options().write(true).open("/dev/full").unwrap();
        let job = SaveJob { file, name: "full".into(), listing, form, caveat: None };
        assert!(
            format!("{:?}", job.run(&Default::default()).unwrap_err()).contains("No space left")
        );
    }
}
