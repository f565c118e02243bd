//! The compiled solver against the plain unifying one, on generated cases and on spoilt ones.

use gainsay_kit::catalogue::RuleSet;
use gainsay_kit::{Choices, Session, Stop};

use super::case::Instance;
use super::claim::Claim;
use crate::checking::Solver;
use crate::file::Rules;
use crate::grammar::Kind;
use crate::stack::on_deep_stack;
use crate::terms::{Term, Terms};
use crate::{RuleFile, SHIPPED};

const CASES: u64 = 60;
const FUEL: u64 = 300;

/// `None` if it is inconclusive.
fn verdict(case: &Instance<'_>, solver: Solver) -> Option<&'static str> {
    let mut engine = case.engine();
    engine.solver = solver;
    match case.verdict(&mut engine) {
        Ok(_) => Some("holds"),
        Err(Stop::Refuted(refutation)) => Some(refutation.cause),
        Err(Stop::Rejected(_)) => Some("rejected"),
        Err(Stop::Inconclusive) => None,
    }
}

/// `term` with one of its parts, at any depth, in the place of another of the same class.
fn spoilt<'a>(
    terms: &Terms<'a>,
    term: Term<'a>,
    whole: Term<'a>,
    choices: &mut Choices,
) -> Term<'a> {
    if term.parts().is_empty() || term.has_hole {
        return term;
    }
    let place = choices.below(term.parts().len());
    let mut other = whole;
    while !other.parts().is_empty() && choices.chance(3, 4) {
        other = choices.pick(other.parts());
    }
    let class = terms.class_at(term, place);
    let is_replaceable = terms.grammar[class].kind == Kind::Sort && terms.has_head_of(other, class);
    let part = match is_replaceable && choices.chance(1, 2) {
        true => other,
        false => spoilt(terms, term.parts()[place], whole, choices),
    };
    terms.with_part(term, place, part)
}

/// Adds the verdict on each case that both solvers decide.
fn compare(claim: &Claim, seeds: std::ops::Range<u64>, verdicts: &mut Vec<&'static str>) {
    for seed in seeds {
        let (session, mut choices) = (Session::new(FUEL), Choices::new());
        choices.seed(seed);
        choices.draw(4 + seed as usize % 16);
        let Some(case) = claim.draw(&session, &mut choices) else { continue };
        let mut engine = case.engine();
        let spoil = |input: &Option<Term<'_>>| input.is_some() && choices.chance(1, 2);
        let is_spoilt: Vec<bool> = case.inputs.iter().map(spoil).collect();
        let mut inputs = case.inputs.to_vec();
        for (input, _) in inputs.iter_mut().zip(is_spoilt).filter(|(_, is_spoilt)| *is_spoilt) {
            *input = input.map(|term| spoilt(&engine.terms, term, term, &mut choices));
        }
        let near_miss = Instance { inputs: session.slice(&inputs), proof: &[], ..case };
        assert_ne!(
            verdict(&case, Solver::Compiled),
            Some("rejected"),
            "{:?}",
            case.plain_texts(&mut engine)
        );
        for case in [case, near_miss] {
            if let [Some(compiled), Some(plain)] =
                [Solver::Compiled, Solver::Plain].map(|s| verdict(&case, s))
            {
                assert_eq!(
                    compiled,
                    plain,
                    "{}: {:?}",
                    case.theorem.name,
                    case.plain_texts(&mut engine)
                );
                verdicts.push(compiled);
            }
        }
    }
}

#[test]
fn the_compiled_solver_agrees_with_the_plain_one_on_every_shipped_file() {
    let (mut refuted, mut rejected) = (0, 0);
    for (id, text) in SHIPPED {
        let file = RuleFile::load(id, text, &mut |_| Err(String::new())).unwrap();
        let variants = (0..file.0.document.variants.len()).map(RuleSet::Variant);
        let mut verdicts = Vec::new();
        for (place, set) in [RuleSet::Paper].into_iter().chain(variants).enumerate() {
            for theorem in &file.0.document.paper.theorems {
                let (claim, first) =
                    (Claim::new(Rules::new(&file.0, set), &theorem.name), place as u64 * CASES);
                on_deep_stack(|| compare(&claim, first..first + CASES, &mut verdicts));
            }
        }
        let count = |word: &str| verdicts.iter().filter(|verdict| **verdict == word).count();
        assert!(count("holds") >= 50, "{id}: {}", count("holds"));
        rejected += count("rejected");
        refuted += verdicts.len() - count("holds") - count("rejected");
    }
    assert!(refuted >= 100 && rejected >= 100, "{refuted} and {rejected}");
}
