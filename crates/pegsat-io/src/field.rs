//! Fields of CSV files.

/// Makes a field that a spreadsheet shows as text.
/// If a spreadsheet would run the text as a formula, an apostrophe goes before it.
pub fn text_field(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

/// Undoes [`text_field`].
pub fn plain_field(field: &str) -> String {
    match field.strip_prefix('\'') {
        Some(text) if text_field(text) == field => text.to_owned(),
        _ => field.to_owned(),
    }
}
