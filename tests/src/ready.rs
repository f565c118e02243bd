//! A suite that is built at run time, from ready subjects and variants that are data.

use gainsay::kit::catalogue::*;
use gainsay::kit::*;

/// The claim that doubling a number and halving it gives it back. Doubling slips from `slips_at`.
#[derive(Clone, Copy)]
struct Doubling {
    slips_at: usize,
    /// Which rule a number fires: the first if it is below this.
    small_below: usize,
    rules: &'static [Rule],
}

#[derive(Clone, Copy)]
struct Number<'a> {
    n: usize,
    doubling: Doubling,
    session: &'a Session,
}

impl Subject for Doubling {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        Some(session.alloc(Number { n: choices.below(1000), doubling: *self, session }))
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        let n = Fields::read_all(session, texts, |fields| {
            fields.required("n")?.parse().map_err(|_| Diagnostic::new("not a number"))
        })?;
        Ok(session.alloc(Number { n, doubling: *self, session }))
    }
}

impl Case for Number<'_> {
    fn check(&self) -> Verdict {
        let Number { n, doubling, session } = *self;
        session.fire(doubling.rules[usize::from(n >= doubling.small_below)]);
        let doubled = if n < doubling.slips_at { 2 * n } else { 2 * n + 2 };
        ensure(doubled / 2 == n, || refuted("halving gives another number"))?;
        if n % 4 == 0 { undecided() } else { holds(true) }
    }

    fn write(&self, out: &mut Writer) {
        out.sized("n", self.n, self.n);
    }
}

/// With `EDITED_RULE` set, the body of a rule is another, and every name is the same.
pub fn suite() -> SuiteEntry {
    let small_below = if std::env::var_os("EDITED_RULE").is_some() { 400 } else { 500 };
    let slips = [("none", 600), ("early", 7)];
    let variants = slips.map(|(name, at)| {
        VariantEntry::new(name, VariantKind::Mutant, &format!("Doubling slips from {at} on."))
    });
    let info = SuiteInfo::new("faulty-ready", &["Small", "Large"]).expect("two rules are few");
    let mut suite = SuiteEntry::new(info, variants);
    suite.add_claim(ClaimInfo::new("machine"), |set| {
        let slips_at = match set {
            RuleSet::Variant(index) => slips[index].1,
            RuleSet::Paper | RuleSet::Baseline(_) => usize::MAX,
        };
        Box::new(Doubling { slips_at, small_below, rules: info.rules })
    });
    suite
}
