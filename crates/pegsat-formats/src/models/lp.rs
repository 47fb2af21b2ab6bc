//! Model A as an integer program (the paper's sections 2.1, 3 and 7.1).

use pegsat_game::{Board, Hole, JumpId};

use super::model::Model;
use super::stamp::MARK;

/// A variable that is always 0, for the rows that would otherwise be empty.
const ZERO: &str = "zero";
const TERMS_PER_LINE: usize = 6;

/// A variable with its coefficient.
struct Term {
    factor: i64,
    variable: String,
}

fn plus(variable: impl Into<String>) -> Term {
    Term { factor: 1, variable: variable.into() }
}

fn minus(variable: String) -> Term {
    Term { factor: -1, variable }
}

/// How a row's sum is bounded.
#[derive(Clone, Copy)]
enum RowBound {
    Exactly(i64),
    AtMost(i64),
    AtLeast(i64),
}

/// A hole's part of a variable's name. Other names than a grid's might not be legal there.
pub(super) fn label(board: &Board, hole: Hole) -> String {
    if board.cells().is_some() { board.name(hole).to_owned() } else { (hole.index() + 1).to_string() }
}

pub(super) fn write(model: &Model) -> String {
    let mut program = Program { model, board: &model.task.board, rows: String::new(), row_count: 0 };
    program.row("zero", vec![plus(ZERO)], RowBound::Exactly(0));
    program.row("mark", vec![plus(MARK)], RowBound::Exactly(1));
    program.start();
    for step in 1..=model.steps {
        program.preconditions(step);
        program.frame_axioms(step);
        program.one_jump(step);
        program.pagodas(step);
    }
    program.goal();
    if model.task.goal.stuck {
        program.dead_end();
    }
    let binaries = program.variables().join("\n ");
    format!("{}\nSubject To\n{}Binaries\n {binaries}\nEnd\n", program.objective(), program.rows)
}

/// The program, as far as it has been written.
struct Program<'a> {
    model: &'a Model,
    board: &'a Board,
    rows: String,
    row_count: usize,
}

impl Program<'_> {
    /// The paper's bState.
    fn peg(&self, step: usize, hole: Hole) -> String {
        format!("b_{step}_{}", label(self.board, hole))
    }

    /// The paper's M. Where two jumps share their ends, the hole that is jumped comes last.
    fn jump(&self, step: usize, id: JumpId) -> String {
        let jump = self.board[id];
        let mut name = format!("m_{step}_{}_{}", label(self.board, jump.from), label(self.board, jump.to));
        if self.board.needs_over(jump) {
            name += &format!("_{}", label(self.board, jump.over));
        }
        name
    }

    /// The paper's C.
    fn can_move(&self, hole: Hole) -> String {
        format!("c_{}", label(self.board, hole))
    }

    fn variables(&self) -> Vec<String> {
        let mut variables = vec![ZERO.to_owned(), MARK.to_owned()];
        for step in 0..=self.model.steps {
            variables.extend(self.board.holes().map(|hole| self.peg(step, hole)));
        }
        for step in 1..=self.model.steps {
            variables.extend(self.model.jumps.iter().map(|&id| self.jump(step, id)));
        }
        if self.model.task.goal.stuck {
            variables.extend(self.board.holes().map(|hole| self.can_move(hole)));
        }
        variables
    }

    /// For a dead end, the fewest pegs that can still move. Otherwise, the most pegs on the goal's holes.
    fn objective(&self) -> String {
        let goal = &self.model.task.goal;
        if goal.stuck {
            let terms = self.board.holes().map(|hole| plus(self.can_move(hole))).collect();
            format!("Minimize\n objective:{}", sum(terms))
        } else {
            let terms = goal.full.pegs().map(|hole| plus(self.peg(self.model.steps, hole))).collect();
            format!("Maximize\n objective:{}", sum(terms))
        }
    }

    fn row(&mut self, family: &str, terms: Vec<Term>, bound: RowBound) {
        let bound = match bound {
            RowBound::Exactly(value) => format!("= {value}"),
            RowBound::AtMost(value) => format!("<= {value}"),
            RowBound::AtLeast(value) => format!(">= {value}"),
        };
        self.row_count += 1;
        self.rows += &format!(" {family}_{}:{} {bound}\n", self.row_count, sum(terms));
    }

    /// A row that says whether a hole has a peg after a step.
    fn fix_hole(&mut self, family: &str, step: usize, hole: Hole, has_peg: bool) {
        self.row(family, vec![plus(self.peg(step, hole))], RowBound::Exactly(has_peg.into()));
    }

    fn start(&mut self) {
        for hole in self.board.holes() {
            self.fix_hole("start", 0, hole, self.model.task.start.has(hole));
        }
    }

    /// Equations 2 to 13.
    fn preconditions(&mut self, step: usize) {
        for &id in &self.model.jumps {
            for (hole, needs_peg) in self.board[id].preconditions() {
                let jump = plus(self.jump(step, id));
                let before = self.peg(step - 1, hole);
                if needs_peg {
                    self.row("precondition", vec![jump, minus(before)], RowBound::AtMost(0));
                } else {
                    self.row("precondition", vec![jump, plus(before)], RowBound::AtMost(1));
                }
            }
        }
    }

    /// Equation 14.
    fn frame_axioms(&mut self, step: usize) {
        for hole in self.board.holes() {
            let mut terms = vec![plus(self.peg(step - 1, hole)), minus(self.peg(step, hole))];
            for &id in self.board.touching(hole) {
                if self.model.jumps.binary_search(&id).is_ok() {
                    let jump = self.jump(step, id);
                    terms.push(if self.board[id].to == hole { plus(jump) } else { minus(jump) });
                }
            }
            self.row("frame", terms, RowBound::Exactly(0));
        }
    }

    /// A step has one jump. Once the plan may have ended, it may have none.
    fn one_jump(&mut self, step: usize) {
        let jumps = self.model.jumps.iter().map(|&id| plus(self.jump(step, id))).collect();
        let bound = if step <= self.model.busy_steps() { RowBound::Exactly(1) } else { RowBound::AtMost(1) };
        self.row("one_jump", jumps, bound);
    }

    fn pagodas(&mut self, step: usize) {
        for pagoda in &self.model.pagodas {
            let term =
                |hole: Hole| Term { factor: pagoda.weights()[hole.index()], variable: self.peg(step, hole) };
            let terms = self.board.holes().map(term).collect();
            self.row("pagoda", terms, RowBound::AtLeast(pagoda.goal_value(&self.model.task.goal)));
        }
    }

    /// The last state.
    fn goal(&mut self) {
        let goal = &self.model.task.goal;
        let last = self.model.steps;
        for hole in self.board.holes() {
            if let Some(has_peg) = goal.value(hole) {
                self.fix_hole("goal", last, hole, has_peg);
            }
        }
        if let Some(pegs) = goal.pegs {
            let terms = self.board.holes().map(|hole| plus(self.peg(last, hole))).collect();
            self.row("pegs", terms, RowBound::Exactly(pegs as i64));
        }
    }

    /// Equations 16 to 19: a peg can move if one of its jumps is legal in the last state.
    fn dead_end(&mut self) {
        for jump in self.board.jumps() {
            let mut terms = vec![plus(self.can_move(jump.from))];
            for (hole, needs_peg) in jump.preconditions() {
                let peg = self.peg(self.model.steps, hole);
                terms.push(if needs_peg { minus(peg) } else { plus(peg) });
            }
            self.row("can_move", terms, RowBound::AtLeast(-1));
        }
    }
}

fn sum(mut terms: Vec<Term>) -> String {
    terms.retain(|term| term.factor != 0);
    if terms.is_empty() {
        terms.push(plus(ZERO));
    }
    let lines: Vec<String> =
        terms.chunks(TERMS_PER_LINE).map(|line| line.iter().map(written).collect()).collect();
    lines.join("\n  ")
}

fn written(Term { factor, variable }: &Term) -> String {
    let sign = if *factor < 0 { '-' } else { '+' };
    match factor.abs() {
        1 => format!(" {sign} {variable}"),
        size => format!(" {sign} {size} {variable}"),
    }
}
