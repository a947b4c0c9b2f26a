// Puts the page and the modules together.

import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { Failure, home, run } from "./commands.js";
import { buildBinder } from "./modules.js";

export async function writeSite(site, modules) {
  const bind = buildBinder();
  const languages = [];
  for (const module of modules) {
    const folder = path.join(site, "languages", module.name);
    bind(module, folder);
    const bytes = fs.readFileSync(path.join(folder, "module_bg.wasm"));
    const language = { id: module.name, ...(await describe(module.name, folder, bytes)) };
    console.log(`${language.title}: ${kilobytes(bytes)} of WebAssembly, ${kilobytes(gzipSync(bytes, { level: 9 }))} with gzip`);
    languages.push(language);
  }
  await bundlePage(site, languages);
}

const kilobytes = (bytes) => `${Math.ceil(bytes.length / 1000)} KB`;

/** Runs a module's `main`, so that the page can show all titles and samples before it loads any module. */
async function describe(name, folder, bytes) {
  const script = fs.readFileSync(path.join(folder, "module.js"), "base64");
  // Two languages may have the same script, and each needs an instance of its own.
  const glue = await import(`data:text/javascript;base64,${script}#${name}`);
  try {
    glue.initSync({ module: bytes });
    const session = glue.Session?.take();
    if (!session) throw new Error("its `main` does not call `Playground::start`");
    return { title: session.title(), sample: session.sample(), hasResults: session.hasResults() };
  } catch (error) {
    throw new Failure(`\`${name}\` does not start: ${error.message}`);
  }
}

async function bundlePage(site, languages) {
  installPackages();
  const { build } = await import("esbuild");
  await build({
    entryPoints: ["index.html", "icon.svg", "main.js", "worker.js", "style.css"].map((file) => path.join(home, "page", file)),
    outdir: site,
    loader: { ".html": "copy", ".svg": "copy" },
    define: { LANGUAGES: JSON.stringify(languages) },
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome120", "firefox120", "safari17"],
  });
}

function installPackages() {
  const changed = (...file) => fs.statSync(path.join(home, ...file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules", ".package-lock.json") >= changed("package-lock.json")) return;
  // On Windows npm is a script for the shell.
  run("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: home, shell: process.platform === "win32" });
}
