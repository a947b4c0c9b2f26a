//! Renaming. It is tried on a copy, and refused unless every name there means what it did before.

use std::cell::OnceCell;

use serde_json::{Value, json};
use tandem_parser::tree::{Role, Syntax, SyntaxTree};
use tandem_parser::{Edit, Error, Span, quote};

use super::Context;
use crate::protocol::{Failure, Params};
use crate::{File, Name, Target};

pub fn prepare(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Some(name) = context.name_at_cursor(params)? else { return Ok(Value::Null) };
    check_renamable(&context.file, name)?;
    let placeholder: &str = context.file.text_at(name.span());
    Ok(json!({"range": context.text.range(name.span()), "placeholder": placeholder}))
}

pub fn rename(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let new: &str = params.string("newName")?;
    let name = context.name_at_cursor(params)?;
    let name: &Name = name.ok_or_else(|| Failure::refused("there is no name here"))?;
    let file: &File<'_> = &context.file;
    check_renamable(file, name)?;
    let mut spans: Vec<Span> = file.occurrences(name).iter().map(|it| it.span()).collect();
    spans.dedup_by(|later, earlier| later.start() < earlier.end());

    let renaming = Renaming { context, old: file.text_at(name.span()), new, spans };
    renaming.try_out().map_err(|why| {
        Failure::refused(format!("cannot rename {} to {}: {why}", quote(renaming.old), quote(new)))
    })?;
    let edits: Vec<Edit> = renaming.spans.iter().map(|&span| Edit::new(span, new)).collect();
    Ok(context.workspace_edit(&edits))
}

fn check_renamable(file: &File<'_>, name: &Name) -> Result<(), Failure> {
    let text: &str = file.text_at(name.span());
    let why: &str = match file.definition(name) {
        Some(target) if target.uri().is_some() => "it is defined in another file",
        Some(target) if file.definitions_of(text).any(|it| it.span() == target.span()) => {
            return Ok(());
        }
        _ => "this file has no definition of it that can be renamed",
    };
    Err(Failure::refused(format!("cannot rename {}: {why}", quote(text))))
}

struct Renaming<'r, 'c> {
    context: &'r Context<'c>,
    old: &'r str,
    new: &'r str,
    /// What is replaced, in order.
    spans: Vec<Span>,
}

impl Renaming<'_, '_> {
    fn try_out(&self) -> Result<(), String> {
        let (before, errors) = (&self.context.file, self.context.parse.tree().errors());
        if let Some(skipped) = self.skipped_namesake().filter(|_| !errors.is_empty()) {
            return Err(format!("a syntax error hides the name on line {}", self.line(skipped)));
        }
        let (text, moved): (String, Vec<Span>) = self.apply();
        let (tree, names): (SyntaxTree, _) = (before.language.tree(&text), OnceCell::new());
        let after = File::new(before.uri(), &text, tree.root(), before.language, &names);
        let carry = |span: Span| self.carry(span, &moved);

        let pairs = || before.names().iter().zip(after.names());
        if count(tree.errors()) > count(errors)
            || before.names().len() != after.names().len()
            || pairs().any(|(old, new)| carry(old.span()) != new.span() || old.kind() != new.kind())
        {
            return Err("that is not a valid name here".to_owned());
        }

        let normalise = before.language.normalise;
        let keys = [normalise(self.old), normalise(self.new)];
        for (old, new) in
            pairs().filter(|it| keys.contains(&normalise(before.text_at(it.0.span()))))
        {
            let meant: Option<Target> = before.definition(old).map(|target| match target.uri() {
                None => Target::here(carry(target.span())),
                Some(_) => target,
            });
            if meant != after.definition(new) {
                return Err(self.clash(old));
            }
        }

        let Some(check) = &before.language.check else { return Ok(()) };
        let known: Vec<Span> = check(before).iter().map(|error| carry(error.span())).collect();
        let is_new = |error: &Error| !error.is_warning() && !known.contains(&error.span());
        check(&after).into_iter().find(is_new).map_or(Ok(()), |error| Err(error.to_string()))
    }

    fn clash(&self, name: &Name) -> String {
        let (line, new): (usize, String) = (self.line(name.span()), quote(self.new));
        match self.spans.binary_search(&name.span()) {
            Ok(_) => format!("on line {line} it would mean another {new}"),
            Err(_) => format!("it would capture the {new} on line {line}"),
        }
    }

    /// A token that is written as the name, and that a repair left out.
    fn skipped_namesake(&self) -> Option<Span> {
        let (file, normalise) = (&self.context.file, self.context.file.language.normalise);
        let errors = file.root().descendants().filter(|it| it.role() == Role::Error);
        let mut skipped = errors.flat_map(|it| it.children()).map(|it: Syntax| it.span());
        skipped.find(|&span| normalise(file.text_at(span)) == normalise(self.old))
    }

    /// The renamed text, and where the new names are in it.
    fn apply(&self) -> (String, Vec<Span>) {
        let (source, mut from): (&str, usize) = (self.context.file.text(), 0);
        let (mut text, mut moved) = (String::with_capacity(source.len()), Vec::new());
        for span in &self.spans {
            text.push_str(&source[from..span.start()]);
            moved.push(Span::new(text.len(), text.len() + self.new.len()));
            text.push_str(self.new);
            from = span.end();
        }
        (text + &source[from..], moved)
    }

    fn carry(&self, span: Span, moved: &[Span]) -> Span {
        let carry = |offset: usize| match self.spans.partition_point(|it| it.end() <= offset) {
            0 => offset,
            after => offset - self.spans[after - 1].end() + moved[after - 1].end(),
        };
        Span::empty(carry(span.start())).join(Span::empty(carry(span.end())))
    }

    fn line(&self, span: Span) -> usize {
        self.context.text.line_of(span.start()) + 1
    }
}

fn count(errors: &[Error]) -> usize {
    errors.iter().filter(|error| !error.is_warning()).count()
}
