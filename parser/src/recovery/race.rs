//! How far the machine gets after each repair.
//!
//! The candidates run over the tokens that follow, a stage at a time. Those that reach the same
//! state go on as one, so the field soon shrinks to a few.

use rustc_hash::FxHashMap;

use super::proposals::scene::{Candidate, Scene};
use super::reading::reader::ALL_THE_WAY;
use crate::machine::recogniser::Config;

/// The length of a stage up to the failure. After it, each is as long as all before.
const STAGE: usize = 16;
/// A repair after which this many tokens parse is as good as any.
const LONGEST_RACE: usize = 16_384;
/// The most states that stay in a race past its first stage after the failure.
const FIELD: usize = 24;

/// Sets the reach of each candidate, which stands just after its splice.
pub(super) fn run(scene: &mut Scene<'_, '_>, candidates: &mut [Candidate]) {
    let (stream, track, failure) =
        (&scene.reader.stream, &mut scene.reader.track, scene.failure.index);
    let finish: usize = (stream.len() + 1).min(scene.failure.end + LONGEST_RACE);
    let mut waiting: Vec<usize> = (0..candidates.len()).collect();
    waiting.retain(|&it| candidates[it].reach == ALL_THE_WAY && candidates[it].at < finish);
    waiting.sort_by_key(|&it| std::cmp::Reverse(candidates[it].at));
    // Pairs of a candidate and the one that runs for it, in the order in which they met.
    let mut merged: Vec<(usize, usize)> = Vec::new();
    let mut field: Vec<usize> = Vec::new();
    let (mut line, leaps) = (0, &mut scene.leaps);
    while line < finish
        && let Some(&next) = field.first().or(waiting.last())
    {
        let from: usize = candidates[next].at;
        line = (from + STAGE.max(from.abs_diff(failure) / 2)).min(finish);
        field.extend(std::iter::from_fn(|| waiting.pop_if(|it| candidates[*it].at <= line)));
        field.sort_by(|&a, &b| candidates[a].price.total_cmp(&candidates[b].price));
        let mut leaders: FxHashMap<Config, usize> = FxHashMap::default();
        field.retain(|&runner| {
            let Candidate { config, at, reach, .. } = &mut candidates[runner];
            leaps.start(&track.machine, *config);
            while *at < line && *config != Config::LOST {
                let Some(taken) = track.machine.feed(*config, stream.next(*at)) else {
                    *reach = *at;
                    return false;
                };
                (*config, *at) = (taken.config, *at + 1);
                if let Some((_, end)) = leaps.pass(&track.machine, taken, (*at, line), (), |_| true)
                {
                    (*config, *at) = (end.config, end.index);
                }
            }
            // One that has come back to the unrepaired state will fail as that did.
            let is_unrepaired =
                line <= failure && !scene.is_unforeseen && *config == track.config_before(line);
            if is_unrepaired
                || line > failure + 2 * STAGE
                    && leaders.len() >= FIELD
                    && !leaders.contains_key(config)
            {
                *reach = if is_unrepaired { failure } else { line };
                return false;
            }
            let leader: usize = *leaders.entry(*config).or_insert(runner);
            merged.extend((leader != runner).then_some((runner, leader)));
            leader == runner && *config != Config::LOST
        });
    }
    for (follower, leader) in merged.into_iter().rev() {
        candidates[follower].reach = candidates[leader].reach;
    }
}
