//! What `#[elem(…)]` says about a variant.

use syn::{Expr, Fields, Ident, LitInt, LitStr, Result, Token, parenthesized};

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub fields: &'a Fields,
    pub name: Option<String>,
    pub spelling: Option<String>,
    pub placeholder: Option<String>,
    pub delimiters: Vec<(String, String)>,
    pub example: Option<Expr>,
    pub cost: u32,
    pub is_resume_point: bool,
    pub is_trivia: bool,
    pub is_contextual: bool,
    /// What finds the end of a contextual token.
    pub scanner: Option<Expr>,
}

impl<'a> Variant<'a> {
    pub fn read(variant: &'a syn::Variant) -> Result<Self> {
        let mut read = Variant {
            ident: &variant.ident,
            fields: &variant.fields,
            name: None,
            spelling: None,
            placeholder: None,
            delimiters: Vec::new(),
            example: None,
            cost: 1,
            is_resume_point: false,
            is_trivia: false,
            is_contextual: false,
            scanner: None,
        };
        for attribute in variant.attrs.iter().filter(|it| it.path().is_ident("elem")) {
            attribute.parse_nested_meta(|meta| {
                let string = || Ok::<_, syn::Error>(Some(meta.value()?.parse::<LitStr>()?.value()));
                match meta.path.get_ident().map(Ident::to_string).as_deref() {
                    Some("name") => read.name = string()?,
                    Some("spelling") => read.spelling = string()?,
                    Some("placeholder") => read.placeholder = string()?,
                    Some("delimiters") => read.delimiters.push(pair(meta.input)?),
                    Some("example") => read.example = Some(meta.value()?.parse()?),
                    Some("cost") => read.cost = meta.value()?.parse::<LitInt>()?.base10_parse()?,
                    Some("resume") => read.is_resume_point = true,
                    Some("contextual") => {
                        read.is_contextual = true;
                        if meta.input.peek(Token![=]) {
                            read.scanner = Some(meta.value()?.parse()?);
                        }
                    }
                    Some("trivia") => read.is_trivia = true,
                    _ => {
                        return Err(meta.error(
                            "expected `name`, `spelling`, `placeholder`, `delimiters`, `example`, `cost`, `resume`, `contextual` or `trivia`",
                        ));
                    }
                }
                Ok(())
            })?;
        }
        Ok(read)
    }
}

/// `("/*", "*/")`
fn pair(input: syn::parse::ParseStream<'_>) -> Result<(String, String)> {
    let inside;
    parenthesized!(inside in input);
    let (opener, _, closer): (LitStr, Token![,], LitStr) =
        (inside.parse()?, inside.parse()?, inside.parse()?);
    match [&opener, &closer].into_iter().find(|text| text.value().is_empty()) {
        Some(empty) => Err(syn::Error::new_spanned(empty, "a delimiter cannot be empty")),
        None => Ok((opener.value(), closer.value())),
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
