//! Rows as one SVG picture: a small bar chart for each.

/// The contestants of one row, with their times as multiples of Tandem's.
pub struct Panel {
    pub title: String,
    pub bars: Vec<(&'static str, f64)>,
}

const COLUMNS: usize = 3;
const PANEL_WIDTH: usize = 280;
const MARGIN: usize = 16;
const HEADING_HEIGHT: usize = 46;
const TITLE_HEIGHT: usize = 36;
const LINE_HEIGHT: usize = 18;
const NAME_WIDTH: usize = 96;
const LONGEST_BAR: f64 = 130.0;

const HEADING: &str = "From text to a tree: time as a multiple of Tandem's. Shorter is faster. Each panel has its own scale.";
const STYLE: &str = "text{font:12px sans-serif;fill:#24292f}.title{font-weight:bold}\
    .name{text-anchor:end}.tandem{fill:#0969da}.other{fill:#8c959f}";

pub fn draw(panels: &[Panel]) -> String {
    let mut body = String::new();
    let mut top = HEADING_HEIGHT;
    for row in panels.chunks(COLUMNS) {
        for (column, panel) in row.iter().enumerate() {
            let left = MARGIN + column * PANEL_WIDTH;
            body +=
                &format!("<g transform='translate({left} {top})'>\n{}</g>\n", draw_panel(panel));
        }
        let lines = row.iter().map(|panel| panel.bars.len()).max().unwrap_or(0);
        top += TITLE_HEIGHT + lines * LINE_HEIGHT;
    }
    let width = 2 * MARGIN + COLUMNS * PANEL_WIDTH;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {top}' width='{width}' \
         height='{top}'>\n<style>{STYLE}</style>\n<rect width='100%' height='100%' fill='#fff'/>\n\
         <text x='{MARGIN}' y='24'>{HEADING}</text>\n{body}</svg>\n"
    )
}

fn draw_panel(panel: &Panel) -> String {
    let longest: f64 = panel.bars.iter().map(|(_, time)| *time).fold(0.0, f64::max);
    let mut bars: Vec<(&str, f64)> = panel.bars.clone();
    bars.sort_by(|a, b| a.1.total_cmp(&b.1));

    let mut svg = format!("<text class='title' y='12'>{}</text>\n", panel.title);
    for (line, (name, time)) in bars.into_iter().enumerate() {
        let class = if name == "tandem" { "tandem" } else { "other" };
        let (x, y, width) = (NAME_WIDTH, 20 + line * LINE_HEIGHT, time / longest * LONGEST_BAR);
        let (baseline, name_end, number_start) = (y + 10, x - 6, x as f64 + width + 4.0);
        svg += &format!(
            "<text class='name' x='{name_end}' y='{baseline}'>{name}</text>\
             <rect class='{class}' x='{x}' y='{y}' width='{width:.1}' height='12'/>\
             <text x='{number_start:.1}' y='{baseline}'>{time:.1}</text>\n"
        );
    }
    svg
}
