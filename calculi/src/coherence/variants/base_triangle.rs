use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "base-triangle",
    Control,
    "`base(Bool, Nat)` takes `True` to 1 (3.5.2).",
    |rules: &mut Rules| rules.reduction = &BaseTriangle,
)
.refutes(&["subtyping", "proofs", "heterogeneous", "lambda-subtyping"]);

struct BaseTriangle;

impl Reduction for BaseTriangle {
    fn r_base<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        match redex {
            Coerce(Proof::Base(Base::Bool, Base::Nat), Const(Constant::Base(Base::Bool, 2))) => {
                Some(cx.nat(1))
            }
            _ => Paper.r_base(cx, redex),
        }
    }
}
