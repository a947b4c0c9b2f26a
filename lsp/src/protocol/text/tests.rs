use tandem_parser::report::{self, Columns, LineIndex};

use super::*;

const ENCODINGS: [(Encoding, Columns); 3] = [
    (Encoding::Utf8, Columns::Bytes),
    (Encoding::Utf16, Columns::Utf16),
    (Encoding::Utf32, Columns::Chars),
];

fn random_text(random: &mut fastrand::Rng) -> String {
    let long = "é🦀x".repeat(50);
    let pieces = ["a", "é", "€", "🦀", "\n", "\r", "\r\n", "\u{FEFF}", &long];
    (0..random.usize(..6)).map(|_| random.choice(pieces).unwrap()).collect()
}

#[test]
fn changes_keep_lines_and_columns_right() {
    for seed in 0..300 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (encoding, columns) = ENCODINGS[seed as usize % 3];
        let mut text = Text::new(random_text(random), encoding);
        let first = text.source().to_owned();
        let mut all = Change { start: 0, old_end: 0, new_end: 0 };
        for _ in 0..10 {
            let mut at = || Position { line: random.usize(..4), column: random.usize(..6).pow(3) };
            let range = Some([at(), at()]).filter(|_| random.u8(..5) > 0);
            all = all.then(text.replace(range, &random_text(random)));

            let mut replayed = first.clone();
            replayed.replace_range(all.start..all.old_end, &text.source()[all.start..all.new_end]);
            assert_eq!(replayed, text.source(), "seed {seed}");
            assert_eq!(text.line_starts, Text::new(text.whole.clone(), encoding).line_starts);

            let offset = text.source().floor_char_boundary(random.usize(..=text.source().len()));
            if !(text.source()[..offset].ends_with('\r')
                && text.source()[offset..].starts_with('\n'))
            {
                let position = text.position(offset);
                let report::Position { line, column } =
                    LineIndex::new(&text.whole).position(offset + text.base(), columns);
                assert_eq!((position.line + 1, position.column + 1), (line as _, column as _));
                assert_eq!(text.offset(position), offset, "seed {seed}");
            }
        }
    }
}

#[test]
fn positions_out_of_range_are_clamped() {
    let text = Text::new("a🦀\r\nb\rc".to_owned(), Encoding::Utf16);
    let offset = |line, column| text.offset(Position { line, column });
    assert_eq!([offset(0, 2), offset(0, 3), offset(0, 4), offset(0, usize::MAX)], [1, 5, 5, 5]);
    assert_eq!([offset(1, 9), offset(2, 0), offset(3, 0), offset(usize::MAX, 0)], [8, 9, 10, 10]);
    assert_eq!(text.position(6), Position { line: 0, column: 3 });
    assert_eq!(text.position(99), Position { line: 2, column: 1 });
}
