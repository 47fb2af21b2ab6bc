//! What a new run does with a stored proof of its problem: it goes on from the levels that check, or it replaces the
//! proof with no moment in which the folder proves nothing.

use std::path::Path;
use std::{fs, io};

use pegsat_checker::{Claim, Evidence, Flaw, Folder, Horizon, Reach, check_horizon};
use pegsat_cnf::drat;
use pegsat_game::cost;
use pegsat_io::Clock;
use pegsat_planner::ProvedCosts;
use serde_json::Value;

use super::{MANIFEST, Stored, is_own_file};

/// The levels of a stored bound that check, each on its own.
pub struct SoundLevels {
    pub(super) horizons: Vec<Horizon>,
    /// What they prove.
    pub costs: ProvedCosts,
    /// What is wrong with each of the other levels.
    pub flaws: Vec<Flaw>,
}

impl SoundLevels {
    /// The names of the files that they rest on.
    pub fn files(&self) -> Vec<String> {
        self.horizons.iter().flat_map(|horizon| files_of(&horizon.evidence)).collect()
    }
}

impl Stored {
    /// Checks each level of the proof's bound. A level whose check the clock has stopped counts as flawed.
    pub fn sound_levels(&self, clock: &Clock) -> SoundLevels {
        let mut horizons: Vec<Horizon> = Vec::new();
        let mut flaws = Vec::new();
        let mut bound = cost::floor(&self.problem);
        for horizon in self.horizons() {
            let is_repeated = horizons.iter().any(|sound| sound.cost == horizon.cost);
            if is_repeated {
                continue;
            }
            match check_horizon(&self.problem, horizon, Folder::new(&self.path), clock) {
                Ok(reach) => {
                    if reach == Reach::LowerCostsToo {
                        bound = bound.max(horizon.cost + 1);
                    }
                    horizons.push(horizon.clone());
                }
                Err(flaw) => flaws.push(flaw),
            }
        }
        let mut above: Vec<usize> = horizons.iter().map(|horizon| horizon.cost).collect();
        while above.contains(&bound) {
            bound += 1;
        }
        above.retain(|&cost| cost > bound);
        SoundLevels { horizons, costs: ProvedCosts { bound, above }, flaws }
    }

    /// Fills a folder with this proof's manifest and formulas, under names that a new proof never uses.
    pub fn link_under_other_names(&self, folder: &Path) -> io::Result<()> {
        let mut names = self.files();
        names.retain(|name| is_own_file(name) && self.path.join(name).exists());
        for name in &names {
            let original = self.path.join(name);
            let link = folder.join(other_name(name));
            // Some file systems have no links.
            fs::hard_link(&original, &link).or_else(|_| fs::copy(&original, &link).map(drop))?;
        }
        let mut manifest: Value = serde_json::from_slice(&fs::read(self.path.join(MANIFEST))?)?;
        if let Some(claim) = manifest.get_mut("claim") {
            rename_files(claim, &names);
        }
        fs::write(folder.join(MANIFEST), manifest.to_string())
    }

    fn horizons(&self) -> &[Horizon] {
        if let Ok(Claim::AtLeast { horizons, .. }) = &self.claim { horizons } else { &[] }
    }

    /// The names of the files that the claim rests on.
    fn files(&self) -> Vec<String> {
        match &self.claim {
            Ok(Claim::Unsolvable(evidence)) => files_of(evidence),
            _ => self.horizons().iter().flat_map(|horizon| files_of(&horizon.evidence)).collect(),
        }
    }
}

/// The names of some evidence's formulas, their DRAT proofs and their hints.
fn files_of(evidence: &Evidence) -> Vec<String> {
    let mut names = Vec::new();
    for part in evidence.parts() {
        names.push(part.cnf.clone());
        names.push(part.drat.clone());
        names.push(drat::hints_path(Path::new(&part.drat)).display().to_string());
    }
    names
}

/// The name of a formula's file, with one more zero before its number.
fn other_name(name: &str) -> String {
    name.replacen('-', "-0", 1)
}

/// Gives these files their other names, wherever some JSON of any format has them.
fn rename_files(json: &mut Value, names: &[String]) {
    match json {
        Value::String(name) if names.contains(name) => *name = other_name(name),
        Value::Array(values) => values.iter_mut().for_each(|value| rename_files(value, names)),
        Value::Object(fields) => fields.values_mut().for_each(|value| rename_files(value, names)),
        _ => {}
    }
}
