//! Aligned columns.

use anstyle::Style;

use super::{FAINT, PLAIN, paint, say};

pub struct Table {
    right_aligned: Vec<bool>,
    rows: Vec<Vec<(Style, String)>>,
}

impl Table {
    /// A heading that starts with `>` has its column set to the right.
    pub fn new(headings: &[&str]) -> Table {
        let header = headings.iter().map(|heading| (FAINT, heading.trim_start_matches('>').into()));
        let right_aligned = headings.iter().map(|heading| heading.starts_with('>')).collect();
        Table { right_aligned, rows: vec![header.collect()] }
    }

    /// Adds a row whose second cell has `style`.
    pub fn row(&mut self, style: Style, cells: impl IntoIterator<Item = String>) {
        let styles = [PLAIN, style].into_iter().chain(std::iter::repeat(PLAIN));
        self.rows.push(styles.zip(cells).collect());
    }

    pub fn print(&self) {
        let width = |column: usize| {
            self.rows
                .iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.1.chars().count())
                .max()
        };
        let widths: Vec<usize> = (0..self.right_aligned.len()).filter_map(width).collect();
        for row in &self.rows {
            let cells =
                row.iter().zip(&widths).enumerate().map(|(column, ((style, text), &width))| {
                    let padding = " ".repeat(width - text.chars().count());
                    match self.right_aligned[column] {
                        true => padding + &paint(*style, text),
                        false => paint(*style, text) + &padding,
                    }
                });
            say!("{}", cells.collect::<Vec<_>>().join("  ").trim_end());
        }
    }
}
