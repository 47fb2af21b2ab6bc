//! The results as Markdown.

use crate::cells::{markdown, median, median_time, time};
use crate::progress::Point;
use crate::record::{Record, Status};
use crate::suite::{Group, Instance, Tool};
use crate::summary::summary;

pub fn of_group(group: &Group, records: &[&Record]) -> String {
    let seeds = if group.seeds > 1 { format!(", {} seeds", group.seeds) } else { String::new() };
    let mut text = format!(
        "\n## {}\n\nInstances: {}. Limit: {} s a run{seeds}.\n\n",
        group.title,
        group.instances.len(),
        group.timeout
    );
    text += &if group.anytime { anytime(group, records) } else { summary(group, records) };
    if group.by_instance {
        text += &format!("\n{}", by_instance(group, records));
    }
    if group.against_best {
        text += &against_best(group, records);
    }
    for config in group.configs.iter().filter(|config| config.tool == Tool::Prove) {
        text += &format!("\n{}", proofs(group, &config.name, records));
    }
    text
}

/// The instances on which the first configuration takes more than 3 times the best of the others, and 50 ms.
fn against_best(group: &Group, records: &[&Record]) -> String {
    let slower = |instance: &Instance| {
        let mut times = group.configs.iter().map(|config| {
            let runs = records
                .iter()
                .filter(|record| record.instance == instance.name && record.config == config.name);
            (median(runs.map(|record| record.time())).unwrap_or(group.timeout), &config.name)
        });
        let ((own, _), (best, name)) = (times.next()?, times.min_by(|one, other| one.0.total_cmp(&other.0))?);
        let words = || format!("{} ({}, against {} for {name})", instance.name, time(own), time(best));
        (own > 3.0 * best + 0.05).then(words)
    };
    let slower: Vec<String> = group.instances.iter().filter_map(slower).collect();
    let list = if slower.is_empty() { "none".to_owned() } else { slower.join("; ") };
    format!("\nInstances on which the first column is above 3 times the best other one plus 50 ms: {list}.\n")
}

/// For each instance and configuration, the run whose plan is the median: its moves, when it found them, and its bound.
fn anytime(group: &Group, records: &[&Record]) -> String {
    let columns = group
        .configs
        .iter()
        .flat_map(|config| [format!("{}: moves", config.name), "found after".to_owned(), "bound".to_owned()]);
    let mut rows = vec![["", "best known"].map(String::from).into_iter().chain(columns).collect::<Vec<_>>()];
    for instance in &group.instances {
        let mut row =
            vec![instance.name.clone(), instance.best_known.map_or(String::new(), |moves| moves.to_string())];
        for config in &group.configs {
            let runs = records
                .iter()
                .filter(|record| record.instance == instance.name && record.config == config.name);
            let mut ends: Vec<Option<Point>> = runs.map(|record| record.progress.best()).collect();
            ends.sort_by_key(|end| end.map_or((u64::MAX, 0), |end| (end.moves, end.seconds.to_bits())));
            let middle = ends.get(ends.len() / 2).copied().flatten();
            row.extend(middle.map_or(["none", "", ""].map(String::from), |end| {
                [end.moves.to_string(), time(end.seconds), end.bound.to_string()]
            }));
        }
        rows.push(row);
    }
    markdown(&rows)
}

/// For each instance, the medians of one configuration's proofs; and their totals.
fn proofs(group: &Group, config: &str, records: &[&Record]) -> String {
    let mut rows = vec![["", "optimum", "to solve", "size", "to check"].map(String::from).to_vec()];
    let row = |name: &str, cost: Option<u64>, [solving, bytes, checking]: [f64; 3]| {
        let cost = cost.map_or(String::new(), |cost| cost.to_string());
        vec![name.to_owned(), cost, time(solving), format!("{:.1} MB", bytes / 1e6), time(checking)]
    };
    let mut totals = [0.0; 3];
    for instance in &group.instances {
        let runs =
            || records.iter().filter(|record| record.instance == instance.name && record.config == config);
        let proved =
            || runs().filter_map(|run| Some([run.seconds, run.proof_bytes? as f64, run.check_seconds?]));
        if proved().next().is_none() {
            rows.push([&instance.name, "no proof", "", "", ""].map(String::from).to_vec());
            continue;
        }
        let medians = [0, 1, 2].map(|column| median(proved().map(|figures| figures[column])).unwrap_or(0.0));
        totals = [0, 1, 2].map(|column| totals[column] + medians[column]);
        rows.push(row(&instance.name, runs().find_map(|run| run.cost), medians));
    }
    rows.push(row("in all", None, totals));
    markdown(&rows)
}

fn by_instance(group: &Group, records: &[&Record]) -> String {
    let mut rows = vec![
        ["", "result"]
            .map(String::from)
            .into_iter()
            .chain(group.configs.iter().map(|config| config.name.clone()))
            .collect::<Vec<_>>(),
    ];
    let with_paper = group.instances.iter().any(|instance| instance.paper.is_some());
    rows[0].extend(with_paper.then(|| "published".to_owned()));
    for instance in &group.instances {
        let runs = || {
            records
                .iter()
                .filter(|record| record.instance == instance.name && record.status != Status::Refused)
        };
        let result = runs().filter(|record| record.is_decided()).max_by_key(|record| record.cost).map_or(
            String::new(),
            |record| match record.cost {
                Some(cost) => cost.to_string(),
                None if record.status == Status::Written => record.note.clone(),
                None => record.status.to_string(),
            },
        );
        let cell = |name: &String| {
            median_time(runs().filter(|record| record.config == *name), group)
                .unwrap_or_else(|| "refused".to_owned())
        };
        let mut row: Vec<String> = [instance.name.clone(), result]
            .into_iter()
            .chain(group.configs.iter().map(|config| cell(&config.name)))
            .collect();
        row.extend(with_paper.then(|| instance.paper.clone().unwrap_or_default()));
        rows.push(row);
    }
    markdown(&rows)
}
