//! JavaScript for a language server.

use memchr::memmem;
use tandem_lsp::{Clues, File, Language};
use tandem_parser::prelude::*;

use crate::{Bump, Goal, early, lex, module, parse, script};

/// The definition that `js-syntax lsp` serves. With [`Goal::Script`], a file is still a module if
/// its name ends in `.mjs`, or if a line starts with `import` or `export` and it is no `.cjs` file.
pub fn language(goal: Goal) -> Language {
    let modules = Language::new(
        "javascript",
        |text| lex(text, Goal::Module),
        |tokens, request| request.run(module().on(tokens).state(&mut &Bump::new())),
    )
    .check(|file| early_errors(file, Goal::Module));
    if goal == Goal::Module {
        return modules;
    }
    Language::new(
        "javascript",
        |text| lex(text, Goal::Script),
        |tokens, request| request.run(script().on(tokens).state(&mut &Bump::new())),
    )
    .check(|file| early_errors(file, Goal::Script))
    .dialect(modules, is_module)
}

fn early_errors(file: &File<'_>, goal: Goal) -> Vec<Error> {
    let arena = Bump::new();
    let program = parse(file.text(), goal, &arena).into_result();
    program.map_or_else(|_| Vec::new(), |program| early::errors(program, goal))
}

fn is_module(Clues { uri, text, .. }: Clues<'_>) -> bool {
    let declares = |at: usize, word: &str| {
        let rest: &str = &text[at + word.len()..];
        (at == 0 || text[..at].ends_with(['\n', '\r']))
            && rest.starts_with([' ', '{', '*', '"', '\''])
            // A script may call `import`.
            && !rest.trim_start().starts_with('(')
    };
    let has = |word: &str| memmem::find_iter(text.as_bytes(), word).any(|at| declares(at, word));
    Goal::of(uri) == Goal::Module || !uri.ends_with(".cjs") && (has("import") || has("export"))
}
