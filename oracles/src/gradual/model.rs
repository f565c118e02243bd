//! The paper's model: translating, simplifying and running programs, alone or in a context.

use gainsay_calculi::gradual::{Type::F, *};
use gainsay_kit::{
    Datum, Diagnostic, Name, Observation, Run, Stop, Tree, assume, ensure, finish_both, plug,
    refuted,
};

/// `F 2`, the type of what is observed.
pub fn observed_type(cx: Cx<'_>) -> Ty<'_> {
    cx.f(TWO)
}

pub fn closed<'a>(language: Language) -> Gamma<'a> {
    Gamma::new(language, TypeEnv::EMPTY)
}

/// The operational form of a closed, well-typed program, unless that is too large.
pub fn compile<'a>(cx: Cx<'a>, language: Language, program: Tm<'a>) -> Result<Tm<'a>, Stop> {
    let target = match language {
        Language::Gtt => translate(cx, closed(language), program),
        Language::Cbpv if program.has_complex_value() => program,
        Language::Cbpv => return Ok(program),
    };
    ensure(!is_too_large(cx, target), || Stop::Inconclusive)?;
    Ok(simplify(cx, target))
}

/// The type `F A` of a closed operational program.
pub fn operational_type<'a>(cx: Cx<'a>, program: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
    let ty = type_of(cx, closed(Language::Cbpv), program)?;
    assume(matches!(ty, F(_)), "the program has a type `F A`")?;
    assume(!program.has_complex_value(), "the program has no complex value")?;
    Ok(ty)
}

/// Refutes if a program of type `F 2` got stuck, or returned something else than a boolean.
pub fn ensure_observable(side: &'static str, ending: &Observation) -> Result<(), Stop> {
    match ending {
        Observation::Stuck => Err(refuted("a run is stuck").side(side, ending)),
        Observation::Value(result) if !matches!(result, Some(Datum::Bool(_))) => {
            Err(refuted("a run returns no boolean").side(side, ending))
        }
        _ => Ok(()),
    }
}

/// A context of type `F 2` that has been checked against its hole.
pub struct Experiment<'a> {
    cx: Cx<'a>,
    language: Language,
    context: Tm<'a>,
    hole_type: Ty<'a>,
}

impl<'a> Experiment<'a> {
    pub fn new(
        cx: Cx<'a>,
        language: Language,
        context: Tm<'a>,
        hole: Hole<'a>,
    ) -> Result<Self, Diagnostic> {
        assume(context.occurrences(Name::HOLE) == 1, "the context has one hole")?;
        let ty = type_of(cx, Gamma { hole: Some(cx.alloc(hole)), ..closed(language) }, context)?;
        cx.require_type(context, ty, observed_type(cx))?;
        Ok(Experiment { cx, language, context, hole_type: hole.ty })
    }

    fn start(&self, title: &'static str, term: Tm<'a>) -> Result<Run<'a, Operational<'a>>, Stop> {
        let cx = self.cx;
        let program = compile(cx, self.language, plug(cx.session, self.context, term))?;
        Ok(Run::new(Operational::new(cx, observed_type(cx)), title, program))
    }

    /// What is seen of each term in the context.
    pub fn observe(&self, [left, right]: [Tm<'a>; 2]) -> Result<[Observation; 2], Stop> {
        let endings = finish_both(&mut self.start("left", left)?, &mut self.start("right", right)?);
        ensure_observable("left", &endings[0])?;
        ensure_observable("right", &endings[1])?;
        Ok(endings)
    }

    /// Whether `err` and `loop` in the hole are told apart, given what was `seen` with some term.
    ///
    /// A context that ends in two ways has run its hole, so one more run always decides: that of
    /// the filling which would end otherwise than what was seen.
    pub fn reaches_hole(&self, seen: &Observation) -> bool {
        let (cx, b) = (self.cx, self.hole_type);
        let (filling, if_reached) = match seen {
            Observation::Error => (cx.diverge(b), Observation::Diverges),
            _ => (cx.err(b), Observation::Error),
        };
        cx.uncounted(|| {
            self.start("context", filling).is_ok_and(|mut run| run.finish() == if_reached)
        })
    }
}
