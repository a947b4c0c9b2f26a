//! The speed rows as one SVG picture: a small bar chart for each.

/// The contestants of one row. Tandem comes first.
pub struct Panel {
    pub title: String,
    pub bars: Vec<Bar>,
}

/// A contestant's times, as multiples of Tandem's under the `lto` profile.
pub struct Bar {
    pub name: &'static str,
    pub lto: f64,
    pub release: f64,
}

const COLUMNS: usize = 3;
const PANEL_WIDTH: usize = 300;
const MARGIN: usize = 16;
const HEADING_HEIGHT: usize = 64;
const TITLE_HEIGHT: usize = 34;
const LINE_HEIGHT: usize = 18;
const NAME_WIDTH: usize = 128;
const LONGEST_BAR: f64 = 120.0;

const STYLE: &str = "text{font:12px sans-serif;fill:#24292f}.title{font-weight:bold}\
    .name{text-anchor:end}.tandem{fill:#0969da}.other{fill:#8c959f}.release{opacity:.45}";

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
         <text class='title' x='{MARGIN}' y='24'>Time as a multiple of Tandem's. Shorter is \
         faster.</text>\n<text x='{MARGIN}' y='42'>Thick bar and number: the lto profile. Thin \
         bar: cargo's default release profile. Each panel has its own scale.</text>\n{body}</svg>\n"
    )
}

fn draw_panel(panel: &Panel) -> String {
    let longest = panel.bars.iter().map(|bar| bar.lto.max(bar.release)).fold(0.0, f64::max);
    let mut bars: Vec<&Bar> = panel.bars.iter().collect();
    bars.sort_by(|a, b| a.lto.total_cmp(&b.lto));

    let mut svg = format!("<text class='title' y='12'>{}</text>\n", panel.title);
    for (line, Bar { name, lto, release }) in bars.into_iter().enumerate() {
        let class = if name.starts_with("tandem") { "tandem" } else { "other" };
        let [thick, thin] = [lto, release].map(|time| time / longest * LONGEST_BAR);
        let (x, y) = (NAME_WIDTH, 20 + line * LINE_HEIGHT);
        let (baseline, below) = (y + 10, y + 11);
        let (name_end, number_start) = (x - 6, x as f64 + thick + 4.0);
        svg += &format!(
            "<text class='name' x='{name_end}' y='{baseline}'>{name}</text>\
             <rect class='{class}' x='{x}' y='{y}' width='{thick:.1}' height='10'/>\
             <rect class='{class} release' x='{x}' y='{below}' width='{thin:.1}' height='3'/>\
             <text x='{number_start:.1}' y='{}'>{lto:.2}</text>\n",
            baseline - 1
        );
    }
    svg
}
