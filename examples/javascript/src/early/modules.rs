//! The early errors of imports and exports.

use tandem_parser::Span;

use super::Walk;
use super::context::Context;
use super::scopes::Binding;
use crate::tree::{Bindings, Export, Import, Text};

impl<'s> Walk<'s> {
    pub(super) fn import(&mut self, import: &Import<'s>, context: Context) {
        self.literal(import.source, context);
        import.default.into_iter().for_each(|name| self.imported(name, context));
        match import.bindings {
            Some(Bindings::Namespace(name)) => self.imported(name, context),
            Some(Bindings::Named(specifiers)) => specifiers.iter().for_each(|it| {
                self.literal(it.name, context);
                self.imported(it.alias.unwrap_or(it.name), context);
            }),
            None => {}
        }
    }

    fn imported(&mut self, local: Text<'s>, context: Context) {
        self.require_name(local);
        self.written_name(local, context);
        self.declare(local, Binding::Lexical, context);
    }

    pub(super) fn export(&mut self, export: &Export<'s>, span: Span, context: Context) {
        match *export {
            Export::All(name, source) => {
                name.into_iter().chain([source]).for_each(|it| self.literal(it, context));
                name.into_iter().for_each(|it| self.export_as(it));
            }
            Export::Named(specifiers, source) => {
                let texts =
                    specifiers.iter().flat_map(|it| [Some(it.name), it.alias]).chain([source]);
                texts.flatten().for_each(|it| self.literal(it, context));
                specifiers.iter().for_each(|it| self.export_as(it.alias.unwrap_or(it.name)));
                for specifier in specifiers.iter().filter(|_| source.is_none()) {
                    self.require_name(specifier.name);
                    self.name(specifier.name.text, specifier.name.span, context);
                    self.require_declared(specifier.name, context);
                }
            }
            Export::Default(_) | Export::DefaultDeclaration(_) => {
                let keyword = Span::new(span.start(), span.start() + "export".len());
                self.export_as(Text { text: "default", span: keyword });
            }
            Export::Declaration(_) => {}
        }
    }
}
