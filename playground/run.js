#!/usr/bin/env node
// Builds a playground and serves it.

import path from "node:path";
import { Failure, home } from "./tool/commands.js";
import { buildModules } from "./tool/modules.js";
import { serve } from "./tool/serve.js";
import { writeSite } from "./tool/site.js";

const USAGE = `Builds a playground and serves it on this computer.

usage: node run.js [--port N | --out FOLDER] [ARGUMENTS OF CARGO BUILD]

  --port N      serve on this port, or on any free one for 0; by default 8000
  --out FOLDER  write the site to this folder, and do not serve it

The other arguments, such as \`--example playground\`, choose the programs to build. Each is a
language of the page. With none, they are Tandem's own languages.`;

const SHIPPED = [
  ...["--manifest-path", path.join(home, "languages", "Cargo.toml")],
  ...["lua", "javascript", "json", "calc", "pebble"].flatMap((name) => ["--bin", name]),
];

function readArguments(words) {
  const options = { port: "8000", out: null, cargo: [] };
  while (words.length > 0) {
    const word = words.shift();
    const [, name, joined] = /^--(port|out)(?:=(.*))?$/s.exec(word) ?? [];
    if (!name) options.cargo.push(word);
    else if (!(options[name] = joined ?? words.shift())) throw new Failure(`--${name} needs a value`, 2);
  }
  if (!/^\d+$/.test(options.port) || options.port > 65535) {
    throw new Failure(`--port needs a number up to 65535, not \`${options.port}\``, 2);
  }
  return options;
}

async function main(words) {
  if (words.includes("--help") || words.includes("-h")) return console.log(USAGE);
  const { port, out, cargo } = readArguments(words);
  const modules = buildModules(cargo.length > 0 ? cargo : SHIPPED);
  const site = path.resolve(out ?? path.join(path.dirname(modules[0].file), "site"));
  await writeSite(site, modules);
  console.log(out ? `The site is in ${site}` : `Serving ${await serve(site, Number(port))} until Ctrl-C`);
}

main(process.argv.slice(2)).catch((error) => {
  if (!(error instanceof Failure || error.syscall)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = error.status ?? 1;
});
