use tandem_parser::prelude::*;

#[test]
fn the_grammar_has_no_faults() {
    crate::grammar::program().grammar().check().assert_clean();
}
