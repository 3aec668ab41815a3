//! `--format svg`: where its dots are by its own ticks, what it says, and what is refused.

use roxmltree::{Document, Node};

use crate::commands::ask;
use crate::questions::{assert_refused, rows};

/// A picture's text, and each dot as its two values and whether it is primitive.
struct Picture {
    text: String,
    dots: Vec<([f64; 2], bool)>,
    /// What a pixel is worth on each axis.
    pixel: [f64; 2],
}

fn picture(arguments: &str) -> Picture {
    let (code, svg, stderr) = ask(&format!("{arguments}|--format|svg"));
    assert_eq!(code, 0, "{arguments}: {stderr}");
    parsed(&svg)
}

fn parsed(svg: &str) -> Picture {
    let document = Document::parse(svg).unwrap();
    let of_class = |class: &'static str| {
        document.descendants().filter(move |node| node.attribute("class") == Some(class))
    };
    let number = |text: Option<&str>| text.unwrap().parse::<f64>().unwrap();
    // Each axis as its first tick's position and value, and the value of a pixel.
    let axes = [("across", "x"), ("up", "y")].map(|(class, coordinate)| {
        let ticks: Vec<_> = of_class(class)
            .map(|tick| [number(tick.attribute(coordinate)), number(tick.text())])
            .collect();
        let [[at, value], .., [last_at, last_value]] = ticks[..] else { return [0.0; 3] };
        [at, value, (last_value - value) / (last_at - at)]
    });
    let mut dots = Vec::new();
    for (class, is_primitive) in [("primitive", true), ("other", false)] {
        for path in
            of_class(class).flat_map(|group| group.children()).filter_map(|own| own.attribute("d"))
        {
            let mut position = [0.0; 2];
            for step in path.split_terminator("h0") {
                for (own, tenths) in position.iter_mut().zip(step[1..].split(' ')) {
                    *own += number(Some(tenths)) / 10.0;
                }
                let values = [0, 1]
                    .map(|axis| axes[axis][1] + (position[axis] - axes[axis][0]) * axes[axis][2]);
                dots.push((values, is_primitive));
            }
        }
    }
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let text = texts.filter_map(|node: Node| node.text()).collect::<Vec<_>>().join(" ");
    Picture { text, dots, pixel: axes.map(|axis| axis[2].abs()) }
}

impl Picture {
    /// Returns whether the dot within a fifth of a pixel of some values is primitive, if there is one.
    fn dot_at(&self, values: [f64; 2]) -> Option<bool> {
        let is_near = |own: &[f64; 2]| {
            (0..2).all(|axis| (own[axis] - values[axis]).abs() <= self.pixel[axis] / 5.0)
        };
        self.dots.iter().find(|(own, _)| is_near(own)).map(|&(_, is_primitive)| is_primitive)
    }
}

#[test]
fn every_triple_is_a_dot_where_the_ticks_say_and_nothing_else_is() {
    let drawn = picture("triples|1..300|--hypotenuse");
    let triples = rows("triples|1..300|--hypotenuse|--columns|x, y, gcd");
    assert_eq!(drawn.dots.len(), 2 * triples.len());
    for row in triples {
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        for values in [[cells[0], cells[1]], [cells[1], cells[0]]] {
            assert_eq!(drawn.dot_at(values), Some(cells[2] == 1.0), "{row}");
        }
    }
    assert!(
        drawn.text.contains("n as the hypotenuse, for n from 1 to 300")
            && drawn.text.contains("primitive triple")
    );
}

#[test]
fn each_list_has_the_projection_of_the_explorer() {
    let cases = [
        ("triples|12", [0.6, 0.8], 4, "shape"),
        ("pairs|3465", [1733.0, 1732.0], 12, "3465 as k² − l²"),
        ("count|1..100|--perimeter", [60.0, 2.0], 100, "How many right triangles"),
        ("a - b = 1, c < 200", [120.0, 119.0], 3, "with a - b = 1, c < 200"),
        ("p^2 + 96 = q^2", [10.0, 14.0], 4, "Solutions of"),
        ("triples|120|--sort|-area|--columns|area|--limit|3", [2.0, 107_880.0], 3, "Partial"),
        ("triples|12|--columns|y, 1/(y - 9)", [5.0, -0.25], 3, "1 had no value"),
        ("count|1e15..1e15+50|--columns|n, n % 7|--reverse", [50.0, 0.0], 51, "n − 1e15"),
        ("count|2^70..2^70+9|--columns|n, n % 4", [9.0, 1.0], 10, "n − 1180591620717411303424"),
        ("primitive|--limit|5", [20.0, 21.0], 10, "Partial"),
    ];
    for (arguments, values, dots, words) in cases {
        let drawn = picture(arguments);
        assert!(
            drawn.dot_at(values).is_some() && drawn.dots.len() == dots,
            "{arguments}: {:?}",
            drawn.dots
        );
        assert!(drawn.text.contains(words), "{arguments}: {}", drawn.text);
    }
    assert!(picture("triples|2").text.contains("0 triples"));
}

#[test]
fn a_heading_stays_text() {
    let heading = "</text><script>&amp;\u{ffff}";
    let drawn = picture(&format!("triples|12|--where|x < y|--columns|x, y as '{heading}'"));
    assert!(drawn.text.contains("</text><script>&amp;") && drawn.text.contains("where x < y"));
}

#[test]
fn a_picture_that_lacks_rows_says_so_and_its_size_is_bounded() {
    let (code, svg, stderr) = ask("triples|1..1e12|--hypotenuse|--format|svg");
    assert!(code == 0 && stderr.contains("partial") && svg.len() < 5_000_000, "{stderr}");
    assert!(parsed(&svg).text.contains("only the first 2,000,000 rows"));
    let (code, svg, _) = ask("triples|12|0|--format|svg");
    assert!(code == 2 && parsed(&svg).text.contains("Partial"));
}

#[test]
fn what_has_no_plot_is_refused() {
    for arguments in
        ["triples|12|--total", "divisors|12", "count|c < 50", "factor|12", "solve|3|4", "triples|0"]
    {
        assert_refused(
            &format!("{arguments}|--format|svg"),
            if arguments.ends_with("|0") { "at least 1" } else { "svg" },
        );
    }
    assert_refused("primitive|--format|svg", "--limit");
}

#[cfg(target_os = "linux")]
#[test]
fn the_explorer_copies_the_picture_of_the_command_that_it_gives_and_that_opens_it() {
    use crate::explorer::{open, quit, sent_to_terminal, shell};

    let command = "triples 1..200 --hypotenuse --format svg";
    let mut terminal = open(shell(&format!("exec \"$0\" {command} --explore")));
    terminal.wait_for("mirrored");
    terminal.send("Y$");
    terminal.wait_for("The command");
    assert_eq!(
        sent_to_terminal(&terminal),
        [crate::commands::stdout(command), format!("cathetus {command}")]
    );
    quit(&mut terminal);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_runs_out_of_room_or_is_cut_off_by_a_signal_is_removed() {
    use crate::explorer::{open, quit, shell};

    let folder = tempfile::tempdir().unwrap();
    let is_empty = || std::fs::read_dir(folder.path()).unwrap().count() == 0;
    let start = format!("cd {}; trap '' XFSZ", folder.path().display());
    let mut terminal = open(shell(&format!("{start}; ulimit -f 8; exec \"$0\" 720720")));
    terminal.send("\x13list\r");
    terminal.wait_for("Not saved");
    assert!(is_empty());
    quit(&mut terminal);

    let mut terminal = open(shell(&format!("{start}; exec \"$0\" '40!'")));
    terminal.send("\x13list\r");
    terminal.wait_for("Saving");
    assert!(!is_empty());
    let id = rustix::process::Pid::from_raw(terminal.process.id() as i32).unwrap();
    rustix::process::kill_process(id, rustix::process::Signal::TERM).unwrap();
    terminal.wait_for_exit();
    assert!(is_empty());
}
