#!/bin/bash
# Lossless trees and keystrokes beside tree-sitter. Run it from the repository's root.
set -euo pipefail
mapfile -t lua < <(find "${LUA_CORPUS:-$(.ci/lua-corpus)}" -name '*.lua' | LC_ALL=C sort)
npm=$(.ci/javascript-corpus)
exec cargo run --quiet --release --manifest-path bench/Cargo.toml --package bench-trees -- \
    "$@" "${lua[@]}" "$npm/react-dom/cjs/react-dom.development.js" "$npm/d3/dist/d3.min.js"
