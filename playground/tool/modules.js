// From Rust programs to WebAssembly modules that a page can load.

import fs from "node:fs";
import path from "node:path";
import { Failure, cargoBuild, home, run } from "./commands.js";

const TARGET = "wasm32-unknown-unknown";

// Given on the command line, so that a user's manifest needs no profile.
const PROFILE = ['inherits="release"', 'opt-level="z"', "lto=true", "codegen-units=1", 'panic="abort"', "debug=false", 'strip="debuginfo"'];

/** Builds the programs that these arguments of `cargo build` choose, in the order in which they are named. */
export function buildModules(words) {
  if (!fs.existsSync(run("rustc", ["--print", "target-libdir", "--target", TARGET]).trim())) {
    throw new Failure(`Rust cannot build for browsers yet; run \`rustup target add ${TARGET}\``);
  }
  const profile = PROFILE.flatMap((setting) => ["--config", `profile.playground.${setting}`]);
  const modules = cargoBuild(["--target", TARGET, "--profile", "playground", ...profile, ...words]);
  if (modules.length === 0) throw new Failure("no program was built; choose one with `--example NAME` or `--bin NAME`");
  return modules.sort((a, b) => words.indexOf(a.name) - words.indexOf(b.name) || a.name.localeCompare(b.name));
}

/** Gives a function that writes `module.js` and `module_bg.wasm` for a module into a folder. */
export function buildBinder() {
  const [binder] = cargoBuild(["--manifest-path", path.join(home, "bind", "Cargo.toml")]);
  return (module, folder) => run(binder.file, [module.file, folder]);
}
