//! What a user tells the page about a language.

use tandem_lsp::Language;

use crate::{Results, worker};

pub(crate) type Evaluate = dyn Fn(&str, &mut Results<'_>);

/// A language, and what its page shows besides.
#[must_use = "a playground does nothing until it is started"]
pub struct Playground {
    pub(crate) language: Language,
    pub(crate) title: &'static str,
    pub(crate) sample: &'static str,
    pub(crate) evaluate: Option<Box<Evaluate>>,
}

impl Playground {
    /// A page with an editor for `language`, and views of its tokens, its tree and its grammar.
    pub fn new(language: Language) -> Playground {
        Playground { title: language.name(), sample: "", evaluate: None, language }
    }

    /// Sets what the page calls the language; by default, its name.
    pub fn title(self, title: &'static str) -> Playground {
        Playground { title, ..self }
    }

    /// Sets the text that the editor opens on.
    pub fn sample(self, sample: &'static str) -> Playground {
        Playground { sample, ..self }
    }

    /// Adds a view of what `evaluate` makes of the text, which may have mistakes.
    ///
    /// It runs after each change, apart from the editor's server. The page stops it at the next
    /// change or after five seconds, so it need not end.
    pub fn results(self, evaluate: impl Fn(&str, &mut Results<'_>) + 'static) -> Playground {
        Playground { evaluate: Some(Box::new(evaluate)), ..self }
    }

    /// Hands the language to the page, and returns. Call it from `main`.
    ///
    /// In a program that is not WebAssembly, it says how to build the page and exits with status 2.
    pub fn start(self) {
        if cfg!(not(target_family = "wasm")) {
            let command: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/run.js");
            eprintln!("this program runs in a browser; build and serve it with");
            eprintln!("    node \"{command}\" --example NAME (or --bin NAME)");
            std::process::exit(2);
        }
        worker::start(self);
    }
}
