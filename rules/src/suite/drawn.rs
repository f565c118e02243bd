//! A case as a search draws it: with the effort that it gets, and perhaps with its verdict.

use gainsay_kit::catalogue::{Case, Recorder};
use gainsay_kit::{Choices, Stop, Texts, Verdict, Writer, holds};

use super::case::Instance;
use super::check::WORK_OF_A_TRIAL;
use crate::checking::{Count, Truth};
use crate::stack::on_deep_stack;

/// The unifying search of a case gets the fuel divided by one of these. Nearly all that can be decided
/// need little, and under rules that explode each would take the whole. Each share costs about as much in all.
const SHARES: [u64; 64] = {
    let mut shares = [64; 64];
    let mut place = 56;
    while place < 63 {
        shares[place] = 8;
        place += 1;
    }
    shares[63] = 1;
    shares
};

#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    case: Instance<'a>,
    state: State<'a>,
}

#[derive(Clone, Copy)]
enum State<'a> {
    /// Its unifying search gets the fuel divided by this.
    Unchecked(u64),
    Holds {
        is_nontrivial: bool,
        counts: &'a [Count<'a>],
    },
}

impl<'a> Drawn<'a> {
    pub fn with_some_effort(case: Instance<'a>, choices: &mut Choices) -> Drawn<'a> {
        Drawn { case, state: State::Unchecked(choices.bias(&SHARES)) }
    }

    pub fn with_all_effort(case: Instance<'a>) -> Drawn<'a> {
        Drawn { case, state: State::Unchecked(1) }
    }

    /// `case`, if its runs end soon.
    pub fn if_soon_decided(case: Instance<'a>) -> Option<Drawn<'a>> {
        let work = case.work(WORK_OF_A_TRIAL);
        // The derivation of such a hypothesis may take long, though the runs do not.
        if let Some(truth) = case.theorem.is_hard.then(|| case.conclusions_alone(work)).flatten() {
            return (truth != Truth::Unknown).then_some(Drawn::with_all_effort(case));
        }
        let share = if case.is_whole() { 2 } else { 4 };
        let (verdict, counts) = case
            .engine()
            .with_ledger(|engine| engine.within(share * work, |engine| case.verdict(engine)));
        match verdict {
            Ok(held) if !Recorder(case.session).explains() => {
                let counts = case.session.slice(&counts);
                Some(Drawn { case, state: State::Holds { is_nontrivial: held.nontrivial, counts } })
            }
            Err(Stop::Inconclusive) => None,
            _ => Some(Drawn::with_all_effort(case)),
        }
    }
}

impl Case for Drawn<'_> {
    fn check(&self) -> Verdict {
        match self.state {
            State::Holds { is_nontrivial, counts } => {
                counts.iter().for_each(|count| count.add_to(self.case.session));
                holds(is_nontrivial)
            }
            State::Unchecked(share) => on_deep_stack(|| {
                let mut engine = self.case.engine();
                engine.ration_search(share, self.case.work(4 * WORK_OF_A_TRIAL));
                self.case.verdict(&mut engine)
            }),
        }
    }

    fn write(&self, out: &mut Writer) {
        self.case.write(out);
    }

    fn simpler(&self) -> Vec<Texts> {
        self.case.simpler()
    }

    fn shrunk(&self) -> Option<Texts> {
        self.case.shrunk()
    }

    fn may_be_refuted(&self) -> bool {
        self.case.may_be_refuted()
    }

    fn may_lose_inputs(&self) -> bool {
        self.case.may_lose_inputs()
    }
}
