use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "no-conv",
    Control,
    "There is no T_Conv: types convert only if they are equal (section 2.3).",
    |rules: &mut Rules| rules.runtime_typing = &NoConv,
)
.refutes(&["subject-reduction"]);

struct NoConv;

impl RuntimeTyping for NoConv {
    fn t_conv<'a>(&self, _cx: Cx<'a>, s: Ty<'a>, t: Ty<'a>) -> Option<bool> {
        Some(s == t)
    }
}
