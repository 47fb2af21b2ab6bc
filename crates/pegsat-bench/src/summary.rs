//! A group's main table, with a row for each configuration. `benchmarks/README.md` explains the columns.

use crate::markdown::Table;
use crate::numbers::{median, time_text};
use crate::record::{Record, accepted_runs, median_time};
use crate::suite::{Config, Group, Tool};

/// PAR-2 counts an undecided run as this many times its limit.
const PENALTY: f64 = 2.0;
const MILLION: f64 = 1e6;

/// The runs of one configuration that pegsat has not refused.
struct ConfigRuns<'a> {
    group: &'a Group,
    config: &'a Config,
    runs: Vec<&'a Record>,
}

struct Column {
    heading: &'static str,
    /// Gives the column's cell in one row, or `None` to leave it empty.
    cell: fn(&ConfigRuns<'_>) -> Option<String>,
}

/// The columns, from left to right. A column whose cells are all empty is left out.
const COLUMNS: [Column; 17] = [
    Column { heading: "", cell: |row| Some(row.config.name.clone()) },
    Column { heading: "run as", cell: |row| Some(row.config.label()) },
    Column { heading: "solved", cell: |row| Some(row.share_decided()) },
    Column { heading: "median", cell: |row| median_time_cell(&row.runs, row.group) },
    Column { heading: "worst", cell: |row| row.worst_time() },
    Column { heading: "total", cell: |row| row.total_time() },
    Column { heading: "total by seed", cell: |row| row.range_of_totals() },
    Column { heading: "PAR-2", cell: |row| row.penalised_mean() },
    Column { heading: "to encode", cell: |row| row.time_to_encode() },
    Column { heading: "peak MB", cell: |row| row.peak_memory() },
    Column { heading: "variables", cell: |row| row.formula_size(|run| run.variables) },
    Column { heading: "clauses", cell: |row| row.formula_size(|run| run.clauses) },
    Column { heading: "calls", cell: |row| row.sat_calls() },
    Column { heading: "conflicts", cell: |row| row.median_count(|run| run.conflicts) },
    Column { heading: "decisions", cell: |row| row.median_count(|run| run.decisions) },
    Column { heading: "propagations", cell: |row| row.median_count(|run| run.propagations) },
    Column { heading: "nodes", cell: |row| row.median_count(|run| run.nodes) },
];

pub fn summary(group: &Group, records: &[&Record]) -> String {
    let rows: Vec<ConfigRuns<'_>> = group
        .configs
        .iter()
        .map(|config| ConfigRuns { group, config, runs: accepted_runs(records, config) })
        .collect();
    let columns: Vec<&Column> =
        COLUMNS.iter().filter(|column| rows.iter().any(|row| !column.text(row).is_empty())).collect();
    let mut table = Table::new(columns.iter().map(|column| column.heading));
    for row in &rows {
        table.add_row(columns.iter().map(|column| column.text(row)));
    }
    table.text()
}

impl Column {
    fn text(&self, row: &ConfigRuns<'_>) -> String {
        (self.cell)(row).unwrap_or_default()
    }
}

/// The median time of some runs. If half of them or more are undecided, it is marked as only a lower bound.
pub fn median_time_cell(runs: &[&Record], group: &Group) -> Option<String> {
    let seconds = median_time(runs)?;
    let undecided = runs.iter().filter(|run| !run.is_decided()).count();
    if seconds < group.timeout && 2 * undecided >= runs.len() {
        Some(format!("> {}", time_text(seconds)))
    } else {
        Some(time_or_limit(seconds, group))
    }
}

/// A time, or "more than the limit" if it has reached the group's limit.
fn time_or_limit(seconds: f64, group: &Group) -> String {
    if seconds >= group.timeout { format!("> {} s", group.timeout) } else { time_text(seconds) }
}

impl ConfigRuns<'_> {
    fn share_decided(&self) -> String {
        if self.runs.is_empty() {
            return "refused".to_owned();
        }
        let decided = self.runs.iter().filter(|run| run.is_decided()).count();
        format!("{decided}/{}", self.runs.len())
    }

    fn worst_time(&self) -> Option<String> {
        let worst = self.runs.iter().map(|run| run.counted_seconds()).reduce(f64::max)?;
        Some(time_or_limit(worst, self.group))
    }

    /// What stands before a sum of times. The sum is only a lower bound if a run is undecided.
    fn bound_mark(&self) -> &'static str {
        if self.runs.iter().all(|run| run.is_decided()) { "" } else { "> " }
    }

    /// The sum over the instances of the median time on each.
    fn total_time(&self) -> Option<String> {
        if self.runs.is_empty() {
            return None;
        }
        let mut total = 0.0;
        for instance in &self.group.instances {
            let on_instance = self.runs.iter().filter(|run| run.instance == instance.name);
            total += median(on_instance.map(|run| run.counted_seconds())).unwrap_or(0.0);
        }
        Some(format!("{}{}", self.bound_mark(), time_text(total)))
    }

    /// The least and the most that one seed's runs took in all, if there are several seeds.
    fn range_of_totals(&self) -> Option<String> {
        let last_seed = self.runs.iter().map(|run| run.seed).max()?;
        let mut totals: Vec<f64> = Vec::new();
        for seed in 1..=last_seed {
            let with_seed = self.runs.iter().filter(|run| run.seed == seed);
            totals.push(with_seed.map(|run| run.counted_seconds()).sum());
        }
        totals.sort_by(f64::total_cmp);
        let [least, .., most] = totals[..] else {
            return None;
        };
        Some(format!("{}{} to {}", self.bound_mark(), time_text(least), time_text(most)))
    }

    /// PAR-2: the mean time, with a penalty for each undecided run.
    fn penalised_mean(&self) -> Option<String> {
        if self.runs.is_empty() {
            return None;
        }
        let mut total = 0.0;
        for run in &self.runs {
            total += if run.is_decided() { run.seconds } else { run.timeout * PENALTY };
        }
        Some(time_text(total / self.runs.len() as f64))
    }

    /// The median time to write the formula, where that is not part of the measured time.
    fn time_to_encode(&self) -> Option<String> {
        if self.config.tool != Tool::Sat {
            return None;
        }
        median(self.runs.iter().filter_map(|run| run.encode_seconds)).map(time_text)
    }

    fn peak_memory(&self) -> Option<String> {
        let megabytes = self.runs.iter().map(|run| run.megabytes).reduce(f64::max)?;
        Some(format!("{megabytes:.0}"))
    }

    /// The median of a size, if no run had several formulas. The size of the last of many formulas says little.
    fn formula_size(&self, size: fn(&Record) -> Option<u64>) -> Option<String> {
        let has_several_formulas = self.runs.iter().any(|run| run.sat_calls.is_some_and(|calls| calls > 1));
        if has_several_formulas { None } else { self.median_count(size) }
    }

    /// The median number of calls to a solver, unless the tool always makes one.
    fn sat_calls(&self) -> Option<String> {
        if self.config.tool == Tool::Sat { None } else { self.median_count(|run| run.sat_calls) }
    }

    /// The median of a count, over the runs that have it.
    fn median_count(&self, count: fn(&Record) -> Option<u64>) -> Option<String> {
        let counts = self.runs.iter().filter_map(|run| count(run));
        let middle = median(counts.map(|count| count as f64))?;
        Some(if middle < MILLION { format!("{middle:.0}") } else { format!("{:.1} M", middle / MILLION) })
    }
}
