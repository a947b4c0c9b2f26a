//! Definitions, references and highlights.

use serde_json::{Value, json};

use super::Context;
use crate::protocol::{Failure, Params, Text};
use crate::{Name, Target};

const READ: u8 = 2;
const WRITE: u8 = 3;

pub fn definition(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let name: Option<&Name> = context.name_at_cursor(params)?;
    let target: Option<Target> = name.and_then(|name| context.file.definition(name));
    Ok(target.map_or(Value::Null, |target| location(context, &target)))
}

pub fn references(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Some(name) = context.name_at_cursor(params)? else { return Ok(Value::Null) };
    let target: Option<Target> = context.file.definition(name);
    let mut names: Vec<&Name> = context.file.occurrences(name);
    let is_target = |name: &Name| target == Some(Target::here(name.span()));
    let mut locations: Vec<Value> = Vec::new();
    if !params.is_set("context.includeDeclaration") {
        names.retain(|name| !is_target(name));
    } else if !names.iter().any(|name| is_target(name)) {
        locations.extend(target.iter().map(|target| location(context, target)));
    }
    locations.extend(names.iter().map(|name| context.location(name.span())));
    Ok(locations.into())
}

pub fn highlights(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Some(name) = context.name_at_cursor(params)? else { return Ok(Value::Null) };
    let highlight = |name: &Name| {
        let kind: u8 = if name.kind().is_some() { WRITE } else { READ };
        json!({"range": context.text.range(name.span()), "kind": kind})
    };
    Ok(context.file.occurrences(name).into_iter().map(highlight).collect())
}

fn location(context: &Context<'_>, target: &Target) -> Value {
    let Some((uri, text)) = &target.other else { return context.location(target.span()) };
    let text = Text::new(text.to_string(), context.text.encoding());
    json!({"uri": uri, "range": text.range(target.span())})
}
