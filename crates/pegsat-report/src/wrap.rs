//! Breaking sentences into lines.

/// The most characters in a line of a plain report.
pub(crate) const LINE_WIDTH: usize = 78;
/// What an indented line begins with.
const INDENT: &str = "  ";

/// Breaks a sentence at its spaces into lines of at most `columns` bytes, and ends the last line.
/// A longer word gets a line of its own.
pub(crate) fn wrapped(sentence: &str, columns: usize) -> String {
    let mut text = String::new();
    let mut line_length = 0;
    for word in sentence.split(' ') {
        if line_length > 0 {
            if line_length + 1 + word.len() <= columns {
                text.push(' ');
                line_length += 1;
            } else {
                text.push('\n');
                line_length = 0;
            }
        }
        text += word;
        line_length += word.len();
    }
    text + "\n"
}

/// Wraps a sentence, and indents every line.
pub(crate) fn indented(sentence: &str) -> String {
    let mut text = String::new();
    for line in wrapped(sentence, LINE_WIDTH - INDENT.len()).lines() {
        text += &format!("{INDENT}{line}\n");
    }
    text
}

/// Wraps a sentence, and indents every line but the first. The last line is not ended.
pub(crate) fn with_hanging_indent(sentence: &str) -> String {
    let lines = wrapped(sentence, LINE_WIDTH - INDENT.len());
    lines.trim_end().replace('\n', &format!("\n{INDENT}"))
}
