use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("covariant-argument", Mutant, "`->SUB` asks `P <= Q`.", |rules: &mut Rules| {
        rules.subtyping = &CovariantArgument
    })
    .refutes(&["subtyping-soundness"]);

struct CovariantArgument;

impl Subtyping for CovariantArgument {
    fn arrow<'a>(&self, d: &mut Decider<'a>, [p, n]: [Ty<'a>; 2], [q, m]: [Ty<'a>; 2]) -> bool {
        d.require(p, q) && d.require(n, m)
    }
}
