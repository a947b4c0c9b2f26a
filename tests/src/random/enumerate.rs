//! All parses, the naive way: choice is union, and every derivation is tried.

use super::values::{chosen, joined, listed, maybe, passes};
use super::{Expr, List, Spec};

/// A value, and where its match ends.
type Parse<T = String> = (T, usize);

struct Enumerator<'a> {
    spec: &'a Spec,
    input: &'a str,
    /// The rules that are open, each with its start and its end.
    open: Vec<(usize, usize, usize)>,
    steps_left: usize,
}

impl Spec {
    /// The value and the end of every parse of a prefix, sorted; `None` if that takes too long.
    ///
    /// A rule does not hold itself over the same text, and a repetition without an upper bound
    /// takes no empty turn beyond those that it needs. The mix must be
    /// [`ContextFree`](super::Mix::ContextFree), but for literals, `fail`, `end` and filters.
    pub fn enumerate(&self, input: &str) -> Option<Vec<Parse>> {
        let mut enumerator = Enumerator { spec: self, input, open: Vec::new(), steps_left: 50_000 };
        let mut parses = enumerator.prefixes(&Expr::Rule(0), 0, input.len())?;
        parses.sort();
        Some(parses)
    }
}

impl Enumerator<'_> {
    fn prefixes(&mut self, expr: &Expr, from: usize, limit: usize) -> Option<Vec<Parse>> {
        let mut parses: Vec<Parse> = Vec::new();
        for to in from..=limit {
            parses.extend(self.values(expr, from, to)?.into_iter().map(|value| (value, to)));
        }
        Some(parses)
    }

    /// The values of the derivations of exactly the text `from..to`.
    fn values(&mut self, expr: &Expr, from: usize, to: usize) -> Option<Vec<String>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let text = &self.input[from..to];
        let only_if = |matches: bool| Vec::from_iter(matches.then(|| text.to_owned()));
        Some(match expr {
            Expr::Empty => only_if(text.is_empty()),
            Expr::Fail => Vec::new(),
            Expr::End => only_if(from == self.input.len()),
            Expr::Char(letter) => only_if(text.chars().eq([*letter])),
            Expr::NoneOf(letter) => only_if(text.len() == 1 && !text.contains(*letter)),
            Expr::Literal(literal) => only_if(text == literal),
            Expr::Rule(rule) if self.open.contains(&(*rule, from, to)) => Vec::new(),
            Expr::Rule(rule) => {
                self.open.push((*rule, from, to));
                let values = self.values(&self.spec.rules[*rule], from, to)?;
                self.open.pop();
                values
            }
            Expr::Sequence(parts) => {
                self.rows(parts, from, to)?.iter().map(|it| joined(it)).collect()
            }
            Expr::Between(parts) => self
                .rows(&parts[..], from, to)?
                .into_iter()
                .map(|mut it| it.swap_remove(1))
                .collect(),
            Expr::Choice(alternatives) | Expr::Backtrack(alternatives) => {
                let mut values: Vec<String> = Vec::new();
                for (index, alternative) in alternatives.iter().enumerate() {
                    values.extend(
                        self.values(alternative, from, to)?.iter().map(|it| chosen(index, it)),
                    );
                }
                values
            }
            Expr::Optional(inner) => {
                let present = self.values(inner, from, to)?.into_iter().map(Some);
                present.chain(text.is_empty().then_some(None)).map(maybe).collect()
            }
            Expr::Repeat(list) => self.lists(list, &[], from, to)?,
            Expr::Attempt(inner) | Expr::Label(inner, _) | Expr::Scope(inner, _) => {
                self.values(inner, from, to)?
            }
            Expr::Slice(inner) => vec![text.to_owned(); self.values(inner, from, to)?.len()],
            Expr::Filter(inner) | Expr::TryMap(inner) => {
                self.values(inner, from, to)?.into_iter().filter(|it| passes(it)).collect()
            }
            other => panic!("{other:?} is not context-free"),
        })
    }

    fn rows(&mut self, parts: &[Expr], from: usize, to: usize) -> Option<Vec<Vec<String>>> {
        let Some((first, rest)) = parts.split_first() else {
            return Some(Vec::from_iter((from == to).then(Vec::new)));
        };
        let mut rows: Vec<Vec<String>> = Vec::new();
        for (value, middle) in self.prefixes(first, from, to)? {
            for row in self.rows(rest, middle, to)? {
                self.steps_left = self.steps_left.checked_sub(1)?;
                rows.push([vec![value.clone()], row].concat());
            }
        }
        Some(rows)
    }

    /// The lists that start with `items`, which end at `from`.
    fn lists(
        &mut self,
        list: &List,
        items: &[String],
        from: usize,
        to: usize,
    ) -> Option<Vec<String>> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let separator = list.separator.as_ref().filter(|_| !items.is_empty());
        let item_starts: Vec<usize> = match separator {
            Some(separator) => self.prefixes(separator, from, to)?.iter().map(|it| it.1).collect(),
            None => vec![from],
        };
        let mut lists: Vec<String> = Vec::new();
        if items.len() >= list.min {
            let trails =
                item_starts.iter().filter(|&&it| it == to && list.trailing && separator.is_some());
            lists.resize(usize::from(from == to) + trails.count(), listed(items));
        }
        let needed = list.min.max(usize::from(list.separator.is_some()));
        for start in item_starts.into_iter().filter(|_| list.max != Some(items.len())) {
            for (item, end) in self.prefixes(&list.item, start, to)? {
                if end > from || list.max.is_some() || items.len() < needed {
                    lists.extend(self.lists(list, &[items, &[item]].concat(), end, to)?);
                }
            }
        }
        Some(lists)
    }
}
