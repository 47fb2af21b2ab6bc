//! A survey as a table, with a row for each pair.

use std::io::{self, Write};
use std::rc::Rc;

use pegsat_formats::Notation;
use pegsat_game::Variant;
use pegsat_io::text_field;
use pegsat_planner::PlanSource;

use super::SurveyReport;
use crate::report::Report;

/// The columns that every table has.
const COLUMNS: [&str; 9] =
    ["empty", "finish", "status", "moves", "optimal", "lower_bound", "reason", "plan_source", "plan"];
/// The columns that follow in a variant whose cost is not its number of moves.
const COST_COLUMNS: [&str; 2] = ["cost", "upper_bound"];

impl SurveyReport {
    /// Writes a row for each pair.
    pub fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        let mut header = COLUMNS.to_vec();
        if has_cost_columns(self.survey.problem.variant) {
            header.extend(COST_COLUMNS);
        }
        table.write_record(header)?;
        let names = self.end_names(text_field);
        for (pair, result) in self.describe_pairs(result_fields) {
            let ends = [names.vacancy(pair), names.finish(pair)];
            table.write_record(ends.into_iter().chain(result.iter().map(String::as_str)))?;
        }
        table.flush()
    }
}

fn has_cost_columns(variant: Variant) -> bool {
    !matches!(variant, Variant::Standard | Variant::LongHop)
}

/// A pair's fields, from `status` on.
fn result_fields(report: &Report) -> Rc<[String]> {
    let mut fields = vec![
        text_field(report.status().name()),
        optional_field(report.move_count()),
        optional_field(report.optimal()),
        optional_field(report.lower_bound()),
        optional_field(report.reason().map(|reason| reason.kind)),
        optional_field(report.plan_source().map(PlanSource::name)),
        text_field(&report.plan_line(Notation::Letters)),
    ];
    if has_cost_columns(report.problem.variant) {
        fields.push(optional_field(report.shown_cost()));
        fields.push(optional_field(report.upper_bound()));
    }
    fields.into()
}

/// A field that is empty if there is no value.
fn optional_field(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| text_field(&value.to_string()))
}
