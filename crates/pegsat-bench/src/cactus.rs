//! Cactus plots: for each configuration, the share of its runs that are decided within each time.

use std::path::Path;

use pegsat_bench::Result;
use plotters::prelude::*;

use crate::charts::{self, FONT, LEAST_SECONDS};
use crate::record::{Record, accepted_runs};
use crate::suite::Group;

const WIDTH: u32 = 820;
const HEIGHT: u32 = 440;
/// The chart takes this much of the width, and the legend takes the rest.
const CHART_WIDTH: u32 = 570;
/// The height at which the legend has its first entry.
const LEGEND_TOP: i32 = 50;
/// The legend's entries move closer together if they would take more than this height.
const LEGEND_HEIGHT: i32 = 380;
const LEGEND_SPACING: i32 = 22;
/// A curve with more runs than this has no dots, which would hide it.
const MOST_RUNS_WITH_DOTS: usize = 40;
const DOT_RADIUS: u32 = 3;

pub fn draw(path: &Path, group: &Group, records: &[&Record]) -> Result<()> {
    let plot = charts::blank(path, WIDTH, HEIGHT)?;
    let (chart_area, legend) = plot.split_horizontally(CHART_WIDTH);
    let times_shown = LEAST_SECONDS..charts::axis_end(LEAST_SECONDS, group.timeout);
    let mut chart = ChartBuilder::on(&chart_area)
        .caption(&group.title, (FONT, 18))
        .margin(12)
        .x_label_area_size(42)
        .y_label_area_size(60)
        .build_cartesian_2d(0.0..100.0, times_shown.log_scale())?;
    chart
        .configure_mesh()
        .x_desc("runs decided (%)")
        .y_desc("seconds")
        .label_style((FONT, 14))
        .max_light_lines(0)
        .x_label_formatter(&|percent| format!("{percent:.0}"))
        .y_label_formatter(&|&seconds| charts::seconds_label(seconds))
        .draw()?;
    for (index, config) in group.configs.iter().enumerate() {
        let runs = accepted_runs(records, config);
        let points = curve(&runs);
        let label = format!("{} ({}/{})", config.name, points.len(), runs.len());
        let colour = charts::config_colour(index);
        let dot_radius = if runs.len() > MOST_RUNS_WITH_DOTS { 0 } else { DOT_RADIUS };
        chart.draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(dot_radius))?;
        let spacing = (LEGEND_HEIGHT / group.configs.len() as i32).min(LEGEND_SPACING);
        charts::draw_legend_entry(&legend, 0, LEGEND_TOP + spacing * index as i32, colour, &label)?;
    }
    Ok(plot.present()?)
}

/// A point for each decided run, from the quickest on. Its x is the percentage of runs so far, and its y is its time.
fn curve(runs: &[&Record]) -> Vec<(f64, f64)> {
    let decided = runs.iter().filter(|run| run.is_decided());
    let mut times: Vec<f64> = decided.map(|run| run.seconds.max(LEAST_SECONDS)).collect();
    times.sort_by(f64::total_cmp);
    let mut points = Vec::new();
    for (count, seconds) in (1..).zip(times) {
        let percent = 100.0 * f64::from(count) / runs.len() as f64;
        points.push((percent, seconds));
    }
    points
}
