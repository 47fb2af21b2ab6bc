//! A sheet as wide as a page, with a small board for each move or each figure of a refutation.

use std::io::{self, Write};

use pegsat_formats::moves;
use pegsat_game::{Board, Plan, Problem};

use super::canvas::{Canvas, STYLE};
use super::escaped;
use crate::explanation::wrapped;
use crate::{Marks, Report, Style, SurveyReport, counted};

/// A4 at 96 dots an inch.
const PAGE: f64 = 794.0;
const MARGIN: f64 = 30.0;
const GAP: f64 = 10.0;
const LINE: f64 = 15.0;
/// Boards are drawn no smaller than this, if the page is wide enough.
const LEAST_SCALE: f64 = 0.7;
/// About the width of a character of a caption.
const CHARACTER: f64 = 5.6;

/// What has been laid out so far.
struct Sheet<'a> {
    canvas: Canvas<'a>,
    body: String,
    /// The top of what comes next.
    y: f64,
}

impl Report {
    /// Writes the printable sheet.
    pub fn svg(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let mut sheet = Sheet::new(&self.refuted().board, &self.headline(), &self.assumed);
        self.conditions().into_iter().for_each(|line| sheet.paragraph(&line, "font-size=\"12\"", 112));
        match self.plan() {
            Some(plan) => sheet.boards(&self.move_panels(&sheet.canvas, plan, style), false),
            None => sheet.boards(&self.problem_panels(&sheet.canvas), true),
        }
        for (words, drawing) in self.figures(&sheet.canvas) {
            sheet.paragraph(&words, "font-size=\"12\"", 112);
            sheet.boards(drawing.as_slice(), true);
        }
        sheet.write(&self.headline(), out)
    }

    /// The problem's conditions in a sentence, if it has any.
    pub(super) fn conditions(&self) -> Option<String> {
        let Problem { board, conditions, .. } = &self.problem;
        let key = if conditions.marked().next().is_some() { " Each marked peg has a letter." } else { "" };
        (!conditions.is_empty()).then(|| format!("Conditions: {}.{key}", conditions.lines(board).join("; ")))
    }

    /// For each move its caption and the position before it, and then the finish.
    fn move_panels(&self, canvas: &Canvas<'_>, plan: &Plan, style: Style) -> Vec<(String, String)> {
        let (mut position, mut marks, mut panels) =
            (plan.start().clone(), Marks::of(&self.problem), Vec::new());
        for (number, jumps) in (1..).zip(plan.moves()) {
            let caption = format!("{number}. {}", moves::write(&self.problem.board, jumps, style.notation));
            panels.push((
                caption,
                format!("{HOLES}{}{}", canvas.before_move(&position, jumps), canvas.letters(&marks)),
            ));
            marks.play(jumps);
            jumps.iter().for_each(|&jump| position.play(jump));
        }
        panels.push((
            "Finish".to_owned(),
            format!("{HOLES}{}{}", canvas.dots("peg", position.pegs()), canvas.letters(&marks)),
        ));
        panels
    }

    /// The start, and the goal if it is one that can be drawn.
    pub(super) fn problem_panels(&self, canvas: &Canvas<'_>) -> Vec<(String, String)> {
        let problem @ Problem { start, choice, goal, .. } = self.refuted();
        let (caption, ends) = (
            if choice.is_empty() { "Start" } else { "Start (grey holes may start either way)" },
            Marks::of_goal(problem),
        );
        let pegs = canvas.dots("free", choice.holes.iter().copied()) + &canvas.dots("peg", start.pegs());
        let mut panels =
            vec![(caption.to_owned(), canvas.holes() + &pegs + &canvas.letters(&Marks::of(problem)))];
        if goal.full.count() + goal.empty.count() + ends.0.len() > 0 {
            let pegs = canvas.dots("peg", goal.full.pegs().chain(ends.0.iter().map(|end| end.0)))
                + &canvas.letters(&ends);
            let caption = if goal.is_exact() { "Goal" } else { "Goal (grey holes may end either way)" };
            panels.push((caption.to_owned(), canvas.holes() + &canvas.dots("free", goal.free()) + &pegs));
        }
        panels
    }

    /// Each paragraph of a refutation, and its figure with a caption.
    pub(super) fn figures(&self, canvas: &Canvas<'_>) -> Vec<(String, Option<(String, String)>)> {
        let start = self.refuted().task().start;
        let drawn = |figure: crate::explanation::Figure<'_>| {
            (figure.legend().to_owned(), canvas.figure(&figure, &start))
        };
        self.explanation()
            .into_iter()
            .map(|part| (part.words.replace("marked *", "marked in yellow"), part.figure.map(drawn)))
            .collect()
    }
}

const HOLES: &str = "<use href=\"#holes\"/>";

impl SurveyReport {
    /// Writes a sheet with a small board for one start of each class, which shows where the game can end.
    pub fn svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let board = &self.survey.problem.board;
        let mut sheet = Sheet::new(board, &self.headline(), &self.assumed);
        sheet.paragraph(
            "Each board is a start. The game can end on a hole in yellow, and one in red is undecided.",
            "font-size=\"12\"",
            112,
        );
        let mut vacancies: Vec<usize> = self.survey.pairs.iter().map(|pair| pair.ends[0]).collect();
        vacancies.dedup();
        let holes = |side: usize| {
            (0..=board.size()).map(|end| self.survey.holes([end; 2])[side].clone()).collect::<Vec<_>>()
        };
        let (starts, finishes) = (holes(0), holes(1));
        let panel = |&empty: &usize| {
            let ([solved, open], canvas, empty) = (self.finishes(empty), &sheet.canvas, &starts[empty]);
            let ring = |look: &str, ends: &[usize]| {
                canvas.dots(look, ends.iter().flat_map(|&end| finishes[end].pegs()))
            };
            let pegs = canvas.dots("peg", empty.complement().pegs());
            let caption =
                format!("{} empty: {} to end", board.names(empty).join(" "), counted(solved.len(), "way"));
            (caption, format!("{}{}{HOLES}{pegs}", ring("marked", &solved), ring("open", &open)))
        };
        sheet.boards(&vacancies.iter().map(panel).collect::<Vec<_>>(), false);
        sheet.write(&self.headline(), out)
    }
}

impl<'a> Sheet<'a> {
    fn new(board: &'a Board, title: &str, assumed: &[String]) -> Self {
        let mut sheet = Self { canvas: Canvas::new(board), body: String::new(), y: MARGIN };
        sheet.paragraph(title, "font-size=\"14\" font-weight=\"bold\"", 84);
        crate::assumptions(assumed).lines().for_each(|line| sheet.paragraph(line, "font-size=\"12\"", 112));
        sheet
    }

    fn write(self, title: &str, out: &mut dyn Write) -> io::Result<()> {
        let (Sheet { canvas, body, y }, title) = (self, escaped(title));
        let height = (y + MARGIN).ceil();
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{PAGE}\" height=\"{height}\" viewBox=\"0 0 {PAGE} {height}\">"
        )?;
        writeln!(
            out,
            "<title>{title}</title><style>{STYLE}</style><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
        )?;
        writeln!(
            out,
            "<defs><g id=\"labels\">{}</g><g id=\"holes\">{}</g></defs>\n{body}</svg>",
            canvas.labels(),
            canvas.holes()
        )
    }

    fn text(&mut self, x: f64, y: f64, look: &str, line: &str) {
        self.body += &format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {look}>{}</text>\n", escaped(line));
    }

    fn paragraph(&mut self, words: &str, look: &str, columns: usize) {
        for line in wrapped(words, columns).lines() {
            self.y += LINE + 1.0;
            self.text(MARGIN, self.y, look, line);
        }
        self.y += GAP;
    }

    /// Rows of boards, each under its caption.
    fn boards(&mut self, panels: &[(String, String)], large: bool) {
        let (room, width, height) = (PAGE - 2.0 * MARGIN + GAP, self.canvas.width, self.canvas.height);
        let wanted = if large { 1.6 } else { LEAST_SCALE };
        let columns = (room / (width * wanted + GAP)).floor().clamp(1.0, 6.0);
        let pitch = room / columns;
        let scale = ((pitch - GAP) / width).min(1.5 * wanted);
        for row in panels.chunks(columns as usize) {
            // A long move breaks after any of its dashes.
            let lines = |caption: &str| {
                wrapped(&caption.replace('-', "- "), ((pitch - GAP) / CHARACTER) as usize * 5 / 4)
                    .replace("- ", "-")
            };
            let captions: Vec<String> = row.iter().map(|(caption, _)| lines(caption)).collect();
            let top = self.y
                + 12.0 * captions.iter().map(|caption| caption.lines().count()).max().unwrap_or(0) as f64
                + 2.0;
            for (column, ((_, drawing), caption)) in row.iter().zip(&captions).enumerate() {
                let x = MARGIN + pitch * column as f64;
                for (index, line) in caption.lines().enumerate() {
                    self.text(x, self.y + 12.0 * (index + 1) as f64, "font-size=\"10\"", line);
                }
                self.body += &format!(
                    "<g transform=\"translate({x:.0} {top:.0}) scale({scale:.3})\"><use href=\"#labels\"/>{drawing}</g>\n"
                );
            }
            self.y = top + height * scale + GAP;
        }
    }
}
