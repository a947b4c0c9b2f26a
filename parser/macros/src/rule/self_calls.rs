//! A rule's calls to itself, which direct left recursion hands its value through.

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprCall, Ident, Item, Pat, PatIdent, PathArguments, parse_quote_spanned};

/// What a call must pass to be one to the same rule with the same flags.
pub struct OwnFlags<'a> {
    pub arguments: &'a [Pat],
    pub constants: Vec<&'a Ident>,
}

/// Replaces each call of `rule` to itself in `body` by `binding`, and says whether there was one.
///
/// The binding borrows from the running rule, so a call stays as it is where it could outlive
/// that: in a closure, or anywhere in a body that boxes a parser. A call with flags is replaced
/// only at the head of a sequence, so that elsewhere it has the type of calls with other flags.
pub fn bind(body: &mut Block, rule: &Ident, flags: &OwnFlags<'_>, binding: &Ident) -> bool {
    let mut bound = body.clone();
    let mut binder = Binder { rule, flags, binding, found: false, is_barred: false };
    binder.visit_block_mut(&mut bound);
    let is_bound = binder.found && !binder.is_barred;
    if is_bound {
        *body = bound;
    }
    is_bound
}

struct Binder<'a> {
    rule: &'a Ident,
    flags: &'a OwnFlags<'a>,
    binding: &'a Ident,
    found: bool,
    is_barred: bool,
}

/// The name of an argument that cannot change.
fn fixed_name(pattern: &Pat) -> Option<&Ident> {
    match pattern {
        Pat::Ident(PatIdent { ident, mutability: None, by_ref: None, .. }) => Some(ident),
        _ => None,
    }
}

impl Binder<'_> {
    fn has_flags(&self) -> bool {
        !self.flags.arguments.is_empty() || !self.flags.constants.is_empty()
    }

    fn is_self_call(&self, call: &ExprCall) -> bool {
        let Expr::Path(callee) = &*call.func else { return false };
        let [callee] = callee.path.segments.iter().collect::<Vec<_>>()[..] else { return false };
        let text = |part: &dyn ToTokens| part.to_token_stream().to_string();
        let generic: Vec<String> = match &callee.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().map(|it| text(it)).collect(),
            _ => Vec::new(),
        };
        let constants: Vec<String> = self.flags.constants.iter().map(|it| text(it)).collect();
        let own = self.flags.arguments.iter().map(|it| fixed_name(it).map(|it| text(it)));
        callee.ident == *self.rule
            && call.args.iter().map(|it| Some(text(it))).eq(own)
            && generic.iter().filter(|&it| constants.contains(it)).eq(&constants)
    }

    fn replace(&mut self, node: &mut Expr) {
        if let Expr::Call(call) = node
            && self.is_self_call(call)
        {
            // Errors point at the user's call.
            let span = syn::spanned::Spanned::span(&call.func);
            let mut binding = self.binding.clone();
            binding.set_span(binding.span().located_at(span));
            *node = parse_quote_spanned!(span=> #binding);
            self.found = true;
        }
    }
}

impl VisitMut for Binder<'_> {
    fn visit_expr_mut(&mut self, node: &mut Expr) {
        match node {
            Expr::Closure(_) => return,
            Expr::Tuple(parts) => parts.elems.iter_mut().take(1).for_each(|it| self.replace(it)),
            Expr::MethodCall(call) if call.method == "boxed" => self.is_barred = true,
            Expr::MethodCall(call)
                if call.method == "then_ignore" || call.method == "ignore_then" =>
            {
                self.replace(&mut call.receiver);
            }
            _ if !self.has_flags() => self.replace(node),
            _ => {}
        }
        visit_mut::visit_expr_mut(self, node);
    }

    /// Past a new variable of its name, an argument's name says nothing.
    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.is_barred |=
            self.flags.arguments.iter().any(|it| fixed_name(it) == Some(&pattern.ident));
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}
