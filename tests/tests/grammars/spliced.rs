use tandem_lexer::standard::{Lexicon, Token, Token::*};
use tandem_parser::{Spliced, Tokens, prelude::*};

#[rule]
fn list<'s>() -> impl Parser<'s, Token, (&'s str, Span)> {
    let item = choice((Integer.to(()), list().to(())));
    item.sep_by(Comma).between(OpenBracket, CloseBracket).text().spanned()
}

/// The first file, with the second in the place of each `@`.
fn spliced(files: [&str; 2]) -> Spliced<Token, usize> {
    let [main, included] = files.map(|text| Lexicon::new().slash_comments().lex(text));
    let (mut spliced, mut start) = (Spliced::new(0), 0);
    for index in (0..main.elements().len()).filter(|&index| main.elements()[index] == At) {
        spliced.copy(0, &main, start..index);
        spliced.copy(1, &included, ..);
        start = index + 1;
    }
    spliced.copy(0, &main, start..);
    spliced
}

fn places(files: [&str; 2]) -> Vec<(usize, usize)> {
    let spliced = spliced(files);
    let errors = list().recover(&spliced.tokens()).errors;
    errors
        .iter()
        .map(|it| spliced.locate(it.span()))
        .map(|(&file, at)| (file, at.start()))
        .collect()
}

#[test]
fn each_token_and_comment_leads_back_to_its_place() {
    let files = ["/*é*/ [@, /*b*/ 10, @] // c", "[2, /*d*/ 30]"];
    let spliced = spliced(files);
    let tokens = spliced.tokens();
    assert!(list().parse(&tokens).value.unwrap().0.contains("30]"));
    assert_eq!((tokens.spans().len(), tokens.trivia().len()), (15, 5));
    for span in tokens.spans().iter().chain(tokens.trivia().iter().map(|it| &it.span)) {
        let (&file, there) = spliced.locate(*span);
        assert_eq!(files[file][there.range()], tokens.source()[span.range()]);
    }
}

#[test]
fn each_error_lies_in_its_own_file() {
    assert_eq!(places(["[1, 1, 1 1, 1, 1, @, 4]", "2, 2, 2 3"]), [(0, 9), (1, 8)]);
    assert_eq!(places(["[1, @", "2"]), [(1, 1)]);
    assert_eq!(places(["[1, § @, 4]", "2"]), [(0, 4)]);
    assert_eq!(places(["[1, @ § , 4]", "2"]), [(0, 6)]);
    assert_eq!(places(["[@]", "§"]), [(1, 0)]);
    assert_eq!(places(["", ""]), [(0, 0)]);
}

#[test]
fn runs_keep_their_lines() {
    let lines = (Integer, same_line(), Integer, line_break(), Integer);
    let tokens = Lexicon::new().lex("1 x 2 y\n3");
    let mut spliced = Spliced::new(());
    [0, 2, 4].into_iter().for_each(|index| spliced.copy((), &tokens, index..=index));
    spliced.copy((), &tokens, 7..usize::MAX);
    assert!(!lines.parse(&spliced.tokens()).has_errors());
}

#[test]
fn spans_out_of_order_never_panic() {
    let source = "[1, [2, 3], é\n 4]";
    let kinds = [OpenBracket, CloseBracket, Comma, Integer, Integer, Ident];
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let mut elements =
            vec![OpenBracket, Integer, Comma, OpenBracket, CloseBracket, CloseBracket];
        for _ in 0..round % 4 {
            elements.insert(random.usize(..6), kinds[random.usize(..6)]);
        }
        let starts = std::iter::repeat_with(|| random.usize(..30));
        let tokens =
            Tokens::from_spanned(source, elements.into_iter().zip(starts.map(|at| at..at + 1)));
        let parser = (line_break().optional(), list());
        let (parsed, recovered) = (parser.parse(&tokens), parser.recover(&tokens));
        assert!(round % 4 != 0 || parsed.value.is_some());
        assert_eq!(parsed.has_errors(), recovered.has_errors());
        assert_eq!(parser.on(&tokens).tree().errors().len(), recovered.errors.len());
        recovered.errors.iter().for_each(|error| drop(error.render("in", source)));
        parser.on(&tokens).status();
        parser.on(&tokens).completions(round % 20);
        parser.on(&tokens).trace().to_string();
    }
}
