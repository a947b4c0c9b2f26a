#!/bin/bash
# Lua's language server beside a fresh check of the same file. Run it from the repository's root.
set -euo pipefail
mapfile -t files < <(find "${LUA_CORPUS:-$(.ci/lua-corpus)}" -name '*.lua' | LC_ALL=C sort)
exec cargo run --quiet --release --manifest-path bench/Cargo.toml --package bench-editor -- "${files[@]}"
