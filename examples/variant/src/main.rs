//! Asks whether the `coercions` claims notice a wrapper that forgets to check its result.

use gainsay::Catalogue;
use gainsay::coercions::{self, Coercion, Cx, Reduction, Rules, Term::*, Tm};
use gainsay::kit::{Variant, VariantKind};

struct UncheckedResult;

impl Reduction for UncheckedResult {
    /// `U<<s -> t>> V --> U V<s>`, where the paper has `(U V<s>)<t>`.
    fn r_wrap<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Delayed(u, Coercion::Fun(_, s, _)), v) = redex else { return None };
        v.is_value().then(|| cx.alloc(App(u, cx.alloc(Crc(v, s)))))
    }
}

const UNCHECKED_RESULT: Variant<Rules> = Variant::new(
    "unchecked-result",
    VariantKind::Mutant,
    "R-Wrap drops the coercion on the result.",
    |rules: &mut Rules| rules.reduction = &UncheckedResult,
);

fn main() -> std::process::ExitCode {
    gainsay::main(Catalogue::builtin().with(coercions::suite().variants(&[UNCHECKED_RESULT])))
}
