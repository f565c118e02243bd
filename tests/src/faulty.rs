//! Claims about numbers that go wrong in each way that the engine must survive.

use gainsay::kit::*;

struct Number;

impl Input for Number {
    type Rules = ();
    type At<'a> = usize;

    fn read<'a>(_: Cx<'a, ()>, fields: &mut Fields<'_>) -> Result<usize, Diagnostic> {
        fields.required("n")?.trim().parse().map_err(|_| Diagnostic::new("not a number"))
    }

    fn write<'a>(n: Self::At<'a>, out: &mut Writer) {
        out.sized("n", n, n);
    }
}

fn number(_: Cx<'_, ()>, choices: &mut Choices) -> Option<usize> {
    Some(choices.below(1000))
}

fn gamble(cx: Cx<'_, ()>, choices: &mut Choices) -> Option<usize> {
    choices.gamble();
    number(cx, choices)
}

fn never(_: Cx<'_, ()>, n: usize) -> Verdict {
    assume(n > 1000, "the number is huge")?;
    holds(true)
}

fn two_causes(_: Cx<'_, ()>, n: usize) -> Verdict {
    ensure(n != 777, || refuted("it is <777> & \u{1}").side("n", "=1+1"))?;
    ensure(n % 10 != 3, || refuted("it ends in 3"))?;
    holds(true)
}

pub fn suite() -> Suite<()> {
    Suite::new("faulty", &[]).claims([
        Claim::new::<Number>("sound", number, |_, _| holds(true)),
        Claim::new::<Number>("panics", number, |_, n| holds(100 / (n % 100) > 1)),
        Claim::new::<Number>("generator-panics", |_, _| panic!("no case today"), never),
        Claim::new::<Number>("generator-errs", number, never),
        Claim::new::<Number>("vacuous", gamble, never),
        Claim::new::<Number>("two-causes", number, two_causes),
        Claim::new::<Number>("stalls", number, |_, _| {
            loop {
                std::thread::park();
            }
        }),
    ])
}
