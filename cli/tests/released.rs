//! A command written against the first release. Never edit this to make a change pass.

use std::io::Write;
use std::process::ExitCode;

use tandem_cli::*;
use tandem_parser::Tokens;
use tandem_parser::prelude::{Combinator, Error};

#[derive(clap::Parser)]
struct Args {
    files: Vec<String>,
    #[command(flatten)]
    messages: Messages,
    #[command(flatten)]
    inspect: Inspect,
}

fn args(line: &str) -> Args {
    let _: fn() -> Args = parse_args::<Args>;
    parse_args_from(line.split(' ').map(Into::into).collect())
}

#[test]
fn flags() {
    let Args { files, messages, inspect } =
        args("it --color never --message-format short --show tree a");
    assert_eq!((messages.message_format, inspect.show), (MessageFormat::Short, Some(Show::Tree)));
    match messages.color {
        Color::Never => assert!(!messages.color.is_on(true)),
        Color::Auto | Color::Always => panic!("coloured"),
    }
    assert_eq!(Input::all(&files), [Input::new("a")]);
    assert_eq!(args("it --grammar svg").inspect.grammar, Some(GrammarFormat::Svg));
    assert!(Input::stdin().path().is_none() && Input::new("a").name() == "a");
}

#[test]
fn a_command() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"a").unwrap();
    let code = run(Messages::default(), |console: &mut Console| {
        console.each(&[Input::new(file.path())], |input, console| {
            let text = console.read_text(input)?.source;
            assert_eq!(console.read_bytes(input)?.source, text.as_bytes());
            console.each_line(input, |line: Line<'_>, console| {
                assert_eq!((line.text, line.number, line.offset), ("a", 1, 0));
                assert!(!line.form.has_mark);
                console.report(&line.file(), &Vec::<Error>::new())
            })?;
            let tokens = Tokens::from_spanned(&*text, [('a', 0..1)]);
            for what in [Show::Tokens, Show::Trace] {
                console.show(what, &input.file(&*text), &tokens, 'a'.on(&tokens))?;
            }
            console.grammar(GrammarFormat::Ebnf, &'a'.grammar())?;
            Ok(Screen(console).write_all(b"")?)
        })?;
        console.warn("a warning, as the test asks")?;
        assert!(matches!(console.reject("an error, as the test asks"), Stop::Reported));
        assert_eq!(console.status(), Status::BadInput);
        assert!(!matches!(console.fail("trouble, as the test asks"), Stop::Output(_)));
        console.set_status(Status::Trouble);
        Ok(())
    });
    assert_eq!((code, Status::Fine as u8), (ExitCode::from(2), 0));
}
