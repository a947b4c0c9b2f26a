//! What the attributes of a token enum say about each variant.

use proc_macro2::TokenTree;
use syn::{Attribute, Expr, Fields, Ident, Lit, LitInt, LitStr, Result};

use super::sample::sample;

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub fields: &'a Fields,
    pub name: String,
    pub spelling: Option<String>,
    pub placeholder: Option<String>,
    pub example: Option<Expr>,
    pub cost: u32,
    pub is_resume_point: bool,
    pub is_trivia: bool,
}

impl<'a> Variant<'a> {
    pub fn read(variant: &'a syn::Variant) -> Result<Self> {
        let mut name: Option<String> = None;
        let mut read = Variant {
            ident: &variant.ident,
            fields: &variant.fields,
            name: String::new(),
            spelling: variant.attrs.iter().find_map(|it| logos_text(it, "token")),
            placeholder: variant.attrs.iter().find_map(|it| sample(&logos_text(it, "regex")?)),
            example: None,
            cost: 1,
            is_resume_point: false,
            is_trivia: false,
        };
        for attribute in variant.attrs.iter().filter(|it| it.path().is_ident("elem")) {
            attribute.parse_nested_meta(|meta| {
                let string = || Ok::<_, syn::Error>(Some(meta.value()?.parse::<LitStr>()?.value()));
                match meta.path.get_ident().map(Ident::to_string).as_deref() {
                    Some("name") => name = string()?,
                    Some("spelling") => read.spelling = string()?,
                    Some("placeholder") => read.placeholder = string()?,
                    Some("example") => read.example = Some(meta.value()?.parse()?),
                    Some("cost") => read.cost = meta.value()?.parse::<LitInt>()?.base10_parse()?,
                    Some("resume") => read.is_resume_point = true,
                    Some("trivia") => read.is_trivia = true,
                    _ => {
                        return Err(meta.error(
                            "expected `name`, `spelling`, `placeholder`, `example`, `cost`, `resume` or `trivia`",
                        ));
                    }
                }
                Ok(())
            })?;
        }
        read.name = name.unwrap_or_else(|| match &read.spelling {
            Some(spelling) => format!(
                "`{}`",
                spelling.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t")
            ),
            None => words(&variant.ident, ' '),
        });
        Ok(read)
    }
}

/// The text of logos's `#[token("…")]` or `#[regex("…")]`.
fn logos_text(attribute: &Attribute, name: &str) -> Option<String> {
    let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident(name))?;
    let TokenTree::Literal(literal) = list.tokens.clone().into_iter().next()? else {
        return None;
    };
    match Lit::new(literal) {
        Lit::Str(text) => Some(text.value()),
        Lit::ByteStr(bytes) => String::from_utf8(bytes.value()).ok(),
        _ => None,
    }
}

/// `OpenBrace` as `open brace` or `open_brace`.
pub fn words(ident: &Ident, separator: char) -> String {
    let mut words = String::new();
    let mut after_lowercase = false;
    for letter in ident.to_string().trim_start_matches("r#").chars() {
        if letter.is_uppercase() && after_lowercase {
            words.push(separator);
        }
        after_lowercase = !letter.is_uppercase() && letter != '_';
        words.extend(letter.to_lowercase());
    }
    words
}
