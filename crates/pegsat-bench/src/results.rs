//! The files that a benchmark leaves: the runs as CSV, the tables as Markdown, and the plots.

use std::path::Path;

use pegsat_bench::{Result, Stamp};

use crate::record::Record;
use crate::suite::{Group, Suite};
use crate::{anytime_plot, cactus, scatter, table};

/// With fewer instances than this, a table that has a row for each says all that a plot would.
const FEWEST_INSTANCES_TO_PLOT: usize = 10;

/// Writes all the files, whose names begin with `name`. Gives the text of the Markdown page.
pub fn write(folder: &Path, name: &str, suite: &Suite, stamp: &Stamp, records: &[Record]) -> Result<String> {
    let mut runs = csv::Writer::from_path(folder.join(format!("{name}.csv")))?;
    for record in records {
        record.write_row(&mut runs)?;
    }
    runs.flush()?;

    let mut page = stamp.heading(&suite.title);
    for note in &suite.notes {
        page += &format!("\n{note}.\n");
    }
    for group in &suite.groups {
        let group_records: Vec<&Record> =
            records.iter().filter(|record| record.group == group.name).collect();
        page += &table::section(group, &group_records);
        page += &write_plots(folder, &format!("{name}-{}", group.name), group, &group_records)?;
    }
    std::fs::write(folder.join(format!("{name}.md")), &page)?;
    Ok(page)
}

/// Writes a group's plots, whose names begin with `stem`. Gives the Markdown that shows them.
fn write_plots(folder: &Path, stem: &str, group: &Group, records: &[&Record]) -> Result<String> {
    let mut links = String::new();
    let file = format!("{stem}.svg");
    if group.anytime {
        anytime_plot::draw(&folder.join(&file), group, records)?;
        links += &format!("\n![Moves and bounds against time]({file})\n");
    } else if is_worth_plotting(group, records) {
        cactus::draw(&folder.join(&file), group, records)?;
        links += &format!("\n![A cactus plot of these runs]({file})\n");
        if group.configs.len() > 1 {
            let file = format!("{stem}-scatter.svg");
            scatter::draw(&folder.join(&file), group, records)?;
            links += &format!("\n![Each run against the same run of {}]({file})\n", group.configs[0].name);
        }
    }
    Ok(links)
}

fn is_worth_plotting(group: &Group, records: &[&Record]) -> bool {
    let is_small = group.instances.len() < FEWEST_INSTANCES_TO_PLOT || group.configs.len() <= 1;
    let table_says_all = group.by_instance && is_small;
    !table_says_all && records.iter().any(|record| record.is_decided())
}
