//! The suite `coercions` and the rule file `coercion-passing` are two implementations of one paper.
//! Each types, runs and translates the programs that the other generates.

use std::collections::BTreeMap;

use gainsay::kit::catalogue::{Interpreter, Program, SuiteEntry};
use gainsay::kit::{Choices, Observation, Session, Stop};
use gainsay::{Catalogue, Probe, load_rules};
use gainsay_tests::command::{Scratch, repository};
use gainsay_tests::suite::on_deep_stack;

const RUST: &str = "coercions";
const RULES: &str = "coercion-passing";
const SOURCE: &str = "lambda-s";
const TARGET: &str = "lambda-s1";

const PROGRAMS: usize = 1500;
const LARGEST_SIZE: usize = 40;
const FUEL: u64 = 2000;

/// The one known difference in typing: see `only_the_suite_gives_a_bound_blame_several_types`.
const OPEN_TYPE: &str = "the suite leaves a type open after a let";

/// A case of this theorem compares a translation with the rule file's, up to bound names.
const TRANSLATES: &str = "suite twins \"The translation, as a claim\"
include coercion-passing
theorem translates
  M
  P
  =================
  C[empty |- M] = P
";

/// One cross-check: whose programs, in which language, and with which fault on one side.
#[derive(Clone, Copy, Debug)]
struct Trial {
    generator: &'static str,
    language: &'static str,
    /// A suite and one of its variants. Programs are always generated without it.
    mutant: Option<(&'static str, &'static str)>,
    programs: usize,
}

#[derive(Debug, Default)]
struct Tally {
    /// How many programs agreed, by their outcome.
    agreed: BTreeMap<&'static str, usize>,
    /// How many could not be compared, by the reason.
    skipped: BTreeMap<&'static str, usize>,
    /// What differed, and the details.
    disagreements: Vec<(&'static str, String)>,
}

/// Why a program does not count as an agreement.
enum Miss {
    Skipped(&'static str),
    Differs(&'static str, String),
}

struct Twins {
    catalogue: Catalogue,
    translates: Probe,
}

impl Twins {
    fn new() -> Twins {
        let scratch = Scratch::new();
        scratch.write("twins.rules", TRANSLATES);
        let claims = load_rules(Catalogue::default(), scratch.path("twins.rules")).unwrap();
        let shipped = repository().join("rules/shipped/coercion-passing.rules");
        Twins {
            catalogue: load_rules(Catalogue::builtin(), shipped).unwrap(),
            translates: Probe::new(claims, "twins/translates").unwrap(),
        }
    }

    fn suite(&self, id: &str) -> &SuiteEntry {
        self.catalogue.suites.iter().find(|suite| suite.info.id == id).unwrap()
    }

    fn interpreter(&self, id: &str, trial: Trial) -> &dyn Interpreter {
        let suite = self.suite(id);
        let language = suite.languages.iter().find(|known| known.id == trial.language).unwrap();
        let mutant = trial.mutant.filter(|(owner, _)| *owner == id);
        let named = |(_, name)| suite.variants.iter().find(|known| known.name == name).unwrap();
        language.interpreters.under(mutant.map(named))
    }

    /// Under a mutant, it stops at the first disagreement.
    fn tally(&self, trial: Trial) -> Tally {
        let generator = self.interpreter(trial.generator, Trial { mutant: None, ..trial });
        let (mut choices, mut tally) = (Choices::new(), Tally::default());
        choices.seed(1);
        for index in 0..trial.programs {
            choices.draw(1 + index % LARGEST_SIZE);
            let text = generator.generate(&Session::new(FUEL), &mut choices);
            let text = text.ok_or(Miss::Skipped("discarded"));
            match text.and_then(|text| self.compare(trial, &text)) {
                Ok(outcome) => *tally.agreed.entry(outcome).or_default() += 1,
                Err(Miss::Skipped(reason)) => *tally.skipped.entry(reason).or_default() += 1,
                Err(Miss::Differs(what, details)) => tally.disagreements.push((what, details)),
            }
            if trial.mutant.is_some() && !tally.disagreements.is_empty() {
                break;
            }
        }
        tally
    }

    /// Gives the outcome on which both sides agree.
    fn compare(&self, trial: Trial, text: &str) -> Result<&'static str, Miss> {
        if text.contains("letrec") {
            return Err(Miss::Skipped("the rule file has no letrec"));
        }
        let text = in_shared_syntax(trial.language, text);
        let sessions = [FUEL; 2].map(Session::new);
        let load = |id, session| {
            let loaded = self.interpreter(id, trial).load(session, &text);
            loaded.map_err(|error| Miss::Differs("acceptance", format!("{text}\n  {id}: {error}")))
        };
        let (rust, rules) = (load(RUST, &sessions[0])?, load(RULES, &sessions[1])?);
        let outcome = same_ending(rust, rules)?;
        same_type(trial.language, rust, rules)?;
        if trial.language == SOURCE {
            self.same_translation(rust)?;
        }
        Ok(outcome)
    }

    fn same_translation(&self, rust: &dyn Program) -> Result<(), Miss> {
        let (source, target) = (rust.text(), rust.translate(TARGET).unwrap());
        match self.translates.case([("M", source.as_str()), ("P", target.as_str())]).check() {
            Ok(_) => Ok(()),
            Err(Stop::Inconclusive) => Err(Miss::Skipped("out of fuel")),
            Err(stop) => Err(Miss::Differs("translation", format!("{source}\n  {stop:?}"))),
        }
    }
}

/// A program as the suite can read it. The rule file has one sort of types for both
/// calculi: its `->` and `=>` are one token, and its programs may name an answer type `X`, or have
/// `~>` in the source. Putting other types for those throughout keeps a program well-typed.
fn in_shared_syntax(language: &str, text: &str) -> String {
    let mut pieces = text.split('X');
    let mut shared = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        shared.push_str("bool");
        shared.push_str(piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == '\''));
    }
    if language == SOURCE {
        shared = shared.replace("~>", "->");
    }
    shared.replace("->", arrow(language))
}

fn arrow(language: &str) -> &'static str {
    if language == SOURCE { "->" } else { "=>" }
}

fn same_type(language: &str, rust: &dyn Program, rules: &dyn Program) -> Result<(), Miss> {
    let ty = rules.ty().ok_or(Miss::Skipped("out of fuel"))?;
    if rust.has_type(&ty.replace("->", arrow(language))) {
        return Ok(());
    }
    if rust.text().contains("let ") && rust.ty().is_some_and(|ty| ty.contains('_')) {
        return Err(Miss::Skipped(OPEN_TYPE));
    }
    Err(Miss::Differs("type", format!("{}\n  {:?} against {ty}", rust.text(), rust.ty())))
}

fn same_ending(rust: &dyn Program, rules: &dyn Program) -> Result<&'static str, Miss> {
    let endings = [rust, rules].map(|program| program.run().unwrap());
    if endings.contains(&Observation::OutOfFuel) {
        return Err(Miss::Skipped("out of fuel"));
    }
    let [left, right] = endings.map(|ending| (ending.outcome().word(), ending.result()));
    if left == right {
        return Ok(left.0);
    }
    Err(Miss::Differs("ending", format!("{}\n  {left:?} against {right:?}", rust.text())))
}

fn assert_agreement(generator: &'static str, programs: usize) {
    on_deep_stack(|| {
        let twins = Twins::new();
        for language in [SOURCE, TARGET] {
            let trial = Trial { generator, language, mutant: None, programs };
            let tally = twins.tally(trial);
            println!("{trial:?}\n  agreed {:?}\n  skipped {:?}", tally.agreed, tally.skipped);
            for (what, details) in &tally.disagreements {
                println!("  {what}: {details}");
            }
            assert_eq!(tally.disagreements.len(), 0, "disagreements");
            assert!(tally.agreed.values().sum::<usize>() * 2 >= programs, "too few were compared");
            let open_types = tally.skipped.get(OPEN_TYPE).copied().unwrap_or(0);
            assert!(open_types * 20 <= programs, "too many types are left open");
            for outcome in ["value", "blame"] {
                let count = tally.agreed.get(outcome).copied().unwrap_or(0);
                assert!(count * 100 >= programs, "too few end in {outcome}");
            }
        }
    });
}

#[test]
fn the_rule_file_agrees_on_the_programs_of_the_suite() {
    assert_agreement(RUST, PROGRAMS);
}

#[test]
fn the_suite_agrees_on_the_programs_of_the_rule_file() {
    assert_agreement(RULES, PROGRAMS);
}

#[test]
#[ignore = "a long run"]
fn both_agree_on_many_more_programs() {
    assert_agreement(RUST, 30_000);
    assert_agreement(RULES, 30_000);
}

#[test]
fn a_mutant_of_either_side_disagrees() {
    let faults = [
        (RUST, SOURCE, (RULES, "wrap-no-arg"), "ending"),
        (RUST, SOURCE, (RULES, "crcv-empty-env"), "acceptance"),
        (RUST, TARGET, (RULES, "fun-covariant"), "ending"),
        (RULES, SOURCE, (RUST, "stuck-identity"), "ending"),
        (RULES, SOURCE, (RUST, "unoptimised"), "translation"),
        (RULES, TARGET, (RUST, "s1-no-merge-v"), "ending"),
    ];
    on_deep_stack(|| {
        let twins = Twins::new();
        for (generator, language, mutant, expected) in faults {
            let trial = Trial { generator, language, mutant: Some(mutant), programs: 20_000 };
            let tally = twins.tally(trial);
            let found = tally.disagreements.first().map(|(what, _)| *what);
            assert_eq!(found, Some(expected), "{trial:?}\n{tally:?}");
        }
    });
}

/// No mutant changes the type of a program that it accepts, so this takes two programs.
#[test]
fn different_types_disagree() {
    let (twins, session) = (Twins::new(), Session::new(FUEL));
    let trial = Trial { generator: RUST, language: TARGET, mutant: None, programs: 0 };
    let load = |id, text| twins.interpreter(id, trial).load(&session, text).unwrap();
    let compared = same_type(TARGET, load(RUST, "{int!}"), load(RULES, "{bool!}"));
    assert!(matches!(compared, Err(Miss::Differs("type", _))));
}

/// By the paper's T-Let, `x` has one type. The suite's `_` fits each use of `x` afresh.
#[test]
fn only_the_suite_gives_a_bound_blame_several_types() {
    let (twins, session) = (Twins::new(), Session::new(FUEL));
    let trial = Trial { generator: RUST, language: TARGET, mutant: None, programs: 0 };
    let types =
        |text| [RUST, RULES].map(|id| twins.interpreter(id, trial).load(&session, text).ok()?.ty());
    assert_eq!(
        types("let x = blame p in if x then x else x"),
        ["_", "bool"].map(|ty| Some(ty.into()))
    );
    assert_eq!(types("let x = blame p in if x then x else 0"), [Some("int".into()), None]);
}
