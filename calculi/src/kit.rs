//! The part of `gainsay_kit` that calculi are built from.

pub use gainsay_kit::{
    Alpha, BinderUse, Cx, Datum, Derivation, Diagnostic, Env, Evidence, Frame, Holes, Lexicon,
    LoopTest, MAX_NESTING, MAX_RULES, MAX_TEXT_BYTES, Mapper, Name, NameSet, Observation, Outcome,
    Parser, Phrase, Rule, Run, Semantics, Session, Sort, Span, Step, Steps, Trace, TraceStep, Tree,
    Variant, VariantKind, abridged, all_steps, each_position, fill, parenthesised, parse, plug,
    separated, substitute, substitute_open,
};
