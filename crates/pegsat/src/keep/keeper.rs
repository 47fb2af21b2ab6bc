//! The best result's file and the proof's folder of one run, together.

use std::ops::ControlFlow;
use std::path::PathBuf;

use pegsat_game::Plan;
use pegsat_io::Clock;
use pegsat_planner::Outcome;

use super::best::BestFile;
use super::proof::{ProofFolder, Resumed};
use crate::{Answer, Error, Planner, Puzzle};

/// Keeps what a run finds in whichever of the two places the planner names.
pub(crate) struct Keeper<'a> {
    best: Option<BestFile<'a>>,
    folder: Option<ProofFolder<'a>>,
    /// How the last write to the folder went, with any note for the user. After an error, no more is written.
    last_proof_write: Result<Option<String>, Error>,
}

impl<'a> Keeper<'a> {
    /// Opens the file and the folder. A proof that is resumed is checked within the clock's time.
    pub(crate) fn open(planner: &Planner, puzzle: &'a Puzzle, clock: &Clock) -> Result<Self, Error> {
        let best = match &planner.save_best {
            Some(save_best) => Some(BestFile::open(save_best, puzzle, planner)?),
            None => None,
        };
        let folder = match &planner.proof {
            Some(path) if planner.resume => Some(ProofFolder::resume(path, puzzle.problem(), clock)?),
            Some(path) => Some(ProofFolder::begin(path, puzzle.problem())?),
            None => None,
        };
        Ok(Self { best, folder, last_proof_write: Ok(None) })
    }

    /// What the folder's earlier proof has been checked to show.
    pub(crate) fn resumed(&self) -> &Resumed {
        self.folder.as_ref().map_or(&Resumed::Nothing, ProofFolder::resumed)
    }

    /// The plans that the file and the folder held before this run.
    pub(crate) fn earlier_plans(&self) -> impl Iterator<Item = &Plan> {
        let in_file = self.best.as_ref().and_then(BestFile::earlier_plan);
        let in_folder = self.folder.as_ref().and_then(ProofFolder::earlier_plan);
        in_file.into_iter().chain(in_folder)
    }

    /// Where the solvers are to write their proofs, if a proof is wanted.
    pub(crate) fn scratch(&self) -> Option<PathBuf> {
        self.folder.as_ref().map(ProofFolder::scratch)
    }

    pub(crate) fn save_best(&mut self, answer: &Answer) {
        if let Some(best) = &mut self.best {
            best.keep(answer);
        }
    }

    /// Adds an outcome to the proof. The work should end if the proof cannot be written.
    pub(crate) fn write_proof(&mut self, outcome: &Outcome) -> ControlFlow<()> {
        if let Some(folder) = &mut self.folder
            && self.last_proof_write.is_ok()
        {
            self.last_proof_write = folder.keep(outcome);
        }
        if self.last_proof_write.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// Saves the last answer, and adds notes to it on what the file and the folder show. It is an error if either
    /// could not be written.
    pub(crate) fn close(self, answer: &mut Answer) -> Result<(), Error> {
        let saved = match self.best {
            Some(best) => best.close(answer),
            None => Ok(None),
        };
        if let Ok(Some(note)) = &saved {
            answer.notes.push(note.clone());
        }
        answer.notes.extend(self.folder.and_then(ProofFolder::into_note_on_flaws));
        if let Some(note) = self.last_proof_write? {
            answer.notes.push(note);
        }
        saved?;
        Ok(())
    }
}
