#!/usr/bin/env bash
# The `json` command as a whole process: `json fmt` beside `jq .`, and the memory of `--lines`.
# Run it from the repository's root. It needs jq and GNU time, and prints a row for each figure:
# work, measured, required, verdict.
set -euo pipefail

data=../shared/data/json-bench
rounds=3
cargo build --quiet --release -p tandem-json --bin json
json=${CARGO_TARGET_DIR:-target}/release/json
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

differ() { echo "json.sh: $*" >&2; exit 1; }

# Prints the microseconds that a command takes.
elapsed() {
    local start=${EPOCHREALTIME//[.,]/}
    "$@" >/dev/null || differ "$* failed"
    echo $((${EPOCHREALTIME//[.,]/} - start))
}

for name in canada citm_catalog twitter; do
    # One array of copies, 20 MB or more.
    file=$data/$name.json big=$scratch/big.json
    copies=$((20000000 / $(wc -c <"$file") + 1))
    { printf '['; for ((n = 1; n < copies; n++)); do cat "$file"; printf ','; done; cat "$file"; printf ']'; } >"$big"

    # jq rounds numbers and `json` keeps their digits, so the output of `json` goes through jq too.
    cmp -s <("$json" fmt "$big" | jq .) <(jq . "$big") || differ "$name: the outputs differ"

    # The best of some rounds, taken in turns.
    ours=$((1 << 62)) theirs=$((1 << 62))
    for ((round = 0; round < rounds; round++)); do
        time=$(elapsed jq . "$big")
        theirs=$((time < theirs ? time : theirs))
        time=$(elapsed "$json" fmt "$big")
        ours=$((time < ours ? time : ours))
    done
    tenths=$((10 * theirs / ours))
    printf 'json fmt: %s.json, %d times over\t%d.%d times as fast as %s .\tat least 8\t%s\n' \
        "$name" "$copies" $((tenths / 10)) $((tenths % 10)) "$(jq --version)" \
        "$( ((tenths >= 80)) && echo met || echo missed)"
done

# A gigabyte of tweets, one on each line, through a pipe. They are formatted already.
jq -c '.statuses[]' "$data/twitter.json" >"$scratch/tweets"
for ((n = 0; n < 20; n++)); do cat "$scratch/tweets"; done >"$scratch/block"
blocks=$((1000000000 / $(wc -c <"$scratch/block") + 1))
stream() { for ((n = 0; n < blocks; n++)); do cat "$scratch/block"; done; }
stream | env time -f %M -o "$scratch/peak" "$json" fmt --lines | cmp -s - <(stream) ||
    differ "--lines: the output is not the input"
megabytes=$((($(<"$scratch/peak") * 1024 + 999999) / 1000000))
printf 'json fmt --lines: a 1 GB stream\t%d MB at the peak\tunder 50 MB\t%s\n' \
    "$megabytes" "$( ((megabytes < 50)) && echo met || echo missed)"
