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
        let (cnf, soft) = (&file.formula.cnf, file.soft.len());
        let mut families = file.formula.legend.as_ref().map(|legend| legend.sizes(cnf)).unwrap_or_default();
        families.extend((soft > 0).then(|| FamilySize {
            name: "soft".to_owned(),
            variables: 0,
            clauses: soft,
        }));
        Self { families, variables: cnf.variables(), clauses: cnf.clause_count() + soft }
    }

    /// The object that `encode --stats --json` prints.
    pub fn to_json(&self) -> String {
        let family = |size: &FamilySize| json!({"name": size.name, "variables": size.variables, "clauses": size.clauses});
        let families: Vec<_> = self.families.iter().map(family).collect();
        format!("{}\n", json!({"variables": self.variables, "clauses": self.clauses, "families": families}))
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width =
            self.families.iter().map(|size| size.name.chars().count()).fold("family".len(), usize::max);
        let mut row = |name: &str, [variables, clauses]: [String; 2]| {
            writeln!(out, "{}", format!("{name:<width$} {variables:>10} {clauses:>10}").trim_end())
        };
        let cell = |count: usize| if count == 0 { String::new() } else { count.to_string() };
        row("family", ["variables", "clauses"].map(String::from))?;
        self.families
            .iter()
            .try_for_each(|size| row(&size.name, [size.variables, size.clauses].map(cell)))?;
        row("in all", [self.variables, self.clauses].map(|count| count.to_string()))
    }
}
