//! The verdict on a case: its conclusions, in each way to meet its hypotheses.

use gainsay_kit::catalogue::Recorder;
use gainsay_kit::{Diagnostic, Stop, Verdict, holds};
use rustc_hash::FxHashMap;

use super::case::Instance;
use crate::checking::{Count, Engine, Hint, Hints, Origin, Search, Solver, Truth};
use crate::lowering::{Op, Slot, Slots, Theorem, bit};
use crate::terms::Term;

/// For each node of a case, the work in which a search must find a derivation if the case is to need
/// no `proof`.
const WORK_WITHOUT_PROOF: u64 = 300;
/// For each node of a case, the work of a trial run, and that of a hopeful search.
pub(super) const WORK_OF_A_TRIAL: u64 = 200;
const WORK_OF_A_HOPE: u64 = 600;

/// Hypotheses that share unknowns, and so are met together.
#[derive(Default)]
pub struct Group {
    /// Places among the hypotheses, in order.
    pub lines: Vec<usize>,
    unknowns: Slots,
}

/// The values of the inputs that the conclusions depend on, in their slots.
pub type Way<'a> = &'a [Option<Term<'a>>];

#[derive(Default)]
struct Findings<'a> {
    ways: u64,
    /// The latest way with each hash.
    seen: FxHashMap<u32, Way<'a>>,
    is_nontrivial: bool,
    has_doubt: bool,
}

impl<'a> Findings<'a> {
    /// Counts `way`, unless it has been seen.
    fn is_new(&mut self, engine: &Engine<'a>, way: Way<'a>) -> bool {
        let values = || way.iter().flatten();
        let hash = values().fold(0, |hash: u32, value| hash.rotate_left(7) ^ value.hash);
        let is_same = |twin: Way<'a>| {
            values().zip(twin.iter().flatten()).all(|(a, b)| engine.terms.same(a, b))
        };
        let is_new = !self.seen.insert(hash, way).is_some_and(is_same);
        self.ways += u64::from(is_new);
        is_new
    }
}

impl<'a> Instance<'a> {
    /// So much for each node, and for some more: even a small case takes work.
    pub(super) fn work(&self, each_node: u64) -> u64 {
        let nodes: u64 = self.inputs.iter().flatten().map(|term| u64::from(term.size)).sum();
        each_node * (25 + nodes)
    }

    /// Where typing is no algorithm, a search for a derivation that there is not takes all the fuel.
    pub(super) fn may_soon_be_refuted(&self) -> bool {
        let is_derived = |proof| self.derivation(proof, false).is_some();
        !self.theorem.is_hard
            || (self.conclusions_alone(self.work(WORK_OF_A_TRIAL)) != Some(Truth::Yes)
                && self.proofs().any(is_derived))
    }

    /// What the conclusions come to within `work`, if the case gives all that they depend on.
    pub(super) fn conclusions_alone(&self, work: u64) -> Option<Truth> {
        let Theorem { body, concluded, .. } = self.theorem;
        let check = |engine: &mut Engine<'a>| engine.query_holds(body, concluded, self.inputs);
        self.is_whole().then(|| self.engine().within(work, check))
    }

    /// Whether it gives all the inputs that the conclusions depend on.
    pub(super) fn is_whole(&self) -> bool {
        self.theorem.relevant.iter().all(|&slot| self.inputs[slot].is_some())
    }

    pub(super) fn verdict(&self, engine: &mut Engine<'a>) -> Verdict {
        self.check_classes(engine)?;
        let Some(ways) = self.matched_ways(engine) else { return self.searched_verdict(engine) };
        let mut findings = Findings::default();
        for way in ways {
            if findings.is_new(engine, way) {
                self.check_way(engine, None, way, &mut findings)?;
            }
        }
        if findings.has_doubt { Err(Stop::Inconclusive) } else { holds(findings.is_nontrivial) }
    }

    /// All the ways to meet the hypotheses, if there are some and matching soon finds them. A run that
    /// goes on and on is left to the search, which checks each state as it comes.
    fn matched_ways(&self, engine: &mut Engine<'a>) -> Option<Vec<Way<'a>>> {
        let Theorem { body, assumed, .. } = self.theorem;
        if Recorder(self.session).explains() {
            return None;
        }
        let find =
            |engine: &mut Engine<'a>| engine.solutions(body, assumed, self.inputs, usize::MAX);
        let ways = engine.within_half(|engine| engine.within(self.work(WORK_OF_A_TRIAL), find));
        ways.ok().filter(|ways| !ways.is_empty())
    }

    fn searched_verdict(&self, engine: &mut Engine<'a>) -> Verdict {
        let origin = engine.origin(&self.theorem.body, self.inputs);
        let (deciding, others) = self.groups(origin);
        let mut findings = Findings::default();
        for group in &others {
            match engine.within_half(|engine| self.meet(engine, origin, group)) {
                Truth::Yes => {}
                Truth::No => return Err(self.rejection(group)),
                Truth::Unknown => findings.has_doubt = true,
            }
        }
        let are_others_met = !findings.has_doubt;
        let mut is_complete = false;
        for proof in self.proofs() {
            if findings.ways == 0 {
                is_complete = self.check_ways(
                    engine,
                    origin,
                    &deciding,
                    proof,
                    are_others_met,
                    &mut findings,
                )?;
            }
        }
        if findings.ways == 0 && is_complete {
            return Err(self.rejection(&deciding));
        }
        self.record_runs(engine);
        if findings.has_doubt || !is_complete {
            Err(Stop::Inconclusive)
        } else {
            holds(findings.is_nontrivial)
        }
    }

    fn check_classes(&self, engine: &Engine<'a>) -> Result<(), Diagnostic> {
        let slots = &self.theorem.body.slots;
        let given =
            self.inputs.iter().zip(slots).filter_map(|(input, slot)| Some(((*input)?, slot)));
        for (place, (term, slot)) in given.clone().enumerate() {
            let is_twin =
                |(other, its): (Term<'a>, &Slot)| its.opens.is_some() && other.is_name(term);
            let why = if !engine.terms.belongs(term, slot.class) {
                format!("`{}` is not {}", slot.name, engine.grammar[slot.class].described())
            } else if slot.opens.is_some() && given.clone().take(place).any(is_twin) {
                format!("`{}` must differ from the other fresh names", slot.name)
            } else {
                continue;
            };
            return Err(
                Diagnostic::new(why).in_rule("an input is not what its metavariable stands for")
            );
        }
        Ok(())
    }

    /// A proof is only a hint: where it does not fit, the search goes on without it.
    fn proofs(&self) -> impl Iterator<Item = Hints<'a>> {
        Some(self.proof).filter(|proof| !proof.is_empty()).into_iter().chain([&[][..]])
    }

    /// The hypotheses that decide what the conclusions are about, and the groups of the others. Of
    /// those one solution is enough, however many there are.
    fn groups(&self, origin: &Origin<'a>) -> (Group, Vec<Group>) {
        let theorem = self.theorem;
        let unknowns_among = |slots: &[usize]| match theorem.body.fits_in_bits() {
            true => slots
                .iter()
                .filter(|&&slot| origin.slots[slot].is_open)
                .fold(0, |all, &slot| all | bit(slot)),
            false => 1,
        };
        let mut groups =
            vec![Group { lines: Vec::new(), unknowns: unknowns_among(&theorem.relevant) }];
        for (place, line) in theorem.hypotheses.iter().enumerate() {
            let mut group = Group { lines: vec![place], unknowns: unknowns_among(&line.slots) };
            let is_joined = |other: &Group| other.unknowns & unknowns_among(&line.slots) != 0;
            let is_deciding = is_joined(&groups[0]);
            for other in groups.extract_if(usize::from(!is_deciding).., |other| is_joined(other)) {
                group.lines.extend(other.lines);
                group.unknowns |= other.unknowns;
            }
            group.lines.sort_unstable();
            groups.insert(if is_deciding { 0 } else { groups.len() }, group);
        }
        (groups.remove(0), groups)
    }

    pub(super) fn goals_of(&self, lines: &[usize]) -> Vec<usize> {
        lines.iter().flat_map(|&line| &self.theorem.hypotheses[line].goals).copied().collect()
    }

    /// Whether `group` has a solution. If so, its unknowns keep their values.
    fn meet(&self, engine: &mut Engine<'a>, origin: &'a Origin<'a>, group: &Group) -> Truth {
        let (goals, mut truth) = (self.goals_of(&group.lines), Truth::Unknown);
        let hopes = engine.solver == Solver::Compiled && self.theorem.is_hard;
        let hopeful = self.proofs().filter(|_| hopes).map(|proof| (proof, true));
        for (proof, is_hopeful) in hopeful.chain(self.proofs().map(|proof| (proof, false))) {
            let mut search = Search::new(engine);
            search.is_hopeful = is_hopeful;
            search.ask_goals(engine, origin, &goals, proof);
            truth = match is_hopeful {
                true => engine.within_half(|engine| {
                    engine.within(self.work(WORK_OF_A_HOPE), |engine| search.truth(engine))
                }),
                false => search.truth(engine),
            };
            if truth == Truth::Yes {
                break;
            }
            search.end(engine);
        }
        truth
    }

    /// Checks each way to meet `group`. Says whether those were all.
    fn check_ways(
        &self,
        engine: &mut Engine<'a>,
        origin: &'a Origin<'a>,
        group: &Group,
        proof: Hints<'a>,
        are_others_met: bool,
        findings: &mut Findings<'a>,
    ) -> Result<bool, Stop> {
        let relevant: Vec<Term<'a>> =
            self.theorem.relevant.iter().map(|&slot| origin.slots[slot]).collect();
        let mut search = Search::new(engine);
        search.ask_goals(engine, origin, &self.goals_of(&group.lines), proof);
        search.ask(engine, Op::Known, &relevant);
        while search.next(engine) {
            let is_relevant = |slot| self.theorem.relevant.contains(&slot);
            let value = |slot: usize| is_relevant(slot).then(|| engine.resolve(origin.slots[slot]));
            let way = engine.terms.slice_with(origin.slots.len(), value);
            if !findings.is_new(engine, way) {
                continue;
            }
            if !are_others_met {
                break;
            }
            self.check_way(engine, Some(origin), way, findings)?;
        }
        let is_complete = search.is_complete();
        search.end(engine);
        Ok(is_complete)
    }

    fn check_way(
        &self,
        engine: &mut Engine<'a>,
        origin: Option<&Origin<'a>>,
        way: Way<'a>,
        findings: &mut Findings<'a>,
    ) -> Result<(), Stop> {
        let (theorem, fired) = (self.theorem, engine.fired);
        engine.count(Count::Way);
        match engine
            .within_half(|engine| engine.query_holds(&theorem.body, &theorem.concluded, way))
        {
            Truth::No => return Err(self.refutation(engine, origin, way)),
            Truth::Unknown => findings.has_doubt = true,
            Truth::Yes if findings.is_nontrivial => {}
            Truth::Yes => {
                let has_worked = engine.fired > fired || !theorem.conclusions_have_rules;
                findings.is_nontrivial =
                    engine.uncounted(|engine| self.is_nontrivial(engine, way, has_worked));
            }
        }
        Ok(())
    }

    fn is_nontrivial(&self, engine: &mut Engine<'a>, way: Way<'a>, has_worked: bool) -> bool {
        let stated = self.theorem.nontrivial.as_ref().map(|_| {
            engine.within_half(|engine| {
                engine.query_holds(&self.theorem.body, &self.theorem.interesting, way)
            }) == Truth::Yes
        });
        match (stated, engine.reaches_holes(self.theorem, way)) {
            (None, None) => has_worked,
            (stated, reached) => stated != Some(false) && reached != Some(false),
        }
    }

    /// The text of the proof, if a search would not soon find the derivations without it.
    pub(super) fn needed_proof(&self) -> Option<String> {
        match self.derivation(&[], false) {
            Some(_) => None,
            None => Some(Hint::print_all(self.derivation(self.proof, true).unwrap_or(self.proof))),
        }
    }

    /// A derivation of the hypotheses that follows `proof`, if one is soon found.
    fn derivation(&self, proof: Hints<'a>, names_every_rule: bool) -> Option<Hints<'a>> {
        let all: Vec<usize> = self.theorem.hypothesis_goals().collect();
        [true, false].into_iter().find_map(|is_hopeful| {
            let mut engine = self.engine();
            let origin = engine.origin(&self.theorem.body, self.inputs);
            let mut search = Search::new(&engine);
            (search.explains, search.is_hopeful) = (names_every_rule, is_hopeful);
            search.ask_goals(&mut engine, origin, &all, proof);
            let is_found =
                engine.within(self.work(WORK_WITHOUT_PROOF), |engine| search.next(engine));
            is_found.then(|| Hint::of_hypotheses(&engine.terms, &search.agenda))
        })
    }
}
