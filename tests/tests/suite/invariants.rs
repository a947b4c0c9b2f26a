//! The fuzz targets' invariants, on seeded mutants of their seeds and on inputs that once broke them.

use std::path::Path;
use std::{fs, panic};

use fastrand::Rng;
use tandem_tests::invariants;
use tandem_tests::random::seeds;

/// Deletes, overwrites or inserts a few bytes, or cuts off the end.
fn mutate(rng: &mut Rng, input: &mut Vec<u8>, donor: &[u8]) {
    let mut stretch = |length: usize| {
        let start: usize = rng.usize(..=length);
        start..length.min(start + rng.usize(..8))
    };
    let (place, piece) = (stretch(input.len()), &donor[stretch(donor.len())]);
    match rng.u8(..8) {
        0 => input.truncate(place.start),
        1 => input.insert(place.start, rng.u8(..)),
        2 | 3 => drop(input.drain(place)),
        _ => drop(input.splice(place, piece.iter().copied())),
    }
}

fn assert_holds(invariant: fn(&[u8]), input: &[u8]) {
    let outcome = panic::catch_unwind(|| invariant(input));
    assert!(outcome.is_ok(), "the input was b\"{}\"", input.escape_ascii());
}

fn assert_holds_near_seeds(target: &str, invariant: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds").join(target);
    let read = |entry: std::io::Result<fs::DirEntry>| fs::read(entry?.path());
    let samples: Vec<Vec<u8>> =
        crate::sorted(fs::read_dir(folder).unwrap().map(|entry| read(entry).unwrap()));
    samples.iter().for_each(|sample| assert_holds(invariant, sample));
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let mut input: Vec<u8> = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..4) {
            let donor: &[u8] = rng.choice(&samples).unwrap();
            mutate(&mut rng, &mut input, donor);
        }
        assert_holds(invariant, &input);
    }
}

#[test]
fn lexer() {
    assert_holds_near_seeds("lexer", invariants::lexer);
}

#[test]
fn json() {
    assert_holds_near_seeds("json", invariants::json);
}

#[test]
fn calc() {
    assert_holds_near_seeds("calc", invariants::calc);
}

#[test]
fn lua() {
    assert_holds_near_seeds("lua", invariants::lua);
}

#[test]
fn recovery() {
    assert_holds_near_seeds("recovery", invariants::recovery);
}

#[test]
fn a_repair_that_spells_the_same_text_is_no_edit() {
    assert_holds(invariants::recovery, b"\x03r0let\xE0\xDF\xB6  ");
}

#[test]
fn a_made_up_ending_does_not_backtrack_exponentially() {
    assert_holds(invariants::recovery, b"\x037'\x01\x01a:<<\xFF<");
}
