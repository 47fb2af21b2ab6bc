//! Small problems, and a folder in which to check claims about them.

use std::path::Path;

use pegsat_checker::{Claim, Flaw, Folder, Proved};
use pegsat_cnf::{Lit, dimacs};
use pegsat_encode::{Encoding, EncodingConfig, Specification};
use pegsat_game::{Board, Ends, Goal, Hole, Jump, JumpId, Position, Problem, Task};
use pegsat_io::Clock;
use serde_json::{Value, json};
use tempfile::TempDir;

/// The names of the holes, from left to right.
const NAMES: &str = "abcde";
/// The number of holes.
pub const SIZE: usize = NAMES.len();

/// A position from a picture such as `oo...`, where `o` is a peg.
pub fn position(picture: &str) -> Position {
    let pegs = picture.match_indices('o').map(|(index, _)| Hole::new(index));
    Position::with_pegs(SIZE, pegs)
}

/// The standard problem from a picture of the start to a goal.
pub fn problem_with_goal(start: &str, goal: Goal) -> Problem {
    let names = NAMES.chars().map(String::from).collect();
    let edges: Vec<(Hole, Hole)> = (1..SIZE).map(|index| (Hole::new(index - 1), Hole::new(index))).collect();
    Problem::new(Board::graph(names, &edges).unwrap(), position(start), goal)
}

/// The standard problem from one picture to another.
pub fn problem(start: &str, finish: &str) -> Problem {
    problem_with_goal(start, Goal::exact(position(finish)))
}

/// The jump between the holes with these names.
pub fn jump(problem: &Problem, from: char, to: char) -> JumpId {
    let from = NAMES.find(from).unwrap();
    let to = NAMES.find(to).unwrap();
    let jump = Jump { from: Hole::new(from), over: Hole::new(from.midpoint(to)), to: Hole::new(to) };
    problem.board.id_of(jump).unwrap()
}

/// A weight for each hole, with the right sum.
pub fn weights(weights: [i64; SIZE]) -> Value {
    json!({"weights": weights.map(|weight| weight.to_string()).join(" "), "sum": weights.iter().sum::<i64>()})
}

/// A case of the whole goal that a chain of pagodas is to refute.
pub fn pagoda_case(chain: &[Value]) -> Value {
    json!({"finishes": null, "pagodas": chain, "formula": null})
}

/// The claim that these cases refute a problem.
pub fn unsolvable_by(cases: &[Value]) -> Value {
    json!({"unsolvable": {"cases": cases}})
}

/// A bare encoding of a task, with this horizon.
pub fn specification(encoding: &str, task: &Task, horizon: usize) -> Specification {
    let encoding = Encoding::named(encoding).unwrap();
    EncodingConfig { horizon, ..EncodingConfig::plain(encoding, task) }.specification(task)
}

/// A problem, and the folder of a proof about it.
pub struct Proof {
    pub problem: Problem,
    /// The jumps of the folder's plan.
    pub plan: Vec<JumpId>,
    folder: TempDir,
    /// The number of formulas in the folder.
    formulas: usize,
}

impl Proof {
    pub fn about(problem: Problem) -> Self {
        Self { problem, plan: Vec::new(), folder: tempfile::tempdir().unwrap(), formulas: 0 }
    }

    pub fn folder(&self) -> Folder<'_> {
        Folder::new(self.folder.path())
    }

    /// Writes the files of a formula that is refuted in one part, and gives the case that names them.
    pub fn formula_case(&mut self, task: &Task, specification: &Specification) -> Value {
        self.divided_case(task, specification, &[&[]])
    }

    /// Writes the files of a formula in these cubes, and gives the case that names them.
    ///
    /// Each DRAT proof is just the empty clause. It is valid exactly if unit propagation refutes the part, which is
    /// enough for problems this small.
    pub fn divided_case(&mut self, task: &Task, specification: &Specification, cubes: &[&[i32]]) -> Value {
        let cnf = specification.build(task).unwrap().cnf;
        let mut parts = Vec::new();
        for &cube in cubes {
            self.formulas += 1;
            let cnf_file = format!("{}.cnf", self.formulas);
            let drat_file = format!("{}.drat", self.formulas);
            let lits: Vec<Lit> =
                cube.iter().map(|&number| Lit::from_dimacs(number.into()).unwrap()).collect();
            self.folder().write(&cnf_file, |out| dimacs::write(&cnf.assuming(&lits), out)).unwrap();
            self.folder().write_text(&drat_file, "0\n").unwrap();
            parts.push(json!({"cube": cube, "cnf": cnf_file, "drat": drat_file}));
        }
        json!({"finishes": null, "pagodas": [], "formula": {"specification": specification, "parts": parts}})
    }

    pub fn check_with(&self, claim: &Value, lrat: Option<&Path>, clock: &Clock) -> Result<Proved, Flaw> {
        let claim: Claim = serde_json::from_value(claim.clone()).unwrap();
        let read_plan = || Ok(self.plan.iter().map(|&id| Ends::from(self.problem.board[id])).collect());
        pegsat_checker::check(&self.problem, &claim, read_plan, self.folder(), lrat.map(Folder::new), clock)
    }

    /// Asserts that a claim is valid, and gives what it has shown.
    #[track_caller]
    pub fn accepts(&self, claim: &Value) -> Proved {
        self.check_with(claim, None, &Clock::default()).unwrap()
    }

    /// Asserts that a claim is refused, with a flaw that has this text.
    #[track_caller]
    pub fn refuses(&self, claim: &Value, expected: &str) {
        let flaw = self.check_with(claim, None, &Clock::default()).unwrap_err();
        assert!(flaw.contains(expected), "expected {expected:?} in {flaw:?}");
    }
}
