//! Scatter plots: each configuration against a group's first, which is the baseline, run by run.

use std::path::Path;

use pegsat_bench::Result;
use plotters::prelude::*;

use crate::charts::{self, Area, FONT, HEADING_AT, LEAST_SECONDS, OPACITY, PANELS_IN_A_ROW};
use crate::record::{Record, accepted_runs};
use crate::suite::{Config, Group};

/// The width and the height of a panel.
const PANEL_SIDE: u32 = 290;
const HEADING_HEIGHT: u32 = 36;
const DIAGONAL_OPACITY: f64 = 0.5;
const DOT_RADIUS: i32 = 3;

/// Draws a panel for each configuration but the first, with a point for each instance and seed.
pub fn draw(path: &Path, group: &Group, records: &[&Record]) -> Result<()> {
    let (baseline, others) = group.configs.split_first().ok_or("a scatter plot needs a configuration")?;
    let rows = others.len().div_ceil(PANELS_IN_A_ROW);
    let plot =
        charts::blank(path, PANEL_SIDE * PANELS_IN_A_ROW as u32, HEADING_HEIGHT + PANEL_SIDE * rows as u32)?;
    let (heading, panels) = plot.split_vertically(HEADING_HEIGHT);
    let explanation = format!(
        "Seconds for each run. Below the diagonal is quicker than {}; the edges are time-outs.",
        baseline.name
    );
    heading.draw(&Text::new(explanation, HEADING_AT, (FONT, 17)))?;
    let panels = panels.split_evenly((rows, PANELS_IN_A_ROW));
    for (index, config) in others.iter().enumerate() {
        // The baseline comes first in the group, so this gives each configuration its colour in the cactus plot.
        let colour = charts::config_colour(index + 1);
        draw_panel(&panels[index], group.timeout, baseline, config, colour, records)?;
    }
    Ok(plot.present()?)
}

/// Draws one configuration's times against the baseline's.
fn draw_panel(
    panel: &Area<'_>,
    timeout: f64,
    baseline: &Config,
    config: &Config,
    colour: RGBColor,
    records: &[&Record],
) -> Result<()> {
    let low = LEAST_SECONDS;
    let high = charts::axis_end(low, timeout);
    let mut chart = ChartBuilder::on(panel)
        .margin(10)
        .x_label_area_size(38)
        .y_label_area_size(54)
        .build_cartesian_2d((low..high).log_scale(), (low..high).log_scale())?;
    chart
        .configure_mesh()
        .x_desc(&baseline.name)
        .y_desc(&config.name)
        .label_style((FONT, 13))
        .max_light_lines(0)
        .x_labels(5)
        .y_labels(5)
        .x_label_formatter(&|&seconds| charts::seconds_label(seconds))
        .y_label_formatter(&|&seconds| charts::seconds_label(seconds))
        .draw()?;
    chart.draw_series(LineSeries::new([(low, low), (high, high)], BLACK.mix(DIAGONAL_OPACITY)))?;
    let baseline_runs = accepted_runs(records, baseline);
    let mut dots = Vec::new();
    for run in accepted_runs(records, config) {
        if let Some(baseline_run) = counterpart(run, &baseline_runs) {
            let x = baseline_run.counted_seconds().clamp(low, high);
            let y = run.counted_seconds().clamp(low, high);
            dots.push(Circle::new((x, y), DOT_RADIUS, colour.mix(OPACITY).filled()));
        }
    }
    chart.draw_series(dots)?;
    Ok(())
}

/// The baseline's run on the same instance with the same seed.
/// A tool that takes no seed has only one run, which stands for every seed.
fn counterpart<'a>(run: &Record, baseline_runs: &[&'a Record]) -> Option<&'a Record> {
    let on_instance: Vec<&Record> =
        baseline_runs.iter().copied().filter(|other| other.instance == run.instance).collect();
    let with_seed = on_instance.iter().find(|other| other.seed == run.seed);
    with_seed.or(on_instance.first()).copied()
}
