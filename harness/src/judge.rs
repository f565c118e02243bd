//! Checking one case for a reader, and surviving a check that panics.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{self as kit, Refutation, Session, Stop, Verdict};
use gainsay_reports::{Story, Texts, Trace, TraceStep};

/// Terms are trees, and most passes over them recurse. Only the part in use takes memory.
pub const STACK_BYTES: usize = 512 << 20;

thread_local! {
    static GUARDS: Cell<u32> = const { Cell::new(0) };
    static LAST_PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Does `work`, and turns a panic into its message and place.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| match GUARDS.get() {
            0 => usual(info),
            _ => LAST_PANIC.set(kit::abridged(info, 1000).replace('\n', " ")),
        }));
    });
    GUARDS.set(GUARDS.get() + 1);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    GUARDS.set(GUARDS.get() - 1);
    result.map_err(|_| LAST_PANIC.take())
}

/// Does `work` on a stack that the deepest term fits.
pub fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 4, STACK_BYTES, work)
}

pub fn word(verdict: &Verdict) -> &'static str {
    match verdict {
        Ok(_) => "holds",
        Err(Stop::Refuted(_)) => "refuted",
        Err(Stop::Inconclusive) => "inconclusive",
        Err(Stop::Rejected(_)) => "rejected",
    }
}

/// Reads and checks a case, and records the first `traced` steps of its runs.
pub fn explain(
    subject: &dyn Subject,
    fuel: u64,
    input: &Texts,
    traced: usize,
) -> Result<(Verdict, Story), String> {
    guarded(|| {
        let session = Session::explaining(fuel).tracing(traced);
        let mut story = Story { input: input.clone(), ..Story::default() };
        let verdict = subject.read(&session, input).map_err(Stop::from).and_then(|case| {
            story.size = case.size();
            case.check()
        });
        if let Err(Stop::Refuted(refutation)) = &verdict {
            Story { cause: story.cause, sides: story.sides, .. } = story_of(refutation);
        }
        story.traces = session.take_evidence().traces.into_iter().map(trace).collect();
        (verdict, story)
    })
}

/// The story of a case that was found to be refuted. It is an error if its text is not.
pub fn explain_refuted(
    subject: &dyn Subject,
    fuel: u64,
    input: &Texts,
    traced: usize,
) -> Result<Story, String> {
    match explain(subject, fuel, input, traced)? {
        (Err(Stop::Refuted(_)), story) => Ok(story),
        (verdict, _) => {
            let word = word(&verdict);
            Err(format!("a case was refuted, but the verdict on its text is `{word}`: {input:?}"))
        }
    }
}

pub fn story_of(refutation: &Refutation) -> Story {
    let sides = refutation.sides.iter().map(|(heading, seen)| ((*heading).into(), seen.clone()));
    Story { cause: refutation.cause.into(), sides: sides.collect(), ..Story::default() }
}

pub fn trace(trace: kit::Trace) -> Trace {
    let step = |kit::TraceStep { state, redex, rule, label }| {
        let parts = [0..redex.start, redex.clone(), redex.end..state.len()];
        TraceStep {
            state: parts.map(|part| state.get(part).unwrap_or_default().to_owned()),
            rule: label.map_or(rule.to_owned(), |label| format!("{rule} [{label}]")),
        }
    };
    Trace {
        title: trace.title.into(),
        steps: trace.steps.into_iter().map(step).collect(),
        length: trace.length,
        last: trace.last,
        ending: trace.ending.map(|ending| ending.to_string()),
    }
}
