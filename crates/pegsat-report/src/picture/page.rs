//! One HTML page, with nothing outside it, that steps and plays through a plan.

use std::io::{self, Write};

use pegsat_formats::moves;
use pegsat_game::{Jump, Plan};
use serde_json::json;

use super::canvas::{Canvas, STYLE};
use super::{DRAWING_SCRIPT, escaped};
use crate::{Marks, Report, Style};

const CONTROLS: &str = "<p class=\"controls\">\
<button id=\"first\" title=\"Home\">Start</button>\
<button id=\"back\" title=\"Left arrow\">&larr; Back</button>\
<button id=\"play\" title=\"Space\">Play</button>\
<button id=\"next\" title=\"Right arrow\">Next &rarr;</button>\
<button id=\"last\" title=\"End\">Finish</button></p>\n<p id=\"status\" aria-live=\"polite\"></p>";

impl Report {
    /// Writes the page.
    pub fn html(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let (canvas, title) = (Canvas::new(&self.refuted().board), escaped(&self.headline()));
        writeln!(
            out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        )?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>\n{}{STYLE}\n</style>\n<h1>{title}</h1>",
            include_str!("page.css")
        )?;
        for line in crate::assumptions(&self.assumed).lines().chain(self.conditions().as_deref()) {
            writeln!(out, "<p>{}</p>", escaped(line))?;
        }
        if let Some(plan) = self.plan() {
            return self.player(&canvas, plan, style, out);
        }
        let figure = |(caption, drawing): (String, String)| {
            format!("<figure><figcaption>{caption}</figcaption>{}</figure>", board(&canvas, &drawing))
        };
        writeln!(out, "{}", self.problem_panels(&canvas).into_iter().map(figure).collect::<String>())?;
        for (words, drawing) in self.figures(&canvas) {
            writeln!(out, "<p>{}</p>{}", escaped(&words), drawing.map(figure).unwrap_or_default())?;
        }
        Ok(())
    }

    fn player(&self, canvas: &Canvas<'_>, plan: &Plan, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let text = |jumps: &[Jump]| moves::write(&self.problem.board, jumps, style.notation);
        let marks = Marks::of(&self.problem);
        let drawing = format!(
            "{}<g id=\"position\">{}</g>",
            canvas.holes(),
            canvas.dots("peg", plan.start().pegs()) + &canvas.letters(&marks)
        );
        writeln!(out, "<main><div>{}\n{CONTROLS}</div>\n<ol id=\"moves\">", board(canvas, &drawing))?;
        for jumps in plan.moves() {
            writeln!(out, "<li><button>{}</button></li>", escaped(&text(jumps)))?;
        }
        let described = |jumps: &[Jump]| json!({"jumps": jumps.iter().map(|jump| jump.holes().map(pegsat_game::Hole::index)).collect::<Vec<_>>(), "arrows": canvas.arrows(jumps)});
        let data = json!({
            "points": canvas.points(),
            "start": plan.start().numbers(),
            "marks": marks.0.iter().map(|(hole, letter)| (hole.index(), letter)).collect::<Vec<_>>(),
            "moves": plan.moves().map(described).collect::<Vec<_>>(),
        });
        writeln!(
            out,
            "</ol></main>\n<script id=\"plan\" type=\"application/json\">{}</script>",
            data.to_string().replace('<', "\\u003c")
        )?;
        // A page that is opened as a file cannot import, so the two modules become one script.
        let lines = DRAWING_SCRIPT.lines().chain(include_str!("page.js").lines());
        let lines =
            lines.filter(|line| !line.starts_with("import ")).map(|line| line.trim_start_matches("export "));
        writeln!(out, "<script>\n\"use strict\";\n{}\n</script>", lines.collect::<Vec<_>>().join("\n"))
    }
}

fn board(canvas: &Canvas<'_>, drawing: &str) -> String {
    let (width, height) = (canvas.width.ceil(), canvas.height.ceil());
    format!(
        "<svg viewBox=\"0 0 {width} {height}\" width=\"{}\" role=\"img\" aria-label=\"The board\">{}{drawing}</svg>",
        3.0 * width,
        canvas.labels()
    )
}
