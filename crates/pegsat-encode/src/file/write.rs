//! Writing a formula's file.

use std::collections::BTreeMap;
use std::io::{self, Write};

use pegsat_cnf::{Legend, dimacs, icnf, wcnf};
use pegsat_game::{Board, ProblemRecord};

use super::folding::CommentWriter;
use super::{CLAIMS, FormulaFile, INCREMENTAL_KIND, Kind, PLAIN_KIND, VERSION, WEIGHTED_KIND, checksum};
use crate::variable_map::StepMap;

impl FormulaFile {
    /// Writes the comments and the clauses.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_comments(out)?;
        if let Some(cubes) = self.cubes {
            writeln!(out, "c cubes {cubes}")?;
        }
        match self.kind() {
            Kind::Plain => dimacs::write(&self.formula.cnf, out),
            Kind::Weighted => wcnf::write(&self.formula.cnf, &self.soft, self.classic, out),
            Kind::Incremental => icnf::write(&self.formula.cnf, &self.limits, out),
        }
    }

    /// Writes the comments alone.
    pub fn write_comments(&self, out: &mut dyn Write) -> io::Result<()> {
        let out = &mut CommentWriter::new(out);
        let kind = match self.kind() {
            Kind::Plain => PLAIN_KIND,
            Kind::Weighted => WEIGHTED_KIND,
            Kind::Incremental => INCREMENTAL_KIND,
        };
        out.comment(format_args!("pegsat {kind} {VERSION}"))?;
        self.write_claims(out)?;
        for (name, value) in &self.settings {
            out.comment(format_args!("setting {name} {value}"))?;
        }
        for lemma in &self.lemmas {
            out.comment(format_args!("lemma {lemma}"))?;
        }
        if self.countable {
            self.write_projection(out)?;
        }
        if let Some(legend) = &self.formula.legend {
            self.write_legend(legend, out)?;
        }
        self.write_steps(out)
    }

    /// Writes the [`CLAIMS`], and the checksum that ties them to the clauses.
    fn write_claims(&self, out: &mut CommentWriter<'_>) -> io::Result<()> {
        let problem = serde_json::to_string(&ProblemRecord::of(&self.problem))?;
        let horizon = self.horizon.to_string();
        let complete = self.formula.complete.to_string();
        let claims: [&str; 4] = [&self.encoding, &problem, &horizon, &complete];
        for (key, claim) in CLAIMS.iter().zip(claims) {
            out.comment(format_args!("{key} {claim}"))?;
        }
        out.comment(format_args!(
            "checksum {}",
            checksum(&claims, &self.formula.cnf, &self.soft, &self.limits)
        ))
    }

    /// Tells a model counter to count only the values of the jump variables.
    fn write_projection(&self, out: &mut CommentWriter<'_>) -> io::Result<()> {
        let jumps = self.formula.variable_map.jump_lits().flatten();
        out.comment(format_args!("t pmc"))?;
        out.list("p show", jumps.map(|(_, played)| played.number().to_string()), " 0")
    }

    /// Writes the clauses of each family, and the name of each variable.
    fn write_legend(&self, legend: &Legend, out: &mut CommentWriter<'_>) -> io::Result<()> {
        let mut families: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for (run, family) in legend.runs() {
            families.entry(family).or_default().push(format!("{}-{}", run.start(), run.end()));
        }
        for (family, runs) in families {
            out.list(&format!("family {family}"), runs.into_iter(), "")?;
        }
        for variable in 1..=self.formula.cnf.variables() {
            out.comment(format_args!("varname {variable} {}", legend.name(variable)))?;
        }
        Ok(())
    }

    /// Writes which variables are the open holes, and which are the jumps of each step.
    fn write_steps(&self, out: &mut CommentWriter<'_>) -> io::Result<()> {
        let board = &self.problem.board;
        let map = &self.formula.variable_map;
        for open in &map.open_holes {
            out.comment(format_args!("maybe {} {}", open.peg, board.name(open.hole)))?;
        }
        let holes_of_jumps = holes_of_jumps(board);
        for step in &map.steps {
            match step {
                StepMap::Jumps(_) => out.comment(format_args!("step"))?,
                StepMap::Move(_) => out.comment(format_args!("move"))?,
                StepMap::Bag(_) => out.comment(format_args!("bag"))?,
                StepMap::State(state) => {
                    let pegs: Vec<String> = state.lits().iter().map(ToString::to_string).collect();
                    out.comment(format_args!("state {}", pegs.join(" ")))?;
                }
            }
            for &(id, played) in step.jump_lits() {
                out.comment(format_args!("jump {played} {}", holes_of_jumps[id.index()]))?;
            }
        }
        Ok(())
    }
}

/// Each jump as `FROM TO`, or as `FROM TO OVER` on a board where two jumps have the same ends.
fn holes_of_jumps(board: &Board) -> Vec<String> {
    let needs_over = board.shares_ends();
    let mut texts = Vec::new();
    for jump in board.jumps() {
        let [from, over, to] = jump.holes().map(|hole| board.name(hole));
        texts.push(if needs_over { format!("{from} {to} {over}") } else { format!("{from} {to}") });
    }
    texts
}
