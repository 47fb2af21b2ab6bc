//! The plot of an anytime group: each run's moves and bound against time.

use std::path::Path;

use pegsat_bench::Result;
use plotters::prelude::*;

use crate::charts::{self, Area, FONT, HEADING_AT, LEAST_SECONDS, OPACITY, PANELS_IN_A_ROW};
use crate::progress::ProgressPoint;
use crate::record::Record;
use crate::suite::{Group, Instance};

const WIDTH: u32 = 900;
const PANEL_HEIGHT: u32 = 210;
/// The height of the heading and the legend, above the panels.
const LEGEND_HEIGHT: u32 = 60;
/// Where the legend's first entry begins.
const LEGEND_LEFT: i32 = 20;
const LEGEND_Y: i32 = 45;
/// The distance from one of the legend's entries to the next.
const LEGEND_SPACING: i32 = 170;
/// Where the axis of time begins.
const FIRST_SECONDS: f64 = 10.0 * LEAST_SECONDS;
/// A panel shows this many moves below the lowest final bound.
const MOVES_BELOW: u64 = 3;
/// A panel shows this many moves above the longest final plan.
const MOVES_ABOVE: u64 = 5;

/// The ranges of one panel's axes.
struct Axes {
    last_seconds: f64,
    least_moves: u64,
    most_moves: u64,
}

/// Draws a panel for each instance, with each run's moves as a thick line and its bound as a thin one.
pub fn draw(path: &Path, group: &Group, records: &[&Record]) -> Result<()> {
    let rows = group.instances.len().div_ceil(PANELS_IN_A_ROW);
    let plot = charts::blank(path, WIDTH, LEGEND_HEIGHT + PANEL_HEIGHT * rows as u32)?;
    let (legend, panels) = plot.split_vertically(LEGEND_HEIGHT);
    draw_legend(&legend, group)?;
    for (instance, panel) in group.instances.iter().zip(panels.split_evenly((rows, PANELS_IN_A_ROW))) {
        let runs: Vec<&Record> =
            records.iter().copied().filter(|run| run.instance == instance.name).collect();
        draw_panel(&panel, group, instance, &runs)?;
    }
    Ok(plot.present()?)
}

fn draw_legend(legend: &Area<'_>, group: &Group) -> Result<()> {
    let heading = "Moves (thick) and proved bound (thin) against seconds, for each seed";
    legend.draw(&Text::new(heading, HEADING_AT, (FONT, 18)))?;
    let mut x = LEGEND_LEFT;
    for (index, config) in group.configs.iter().enumerate() {
        charts::draw_legend_entry(
            legend,
            x,
            LEGEND_Y,
            charts::config_colour_without_black(index),
            &config.name,
        )?;
        x += LEGEND_SPACING;
    }
    charts::draw_legend_entry(legend, x, LEGEND_Y, BLACK, "best known")
}

/// Draws the runs on one instance.
fn draw_panel(panel: &Area<'_>, group: &Group, instance: &Instance, runs: &[&Record]) -> Result<()> {
    let axes = Axes::new(group, instance, runs);
    let times_shown = FIRST_SECONDS..axes.last_seconds;
    let mut chart = ChartBuilder::on(panel)
        .caption(&instance.name, (FONT, 15))
        .margin(8)
        .x_label_area_size(22)
        .y_label_area_size(30)
        .build_cartesian_2d(times_shown.log_scale(), axes.least_moves as f64..axes.most_moves as f64)?;
    chart
        .configure_mesh()
        .label_style((FONT, 13))
        .max_light_lines(0)
        .x_labels(5)
        .y_labels(7)
        .x_label_formatter(&|&seconds| charts::seconds_label(seconds))
        .y_label_formatter(&|moves| format!("{moves:.0}"))
        .draw()?;
    let best_known = match instance.best_known {
        Some(moves) => vec![(FIRST_SECONDS, moves as f64), (axes.last_seconds, moves as f64)],
        None => Vec::new(),
    };
    chart.draw_series(LineSeries::new(best_known, BLACK))?;
    for (index, config) in group.configs.iter().enumerate() {
        let colour = charts::config_colour_without_black(index).mix(OPACITY);
        for run in runs.iter().filter(|run| run.config == config.name) {
            chart.draw_series(LineSeries::new(
                axes.staircase(run, |point| point.moves),
                colour.stroke_width(2),
            ))?;
            chart.draw_series(LineSeries::new(axes.staircase(run, |point| point.bound), colour))?;
        }
    }
    Ok(())
}

impl Axes {
    /// Axes that fit the runs' final results. The first plans are far longer, and would squeeze the rest.
    fn new(group: &Group, instance: &Instance, runs: &[&Record]) -> Self {
        let results: Vec<ProgressPoint> = runs.iter().filter_map(|run| run.progress.best()).collect();
        let lowest_bound = results.iter().map(|result| result.bound).min().unwrap_or(0);
        let longest_plan =
            results.iter().map(|result| result.moves).chain(instance.best_known).max().unwrap_or(0);
        Self {
            last_seconds: charts::axis_end(FIRST_SECONDS, group.timeout),
            least_moves: lowest_bound.saturating_sub(MOVES_BELOW),
            most_moves: longest_plan + MOVES_ABOVE,
        }
    }

    /// The corners of a line that keeps each point's height until the next point, or until the run's end.
    fn staircase(&self, run: &Record, height: fn(&ProgressPoint) -> u64) -> Vec<(f64, f64)> {
        let points = &run.progress.points;
        let mut corners = Vec::new();
        for (index, point) in points.iter().enumerate() {
            let until = points.get(index + 1).map_or(run.seconds, |next| next.seconds);
            let y = height(point).clamp(self.least_moves, self.most_moves) as f64;
            for seconds in [point.seconds, until] {
                corners.push((seconds.clamp(FIRST_SECONDS, self.last_seconds), y));
            }
        }
        corners
    }
}
