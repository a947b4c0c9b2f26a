//! How a kind of token is written, as `derive(Elem)` found out.

/// What stands behind the methods of `Elem` that give text.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Writing {
    pub name: &'static str,
    /// Whether the user chose the name.
    pub is_named: bool,
    pub spellings: &'static [&'static str],
    /// Whether the first of the spellings can stand for the kind.
    pub is_spelled: bool,
    pub ignores_case: bool,
    pub placeholder: Option<&'static str>,
    pub delimiters: &'static [(&'static str, &'static str)],
}
