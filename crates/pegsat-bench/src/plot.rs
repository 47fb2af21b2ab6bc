//! Cactus plots: for each configuration, the share of its runs that are decided within each time.

use std::path::Path;

use plotters::prelude::*;

use crate::Result;
use crate::record::{Record, Status};
use crate::suite::Group;

/// Okabe and Ito's colours, which also part in print and for the colour-blind, two greys and a violet.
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
const QUICKEST: f64 = 0.001;

pub fn cactus(path: &Path, group: &Group, records: &[&Record]) -> Result<()> {
    let canvas = SVGBackend::new(path, (820, 440)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let (plot, legend) = canvas.split_horizontally(570);
    let mut chart = ChartBuilder::on(&plot)
        .caption(&group.title, ("sans-serif", 18))
        .margin(12)
        .x_label_area_size(42)
        .y_label_area_size(60)
        .build_cartesian_2d(0.0..100.0, (QUICKEST..group.timeout.max(10.0 * QUICKEST)).log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("runs decided (%)").y_desc("seconds").label_style(("sans-serif", 14)).max_light_lines(0);
    mesh.x_label_formatter(&|share| format!("{share:.0}"))
        .y_label_formatter(&|seconds| format!("{}", (seconds * 1e4).round() / 1e4))
        .draw()?;
    for ((config, colour), row) in group.configs.iter().zip(COLOURS.iter().cycle()).zip(0..) {
        let runs: Vec<&&Record> = records
            .iter()
            .filter(|record| record.config == config.name && record.status != Status::Refused)
            .collect();
        let mut times: Vec<f64> = runs
            .iter()
            .filter(|record| record.is_decided())
            .map(|record| record.seconds.max(QUICKEST))
            .collect();
        times.sort_by(f64::total_cmp);
        let label = format!("{} ({}/{})", config.name, times.len(), runs.len());
        let points =
            (1..).zip(times).map(|(count, seconds)| (100.0 * f64::from(count) / runs.len() as f64, seconds));
        chart.draw_series(
            LineSeries::new(points, colour.filled().stroke_width(2)).point_size(if runs.len() > 40 {
                0
            } else {
                3
            }),
        )?;
        let y = 50 + (380 / group.configs.len() as i32).min(22) * row;
        legend.draw(&PathElement::new([(0, y), (22, y)], colour.stroke_width(3)))?;
        legend.draw(&Text::new(label, (28, y - 6), ("sans-serif", 14)))?;
    }
    Ok(canvas.present()?)
}
