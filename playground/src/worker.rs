//! What `page/worker.js` calls.

use std::cell::Cell;

use tandem_lsp::Server;
use wasm_bindgen::prelude::*;

use crate::offsets::Offsets;
use crate::playground::Evaluate;
use crate::tree::Table;
use crate::{Playground, Results};

thread_local! {
    /// What `main` leaves for [`Session::take`].
    static STARTED: Cell<Option<Playground>> = const { Cell::new(None) };
}

#[wasm_bindgen]
extern "C" {
    pub type Sink;

    #[wasm_bindgen(method)]
    pub fn add(this: &Sink, kind: &str, from: u32, to: u32, text: &str);
}

pub fn start(playground: Playground) {
    // A panic would be a trap with no words. The page does not use a module again after either.
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
    STARTED.set(Some(playground));
}

#[wasm_bindgen]
pub struct Session {
    server: Server,
    title: &'static str,
    sample: &'static str,
    grammar: tandem_parser::Grammar,
    evaluate: Option<Box<Evaluate>>,
}

#[wasm_bindgen]
impl Session {
    pub fn take() -> Option<Session> {
        let Playground { language, title, sample, evaluate } = STARTED.take()?;
        let grammar = language.grammar().clone();
        Some(Session { server: Server::new(language), title, sample, grammar, evaluate })
    }

    pub fn title(&self) -> String {
        self.title.to_owned()
    }

    pub fn sample(&self) -> String {
        self.sample.to_owned()
    }

    #[wasm_bindgen(js_name = hasResults)]
    pub fn has_results(&self) -> bool {
        self.evaluate.is_some()
    }

    pub fn receive(&mut self, message: &str) {
        self.server.receive(message);
    }

    pub fn pause(&mut self) {
        self.server.pause();
    }

    #[wasm_bindgen(js_name = nextMessage)]
    pub fn next_message(&mut self) -> Option<String> {
        self.server.next_message()
    }

    pub fn tree(&mut self, uri: &str) -> Option<Table> {
        self.server.tree(uri).map(|tree| Table::of(tree.root()))
    }

    pub fn diagrams(&self) -> String {
        self.grammar.to_svg()
    }

    pub fn evaluate(&self, text: &str, sink: &Sink) {
        if let Some(evaluate) = &self.evaluate {
            evaluate(text, &mut Results { sink, offsets: Offsets::of(text) });
        }
    }
}
