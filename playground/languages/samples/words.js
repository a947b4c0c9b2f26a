// The commonest words of a text, with one mistake.
function commonest(text, limit = 3) {
  const counts = new Map();
  for (const word of text.match(/\w+/g) ?? [] {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, limit)
    .map(([word, count]) => `${word}: ${count}`);
}

console.log(commonest("to be or not to be"));
