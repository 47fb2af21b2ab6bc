//! A survey as one JSON object.
//!
//! The object is put together as text. With very many pairs, that is many times quicker than a tree of values.

use std::rc::Rc;

use pegsat_game::Variant;
use serde_json::{Value, json};

use super::SurveyReport;
use crate::json::{seconds, worker_list};
use crate::report::Report;
use crate::status::Status;

impl SurveyReport {
    /// The JSON object.
    pub fn json(&self) -> String {
        let mut text = format!("{{{},\"pairs\":[", members(&self.before_pairs()));
        self.write_pairs(&mut text);
        text + &format!("],{}}}\n", members(&self.after_pairs()))
    }

    /// An object with the members that come before `pairs`.
    fn before_pairs(&self) -> Value {
        let mut solvable_vacancies = Vec::new();
        for &vacancy in &self.survey.vacancies {
            if !self.finishes_from(vacancy).reachable.is_empty() {
                solvable_vacancies.push(self.joined_names(&self.survey.empty_holes(vacancy)));
            }
        }
        json!({
            "holes": self.survey.problem.board.size(),
            "solvable": self.count(Status::Solved),
            "unknown": self.count(Status::Unknown),
            "vacancies": solvable_vacancies,
        })
    }

    /// Appends an object for each pair, with commas between them.
    fn write_pairs(&self, text: &mut String) {
        let names = self.end_names(|name| json!(name).to_string());
        let results = self.describe_pairs(|report| Rc::<str>::from(members(&result_object(report))));
        for (index, (pair, result)) in results.enumerate() {
            if index > 0 {
                text.push(',');
            }
            text.extend(["{\"empty\":", names.vacancy(pair)]);
            text.extend([",\"finish\":", names.finish(pair)]);
            text.extend([",", &result, "}"]);
        }
    }

    /// An object with the members that come after `pairs`.
    fn after_pairs(&self) -> Value {
        let mut object = json!({
            "assumed": self.assumed,
            "stats": {"seconds": seconds(self.elapsed), "workers": worker_list(&self.survey.workers)},
        });
        if self.survey.problem.variant != Variant::Standard {
            object["best"] = match self.best_pair() {
                Some(best) => {
                    json!({"empty": best.vacancy, "finish": best.finish, "cost": best.cost, "optimal": best.is_proved})
                }
                None => Value::Null,
            };
        }
        object
    }
}

/// An object with all the members of a pair but its two ends.
fn result_object(report: &Report) -> Value {
    let mut object = json!({
        "status": report.status().name(),
        "optimal": report.optimal(),
        "lower_bound": report.lower_bound(),
    });
    if report.problem.variant != Variant::Standard {
        object["cost"] = json!(report.shown_cost());
    }
    report.add_brief_result(&mut object);
    object
}

/// An object's text, without its outer braces.
fn members(object: &Value) -> String {
    let text = object.to_string();
    text[1..text.len() - 1].to_owned()
}
