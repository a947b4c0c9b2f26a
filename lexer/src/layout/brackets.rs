//! Which brackets pair up.

/// What a token does to the nesting of brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// No bracket, or a closer that has no opener.
    Plain,
    Opens,
    Closes,
    /// An opener that has no closer.
    Unclosed,
}

/// The role of each token. A closer pairs with the nearest open bracket of its own sort.
pub fn roles<T: PartialEq>(tokens: &[T], pairs: &[(T, T)]) -> Vec<Role> {
    let mut roles = vec![Role::Plain; tokens.len()];
    // For each sort, the indices of its open brackets.
    let mut open: Vec<Vec<usize>> = vec![Vec::new(); pairs.len()];
    for (index, token) in tokens.iter().enumerate() {
        if let Some(sort) = pairs.iter().position(|(opener, _)| opener == token) {
            roles[index] = Role::Unclosed;
            open[sort].push(index);
        } else if let Some(opener) = (pairs.iter().zip(&open))
            .filter(|((_, closer), _)| closer == token)
            .filter_map(|(_, indices)| indices.last().copied())
            .max()
        {
            (roles[opener], roles[index]) = (Role::Opens, Role::Closes);
            for indices in &mut open {
                while indices.pop_if(|inner| *inner >= opener).is_some() {}
            }
        }
    }
    roles
}
