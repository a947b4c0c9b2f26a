//! Random text that lies close to an enum's tokens.

use fastrand::Rng;

/// Some of `pieces`, whole, cut, repeated or in another case, between spaces and stray bytes.
pub fn text(rng: &mut Rng, pieces: &[&str]) -> Vec<u8> {
    let mut text: Vec<u8> = Vec::new();
    for _ in 0..rng.usize(..120) {
        let piece: &[u8] = pieces[rng.usize(..pieces.len())].as_bytes();
        match rng.u8(..40) {
            0 => text.push(rng.u8(..)),
            1 => text.extend([rng.choice(*b" a1\n").unwrap()].repeat(rng.usize(..140))),
            2..5 => text.push(rng.u8(..128)),
            5..8 => text.extend(&piece[..rng.usize(..=piece.len())]),
            8..12 => text.extend(piece.iter().map(|byte| byte ^ u8::from(rng.u8(..4) == 0) << 5)),
            _ => text.extend(piece),
        }
        text.extend(rng.choice(["", "", "", " ", " ", "  ", "\n", "\t"]).unwrap().bytes());
    }
    text
}
