// Compares `js-syntax` with acorn. Usage: node javascript-judge.mjs test262|packages CORPUS JS-SYNTAX [PACKAGE…]
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [task, corpus, command, ...packages] = process.argv.slice(2);
const acorn = createRequire(import.meta.url)(join(corpus, "acorn"));

/** Nodes that an outline leaves out, though not what is inside them. */
const WRAPPERS = new Set([
  "CatchClause", "ChainExpression", "ClassBody", "MethodDefinition", "Property", "PropertyDefinition",
  "StaticBlock", "SwitchCase", "TemplateElement", "VariableDeclarator",
]);

/** The nodes directly inside `node` that an outline shows, in the order of the source. */
function children(node) {
  const isShown = ([field]) => !(
    ["label", "meta", "exported", "specifiers"].includes(field)
    || (field === "source" && node.type !== "ImportExpression")
    || (field === "id" && node.type !== "VariableDeclarator")
    || (["key", "property"].includes(field) && !node.computed)
  );
  const unwrap = ([field, child]) => {
    const isMethod = field === "value" && (node.type === "MethodDefinition" || node.method || ["get", "set"].includes(node.kind));
    const isBody = field === "body" && /Function/.test(node.type) && child.type === "BlockStatement";
    return WRAPPERS.has(child.type) || isMethod || isBody || field === "quasi" ? children(child) : [child];
  };
  return Object.entries(node).filter(isShown)
    .flatMap(([field, value]) => [value].flat().filter((it) => it instanceof acorn.Node).map((it) => [field, it]))
    .sort(([, a], [, b]) => a.start - b.start)
    .flatMap(unwrap);
}

/** What `js-syntax outline` should print, or null if acorn refuses the file. */
function expectedOutline(path, sourceType) {
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  let program;
  try {
    program = acorn.parse(text, { ecmaVersion: 2023, sourceType, preserveParens: true });
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  // acorn counts UTF-16 units. Each half of a surrogate pair stands for two bytes.
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    offsets[at + 1] = offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0x1b ? 2 : 3);
  }
  const pieces = ["(Program"];
  for (const pending = [null, ...program.body.toReversed()]; pending.length > 0;) {
    const node = pending.pop();
    pieces.push(node ? ` (${node.type} ${offsets[node.start]}..${offsets[node.end]}` : ")");
    if (node) [null, ...children(node).reverse()].forEach((it) => pending.push(it));
  }
  return pieces.join("");
}

/** For each file, its outline by `js-syntax`, or the first error. */
function outlines(paths, sourceType) {
  if (paths.length === 0) return [];
  const flags = ["--message-format", "short", ...(sourceType === "module" ? ["--module"] : [])];
  const run = spawnSync(command, ["outline", ...flags, ...paths], { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (![0, 1].includes(run.status)) throw new Error(`js-syntax ended with ${run.status ?? run.signal}: ${run.stderr.slice(-2000)}`);
  const errors = new Map(run.stderr.split("\n").reverse().map((line) => [line.split(":")[0], line]));
  const lines = run.stdout.split("\n").values();
  return paths.map((path) => (errors.has(path) ? { error: errors.get(path) } : { outline: lines.next().value }));
}

/** Each file, with acorn's outline and ours. */
function read(files) {
  return ["script", "module"].flatMap((goal) => {
    const chosen = files.filter((file) => file.goal === goal);
    const results = outlines(chosen.map((file) => file.path), goal);
    return chosen.map((file, index) => ({ ...file, ...results[index] }));
  });
}

let failures = 0;
function fail(message) {
  console.error(message.slice(0, 400));
  failures++;
}

function compare({ path, expected, outline, error }) {
  if (expected === null) {
    if (!error) fail(`${path}: accepted, but acorn refuses it`);
  } else if (error) {
    fail(`${error}, but acorn accepts it`);
  } else if (outline !== expected) {
    let at = 0;
    while (outline[at] === expected[at]) at++;
    const [ours, theirs] = [outline, expected].map((it) => it.slice(Math.max(at - 40, 0), at + 60));
    fail(`${path}: the outline has\n  ${ours}\nand acorn's has\n  ${theirs}`);
  }
}

/** The suite's invalid files that acorn refuses and `js-syntax` does not, and why. */
const EXCUSED = {
  "fail/c060a3014ad24dfd.js": "U+2B81E has since become a letter",
};

function test262() {
  const folder = (name) => read(readdirSync(join(corpus, "test262-parser-tests", name)).map((file) => {
    const [path, goal] = [join(corpus, "test262-parser-tests", name, file), file.endsWith(".module.js") ? "module" : "script"];
    return { path, goal, expected: expectedOutline(path, goal) };
  }));
  const [valid, invalid, early] = [[...folder("pass"), ...folder("pass-explicit")], folder("fail"), folder("early")];
  if (valid.length < 3900 || invalid.length < 700) fail("the suite is not whole");
  valid.forEach((file) => (file.error ? fail(file.error) : file.expected && compare(file)));
  // What acorn accepts of these, an edition later than the suite allows. It also misses a few.
  const isExcused = (file) => file.error || Object.keys(EXCUSED).some((name) => file.path.endsWith(name));
  [...invalid, ...early].filter((file) => !isExcused(file)).forEach(compare);
  const refused = (files) => `${files.filter((it) => it.error).length} of ${files.length} refused (acorn: ${files.filter((it) => !it.expected).length})`;
  console.log(`pass and pass-explicit: ${refused(valid)}; fail: ${refused(invalid)}; early: ${refused(early)}`);
}

function realPackages() {
  let [count, bytes, refused] = [0, 0, 0];
  for (const name of packages) {
    const paths = readdirSync(join(corpus, name), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && /\.[cm]?js$/.test(entry.name))
      .map((entry) => join(entry.parentPath ?? entry.path, entry.name));
    for (const file of read(paths.map((path) => {
      const asScript = path.endsWith(".mjs") ? null : expectedOutline(path, "script");
      return { path, goal: asScript ? "script" : "module", expected: asScript ?? expectedOutline(path, "module") };
    }))) {
      compare(file);
      [count, bytes, refused] = [count + 1, bytes + readFileSync(file.path).length, refused + !file.expected];
    }
  }
  if (bytes < 20e6) fail("the packages hold less than 20 MB");
  console.log(`${count} files, ${(bytes / 1e6).toFixed(1)} MB; acorn refuses ${refused}`);
}

({ test262, packages: realPackages })[task]();
process.exit(failures === 0 ? 0 : 1);
