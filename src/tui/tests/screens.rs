//! Whole screens: snapshots, every size, and ASCII.

use super::{Charset, Explorer, Start, start};
use crate::tui::input::keymap::GROUPS;

#[test]
fn snapshots() {
    let screens = [
        ("row_7_of_120", 80, 24, "↓↓↓↓↓↓"),
        ("nothing_for_2", 80, 24, "2"),
        ("primitive_filter_on_6", 80, 24, "6p"),
        ("pairs_of_a_square", 80, 24, "900\t↓↓↓"),
        ("hypotenuse", 80, 24, "1105h↓↓"),
        ("unfinished_text", 80, 24, "^"),
        ("deep_in_30_factorial", 80, 24, "30!:50%\r"),
        ("probable_prime", 80, 24, "6*(2^89-1)"),
        ("help", 80, 24, "?"),
        ("zoom", 80, 24, "25!↓z"),
        ("narrow", 60, 20, "3465G"),
        ("large", 160, 48, "720720:y=700000\r"),
        ("twelve_digits", 80, 24, "123456789012"),
        ("perimeter", 80, 24, "240aaa↓"),
        ("no_area", 80, 24, "100AA"),
        ("a_triple", 80, 24, "9, 40, 41"),
        ("too_small", 29, 5, ""),
        ("range", 80, 24, "1..100h:7\r"),
        ("sorted", 80, 24, "1..60hpSarea\rCx, y, z, perimeter\rT"),
        ("range_kept", 120, 36, "1..1000aaaw5..\r"),
    ];
    for (name, width, height, keys) in screens {
        insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(name, Explorer::sized(width, height).press(keys));
        });
    }
}

#[test]
fn the_help_keeps_each_key_beside_its_use() {
    for (charset, width) in
        [Charset::Unicode, Charset::Ascii].into_iter().flat_map(|c| (56..90).map(move |w| (c, w)))
    {
        let screen = Explorer::started(Start { charset, ..start() }, width, 70).press("?");
        for binding in GROUPS[..5].iter().flat_map(|group| group.bindings) {
            let (keys, help) = (binding.label(), binding.help);
            let [keys, help] = [&keys, help].map(|text| charset.convert(text).into_owned());
            let is_beside = |line: &str| {
                line.match_indices(&help).any(|(at, _)| line[..at].trim_end().ends_with(&keys))
            };
            assert!(
                screen.lines().any(|line| line.contains(&help) && is_beside(line)),
                "{help}\n{screen}"
            );
        }
    }
    let screen = Explorer::sized(80, 24).press("?");
    assert!(GROUPS[..4].iter().all(|group| screen.contains(group.title)), "{screen}");
}

#[test]
fn sizes_from_nothing_up_draw() {
    draw_sizes(7);
}

#[test]
#[ignore = "a long sweep"]
fn every_width_draws() {
    draw_sizes(1);
}

fn draw_sizes(step: usize) {
    for keys in [
        "3465\t",
        "30!G",
        "65h\t\t:y=",
        "?",
        "2^200z",
        "5^3^",
        "30!A",
        "2^99*5^40h",
        "1..999aaG",
        "1e9..1e9+99\t\t",
    ] {
        let mut explorer = Explorer::after(keys);
        for width in [0, 1, 2, 5, 28, 29].into_iter().chain((30..90).step_by(step)).chain([250]) {
            for height in [0, 1, 2, 11, 12, 13, 19, 20, 21, 24, 34, 70] {
                explorer.send(vec![super::Input::Resize(width, height)]);
                let is_too_small = width >= 10 && height > 0 && (width < 30 || height < 12);
                // Before the rows for this size have come, and after.
                let screens = [explorer.screen(), explorer.settle()];
                assert!(
                    screens.iter().all(|screen| screen.starts_with("Too small") == is_too_small)
                );
                let Some(layout) = explorer.app.layout(explorer.size) else { continue };
                let focus = layout.selection.focus;
                let len = layout.results.unwrap().subject().table(focus).list.seekable_len();
                let shown = layout.lists[focus].as_ref().unwrap().page.rows.len();
                assert_eq!(
                    shown as u64,
                    len.min(layout.areas.rows(focus).height.into()),
                    "{}",
                    screens[1]
                );
            }
        }
    }
}

#[test]
fn in_ascii_every_glyph_has_a_stand_in() {
    let screens = [
        "↓↓↓↓↓↓",
        "50!:9e9\r",
        "1105h↓↓",
        "900\t↓↓↓",
        "6p",
        "240aaa",
        "840AA",
        "7A",
        "15aa",
        "20 21 30",
        "v↓",
        "z",
        "?G",
        "h?G",
        "1..1000",
        "TS-z\r",
        "w",
        "1..100hwmost\r\t\tz",
    ];
    for (keys, (width, height)) in
        screens.into_iter().flat_map(|keys| [(keys, (80, 24)), (keys, (160, 48))])
    {
        let [ascii, unicode] = [Charset::Ascii, Charset::Unicode].map(|charset| {
            Explorer::started(Start { charset, ..start() }, width, height).press(keys)
        });
        assert!(
            ascii.is_ascii() && ascii.matches('?').count() <= unicode.matches('?').count(),
            "{ascii}"
        );
    }
    let screen = Explorer::started(Start { charset: Charset::Ascii, ..start() }, 80, 24).press("");
    assert!(
        screen.contains("120 = 2^3 * 3 * 5") && screen.contains("5*3*3 = 45 divisors"),
        "{screen}"
    );
}
