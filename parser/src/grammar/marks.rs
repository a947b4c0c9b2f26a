//! What a grammar says about names, for tools that resolve them.

/// What a part of a grammar means for names. [`Marks`](crate::marks::Marks) sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mark {
    /// Its text is a name that is defined here.
    Defines(Symbol),
    /// Its text is a name that refers to a definition in the namespace given.
    Refers(&'static str),
    /// What is defined in it is not seen outside.
    #[non_exhaustive]
    Scope {
        /// A namespace whose outer definitions are not seen inside.
        hides: Option<&'static str>,
    },
}

/// What a name is defined as.
///
/// ```
/// use tandem_parser::marks::{Kind, Symbol, Visible};
///
/// const FUNCTION: Symbol = Symbol::new("value", Kind::Function).visible(Visible::Throughout);
/// assert_eq!(FUNCTION.namespace, "value");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Symbol {
    /// Names in different namespaces never meet, as types and variables do not in Rust.
    pub namespace: &'static str,
    /// What an editor shows it as.
    pub kind: Kind,
    /// Where in its scope it can be used.
    pub visible: Visible,
}

impl Symbol {
    /// A name that is visible [after](Visible::After) its definition.
    pub const fn new(namespace: &'static str, kind: Kind) -> Symbol {
        Symbol { namespace, kind, visible: Visible::After }
    }

    /// Sets where in its scope it can be used.
    #[must_use]
    pub const fn visible(self, visible: Visible) -> Symbol {
        Symbol { visible, ..self }
    }
}

/// Where in its scope a name can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visible {
    /// From the end of the name on, so that a function can call itself.
    After,
    /// Everywhere, also before the definition.
    Throughout,
    /// From the end of the innermost rule around it, so that `let x = x` reads an outer `x`.
    AfterRule,
    /// Only in the last scope of the innermost rule around it, as a loop's variable is.
    InBody,
}

/// What an editor shows a name as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A variable.
    Variable,
    /// A value that does not change.
    Constant,
    /// A parameter of a function.
    Parameter,
    /// A function.
    Function,
    /// A function that belongs to a type or an object.
    Method,
    /// A field of a record.
    Field,
    /// A type.
    Type,
    /// A case of an enumeration.
    Variant,
    /// A module.
    Module,
    /// The target of a jump.
    Label,
}
