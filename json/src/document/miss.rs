//! Why a pointer leads nowhere, shown in the source.

use tandem_parser::{Error, Span, quote};

use super::Document;
use crate::pointer::{Miss, Pointer, is_index};
use crate::value::{Member, Value};

/// The most keys that a message lists.
const LISTED_KEYS: usize = 8;
/// The longest key that is compared for a suggestion, which takes quadratic time.
const SUGGESTED_LEN: usize = 64;

impl<'s> Document<'s> {
    /// The value that `pointer` leads to.
    ///
    /// # Errors
    /// If there is none, the error lies on the last value that was reached.
    pub fn get(&self, pointer: &Pointer) -> Result<&Value<'s>, Error> {
        pointer.follow(&self.value).map_err(|miss| self.explain_miss(pointer, miss))
    }

    fn explain_miss(&self, pointer: &Pointer, Miss { reached, followed }: Miss<'_, 's>) -> Error {
        let segment = pointer.segments()[followed].as_str();
        let wanted = quote(segment);
        let parent = match followed {
            0 => "the document".to_owned(),
            _ => quote(pointer.prefix(followed).to_string()),
        };
        let here: Span =
            self.places_of(reached).next().map(|place| place.token).unwrap_or_default();
        let error = match reached {
            Value::Object(members) if members.get(segment).is_some() => {
                return self.ambiguous(members, segment);
            }
            Value::Object(members) => Error::new(format!("{parent} has no key {wanted}"))
                .with_label(here, "in this object")
                .with_help(suggest_key(members, segment)),
            Value::Array(items) => Error::new(format!("{parent} has no item {wanted}"))
                .with_label(here, "in this array")
                .with_help(suggest_index(items.len(), segment)),
            _ => Error::new(format!("{parent} is {}, so it has no {wanted}", reached.sort()))
                .with_label(here, "not an object or an array"),
        };
        match segment {
            "" => error.at(here).with_help("a `/` with nothing after it asks for the empty key"),
            _ => error.at(here),
        }
    }

    fn ambiguous(&self, members: &[Member<'s>], key: &str) -> Error {
        let named = members.iter().filter(|member| member.key == key);
        let places = named.filter_map(|member| self.places_of(&member.value).next());
        let message = format!("the key {} stands twice, so the pointer is ambiguous", quote(key));
        ["first here", "again here"].into_iter().zip(places).fold(
            Error::new(message),
            |error, (label, place)| {
                error.at(place.first_token()).with_label(place.first_token(), label)
            },
        )
    }
}

fn suggest_key(members: &[Member<'_>], wanted: &str) -> String {
    let keys = members.iter().map(|member| &*member.key);
    let nearest = keys
        .clone()
        .filter(|key| key.len().max(wanted.len()) <= SUGGESTED_LEN)
        .map(|key| (strsim::osa_distance(&key.to_lowercase(), &wanted.to_lowercase()), key))
        .filter(|&(distance, _)| distance <= wanted.chars().count() / 3)
        .min_by_key(|&(distance, _)| distance);
    let listed = keys.take(LISTED_KEYS).map(quote).collect::<Vec<String>>().join(", ");
    match (nearest, members.len()) {
        (Some((_, key)), _) => format!("did you mean {}?", quote(key)),
        (None, 0) => "it is empty".to_owned(),
        (None, 1) => format!("its only key is {listed}"),
        (None, ..=LISTED_KEYS) => format!("its keys are {listed}"),
        (None, len) => format!("its keys are {listed} and {} more", len - LISTED_KEYS),
    }
}

fn suggest_index(len: usize, wanted: &str) -> String {
    let range = match len {
        0 => "it is empty".to_owned(),
        1 => "its only index is 0".to_owned(),
        _ => format!("its indices are 0 to {}", len - 1),
    };
    match wanted {
        "-" => format!("`-` is the place after the last item; {range}"),
        _ if is_index(wanted) => range,
        _ => format!("an index is digits with no sign or leading zero; {range}"),
    }
}
