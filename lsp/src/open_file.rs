//! One file that the editor has open. Changes only touch its text; the parse catches up on demand.

use std::cell::OnceCell;
use std::rc::Rc;

use serde_json::{Value, json};
use tandem_parser::Span;

use crate::features::{Context, Memory};
use crate::guard::guarded;
use crate::names::{Names, free_names};
use crate::parse::Parse;
use crate::problem::Problem;
use crate::protocol::{Change, Client, Failure, Position, Text};
use crate::{Clues, File, Language};

/// On a file of more bytes, work on the whole of it waits for a pause in typing.
const LARGE: usize = 64 << 10;

/// How much of the start of a file shows whether it is text.
const SAMPLE: usize = 8 << 10;

pub struct OpenFile {
    uri: String,
    language_id: String,
    served: Rc<Language>,
    /// The dialect of `served` that the file is in.
    language: Rc<Language>,
    client: Client,
    version: i64,
    text: Text,
    /// None if it has to be made afresh; an error if this text cannot be parsed.
    parse: Option<Result<Box<dyn Parse>, String>>,
    /// From the text that was parsed to the present one.
    unparsed: Option<Change>,
    names: OnceCell<Names>,
    memory: Memory,
    /// How many changes have come since diagnostics were last published.
    unpublished: usize,
    /// Whether `memory` holds the checks and the free names of an older text.
    is_unchecked: bool,
}

impl OpenFile {
    pub fn new(served: &Rc<Language>, client: Client, version: i64, clues: Clues<'_>) -> Self {
        OpenFile {
            uri: clues.uri.to_owned(),
            language_id: clues.language_id.to_owned(),
            served: served.clone(),
            language: served.for_file(clues),
            client,
            version,
            text: Text::new(clues.text.to_owned(), client.encoding),
            parse: None,
            unparsed: None,
            names: OnceCell::new(),
            memory: Memory::default(),
            unpublished: 1,
            is_unchecked: true,
        }
    }

    pub fn change(&mut self, version: i64, changes: &[(Option<[Position; 2]>, &str)]) {
        for &(range, new) in changes {
            let change: Change = self.text.replace(range, new);
            self.unparsed = Some(self.unparsed.map_or(change, |earlier| earlier.then(change)));
            let checked = std::mem::take(&mut self.memory.checked).into_iter();
            self.memory.checked = checked.filter_map(|it| it.carried(change)).collect();
        }
        self.parse.take_if(|parse| parse.is_err());
        self.names.take();
        (self.version, self.is_unchecked) = (version, true);
        self.unpublished += 1;

        let (language_id, uri) = (&*self.language_id, &*self.uri);
        let language = self.served.for_file(Clues { language_id, uri, text: self.text.source() });
        if !Rc::ptr_eq(&language, &self.language) {
            (self.language, self.parse) = (language, None);
        }
    }

    /// Whether changes come faster than diagnostics go out.
    pub fn is_in_burst(&self) -> bool {
        self.unpublished > 1
    }

    pub fn is_unpublished(&self) -> bool {
        self.unpublished > 0
    }

    pub fn is_settled(&self) -> bool {
        !self.is_unpublished() && !self.is_unchecked
    }

    /// Brings the diagnostics up to date, and gives them if the editor does not have them. The
    /// checks of a large file run only if `is_paused`, or if it is parsed afresh anyway.
    pub fn diagnose(&mut self, is_paused: bool) -> Option<Value> {
        let is_new: bool = std::mem::take(&mut self.unpublished) > 0;
        let is_cheap: bool = self.text.source().len() <= LARGE || self.parse.is_none();
        let checks: bool = self.is_unchecked && (is_paused || is_cheap);
        let before: Vec<Problem> = self.memory.problems().cloned().collect();
        let outcome = self.answer(|context| {
            if is_new {
                explain(context);
            }
            if checks {
                check(context);
            }
            Ok(())
        });
        self.is_unchecked &= !checks;
        if let Err(failure) = outcome {
            self.memory.parsed = vec![Problem::general(failure.message)];
            self.memory.checked.clear();
            self.is_unchecked = false;
        }
        (is_new || !self.memory.problems().eq(&before)).then(|| {
            let to_json = |it: &Problem| it.to_json(&self.uri, &self.text, self.language.name());
            let diagnostics: Value = self.memory.problems().map(to_json).collect();
            json!({"uri": self.uri, "version": self.version, "diagnostics": diagnostics})
        })
    }

    /// Runs a feature on the present text.
    pub fn answer<T>(
        &mut self,
        feature: impl FnOnce(&mut Context<'_>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let parse = self.parse_now();
        let parse = self.parse.insert(parse).as_mut().map_err(|why| Failure::refused(&*why))?;
        let root = parse.tree().root();
        let mut context = Context {
            file: File::new(&self.uri, self.text.source(), root, &self.language, &self.names),
            text: &self.text,
            parse: &mut **parse,
            memory: &mut self.memory,
            client: self.client,
            version: self.version,
        };
        let outcome = guarded("the language's code", || feature(&mut context));
        outcome.unwrap_or_else(|panic| {
            self.parse = None;
            Err(Failure::internal(panic))
        })
    }

    fn parse_now(&mut self) -> Result<Box<dyn Parse>, String> {
        let (source, language): (&str, &Language) = (self.text.source(), &self.language);
        let (parse, change) = match (self.parse.take(), self.unparsed.take()) {
            (Some(parse), None) => return parse,
            (parse, change) => (parse.and_then(Result::ok), change),
        };
        if source.len() > language.size_limit {
            let (size, limit) = (source.len(), language.size_limit);
            return Err(format!(
                "this file is not parsed: it has {size} bytes, and the limit is {limit}"
            ));
        }
        if is_binary(source) {
            return Err("this file is not parsed: it is binary, or in an encoding such as UTF-16 \
                        that the editor has not recognised"
                .to_owned());
        }
        guarded("the parser", || {
            let edited = parse.zip(change).and_then(|(mut parse, change)| {
                let replaced = Span::new(change.start, change.old_end);
                parse.edit(replaced, &source[change.start..change.new_end]).ok().map(|()| parse)
            });
            edited.unwrap_or_else(|| language.open(source))
        })
    }
}

fn explain(context: &mut Context<'_>) {
    let errors = context.parse.tree().errors().to_vec();
    let errors = (context.file.language.explain)(&context.file, errors);
    context.memory.parsed = errors.iter().map(Problem::from).collect();
}

fn check(Context { file, memory, .. }: &mut Context<'_>) {
    if let Some(check) = &file.language.check {
        memory.checked = match guarded("a check", || check(file)) {
            Ok(errors) => errors.iter().map(Problem::from).collect(),
            Err(panic) => vec![Problem::general(panic)],
        };
        memory.checked.retain(|problem| !memory.parsed.contains(problem));
    }
    memory.free_names = free_names(file.names(), file.text());
}

/// A source may hold a NUL in a string, but not among so many other control characters.
fn is_binary(source: &str) -> bool {
    let sample: &[u8] = &source.as_bytes()[..source.len().min(SAMPLE)];
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    sample.contains(&0) && sample.iter().filter(is_odd).count() > 1 + sample.len() / 20
}
