//! One HTML page, with nothing outside it, that steps and plays through a plan.

use std::io::{self, Write};

use pegsat_formats::moves;
use pegsat_game::{Hole, Plan};
use serde_json::{Value, json};

use super::canvas::Canvas;
use super::markup::escaped;
use super::panels::Panel;
use super::{DRAWING_SCRIPT, DRAWING_STYLE};
use crate::marks::Marks;
use crate::notes;
use crate::report::Report;
use crate::text::Style;

const PAGE_STYLE: &str = include_str!("page.css");
const PAGE_SCRIPT: &str = include_str!("page.js");
/// The page shows a board at this many times the size of its drawing.
const MAGNIFICATION: f64 = 3.0;

const PREAMBLE: &str = "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">";

const CONTROLS: &str = "<p class=\"controls\">\
<button id=\"first\" title=\"Home\">Start</button>\
<button id=\"back\" title=\"Left arrow\">&larr; Back</button>\
<button id=\"play\" title=\"Space\">Play</button>\
<button id=\"next\" title=\"Right arrow\">Next &rarr;</button>\
<button id=\"last\" title=\"End\">Finish</button></p>\n<p id=\"status\" aria-live=\"polite\"></p>";

impl Report {
    /// Writes the page.
    pub fn html(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let title = escaped(&self.headline());
        writeln!(out, "{PREAMBLE}")?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>\n{PAGE_STYLE}{DRAWING_STYLE}\n</style>\n<h1>{title}</h1>"
        )?;
        for line in notes::assumptions(&self.assumed).lines() {
            writeln!(out, "<p>{}</p>", escaped(line))?;
        }
        if let Some(conditions) = self.conditions_sentence() {
            writeln!(out, "<p>{}</p>", escaped(&conditions))?;
        }
        let canvas = Canvas::new(&self.shown_problem().board);
        match self.plan() {
            Some(plan) => self.write_player(&canvas, plan, style, out),
            None => self.write_figures(&canvas, out),
        }
    }

    /// Writes the body of a page that has no plan: the start, the goal and any refutation.
    fn write_figures(&self, canvas: &Canvas<'_>, out: &mut dyn Write) -> io::Result<()> {
        for panel in self.problem_panels(canvas) {
            write!(out, "{}", figure_element(canvas, &panel))?;
        }
        writeln!(out)?;
        for paragraph in self.drawn_explanation(canvas) {
            write!(out, "<p>{}</p>", escaped(&paragraph.words))?;
            if let Some(panel) = &paragraph.panel {
                write!(out, "{}", figure_element(canvas, panel))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// Writes the body of a page that has a plan: the board, the buttons, the moves, and the script that plays them.
    fn write_player(
        &self,
        canvas: &Canvas<'_>,
        plan: &Plan,
        style: Style,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let marks = Marks::of(&self.problem);
        let pegs = canvas.dots("peg", plan.start().pegs()) + &canvas.letters(&marks);
        let drawing = format!("{}<g id=\"position\">{pegs}</g>", canvas.holes());
        writeln!(out, "<main><div>{}\n{CONTROLS}</div>\n<ol id=\"moves\">", svg_element(canvas, &drawing))?;
        for jumps in plan.moves() {
            let text = moves::write(&self.problem.board, jumps, style.notation);
            writeln!(out, "<li><button>{}</button></li>", escaped(&text))?;
        }
        // Without a literal `<`, nothing in the data can end the script's element.
        let data = plan_data(canvas, plan, &marks).to_string().replace('<', "\\u003c");
        writeln!(out, "</ol></main>\n<script id=\"plan\" type=\"application/json\">{data}</script>")?;
        writeln!(out, "<script>\n\"use strict\";\n{}\n</script>", joined_script())
    }
}

/// What the page's script needs to know of a plan.
fn plan_data(canvas: &Canvas<'_>, plan: &Plan, marks: &Marks) -> Value {
    let mut moves = Vec::new();
    for jumps in plan.moves() {
        let hole_numbers: Vec<[usize; 3]> = jumps.iter().map(|jump| jump.holes().map(Hole::index)).collect();
        moves.push(json!({"jumps": hole_numbers, "arrows": canvas.arrows(jumps)}));
    }
    json!({
        "points": canvas.rounded_points(),
        "start": plan.start().numbers(),
        "marks": marks.numbered(),
        "moves": moves,
    })
}

/// The two JavaScript modules as one script, because a page that is opened as a file cannot import.
fn joined_script() -> String {
    let mut lines = Vec::new();
    for line in DRAWING_SCRIPT.lines().chain(PAGE_SCRIPT.lines()) {
        if !line.starts_with("import ") {
            lines.push(line.trim_start_matches("export "));
        }
    }
    lines.join("\n")
}

fn figure_element(canvas: &Canvas<'_>, panel: &Panel) -> String {
    format!(
        "<figure><figcaption>{}</figcaption>{}</figure>",
        panel.caption,
        svg_element(canvas, &panel.drawing)
    )
}

/// A drawing with the board's labels around it.
fn svg_element(canvas: &Canvas<'_>, drawing: &str) -> String {
    let width = canvas.width().ceil();
    let height = canvas.height().ceil();
    format!(
        "<svg viewBox=\"0 0 {width} {height}\" width=\"{}\" role=\"img\" aria-label=\"The board\">{}{drawing}</svg>",
        MAGNIFICATION * width,
        canvas.labels()
    )
}
