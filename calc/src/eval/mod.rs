//! Running statements.

pub(crate) mod builtins;
mod machine;
mod messages;
mod names;
mod residue;
mod scope;

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;

use tandem_parser::{Error, Span, quote};

use crate::number::{Context, Number};
use crate::syntax::tree::{Expr, Statement, Target};
pub(crate) use machine::Value;
use machine::evaluate;
pub(crate) use messages::fault_error;
use scope::Function;
pub(crate) use scope::Scope;

/// Runs a statement of `source`, with `stack` as working memory. An expression gives its value.
/// A definition changes `scope`, and a function takes its body out of the statement.
pub(crate) fn run(
    statement: &mut Statement,
    source: &str,
    scope: &mut Scope,
    stack: &mut Vec<Number>,
    cx: &mut Context,
) -> Result<Option<Value>, Error> {
    let Some(Target { name: place, parameters }) = statement.target.as_deref() else {
        return evaluate(&statement.value, source, scope, stack, cx).map(Some);
    };
    let name: &str = &source[place.range()];
    match parameters {
        None if !builtins::is_fixed_constant(name) && name != scope::ANSWER => {
            let value: Value = evaluate(&statement.value, source, scope, stack, cx)?;
            scope.set_variable(name, value.number);
        }
        Some(parameters) if !builtins::is_fixed_function(name) => {
            let function = Function {
                parameters: numbered(parameters, source)?,
                text: source[place.join(statement.value.span()).range()].into(),
                body: mem::replace(&mut statement.value, Expr::Name((*place).into())),
                offset: place.start(),
                source_number: scope.source_number,
            };
            scope.functions.insert(name.into(), Arc::new(function));
        }
        _ => {
            let message: String = format!("{} is built in, and cannot be changed", quote(name));
            return Err(Error::new(message).at(*place).with_help("choose another name"));
        }
    }
    Ok(None)
}

fn numbered(parameters: &[Span], source: &str) -> Result<BTreeMap<Box<str>, usize>, Error> {
    let mut numbered: BTreeMap<Box<str>, usize> = BTreeMap::new();
    for (index, &span) in parameters.iter().enumerate() {
        let name: &str = &source[span.range()];
        if let Some(first) = numbered.insert(name.into(), index) {
            return Err(Error::new(format!("two parameters are called {}", quote(name)))
                .at(span)
                .with_label(parameters[first], "this is the first"));
        }
    }
    Ok(numbered)
}
