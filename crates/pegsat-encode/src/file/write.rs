//! Writing a formula's file.

use std::collections::BTreeMap;
use std::io::{self, Write};

use pegsat_cnf::{Legend, dimacs, wcnf};
use pegsat_game::ProblemRecord;

use super::folding::Folder;
use super::{CLAIMS, FormulaFile, KINDS, VERSION, checksum};
use crate::variable_map::StepMap;

impl FormulaFile {
    /// Writes the comments and the clauses.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_comments(out)?;
        self.cubes.iter().try_for_each(|cubes| writeln!(out, "c cubes {cubes}"))?;
        if self.soft.is_empty() {
            dimacs::write(&self.formula.cnf, out)
        } else {
            wcnf::write(&self.formula.cnf, &self.soft, self.classic, out)
        }
    }

    /// Writes the comments alone.
    pub fn write_comments(&self, out: &mut dyn Write) -> io::Result<()> {
        let (out, formula) = (&mut Folder::new(out), &self.formula);
        let problem = serde_json::to_string(&ProblemRecord::of(&self.problem))?;
        let claims = [&self.encoding, &problem, &self.horizon.to_string(), &formula.complete.to_string()];
        let claims = claims.map(String::as_str);
        out.comment(format_args!("pegsat {} {VERSION}", KINDS[usize::from(!self.soft.is_empty())]))?;
        for (key, claim) in CLAIMS.iter().zip(claims) {
            out.comment(format_args!("{key} {claim}"))?;
        }
        out.comment(format_args!("checksum {}", checksum(&claims, &formula.cnf, &self.soft)))?;
        self.settings
            .iter()
            .try_for_each(|(name, value)| out.comment(format_args!("setting {name} {value}")))?;
        self.lemmas.iter().try_for_each(|lemma| out.comment(format_args!("lemma {lemma}")))?;
        if self.countable {
            let jumps = formula.variable_map.jump_lits().flatten();
            out.comment(format_args!("t pmc"))?;
            out.list("p show", jumps.map(|(_, played)| played.number().to_string()), " 0")?;
        }
        formula.legend.iter().try_for_each(|legend| self.write_legend(legend, out))?;
        self.write_steps(out)
    }

    fn write_legend(&self, legend: &Legend, out: &mut Folder<'_>) -> io::Result<()> {
        let mut families: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for (run, family) in legend.runs() {
            families.entry(family).or_default().push(format!("{}-{}", run.start(), run.end()));
        }
        for (family, runs) in families {
            out.list(&format!("family {family}"), runs.into_iter(), "")?;
        }
        (1..=self.formula.cnf.variables()).try_for_each(|variable| {
            out.comment(format_args!("varname {variable} {}", legend.name(variable)))
        })
    }

    fn write_steps(&self, out: &mut Folder<'_>) -> io::Result<()> {
        let (board, map) = (&self.problem.board, &self.formula.variable_map);
        let named = 2 + usize::from(board.shares_ends());
        let ends: Vec<String> = board
            .jumps()
            .iter()
            .map(|jump| [jump.from, jump.to, jump.over].map(|hole| board.name(hole))[..named].join(" "))
            .collect();
        for &(hole, peg) in &map.chosen {
            out.comment(format_args!("maybe {peg} {}", board.name(hole)))?;
        }
        for (step, jumps) in map.steps.iter().zip(map.jump_lits()) {
            match step {
                StepMap::Jumps(_) => out.comment(format_args!("step")),
                StepMap::Move(_) => out.comment(format_args!("move")),
                StepMap::Bag(_) => out.comment(format_args!("bag")),
                StepMap::State(state) => {
                    let pegs: Vec<String> = state.0.iter().map(ToString::to_string).collect();
                    out.comment(format_args!("state {}", pegs.join(" ")))
                }
            }?;
            for &(id, played) in jumps {
                out.comment(format_args!("jump {played} {}", ends[id.index()]))?;
            }
        }
        Ok(())
    }
}
