// The page's address holds the language and the text: `#lua`, or `#lua/` and the text, deflated, in base64url.
// A browser sends that part to no server.

/** Chromium takes no address longer than 2 MiB. */
const LONGEST_ADDRESS = 2_000_000;
const LONGEST_TEXT = 16 << 20;

/** Gives the language's id, and the text or what is wrong with it. */
export async function readAddress(hash) {
  const [id, packed] = hash.slice(1).split("/");
  if (packed === undefined) return { id };
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = inflated.pipeThrough(new TextDecoderStream("utf-8", { ignoreBOM: true })).getReader();
    let text = "";
    for (let chunk; !(chunk = await reader.read()).done; ) {
      text += chunk.value;
      if (text.length > LONGEST_TEXT) return { id, problem: "The text in this link is too long to open." };
    }
    return { id, text };
  } catch {
    return { id, problem: "The text in this link is damaged; the link may have been cut short." };
  }
}

/** Gives nothing if the text does not fit. */
export async function writeAddress(id, text) {
  if (text.length > LONGEST_TEXT) return null;
  const deflated = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if ((bytes.length * 4) / 3 > LONGEST_ADDRESS) return null;
  const packed = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${id}/${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}
