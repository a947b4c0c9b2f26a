// A server of static files, for this computer only.

import { once } from "node:events";
import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { Failure } from "./commands.js";

const HOST = "127.0.0.1";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".wasm": "application/wasm" };

/** Serves a folder, and gives its address. */
export async function serve(folder, port, signal) {
  const server = http.createServer((request, response) => answer(folder, request, response));
  try {
    await once(server.listen({ port, host: HOST, signal }), "listening");
  } catch (error) {
    throw error.code === "EADDRINUSE" ? new Failure(`port ${port} is in use; choose another with --port`) : error;
  }
  return `http://${HOST}:${server.address().port}/`;
}

async function answer(folder, request, response) {
  try {
    const name = decodeURIComponent(request.url.split("?")[0]).replace(/\/$/, "/index.html");
    // Normalised from the root, a name cannot lead out of the folder.
    const file = path.join(folder, path.normalize(`/${name}`));
    const body = await fs.readFile(file);
    const type = TYPES[path.extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-store" }).end(body);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("There is no such file.\n");
  }
}
