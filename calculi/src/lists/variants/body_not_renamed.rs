use super::*;

pub const REWRITE: Variant<Rules> = Variant::new(
    "stlc-sub-2",
    Mutant,
    "S-Abs renames the binder but not the body. The claim is P-Rewrite.",
    |rules: &mut Rules| (rules.substitution, rules.property) = (&Bug, Property::Rewrite),
)
.refutes(&["stlc-sub"]);

pub const STEP: Variant<Rules> = Variant::new(
    "stlc-sub-7",
    Mutant,
    "S-Abs renames the binder but not the body.",
    |rules: &mut Rules| rules.substitution = &Bug,
)
.refutes(&["stlc-sub"]);

struct Bug;

impl Substitution for Bug {
    fn renamed<'a>(&self, _cx: Cx<'a>, body: Tm<'a>, _y: Name, _z: Name) -> Tm<'a> {
        body
    }
}
