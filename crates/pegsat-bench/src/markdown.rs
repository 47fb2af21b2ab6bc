//! Tables in Markdown.

/// A table whose first column is aligned to the left, and the others to the right.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    pub fn add_row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub fn text(&self) -> String {
        let mut text = line(&self.header);
        text += &format!("| --- |{}\n", " ---: |".repeat(self.header.len() - 1));
        for row in &self.rows {
            text += &line(row);
        }
        text
    }
}

fn line(cells: &[String]) -> String {
    let escaped: Vec<String> =
        cells.iter().map(|cell| cell.replace('|', "\\|").replace('<', "&lt;")).collect();
    format!("| {} |\n", escaped.join(" | "))
}
