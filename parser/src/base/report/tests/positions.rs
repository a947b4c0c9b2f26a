use super::awkward_source;
use crate::base::report::{Columns, LineIndex, Position, SourceFile};

fn at(line: u64, column: u64) -> Position {
    Position { line, column }
}

#[test]
fn every_kind_of_line_end_ends_one_line() {
    let index = LineIndex::new("a\nb\r\nc\rd\n");
    let lines: Vec<_> = (0..=6).map(|line| index.line_range(line)).collect();
    assert_eq!(lines, [None, Some(0..1), Some(2..3), Some(5..6), Some(7..8), Some(9..9), None]);
    assert_eq!(index.position(4, Columns::Chars), at(2, 2), "between CR and LF");
}

#[test]
fn columns_count_what_is_asked_for() {
    let index = LineIndex::new("é🦀x");
    assert_eq!(index.position(6, Columns::Bytes), at(1, 7));
    assert_eq!(index.position(6, Columns::Chars), at(1, 3));
    assert_eq!(index.position(6, Columns::Utf16), at(1, 4));
}

#[test]
fn places_that_do_not_exist_give_the_nearest() {
    let index = LineIndex::new("🦀\r\nb");
    assert_eq!(index.position(2, Columns::Chars), at(1, 1), "inside a character");
    assert_eq!(index.position(usize::MAX, Columns::Chars), at(2, 2));
    assert_eq!(index.offset(at(1, 2), Columns::Utf16), Some(0), "inside a surrogate pair");
    assert_eq!(index.offset(at(1, u64::MAX), Columns::Utf16), Some(4));
    assert_eq!(index.offset(at(2, 0), Columns::Utf16), Some(6));
    assert_eq!(index.offset(at(u64::MAX, 1), Columns::Utf16), None);
}

#[test]
fn a_piece_shifts_its_first_line_only() {
    let piece = SourceFile::new("log", "ab\ncd").starting_at(500, at(7, 10));
    assert_eq!((piece.position(1), piece.position(4)), (at(7, 11), at(8, 2)));
}

type Width = fn(char) -> usize;

/// Each character's offset and position, counted from the start with no index.
fn walk(source: &[u8], width: Width) -> Vec<(usize, Position)> {
    let (mut offset, mut position, mut places) = (0, Position::START, Vec::new());
    while offset < source.len() {
        places.push((offset, position));
        let rest = &source[offset..];
        let first = (1..=4).find_map(|len| str::from_utf8(rest.get(..len)?).ok()?.chars().next());
        offset += if rest.starts_with(b"\r\n") { 2 } else { first.map_or(1, char::len_utf8) };
        position = match first {
            Some('\n' | '\r') => at(position.line + 1, 1),
            _ => at(position.line, position.column + first.map_or(1, width) as u64),
        };
    }
    places.push((offset, position));
    places
}

#[test]
fn the_index_agrees_with_a_walk_in_both_directions() {
    let mut random = fastrand::Rng::with_seed(1);
    let kinds: [(Columns, Width); 3] = [
        (Columns::Bytes, char::len_utf8),
        (Columns::Chars, |_| 1),
        (Columns::Utf16, char::len_utf16),
    ];
    for (columns, width) in kinds.into_iter().cycle().take(60) {
        let source = awkward_source(&mut random, 2000);
        let index = LineIndex::new(&source);
        for (offset, position) in walk(&source, width) {
            let is_near_a_mark = (offset + 6) % 1024 < 12;
            if is_near_a_mark || offset == source.len() || random.usize(..40) == 0 {
                assert_eq!(index.position(offset, columns), position);
                assert_eq!(index.offset(position, columns), Some(offset));
            }
        }
    }
}
