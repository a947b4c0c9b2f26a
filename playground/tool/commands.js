// Running other programs.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The folder of the playground's own files. */
export const home = fileURLToPath(new URL("..", import.meta.url));

/** What the user can mend, and so needs no stack trace. */
export class Failure extends Error {
  constructor(message, status = 1) {
    super(message);
    this.status = status;
  }
}

/** Gives a program's output. Its messages go to the terminal. */
export function run(program, words, options = {}) {
  const settings = { stdio: ["ignore", "pipe", "inherit"], encoding: "utf8", maxBuffer: Infinity, ...options };
  const { error, status, stdout } = spawnSync(program, words, settings);
  if (error) throw new Failure(`cannot run \`${program}\`: ${error.code === "ENOENT" ? "it is not installed" : error.message}`);
  if (status !== 0) throw new Failure(`\`${program} ${words[0]}\` failed`);
  return stdout;
}

/** Runs `cargo build`, and gives the name and the file of each program that it made. */
export function cargoBuild(words) {
  const output = run(process.env.CARGO ?? "cargo", ["build", "--message-format=json-render-diagnostics", ...words]);
  const messages = output.split("\n").filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
  return messages.filter((it) => it.executable).map((it) => ({ name: it.target.name, file: it.executable }));
}
