#!/bin/bash
# calc beside GNU bc, as whole processes. Needs bc and python3; run it from the repository's root.
set -euo pipefail
cargo build --quiet --release -p tandem-calc
exec python3 - "${CARGO_TARGET_DIR:-target}/release/calc" <<'END'
import os, random, statistics, subprocess, sys, tempfile, time
from decimal import Decimal, getcontext

getcontext().prec = 200_000
CALC, BC = [sys.argv[1]], ["bc", "-lq"]
ENVIRONMENT = os.environ | {"BC_LINE_LENGTH": "0"}


def run(command, source, output):
    """The wall time of a process that reads a file, and what it wrote to a pipe."""
    with tempfile.TemporaryFile("w+") as given:
        given.write(source)
        given.seek(0)
        start = time.perf_counter()
        done = subprocess.run(command, stdin=given, stdout=output, env=ENVIRONMENT, check=True, text=True)
        return time.perf_counter() - start, done.stdout


def race(work, ours, theirs, rounds, tolerance, flags=(), summary=min):
    """The times of calc and of bc, in turns. bc cuts its last digits off, hence the tolerance."""
    entrants = [([*CALC, *flags], ours), (BC, theirs)]
    got, wanted = ([*map(Decimal, run(*entrant, subprocess.PIPE)[1].split())] for entrant in entrants)
    if not got or len(got) != len(wanted) or any(abs(a - b) > tolerance for a, b in zip(got, wanted)):
        sys.exit(f"{work}: calc and bc disagree")
    # Timed with the output thrown away, which suits bc: it makes a system call for each line.
    times = [[run(*entrant, subprocess.DEVNULL)[0] for entrant in entrants] for _ in range(rounds)]
    return [summary(column) for column in zip(*times)]


def report(work, measured, required, is_met):
    print(f"calc: {work}\t{measured}\t{required}\t{'met' if is_met else 'missed'}", flush=True)


def speed(work, required, *arguments):
    ours, theirs = race(work, *arguments)
    report(work, f"{theirs / ours:.1f} times as fast as bc -l", f"at least {required}", theirs / ours >= required)


rng = random.Random(1)
SHAPES = ["{} + {} * {}", "({} - {}) / {}", "{}.25 * {} - {}", "{} / {} + {}.5", "{}^2 - {} * {}"]
lines = "".join(rng.choice(SHAPES).format(*(rng.randint(1, 999) for _ in "abc")) + "\n" for _ in range(200_000))
speed("200,000 short lines", 2, lines, lines, 9, Decimal("1e-15"))
speed("7^200000", 10, "7^200000\n", "7^200000\n", 2, 0)
speed("pi to 2,000 digits", 10, "pi\n", "scale=2000; 4*a(1)\n", 2, Decimal("1e-1999"), ["--digits=2000"])
ours, theirs = race("start-up", "1\n", "1\n", 300, 0, (), statistics.median)
report("start-up", f"{(ours - theirs) * 1000:+.1f} ms beside bc -l", "within 2 ms", ours - theirs <= 0.002)
END
