//! A Markdown table that also reads well in a terminal.

use std::fmt;

/// What follows a figure that falls short of its target.
pub(super) const MISSED: &str = " **missed**";

pub struct Table {
    /// The name of its place on the manual's page, if it has one.
    name: Option<&'static str>,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(name: &'static str, header: &[&str]) -> Table {
        Table { name: Some(name), ..Table::for_terminal(header) }
    }

    pub fn for_terminal(header: &[&str]) -> Table {
        Table {
            name: None,
            header: header.iter().map(|&cell| cell.into()).collect(),
            rows: Vec::new(),
        }
    }

    /// The name of its place on the page, and what goes there: no target, and no rival's raw time.
    pub(super) fn for_page(&self) -> Option<(&'static str, Table)> {
        let is_shown = |heading: &str| !heading.starts_with("required") && heading != "its time";
        let shown = |row: &Vec<String>| -> Vec<String> {
            let cells = row.iter().zip(&self.header).filter(|(_, heading)| is_shown(heading));
            cells.map(|(cell, _)| cell.replace(MISSED, "")).collect()
        };
        let rows: Vec<Vec<String>> = self.rows.iter().map(shown).collect();
        Some((self.name?, Table { name: None, header: shown(&self.header), rows }))
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<String> = cells.into_iter().map(|cell| cell.replace('|', "\\|")).collect();
        assert_eq!(cells.len(), self.header.len(), "a cell for each column");
        self.rows.push(cells);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().chain([&self.header]).map(|row| &row[column]);
            cells.map(|cell| cell.chars().count()).fold(3, usize::max)
        };
        let widths: Vec<usize> = (0..self.header.len()).map(width).collect();
        let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            for (cell, width) in row.iter().zip(&widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}
