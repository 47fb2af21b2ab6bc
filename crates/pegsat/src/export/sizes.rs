//! A formula's variables and clauses, by family.

use std::fmt;

use pegsat_cnf::FamilySize;
use pegsat_encode::file::FormulaFile;
use serde_json::json;

/// A formula's variables and clauses, by family. It displays as the table of `encode --stats`.
#[derive(Clone, Debug)]
pub struct Sizes {
    families: Vec<FamilySize>,
    variables: usize,
    clauses: usize,
}

impl Sizes {
    pub(super) fn of(file: &FormulaFile) -> Self {
        let cnf = &file.formula.cnf;
        let soft_clauses = file.soft.len();
        let mut families = match &file.formula.legend {
            Some(legend) => legend.sizes(cnf),
            None => Vec::new(),
        };
        if soft_clauses > 0 {
            families.push(FamilySize { name: "soft".to_owned(), variables: 0, clauses: soft_clauses });
        }
        Self { families, variables: cnf.variables(), clauses: cnf.clause_count() + soft_clauses }
    }

    /// The object that `encode --stats --json` prints.
    pub fn to_json(&self) -> String {
        let mut families = Vec::new();
        for family in &self.families {
            families
                .push(json!({"name": family.name, "variables": family.variables, "clauses": family.clauses}));
        }
        format!("{}\n", json!({"variables": self.variables, "clauses": self.clauses, "families": families}))
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width =
            self.families.iter().map(|size| size.name.chars().count()).fold("family".len(), usize::max);
        let mut write_row = |name: &str, variables: &str, clauses: &str| {
            let row = format!("{name:<width$} {variables:>10} {clauses:>10}");
            writeln!(out, "{}", row.trim_end())
        };
        write_row("family", "variables", "clauses")?;
        for family in &self.families {
            write_row(&family.name, &blank_if_zero(family.variables), &blank_if_zero(family.clauses))?;
        }
        write_row("in all", &self.variables.to_string(), &self.clauses.to_string())
    }
}

fn blank_if_zero(count: usize) -> String {
    if count == 0 { String::new() } else { count.to_string() }
}
