//! The names without a definition.

use rustc_hash::FxHashMap;

use super::Name;

/// A name that the file uses and does not define, such as a global or a member.
pub struct FreeName {
    pub namespace: &'static str,
    pub text: Box<str>,
    pub is_used_once: bool,
}

pub fn free_names(names: &[Name], source: &str) -> Vec<FreeName> {
    let mut uses: FxHashMap<(&'static str, &str), usize> = FxHashMap::default();
    for name in names.iter().filter(|name| name.binding().is_none()) {
        *uses
            .entry((name.namespace(), source.get(name.span.range()).unwrap_or_default()))
            .or_default() += 1;
    }
    let free = |((namespace, text), count): ((&'static str, &str), usize)| FreeName {
        namespace,
        text: text.into(),
        is_used_once: count == 1,
    };
    uses.into_iter().map(free).collect()
}
