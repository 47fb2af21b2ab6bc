//! What the plots share. All their lengths are in pixels.

use std::path::Path;

use pegsat_bench::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::numbers::rounded_seconds;

/// Okabe and Ito's colours, which can be told apart in print and by the colour-blind, with two greys and a violet.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(120, 120, 120),
    RGBColor(90, 30, 140),
    RGBColor(180, 180, 180),
];
/// The least time that a plot shows, in seconds.
pub const LEAST_SECONDS: f64 = 0.001;
/// The opacity of lines and points that may lie on top of each other.
pub const OPACITY: f64 = 0.7;
/// The number of panels side by side, in a plot that has several.
pub const PANELS_IN_A_ROW: usize = 3;
/// Where the text above a plot's panels begins.
pub const HEADING_AT: (i32, i32) = (20, 10);
pub const FONT: &str = "sans-serif";
/// The length of the sample of a line in a legend.
const SAMPLE_LENGTH: i32 = 22;
const SAMPLE_THICKNESS: u32 = 3;
/// How far to the right of a sample's left end its label begins.
const LABEL_RIGHT: i32 = 28;
/// How far above a sample the top of its label is.
const LABEL_ABOVE: i32 = 6;
const LABEL_FONT_SIZE: u32 = 14;

/// A plot, or a part of one.
pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// A new white plot, which `present` writes to its file.
pub fn blank(path: &Path, width: u32, height: u32) -> Result<Area<'_>> {
    let area = SVGBackend::new(path, (width, height)).into_drawing_area();
    area.fill(&WHITE)?;
    Ok(area)
}

/// The colour of a group's configuration with this index. The first is black.
pub fn config_colour(index: usize) -> RGBColor {
    COLOURS[index % COLOURS.len()]
}

/// The same, in a plot that keeps black for something else.
pub fn config_colour_without_black(index: usize) -> RGBColor {
    let [_black, others @ ..] = COLOURS;
    others[index % others.len()]
}

/// Where an axis of times ends: at the time limit, but at least a factor of ten after it begins.
pub fn axis_end(axis_start: f64, timeout: f64) -> f64 {
    timeout.max(10.0 * axis_start)
}

/// A label on an axis of times.
pub fn seconds_label(seconds: f64) -> String {
    rounded_seconds(seconds).to_string()
}

/// Draws a short line that begins at `x` and `y`, and its label to the right of it.
pub fn draw_legend_entry(legend: &Area<'_>, x: i32, y: i32, colour: RGBColor, label: &str) -> Result<()> {
    legend
        .draw(&PathElement::new([(x, y), (x + SAMPLE_LENGTH, y)], colour.stroke_width(SAMPLE_THICKNESS)))?;
    legend.draw(&Text::new(label, (x + LABEL_RIGHT, y - LABEL_ABOVE), (FONT, LABEL_FONT_SIZE)))?;
    Ok(())
}
