//! Where logos may read past the end of a line, and then settle for a token that ended before it.
//!
//! With `/` as a token and a pattern for `/* … */`, a `/` before a `*` is such a place: it is a
//! token only because no `*/` comes, however far away.

use super::dfa::Dfa;

const LINE_BREAKS: u128 = 1 << b'\n' | 1 << b'\r';

#[derive(Default)]
pub struct Overshoot {
    /// Each kind, and the ASCII bytes before which it may be such a token. Any other byte counts.
    pub after: Vec<(usize, u128)>,
    /// Whether it can also happen where no token shows it: after skipped text, or a callback's.
    pub is_untraceable: bool,
}

impl Overshoot {
    pub fn of(dfa: &Dfa<'_>) -> Overshoot {
        let may_fail = |state: usize| dfa.states[state].winner.is_none();
        let may_pass = |state: usize| may_fail(state) || dfa.states[state].is_unsure;
        // The states from which a line break can be read with no match on the way or after it.
        let mut goes_far: Vec<bool> = vec![false; dfa.states.len()];
        let leads_far = |goes_far: &[bool], bytes: u128, target: usize| -> u128 {
            match may_pass(target) {
                true if goes_far[target] => bytes,
                true => bytes & LINE_BREAKS,
                false => 0,
            }
        };
        let far_bytes = |goes_far: &[bool], state: usize| -> Option<u128> {
            let state = &dfa.states[state];
            let edges = state.edges.iter();
            let bytes = edges.fold(0, |all, &(bytes, to)| all | leads_far(goes_far, bytes, to));
            let is_beyond = state.beyond.iter().any(|&to| may_pass(to) && goes_far[to]);
            (bytes != 0 || is_beyond).then_some(bytes)
        };
        let passable: Vec<usize> = (0..dfa.states.len()).rev().filter(|&it| may_pass(it)).collect();
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for &state in &passable {
                if !goes_far[state] && far_bytes(&goes_far, state).is_some() {
                    (goes_far[state], is_growing) = (true, true);
                }
            }
        }
        let mut overshoot = Overshoot::default();
        for state in 0..dfa.states.len() {
            let Some(pattern) = dfa.pattern(state) else { continue };
            let Some(bytes) = far_bytes(&goes_far, state) else { continue };
            let Some(kind) = pattern.kind.filter(|_| pattern.callback.is_none()) else {
                overshoot.is_untraceable = true;
                continue;
            };
            match overshoot.after.iter_mut().find(|it| it.0 == kind) {
                Some(known) => known.1 |= bytes,
                None => overshoot.after.push((kind, bytes)),
            }
        }
        overshoot
    }
}
