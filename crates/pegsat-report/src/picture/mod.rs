//! Pictures of a plan or a refutation: a printable SVG sheet, and a page that plays the plan.

mod canvas;
mod page;
mod sheet;

/// Text as it must be written in SVG or HTML to stay text.
fn escaped(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;");
    text.replace(|c: char| c.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&c), "\u{fffd}")
}
