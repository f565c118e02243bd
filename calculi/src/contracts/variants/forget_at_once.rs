use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "forget-at-once",
    Model,
    "R_Forget goes to `<unref(S) => T>^l v`.",
    |rules: &mut Rules| rules.reduction = &ForgetAtOnce,
);

struct ForgetAtOnce;

impl Reduction for ForgetAtOnce {
    fn r_forget<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Cast(s @ Refine(..), t, l), v) = *redex else { return None };
        Some(cx.cast(s.unref(), t, l, v))
    }
}
