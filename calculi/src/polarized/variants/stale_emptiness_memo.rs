use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "stale-emptiness-memo",
    Mutant,
    "A node found empty stays in the table even if an open goal that it relied on then fails.",
    |rules: &mut Rules| rules.emptiness = &StaleEmptinessMemo,
)
.refutes(&["emptiness-soundness"]);

struct StaleEmptinessMemo;

impl Emptiness for StaleEmptinessMemo {
    fn decide<'a>(&self, d: &mut Decider<'a>, p: Ty<'a>) -> bool {
        search(d, p, &mut FxHashMap::default())
    }
}

/// `met` has `true` for the nodes on the path or in the table, and `false` for those that failed.
fn search<'a>(d: &Decider<'a>, p: Ty<'a>, met: &mut FxHashMap<Ty<'a>, bool>) -> bool {
    if let Some(answer) = met.get(&p) {
        return *answer;
    }
    met.insert(p, true);
    let is_empty = match d.needs(p) {
        Needs::All(parts) => parts.iter().all(|part| search(d, *part, met)),
        Needs::Any(parts) => parts.iter().any(|part| search(d, *part, met)),
    };
    met.insert(p, is_empty);
    is_empty
}
