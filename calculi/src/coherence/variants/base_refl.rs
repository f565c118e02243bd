use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "base-refl",
    Control,
    "`base(Bool, Bool)` negates (3.5.2).",
    |rules: &mut Rules| rules.reduction = &BaseRefl,
)
.refutes(&["subtyping", "proofs"]);

struct BaseRefl;

impl Reduction for BaseRefl {
    fn r_base<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        match *redex {
            Coerce(Proof::Base(Base::Bool, Base::Bool), &Const(Constant::Base(Base::Bool, n))) => {
                Some(cx.alloc(Const(Constant::Base(Base::Bool, 2 - n))))
            }
            _ => Paper.r_base(cx, redex),
        }
    }
}
