// Runs one language's module. Each message is a call, and gets one reply.

/** More results than this are counted, not shown. */
const MOST_RESULTS = 1000;
const LONGEST_RESULT = 10_000;

let session;

function sendMessages() {
  for (let message; (message = session.nextMessage()) !== undefined; ) postMessage({ event: message });
}

const calls = {
  async load(id) {
    const glue = await import(new URL(`languages/${id}/module.js`, import.meta.url).href);
    await glue.default();
    session = glue.Session.take();
  },

  receive(message) {
    session.receive(message);
    sendMessages();
  },

  /** Does the work that the server puts off, and gives the tree. */
  settle(uri) {
    session.pause();
    sendMessages();
    const table = session.tree(uri);
    if (!table) return null;
    const tree = { parts: table.parts, kinds: JSON.parse(table.kinds) };
    table.free();
    return tree;
  },

  diagrams: () => session.diagrams(),

  /** Gives the number of results that were left out. */
  evaluate(text) {
    let count = 0;
    session.evaluate(text, {
      add(kind, from, to, whole) {
        if (++count > MOST_RESULTS) return;
        const cut = whole.length - LONGEST_RESULT;
        const text = cut > 0 ? `${whole.slice(0, LONGEST_RESULT)}… (${cut.toLocaleString("en")} more characters)` : whole;
        postMessage({ event: { kind, from, to, text } });
      },
    });
    return Math.max(0, count - MOST_RESULTS);
  },
};

function describe(error) {
  // Engines differ in what they throw when their own stack is full.
  if (/call stack|too much recursion/i.test(error.message)) return "the text is nested too deeply for this browser's stack";
  if (error instanceof WebAssembly.RuntimeError) return `the language's code ran out of stack or memory (${error.message})`;
  return session ? `the language's code ${error.message}` : `the language could not be loaded (${error.message})`;
}

let previous = Promise.resolve();
onmessage = ({ data: { name, argument } }) => {
  previous = previous.then(async () => {
    try {
      postMessage({ value: await calls[name](argument) });
    } catch (error) {
      postMessage({ failure: describe(error) });
    }
  });
};
