//! Grammars that the description cannot show whole.

use tandem_parser::prelude::*;

use super::repaired;

#[rule]
fn element<'s>() -> impl Parser<'s, char, usize> {
    let tag = attempt(one_of('a'..='z').between('<', '>'));
    tag.bind(|name| element().repeated(..).then_ignore(("</", name, '>')))
        .map(|inner| 1 + inner.iter().sum::<usize>())
}

#[test]
fn bind_recovers() {
    for (source, mended, errors) in [
        ("<a><b></c><d></d></a>", "<a><b></b><d></d></a>", 1),
        ("<a><b></b><c></c><c></x></a", "<a><b></b><c></c><c></c></a>", 2),
        ("<a><b><c>", "<a><b><c></c></b></a>", 1),
    ] {
        let parsed = element().recover(source);
        assert_eq!(
            (repaired(source, &parsed.errors).as_str(), parsed.errors.len()),
            (mended, errors)
        );
        assert_eq!(parsed.value, element().parse(mended).value);
    }
}

struct Declared(Vec<char>);

impl State for Declared {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.0.len()
    }

    fn rollback(&mut self, length: &usize) {
        self.0.truncate(*length);
    }
}

#[test]
fn state_is_as_after_one_parse_of_the_repaired_input() {
    let name = || one_of('a'..='z');
    let declare = '+'.ignore_then(name()).update(|name, names: &mut Declared, _| {
        names.0.push(name);
        Ok(name)
    });
    let mention = name().update(|name, names: &mut Declared, _| {
        if names.0.contains(&name) { Ok(name) } else { Err(Error::new("undeclared")) }
    });
    let program = choice((declare, mention)).then_ignore(';').repeated(..).collect::<String>();
    let mut names = Declared(Vec::new());
    let source = "+a;+b;a;q;b;+c+d;d;";
    let parsed = program.on(source).state(&mut names).recover();
    let messages: Vec<_> = parsed.errors.iter().map(Error::to_string).collect();
    assert_eq!(messages, ["undeclared", "expected `;`, found `+`"]);
    let mut once = Declared(Vec::new());
    assert_eq!(
        program.on(&repaired(source, &parsed.errors)).state(&mut once).parse().value,
        parsed.value
    );
    assert_eq!(names.0, once.0);
}

#[test]
fn deep_backtracking_recovers() {
    #[rule(memo)]
    fn sum<'s>() -> impl Parser<'s, char, u32> {
        let term = || choice(('1'.to(1), sum().between('(', ')')));
        backtrack(((term(), '+', sum()).map(|(a, _, b)| a + b), term()))
    }
    for depth in [1, 12] {
        let source = format!("{}1+1+1++1{}+1+1)", "(".repeat(depth), ")".repeat(depth));
        let parsed = sum().recover(&source);
        assert!(
            parsed.value.is_some() && (1..=2).contains(&parsed.errors.len()),
            "{:?}",
            parsed.errors
        );
        assert!(!sum().parse(&repaired(&source, &parsed.errors)).has_errors());
    }
}
