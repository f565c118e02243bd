use super::*;

const CHANGE: &str = "The type of `cons` ends in that of an element.";

pub const STLC: Variant<Rules> =
    Variant::new("stlc-4", Mutant, CHANGE, |rules: &mut Rules| rules.typing[Stlc as usize] = &Bug)
        .refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-4", Mutant, CHANGE, |rules: &mut Rules| {
        rules.typing[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Typing for Bug {
    fn t_const<'a>(&self, cx: Cx<'a>, primitive: Primitive<'a>) -> Ty<'a> {
        let Primitive::Cons(a) = primitive else { return Paper.t_const(cx, primitive) };
        cx.alloc(Type::Fun(a, cx.alloc(Type::Fun(cx.alloc(Type::List(a)), a))))
    }
}
