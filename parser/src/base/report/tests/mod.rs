mod positions;
mod safety;
mod wording;

use crate::base::span::Span;

/// The place of the first `part` in `source`.
fn find(source: &str, part: &str) -> Span {
    let start = source.find(part).expect("the part is in the source");
    Span::new(start, start + part.len())
}

/// Up to `most` pieces that are awkward to count or to show.
fn awkward_source(random: &mut fastrand::Rng, most: usize) -> Vec<u8> {
    const IN_LINE: [&str; 12] = [
        "a", "word ", " ", "\t", "é", "e\u{301}", "中", "🦀", "\x1b[2J", "\u{202E}", "\0", "\u{85}",
    ];
    const BYTES: [&[u8]; 4] = [b"\xE9", b"\x80", b"\xF0\x9F", b"\xED\xA0\x80"];
    let line_length = random.choice([3, 40, 2000]).unwrap();
    let piece = |random: &mut fastrand::Rng| match random.usize(..line_length) {
        0 => random.choice(["\n", "\r\n", "\r"]).unwrap().as_bytes(),
        _ if random.usize(..8) == 0 => random.choice(BYTES).unwrap(),
        _ => random.choice(IN_LINE).unwrap().as_bytes(),
    };
    (0..random.usize(..=most)).flat_map(|_| piece(random)).copied().collect()
}
