//! Draws a plot as SVG: dark on white, with nothing but paths, circles and text.
//!
//! The dots are strokes of no length with round caps, at most one to a pixel. That bounds the file at about
//! 4 MB, and every renderer draws them alike.

use super::axis::Axis;
use super::caption;
use super::projection::Scale;
use super::scatter::Scatter;
use super::series::Span;
use crate::core::engine::Plan;
use crate::core::support::phrase::{Phrase, phrase};
use crate::text::charset::Charset;
use crate::text::echo::visible;
use crate::text::fit::Formatter;

/// The width and the height within the axes, in pixels: at one scale, and at two.
const SQUARE: [u16; 2] = [660, 660];
const OBLONG: [u16; 2] = [760, 460];

const MARGIN: u16 = 24;
/// The space between an axis and the nearest place, and the least between two ticks.
const INSET: u16 = 12;
const TICK_GAP: u16 = 64;

/// The sizes of the title and of all other text. A character is at most about 0.6 of that wide.
const TITLE_SIZE: u16 = 18;
const TEXT_SIZE: u16 = 13;
const CHARACTER_WIDTH: u16 = 8;
const MAX_LINES: usize = 4;

/// An axis's name is set as mathematics is, in which an l looks like no other sign.
const NAME_SIZE: u16 = 17;
const NAME_STYLE: &str = r#" font-family="'Times New Roman', serif" font-style="italic""#;

/// The primitive triples are far darker than the others, so that they can be told apart in grey.
const PRIMITIVE: &str = "#8c1d2f";
const MULTIPLE: &str = "#6fa3d8";
const PLAIN: &str = "#1f4e8c";

/// The most dots in one path, which some editors are slow beyond.
const DOTS_PER_PATH: usize = 2000;

/// The picture so far. Its text is set from the top down.
struct Page {
    body: String,
    width: u16,
    /// How far down it is filled.
    y: u16,
}

/// The points that fall in one pixel.
#[derive(Clone, Copy, Default)]
struct Pixel {
    /// Where the first of them is within it, in tenths.
    tenths: Option<[u8; 2]>,
    /// How many more of them are primitive triples than are not, as far as that fits.
    primitive_lead: i8,
}

/// Returns the picture of a plan's rows. `argument` is n in digits or a range as `A..B`, if they are of just one
/// of those.
pub fn svg(scatter: &Scatter, plan: &Plan, argument: Option<&str>) -> String {
    let size = if scatter.projection.scale == Scale::Separate { OBLONG } else { SQUARE };
    let spans = scatter.spans();
    let axes = spans.as_ref().map(|spans| axes(spans, size, scatter.projection.scale));
    let left =
        MARGIN + CHARACTER_WIDTH * axes.as_ref().map_or(0, |[_, up]| up.label_width()) + 2 * INSET;
    let right =
        MARGIN + CHARACTER_WIDTH * axes.as_ref().map_or(0, |[across, _]| across.label_width()) / 2;
    let mut page = Page { body: String::new(), width: left + size[0] + right, y: MARGIN / 2 };

    let title = caption::title(plan, argument);
    page.paragraph(&title, TITLE_SIZE, r#" font-weight="bold""#);
    page.paragraph(&caption::details(scatter, plan), TEXT_SIZE, r##" fill="#555""##);
    if let Some(warning) = caption::warning(scatter) {
        page.paragraph(&phrase![warning], TEXT_SIZE, r#" font-weight="bold""#);
    }
    if let Some((spans, axes)) = spans.zip(axes) {
        let (colour, other) = if scatter.projection.has_multiples {
            (MULTIPLE, "multiple of a primitive triple".to_owned())
        } else {
            (PLAIN, format!("one {}", plan.noun()))
        };
        let others = scatter.rows() - scatter.undefined - scatter.primitive;
        page.legend(&[
            (scatter.primitive, PRIMITIVE, "primitive triple"),
            (others, colour, &other),
        ]);
        let [across, up] = [0, 1]
            .map(|axis| phrase![scatter.projection.names()[axis], spans[axis].offset_suffix()]);
        page.y += TEXT_SIZE / 2;
        page.paragraph(&up, NAME_SIZE, NAME_STYLE);
        let origin = [left, page.y + INSET + size[1]];
        page.axes(&axes, origin, size);
        page.dots(&pixels(scatter, &spans, &axes, size), origin, size, colour, scatter.rows());
        page.y = origin[1] + INSET + 2 * TEXT_SIZE;
        let name = wrapped(&across, size[0], NAME_SIZE).join(" ");
        page.y += TEXT_SIZE + 4;
        page.text(
            [left + size[0] / 2, page.y],
            &format!(r#" font-size="{NAME_SIZE}"{NAME_STYLE} text-anchor="middle""#),
            &name,
        );
    }
    let (width, height) = (page.width, page.y + MARGIN);
    let title = escaped(&wrapped(&title, width, TITLE_SIZE).join(" "));
    let head = format!(
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, 'DejaVu Sans', sans-serif" font-size="{TEXT_SIZE}" fill="#222">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
"##
    );
    page.body.insert_str(0, &head);
    page.body + "</svg>\n"
}

fn axes([across, up]: &[Span; 2], size: [u16; 2], scale: Scale) -> [Axis; 2] {
    let widest = Axis::new(across, size[0], TICK_GAP).label_width();
    let across = Axis::new(across, size[0], TICK_GAP.max(CHARACTER_WIDTH * (widest + 3)));
    let up = if scale == Scale::Separate {
        Axis::new(up, size[1], TICK_GAP * 2 / 3)
    } else {
        across.clone()
    };
    [across, up]
}

/// Returns each pixel within the axes, line by line from the bottom.
fn pixels(scatter: &Scatter, spans: &[Span; 2], axes: &[Axis; 2], size: [u16; 2]) -> Vec<Pixel> {
    let [width, height] = size.map(|own| usize::from(own) + 1);
    let mut pixels = vec![Pixel::default(); width * height];
    scatter.for_each_point(spans, |point| {
        let [x, y] = [0, 1].map(|axis| {
            ((axes[axis].place(point.at[axis]) * 10.0 + 0.5) as usize)
                .min(10 * usize::from(size[axis]))
        });
        let pixel = &mut pixels[y / 10 * width + x / 10];
        pixel.tenths.get_or_insert([(x % 10) as u8, (y % 10) as u8]);
        pixel.primitive_lead =
            pixel.primitive_lead.saturating_add(if point.is_primitive { 1 } else { -1 });
    });
    pixels
}

/// Breaks a text into a few lines for a width in pixels.
fn wrapped(text: &Phrase, width: u16, size: u16) -> Vec<String> {
    let characters = usize::from(width) * 100 / (55 * usize::from(size));
    let lines = Formatter::new(Charset::Unicode).wrap(&text.into(), characters);
    let mut lines: Vec<String> = lines.iter().map(|line| line.text()).collect();
    if lines.len() > MAX_LINES {
        lines.truncate(MAX_LINES);
        lines[MAX_LINES - 1].push('…');
    }
    lines
}

/// Makes a user's text stay text. XML has no way to write the last two characters of the first plane.
fn escaped(text: &str) -> String {
    let text: String = text.chars().map(visible).collect();
    let text = text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Page {
    fn text(&mut self, [x, y]: [u16; 2], attributes: &str, text: &str) {
        self.body += &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{}</text>\n", escaped(text));
    }

    fn paragraph(&mut self, text: &Phrase, size: u16, attributes: &str) {
        for line in wrapped(text, self.width - 2 * MARGIN, size) {
            self.y += size * 3 / 2;
            self.text([MARGIN, self.y], &format!(" font-size=\"{size}\"{attributes}"), &line);
        }
    }

    /// Writes a line with each kind of point that there are any of, given as their count, colour and name.
    fn legend(&mut self, kinds: &[(u64, &str, &str)]) {
        self.y += 2 * TEXT_SIZE;
        let mut x = MARGIN;
        for (_, colour, name) in kinds.iter().filter(|&&(count, ..)| count > 0) {
            self.body += &format!(
                "<circle cx=\"{}\" cy=\"{}\" r=\"4\" fill=\"{colour}\"/>\n",
                x + 4,
                self.y - 4
            );
            self.text([x + 14, self.y], "", name);
            x += CHARACTER_WIDTH * name.len() as u16 + 14;
        }
    }

    /// Draws both axes, with a faint line and a label for each tick. `origin` is where their places are 0.
    fn axes(&mut self, [across, up]: &[Axis; 2], origin: [u16; 2], size: [u16; 2]) {
        let (left, bottom) = (origin[0] - INSET, origin[1] + INSET);
        let (right, top) = (origin[0] + size[0], origin[1] - size[1]);
        let mut grid = String::new();
        for tick in &across.ticks {
            let x = origin[0] + tick.place;
            grid += &format!("M{x} {top}V{bottom}");
            self.text(
                [x, bottom + TEXT_SIZE + 5],
                r#" class="across" text-anchor="middle""#,
                &tick.label,
            );
        }
        for tick in &up.ticks {
            let y = origin[1] - tick.place;
            grid += &format!("M{left} {y}H{right}");
            self.text([left - 6, y], r#" dy="4.5" class="up" text-anchor="end""#, &tick.label);
        }
        self.body += &format!("<path d=\"{grid}\" fill=\"none\" stroke=\"#e6e6e6\"/>\n");
        self.body += &format!(
            "<path d=\"M{left} {top}V{bottom}H{right}\" fill=\"none\" stroke=\"#444\"/>\n"
        );
    }

    /// Draws a dot for each pixel that has a point, with the primitive ones on top. The fewer the rows, the
    /// larger the dots.
    fn dots(
        &mut self,
        pixels: &[Pixel],
        origin: [u16; 2],
        size: [u16; 2],
        colour: &str,
        rows: u64,
    ) {
        let diameter = match rows {
            ..100 => 80,
            100..1500 => 45,
            1500..20_000 => 24,
            20_000.. => 16,
        };
        let width = usize::from(size[0]) + 1;
        for (class, colour, is_primitive) in
            [("other", colour, false), ("primitive", PRIMITIVE, true)]
        {
            self.body += &format!(
                "<g class=\"{class}\" transform=\"scale(.1)\" fill=\"none\" stroke=\"{colour}\" \
                 stroke-width=\"{diameter}\" stroke-linecap=\"round\">\n"
            );
            let mut path = Path::default();
            for (index, pixel) in pixels.iter().enumerate() {
                let Some([x, y]) =
                    pixel.tenths.filter(|_| (pixel.primitive_lead >= 0) == is_primitive)
                else {
                    continue;
                };
                let x = 10 * (usize::from(origin[0]) + index % width) + usize::from(x);
                let y = 10 * (usize::from(origin[1]) - index / width) - usize::from(y);
                path.add([x as i32, y as i32]);
                if path.dots == DOTS_PER_PATH {
                    self.body += &std::mem::take(&mut path).element();
                }
            }
            self.body += &path.element();
            self.body += "</g>\n";
        }
    }
}

/// Some dots, each as a move from the one before.
#[derive(Default)]
struct Path {
    moves: String,
    last: [i32; 2],
    dots: usize,
}

impl Path {
    fn add(&mut self, [x, y]: [i32; 2]) {
        self.moves += &format!("m{} {}h0", x - self.last[0], y - self.last[1]);
        self.last = [x, y];
        self.dots += 1;
    }

    fn element(self) -> String {
        if self.dots == 0 { String::new() } else { format!("<path d=\"{}\"/>\n", self.moves) }
    }
}
