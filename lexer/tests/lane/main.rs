//! The fast lane gives the tokens of logos, whatever the enum and the text.

mod agreement;
mod enums;
mod texts;

use fastrand::Rng;
use tandem_parser::__private::Scan;
use tandem_parser::Elem;

use enums::*;

const PIECES: &str = "r12 i8 u16 u162 0x1f 1.5e-3 1e 1. 256 -7 b\"a\" \"a\\\"é\" \"\\u00e9\" 'a' 'it''s' x'0f' \
    /*a*/ /* // ſ K aſK a\x7Fb a` ababx abab %a%b% a: IF αβ é \u{A0} \u{2028} \\ \0 True";

fn pieces_of<T: Elem>() -> Vec<&'static str> {
    (0..T::KINDS).flat_map(T::spellings).chain(PIECES.split(' ')).collect()
}

#[test]
fn every_enum_gives_the_tokens_of_logos() {
    let mut rng = Rng::with_seed(15);
    for pieces in [
        pieces_of::<Braces>(),
        pieces_of::<Caseless>(),
        pieces_of::<Lines>(),
        pieces_of::<Lisp>(),
        pieces_of::<Calling>(),
        pieces_of::<Prose>(),
        pieces_of::<Json>(),
        pieces_of::<Logic>(),
        pieces_of::<Bytes>(),
    ] {
        (0..80).for_each(|_| assert_all_agree(&texts::text(&mut rng, &pieces)));
    }
}

#[test]
fn a_token_is_the_same_at_every_place_in_a_block_and_before_the_end() {
    for piece in ["interfaces", "order  by", "   |", "  if", "   # a", "x'0f'", ">>=", "aé", "1.5"]
    {
        for (before, after) in (0..140).flat_map(|before| [0, 9, 80].map(|after| (before, after))) {
            let padding: String = "a(".chars().cycle().take(before).collect();
            assert_all_agree(format!("{padding}{piece}{}", "(".repeat(after)).as_bytes());
        }
    }
}

/// Without this, a lane that left everything to logos would pass.
#[test]
fn the_lane_takes_part() {
    let by_blocks = [
        Braces::WORD_TABLES,
        Caseless::WORD_TABLES,
        Lines::WORD_TABLES,
        Lisp::WORD_TABLES,
        Logic::WORD_TABLES,
        Bytes::WORD_TABLES,
    ];
    assert_eq!(by_blocks.map(|tables| tables.unwrap().has_names), [true; 6]);
    assert!(!Json::WORD_TABLES.unwrap().has_names);
    assert!(matches!(Json::scan::<Bytewise>(b"-1.5e3,", 0), Scan::Token(Json::Number, 6)));
    assert!(matches!(Json::scan::<Bytewise>("\"é\\n\"".as_bytes(), 0), Scan::Token(Json::Text, 6)));
    assert!(matches!(Braces::scan::<Bytewise>(b"// a\n", 0), Scan::Skip(4)));
}

struct Bytewise;

impl tandem_parser::__private::Runs for Bytewise {
    fn end_of_run(text: &[u8], at: usize, set: tandem_parser::__private::ByteSet) -> usize {
        let is_inside = |byte| set.ranges.iter().any(|it| (it.0..=it.1).contains(byte));
        at + text[at..].iter().take_while(|byte| is_inside(*byte) != set.is_inverted).count()
    }
}
