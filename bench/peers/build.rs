//! Generates the parsers of lalrpop and lelwel.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);

    // lalrpop has two code generators, chosen by an attribute. Both are measured.
    let grammar = fs::read_to_string("grammars/tokens.lalrpop")?;
    for generator in ["table_driven", "recursive_ascent"] {
        let path = out.join(format!("{generator}.lalrpop"));
        fs::write(&path, grammar.replace("\ngrammar<", &format!("\n#[{generator}]\ngrammar<")))?;
        lalrpop::Configuration::new().force_build(true).process_file(path)?;
    }

    // lelwel writes skeletons beside a grammar, so it is given a copy.
    for language in ["json", "expressions"] {
        let folder = out.join(language);
        let copy = folder.join("grammar.llw");
        fs::create_dir_all(&folder)?;
        fs::copy(format!("grammars/{language}.llw"), &copy)?;
        let (copy, folder) = (copy.to_string_lossy(), folder.to_string_lossy());
        if !lelwel::compile(&copy, &folder, false, false, 0, false, false)? {
            return Err(format!("lelwel refused {language}.llw").into());
        }
    }
    Ok(())
}
