//! Which variables in scope are read-only.

use std::collections::HashMap;

use tandem_parser::{Error, Span, quote};

use crate::tree::{Attribute, LocalName, Name};

/// The place and the attribute of a read-only variable's declaration.
type Declaration = (Span, Attribute);

/// Other variables matter only where they hide one of these, so most files leave it empty.
#[derive(Default)]
pub struct Locals<'s> {
    read_only: HashMap<&'s [u8], Declaration>,
    /// Each change to `read_only`, with the entry that it replaced.
    undo: Vec<(&'s [u8], Option<Declaration>)>,
}

impl<'s> Locals<'s> {
    /// Marks the start of a scope, for [`leave`](Locals::leave).
    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    pub fn leave(&mut self, mark: usize) {
        for (name, hidden) in self.undo.drain(mark..).rev() {
            match hidden {
                Some(declaration) => self.read_only.insert(name, declaration),
                None => self.read_only.remove(name),
            };
        }
    }

    /// Declares a variable that may be assigned to.
    pub fn declare(&mut self, name: &'s [u8]) {
        if self.read_only.contains_key(name) {
            self.undo.push((name, self.read_only.remove(name)));
        }
    }

    pub fn declare_local(&mut self, LocalName { name, attribute }: LocalName<'s>) {
        match attribute {
            _ if name.is_missing() => {}
            Some(attribute) => {
                let hidden = self.read_only.insert(name.text, (name.span, attribute));
                self.undo.push((name.text, hidden));
            }
            None => self.declare(name.text),
        }
    }

    pub fn assign(&self, name: Name<'s>, errors: &mut Vec<Error>) {
        if let Some(&(declared, attribute)) = self.read_only.get(name.text)
            && !name.is_missing()
        {
            let (variable, attribute) = (quote(name.text), attribute.spelling());
            let error =
                Error::new(format!("cannot assign to the `{attribute}` variable {variable}"));
            errors.push(error.at(name.span).with_label(declared, "declared here"));
        }
    }
}
