//! A sheet as wide as a page, with a small board for each move or each figure of a refutation.

use std::io::{self, Write};

use pegsat_formats::moves;
use pegsat_game::{Board, Plan, counted};
use pegsat_planner::End;

use super::DRAWING_STYLE;
use super::canvas::Canvas;
use super::markup::escaped;
use super::panels::Panel;
use crate::marks::Marks;
use crate::notes;
use crate::report::Report;
use crate::survey::SurveyReport;
use crate::text::Style;
use crate::wrap::wrapped;

/// The width of A4 at 96 dots an inch. All lengths here are in those dots.
const PAGE_WIDTH: f64 = 794.0;
/// The space around everything on the sheet.
const MARGIN: f64 = 30.0;
/// The space between panels, and below a paragraph.
const GAP: f64 = 10.0;
/// The distance between the lines of a paragraph.
const LINE_HEIGHT: f64 = 16.0;
/// The distance between the lines of a caption.
const CAPTION_LINE_HEIGHT: f64 = 12.0;
/// The space between a caption and its board.
const CAPTION_GAP: f64 = 2.0;
/// About the width of a character of a caption.
const CAPTION_CHARACTER_WIDTH: f64 = 5.6;
const CAPTION_ATTRIBUTES: &str = "font-size=\"10\"";
/// The scale of the boards of a plan or a survey, which are many.
const SMALL_SCALE: f64 = 0.7;
/// The scale of a start, a goal, or a figure of a refutation.
const LARGE_SCALE: f64 = 1.6;
/// A board grows to fill its column, up to this many times its wanted scale.
const MOST_GROWTH: f64 = 1.5;
const MOST_PANELS_IN_A_ROW: f64 = 6.0;
/// The empty board, which the sheet defines once.
const EMPTY_BOARD: &str = "<use href=\"#holes\"/>";

/// How a paragraph is set.
struct Font {
    /// The attributes of its `text` elements.
    attributes: &'static str,
    /// The most characters in a line.
    columns: usize,
}

const TITLE_FONT: Font = Font { attributes: "font-size=\"14\" font-weight=\"bold\"", columns: 84 };
const BODY_FONT: Font = Font { attributes: "font-size=\"12\"", columns: 112 };

impl Report {
    /// Writes the printable sheet.
    pub fn svg(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        self.svg_with_title(self.headline(), style, out)
    }

    /// Writes the printable sheet, with another title than the report's headline.
    pub fn svg_with_title(&self, title: String, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let mut sheet = Sheet::new(&self.shown_problem().board, title, &self.assumed);
        if let Some(conditions) = self.conditions_sentence() {
            sheet.add_paragraph(&conditions, &BODY_FONT);
        }
        match self.plan() {
            Some(plan) => sheet.add_panels(&self.move_panels(&sheet.canvas, plan, style), SMALL_SCALE),
            None => sheet.add_panels(&self.problem_panels(&sheet.canvas), LARGE_SCALE),
        }
        for paragraph in self.drawn_explanation(&sheet.canvas) {
            sheet.add_paragraph(&paragraph.words, &BODY_FONT);
            sheet.add_panels(paragraph.panel.as_slice(), LARGE_SCALE);
        }
        sheet.write(out)
    }

    /// A panel for each move, which shows the position before it, and then one for the finish.
    fn move_panels(&self, canvas: &Canvas<'_>, plan: &Plan, style: Style) -> Vec<Panel> {
        let mut position = plan.start().clone();
        let mut marks = Marks::of(&self.problem);
        let mut panels = Vec::new();
        for (number, jumps) in (1..).zip(plan.moves()) {
            panels.push(Panel {
                caption: format!("{number}. {}", moves::write(&self.problem.board, jumps, style.notation)),
                drawing: format!(
                    "{EMPTY_BOARD}{}{}",
                    canvas.before_move(&position, jumps),
                    canvas.letters(&marks)
                ),
            });
            marks.play(jumps);
            for &jump in jumps {
                position.play(jump);
            }
        }
        panels.push(Panel {
            caption: "Finish".to_owned(),
            drawing: format!(
                "{EMPTY_BOARD}{}{}",
                canvas.dots("peg", position.pegs()),
                canvas.letters(&marks)
            ),
        });
        panels
    }
}

impl SurveyReport {
    /// Writes a sheet with a small board for one start of each class, which shows where the game can end.
    pub fn svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut sheet = Sheet::new(&self.survey.problem.board, self.headline(), &self.assumed);
        sheet.add_paragraph(
            "Each board is a start. The game can end on a hole in yellow, and one in red is undecided.",
            &BODY_FONT,
        );
        let mut panels = Vec::new();
        let mut last_drawn = None;
        // The pairs of one vacancy are next to each other.
        for pair in &self.survey.pairs {
            let vacancy = pair.ends.vacancy;
            if last_drawn != Some(vacancy) {
                panels.push(self.vacancy_panel(&sheet.canvas, vacancy));
                last_drawn = Some(vacancy);
            }
        }
        sheet.add_panels(&panels, SMALL_SCALE);
        sheet.write(out)
    }

    /// A start, with a ring around each finish that is reachable or undecided.
    fn vacancy_panel(&self, canvas: &Canvas<'_>, vacancy: End) -> Panel {
        let empty = self.survey.empty_holes(vacancy);
        let finishes = self.finishes_from(vacancy);
        let names = self.survey.problem.board.names(&empty).join(" ");
        let caption = format!("{names} empty: {} to end", counted(finishes.reachable.len(), "way"));
        let drawing = self.finish_rings(canvas, "marked", &finishes.reachable)
            + &self.finish_rings(canvas, "open", &finishes.undecided)
            + EMPTY_BOARD
            + &canvas.dots("peg", empty.complement().pegs());
        Panel { caption, drawing }
    }

    /// A large dot under each hole of some finishes, which shows as a ring once the board is drawn over it.
    fn finish_rings(&self, canvas: &Canvas<'_>, class: &str, finishes: &[End]) -> String {
        let mut holes = Vec::new();
        for &finish in finishes {
            holes.extend(self.survey.full_holes(finish).pegs());
        }
        canvas.dots(class, holes)
    }
}

/// A sheet that is filled from the top down.
struct Sheet<'a> {
    canvas: Canvas<'a>,
    title: String,
    /// The SVG of what has been laid out so far.
    body: String,
    /// The top of what comes next.
    y: f64,
}

impl<'a> Sheet<'a> {
    /// A sheet that begins with its title, and with the guesses that pegsat made when it read the problem.
    fn new(board: &'a Board, title: String, assumed: &[String]) -> Self {
        let mut sheet =
            Self { canvas: Canvas::new(board), title: String::new(), body: String::new(), y: MARGIN };
        sheet.add_paragraph(&title, &TITLE_FONT);
        sheet.title = title;
        for line in notes::assumptions(assumed).lines() {
            sheet.add_paragraph(line, &BODY_FONT);
        }
        sheet
    }

    fn write(self, out: &mut dyn Write) -> io::Result<()> {
        let height = (self.y + MARGIN).ceil();
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{PAGE_WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {PAGE_WIDTH} {height}\">"
        )?;
        writeln!(
            out,
            "<title>{}</title><style>{DRAWING_STYLE}</style><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>",
            escaped(&self.title)
        )?;
        writeln!(
            out,
            "<defs><g id=\"labels\">{}</g><g id=\"holes\">{}</g></defs>",
            self.canvas.labels(),
            self.canvas.holes()
        )?;
        writeln!(out, "{}</svg>", self.body)
    }

    fn add_line(&mut self, x: f64, y: f64, attributes: &str, line: &str) {
        self.body += &format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {attributes}>{}</text>\n", escaped(line));
    }

    fn add_paragraph(&mut self, words: &str, font: &Font) {
        for line in wrapped(words, font.columns).lines() {
            self.y += LINE_HEIGHT;
            self.add_line(MARGIN, self.y, font.attributes, line);
        }
        self.y += GAP;
    }

    /// Adds panels in rows, with as many in a row as fit at `wanted_scale`.
    fn add_panels(&mut self, panels: &[Panel], wanted_scale: f64) {
        // Each column ends with a gap, and the last column's gap lies in the margin.
        let row_width = PAGE_WIDTH - 2.0 * MARGIN + GAP;
        let board_width = self.canvas.width();
        let columns =
            (row_width / (board_width * wanted_scale + GAP)).floor().clamp(1.0, MOST_PANELS_IN_A_ROW);
        let column_width = row_width / columns;
        let scale = ((column_width - GAP) / board_width).min(MOST_GROWTH * wanted_scale);
        for row in panels.chunks(columns as usize) {
            self.add_row(row, column_width, scale);
        }
    }

    /// Adds one row of panels. Their boards are level, below the longest of their captions.
    fn add_row(&mut self, row: &[Panel], column_width: f64, scale: f64) {
        let captions: Vec<String> =
            row.iter().map(|panel| wrapped_caption(&panel.caption, column_width - GAP)).collect();
        let caption_lines = captions.iter().map(|caption| caption.lines().count()).max().unwrap_or(0);
        let board_top = self.y + CAPTION_LINE_HEIGHT * caption_lines as f64 + CAPTION_GAP;
        for (column, panel) in row.iter().enumerate() {
            let x = MARGIN + column_width * column as f64;
            for (index, line) in captions[column].lines().enumerate() {
                let baseline = self.y + CAPTION_LINE_HEIGHT * (index + 1) as f64;
                self.add_line(x, baseline, CAPTION_ATTRIBUTES, line);
            }
            self.body += &format!(
                "<g transform=\"translate({x:.0} {board_top:.0}) scale({scale:.3})\"><use href=\"#labels\"/>{}</g>\n",
                panel.drawing
            );
        }
        self.y = board_top + self.canvas.height() * scale + GAP;
    }
}

/// Breaks a caption into lines of about this width. A long move may break after any of its dashes.
fn wrapped_caption(caption: &str, width: f64) -> String {
    let characters = (width / CAPTION_CHARACTER_WIDTH) as usize;
    // A space after each dash lets the line break there. The spaces are taken out again, so a line may hold a quarter more.
    let with_spaces = caption.replace('-', "- ");
    wrapped(&with_spaces, characters + characters / 4).replace("- ", "-")
}
