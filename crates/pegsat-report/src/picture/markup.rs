//! The pieces of SVG and HTML that every picture needs.

/// Text as it must be written in SVG or HTML to stay text. A character that XML forbids becomes U+FFFD.
pub(super) fn escaped(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;");
    text.replace(|c: char| c.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&c), "\u{fffd}")
}

/// An SVG path with a class of `drawing.css`. A path with no commands is left out.
pub(super) fn path(class: &str, commands: &str) -> String {
    if commands.is_empty() { String::new() } else { format!("<path class=\"{class}\" d=\"{commands}\"/>") }
}
