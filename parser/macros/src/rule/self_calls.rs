//! A rule's calls to itself, which direct left recursion hands its value through.

use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Ident, Item, parse_quote_spanned};

/// Replaces each `rule()` in `body` by `binding`, and says whether there was one.
///
/// The binding borrows from the running rule, so a call stays as it is where it could outlive
/// that: in a closure, or anywhere in a body that boxes a parser.
pub fn bind(body: &mut Block, rule: &Ident, binding: &Ident) -> bool {
    let mut bound = body.clone();
    let mut binder = Binder { rule, binding, found: false, boxes: false };
    binder.visit_block_mut(&mut bound);
    let is_bound = binder.found && !binder.boxes;
    if is_bound {
        *body = bound;
    }
    is_bound
}

struct Binder<'a> {
    rule: &'a Ident,
    binding: &'a Ident,
    found: bool,
    boxes: bool,
}

impl Binder<'_> {
    fn is_rule(&self, callee: &Expr) -> bool {
        let Expr::Path(callee) = callee else { return false };
        callee.path.segments.len() == 1 && callee.path.segments[0].ident == *self.rule
    }
}

impl VisitMut for Binder<'_> {
    fn visit_expr_mut(&mut self, node: &mut Expr) {
        match node {
            Expr::Call(call) if call.args.is_empty() && self.is_rule(&call.func) => {
                // Errors point at the user's call.
                let span = syn::spanned::Spanned::span(&call.func);
                let mut binding = self.binding.clone();
                binding.set_span(binding.span().located_at(span));
                *node = parse_quote_spanned!(span=> #binding);
                self.found = true;
            }
            Expr::Closure(_) => {}
            _ => {
                self.boxes |= matches!(node, Expr::MethodCall(call) if call.method == "boxed");
                visit_mut::visit_expr_mut(self, node);
            }
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
