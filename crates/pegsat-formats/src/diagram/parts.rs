//! The second stage: the part that each block plays, and the problem that it belongs to.

use super::kinds::{Block, BlockKind, Heading, Row, Section, count_grids};
use super::problem_text::{ProblemText, Remark};
use super::sizes::{self, StatedCount};
use super::{grids, legend, words};
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::keyword::Keyword;
use crate::puzzle::Statement;

/// The most statements, and the most lines of prose, that the top of a file passes on to each of its problems.
const MOST_SHARED_LINES: usize = 8;

pub(super) fn read(
    blocks: &[Block],
    conventions: &Conventions,
) -> Result<Guessed<Vec<ProblemText>>, ReadError> {
    let mut guesses = Guesses::default();
    let count = sizes::stated_count(blocks);
    let counts_the_grids = count.is_some_and(|count| count.problems == count_grids(blocks));
    let expects_several_grids = counts_the_grids || conventions.expects_several() || conventions.pair;
    let mut blocks = if expects_several_grids {
        grids::without_rules(blocks)
    } else {
        guesses.accept(grids::join_pieces(blocks))
    };

    // A size that fits its grid says nothing more, and so is dropped. The count is checked below.
    let mut used_lines = sizes::size_lines(&blocks);
    let count = count.filter(|count| counts_the_grids || !used_lines.contains(&count.line));
    used_lines.extend(count.map(|count| count.line));
    if let Some(&line) = used_lines.first() {
        let description =
            format!("numbers such as those on line {line} are read as the boards' size or number");
        guesses.push(Guess::new(description).confirmed_by(Change::Comment(line)));
    }
    blocks.retain(|block| block.kind != BlockKind::Numbers || !used_lines.contains(&block.first_line()));

    if let Some(count) = count
        && count_grids(&blocks) == 1
    {
        blocks = grids::cut_evenly(blocks, count.problems);
    }
    let by_turns = conventions.pair || count.is_some_and(|count| 2 * count.problems == count_grids(&blocks));
    let blocks = grids::cut_side_by_side(blocks, conventions)?;
    let mut problems = group(&blocks, by_turns)?;
    if let Some(count) = count {
        check_count(count, problems.len())?;
    }
    legend::assign(&mut problems, conventions)?;
    share_top_of_file(&mut problems);
    Ok(guesses.attach_to(problems))
}

fn check_count(StatedCount { line, problems }: StatedCount, found: usize) -> Result<(), ReadError> {
    if problems == found {
        return Ok(());
    }
    let cause = format!(
        "{problems} is neither the size of the board below it nor the number of problems, which is {found}"
    );
    Err(ReadError::at(line, cause).with_candidate(Change::Comment(line)))
}

/// Deals the blocks out to problems. Grids without headings are all starts, or else starts and goals `by_turns`.
fn group(blocks: &[Block], by_turns: bool) -> Result<Vec<ProblemText>, ReadError> {
    let mut grouper = Grouper::new(blocks, by_turns);
    for paragraph in blocks.chunk_by(|one, next| next.first_line() <= one.last_line() + 1) {
        let lead = paragraph.iter().position(|block| grouper.begins_a_position(block));
        for (index, block) in paragraph.iter().enumerate() {
            // What stands just above a board or a heading goes with it.
            let owner = match lead {
                Some(lead) if index < lead => &paragraph[lead],
                _ => block,
            };
            grouper.add(block, owner);
        }
    }
    grouper.finish()
}

/// A heading whose grid has yet to come.
#[derive(Clone, Copy)]
struct OpenHeading {
    heading: Heading,
    line: usize,
}

/// Takes the blocks in order, and decides where each problem ends.
struct Grouper {
    by_turns: bool,
    /// The keywords whose lines stand for a board, as a grid does.
    board_keywords: &'static [Keyword],
    /// The first line of each board.
    board_lines: Vec<usize>,
    done: Vec<ProblemText>,
    current: ProblemText,
    open_heading: Option<OpenHeading>,
}

impl Grouper {
    fn new(blocks: &[Block], by_turns: bool) -> Self {
        // Where no board is given, a list of pegs stands for one.
        let has_board =
            blocks.iter().any(|block| block.is_grid() || block.states(&[Keyword::Holes, Keyword::Edge]));
        let board_keywords: &[Keyword] =
            if has_board { &[Keyword::Holes] } else { &[Keyword::Pegs, Keyword::Empty] };
        let boards = blocks.iter().filter(|block| block.is_grid() || block.states(board_keywords));
        Self {
            by_turns,
            board_keywords,
            board_lines: boards.map(Block::first_line).collect(),
            done: Vec::new(),
            current: ProblemText::default(),
            open_heading: None,
        }
    }

    fn begins_a_position(&self, block: &Block) -> bool {
        block.is_grid() || block.states(self.board_keywords) || block.is_heading()
    }

    /// Whether a block that comes next belongs to a start or to a goal.
    fn section_of(&self, block: &Block) -> Section {
        if let BlockKind::Heading(heading) = block.kind {
            heading.section
        } else if let Some(open) = self.open_heading {
            open.heading.section
        } else if self.by_turns && self.current.board_line.is_some() && self.current.goal.is_empty() {
            Section::Goal
        } else {
            Section::Start
        }
    }

    /// Adds a block to the problem that its `owner` belongs to. Most blocks are their own owners.
    fn add(&mut self, block: &Block, owner: &Block) {
        let row = &block.rows[0];
        let section = self.section_of(owner);
        let begins_problem = match section {
            Section::Start => self.begins_a_position(owner) || words::is_numbered_title(&row.text),
            Section::Goal => self.begins_a_position(owner) && !self.current.goal.is_empty(),
        };
        let is_board_to_come = self.board_lines.last().is_some_and(|&last| row.line <= last);
        if begins_problem && is_board_to_come && self.current.board_line.is_some() {
            self.begin_problem(row.line);
        }
        match block.kind {
            BlockKind::Heading(heading) => {
                // A file's only board is its start, whatever other word than a keyword stands above it.
                let is_heeded = heading.is_keyword || self.board_lines.len() > 1;
                self.open_heading = is_heeded.then_some(OpenHeading { heading, line: row.line });
            }
            BlockKind::Grid => self.add_grid(block, section),
            BlockKind::Statement(keyword) => {
                if self.board_keywords.contains(&keyword) {
                    self.current.board_line = Some(row.line);
                }
                self.current.statements.push(Statement { keyword, line: row.line, text: row.text.clone() });
            }
            kind => self.current.remarks.push(Remark { kind, is_legend: false, row: row.clone() }),
        }
    }

    fn add_grid(&mut self, grid: &Block, section: Section) {
        let has_keyword = self.open_heading.take().is_some_and(|open| open.heading.is_keyword);
        match section {
            Section::Start => {
                self.current.board_line = Some(grid.first_line());
                self.current.start.clone_from(&grid.rows);
                self.current.is_headed = has_keyword;
            }
            Section::Goal => {
                self.current.goal.clone_from(&grid.rows);
                self.current.unheaded_goal_line = if has_keyword { None } else { Some(grid.first_line()) };
            }
        }
    }

    fn begin_problem(&mut self, line: usize) {
        let mut next = ProblemText::default();
        // Words between two rows may be a row with a remark, which spoils both problems. The second one gets the line
        // as a rule, so that it is checked for holes, and is not read as its prose.
        if let Some(last) = self.current.remarks.last()
            && last.kind == BlockKind::Prose
            && last.row.line + 1 == line
        {
            next.remarks.push(Remark { kind: BlockKind::Rule, is_legend: false, row: last.row.clone() });
        }
        self.done.push(std::mem::replace(&mut self.current, next));
    }

    fn finish(mut self) -> Result<Vec<ProblemText>, ReadError> {
        if let Some(OpenHeading { heading, line }) = self.open_heading
            && heading.section == Section::Goal
            && heading.is_keyword
        {
            return Err(ReadError::at(line, "no diagram follows `goal`"));
        }
        self.done.push(self.current);
        Ok(self.done)
    }
}

/// Passes the statements and the prose above the first board on to the other problems.
fn share_top_of_file(problems: &mut [ProblemText]) {
    let statements = statements_for_all(&problems[0]);
    let preface = preface(&problems[0]);
    for problem in &mut problems[1..] {
        problem.preface.clone_from(&preface);
        let own_keywords: Vec<Keyword> = problem.statements.iter().map(|own| own.keyword).collect();
        let lacking = statements.iter().filter(|statement| !own_keywords.contains(&statement.keyword));
        problem.statements.extend(lacking.cloned());
    }
}

/// The statements above the first grid. If that has a heading, they are its own, as in pegsat's format.
fn statements_for_all(first: &ProblemText) -> Vec<Statement> {
    if first.is_headed || first.start.is_empty() {
        return Vec::new();
    }
    let above = first.statements.iter().filter(|statement| statement.line < first.first_line());
    above.take(MOST_SHARED_LINES).cloned().collect()
}

/// The prose above the first board, up to any title such as `Puzzle 1`.
fn preface(first: &ProblemText) -> Vec<Row> {
    let is_general = |remark: &&Remark| {
        !words::is_numbered_title(&remark.row.text) && remark.row.line < first.first_line()
    };
    let general = first.remarks.iter().take_while(is_general);
    let prose = general.filter(|remark| remark.kind == BlockKind::Prose && !remark.is_legend);
    prose.take(MOST_SHARED_LINES).map(|remark| remark.row.clone()).collect()
}
