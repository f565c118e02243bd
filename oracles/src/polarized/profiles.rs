//! Inclusion of types without shifts, decided exactly and with no rule of subtyping.
//!
//! The profile of a value is the set of nodes that contain it. That of `'l v` or `(v, w)` depends
//! only on the profiles of the parts, and there are finitely many.

use std::collections::BTreeMap;

use gainsay_calculi::polarized::{Cx, Ty, Type::*};
use gainsay_kit::{Name, Stop, ensure};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The places of its nodes, in order.
type Profile = SmallVec<[u32; 6]>;

const WORK_FOR_FUEL: u64 = 10_000;

/// Whether some value is in `sub` and not in `sup`. `nodes` are all that the two reach.
pub fn has_separating_value<'a>(
    cx: Cx<'a>,
    nodes: &[Ty<'a>],
    sub: Ty<'a>,
    sup: Ty<'a>,
) -> Result<bool, Stop> {
    let places: FxHashMap<Ty<'a>, u32> = nodes.iter().copied().zip(0..).collect();
    let (mut units, mut products) = (Profile::new(), Vec::new());
    // For each node, the variant types that have it under some label.
    let mut variants: Vec<SmallVec<[(Name, u32); 2]>> = vec![SmallVec::new(); nodes.len()];
    for (node, place) in nodes.iter().zip(0..) {
        match node.head() {
            Times(p, q) => products.push((place, places[&p], places[&q])),
            Plus(fields) => {
                fields.iter().for_each(|(l, p)| variants[places[p] as usize].push((*l, place)));
            }
            _ => units.push(place),
        }
    }
    let has = |profile: &Profile, place: u32| profile.binary_search(&place).is_ok();
    let pair = |v: &Profile, w: &Profile| -> Profile {
        products.iter().filter(|(_, p, q)| has(v, *p) && has(w, *q)).map(|found| found.0).collect()
    };
    let (mut known, mut unexplored) = (FxHashSet::from_iter([units.clone()]), vec![units]);
    let (mut factors, mut work) = (Vec::new(), 0);
    while let Some(profile) = unexplored.pop() {
        if has(&profile, places[&sub]) && !has(&profile, places[&sup]) {
            return Ok(true);
        }
        let mut add = |new: Profile| {
            if !new.is_empty() && !known.contains(&new) {
                known.insert(new.clone());
                unexplored.push(new);
            }
        };
        let mut injections: BTreeMap<Name, Profile> = BTreeMap::new();
        for &(l, variant) in profile.iter().flat_map(|place| &variants[*place as usize]) {
            injections.entry(l).or_default().push(variant);
            work += 10;
        }
        for mut injection in injections.into_values() {
            injection.sort_unstable();
            add(injection);
        }
        if products.iter().any(|(_, p, q)| has(&profile, *p) || has(&profile, *q)) {
            factors.push(profile.clone());
            for other in &factors {
                add(pair(&profile, other));
                add(pair(other, &profile));
            }
            work += (factors.len() * products.len()) as u64;
        }
        work += products.len() as u64;
        ensure(work <= cx.fuel().saturating_mul(WORK_FOR_FUEL), || Stop::Inconclusive)?;
    }
    Ok(false)
}
