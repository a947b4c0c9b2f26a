//! tandem-lua.

use tandem_lexer::lex;
use tandem_lua::tree::*;
use tandem_lua::{Token, check, chunk, parse, print};
use tandem_parser::Combinator;

#[test]
fn the_front_end() {
    let source = b"local n <const> = -1 + 'a'";
    let block: Block<'_> = parse(source).value.unwrap();
    assert_eq!(chunk().parse(&lex::<Token>(source)).value.as_ref(), Some(&block));
    assert!(print(&block).starts_with(b"local n <const>") && check(b"goto x").has_errors());

    let Statement { kind: StatementKind::Local(names, values), .. } = &block[0] else {
        panic!("not a declaration");
    };
    let LocalName { name, attribute } = names[0];
    assert_eq!((name.text, name.is_missing()), (&b"n"[..], false));
    assert_eq!(attribute.map(Attribute::spelling), Some("<const>"));
    let ExpressionKind::Binary(sum) = &values[0].kind else { panic!("not a sum") };
    assert_eq!((sum.operator.spelling(), sum.chain().count()), ("+", 1));
    let ExpressionKind::Unary(sign, one) = &sum.leftmost().kind else { panic!("no sign") };
    let (ExpressionKind::Numeral(one), ExpressionKind::String(text)) = (&one.kind, &sum.right.kind)
    else {
        panic!("no literals");
    };
    assert_eq!((sign.spelling(), one.spelling(), one.value()), ("-", "1", Number::Integer(1)));
    assert_eq!((text.spelling(), text.value()), (&b"'a'"[..], b"a".to_vec()));
}
