//! Suites that users add.

use gainsay::kit::catalogue::{SuiteEntry, SuiteInfo};
use gainsay::kit::{Provenance, Suite, Variant, VariantKind};
use gainsay::{Catalogue, Probe, coercions};
use gainsay_tests::command::{Ran, Scratch};

fn error_of(catalogue: Catalogue) -> Option<String> {
    Probe::new(catalogue, "lists/stlc").err().map(|error| error.to_string())
}

#[test]
fn two_suites_with_one_id_are_an_error() {
    let ready = SuiteEntry::new(SuiteInfo::new("gradual", &["Beta"]).unwrap(), []);
    let clashes = [
        ("coercions", Catalogue::builtin().with(Suite::<()>::new("coercions", &[]))),
        ("Coercions", Catalogue::builtin().with(Suite::<()>::new("Coercions", &[]))),
        ("coercions", Catalogue::builtin().with(coercions::suite())),
        ("gradual", Catalogue::builtin().with_entry(ready)),
    ];
    for (id, catalogue) in clashes {
        assert!(error_of(catalogue).unwrap().contains(&format!("two suites have the id `{id}`")));
    }
    Ran::of(Scratch::new().command(&["list", "claims", "faulty"]).env("SUITE_TWICE", "1"))
        .exits(2)
        .says("two suites have the id `faulty-ready`");
}

#[test]
fn a_suite_may_be_extended_or_taken_out_first() {
    let mine = Variant::new("mine", VariantKind::Mutant, "Nothing.", |_| {});
    let extended = Catalogue::builtin().with(coercions::suite().variants(&[mine]));
    assert!(Probe::new(extended, "coercions/simulation").unwrap().variant("mine").is_ok());
    let other = Suite::<()>::new("coercions", &[]);
    assert_eq!(error_of(Catalogue::builtin().without("coercions").with(other)), None);
}

#[test]
fn no_name_of_a_claim_or_a_variant_is_special() {
    let trials = Scratch::new().run("mutants faulty-ready --seed 1 --json").exits(0).lines();
    let kills: Vec<_> = trials.iter().map(|trial| [&trial["variant"], &trial["claim"]]).collect();
    assert_eq!(kills, [["none", "faulty-ready/machine"], ["early", "faulty-ready/machine"]]);
}

#[test]
fn a_claim_that_states_no_provenance_speaks_for_no_paper() {
    let scratch = Scratch::new();
    let ran = scratch.run("audit faulty-ready --variant early --cases 100 --out run").exits(1);
    ran.says("faulty-ready/machine (provenance unstated)");
    for file in ["run/index.html", "run/summary.md"] {
        assert!(scratch.read(file).contains("unstated"));
    }
    let listed = scratch.run("list claims faulty/sound --json").lines();
    assert_eq!(listed[0]["provenance"], "unstated");
}

#[test]
fn each_built_in_claim_states_its_provenance() {
    let claims: Vec<_> = Catalogue::builtin().suites.into_iter().flat_map(|s| s.claims).collect();
    for claim in &claims {
        assert_ne!(claim.info.provenance, Provenance::Unstated, "{}", claim.id);
    }
    let of = |id| claims.iter().find(|claim| claim.id == id).unwrap().info.provenance;
    assert_eq!(of("coherence/whole-programs"), Provenance::Reconstructed);
    assert_eq!(of("coercions/compose-identity"), Provenance::Extension);
}

#[test]
fn undecided_cases_are_counted_apart_in_every_report() {
    let scratch = Scratch::new();
    scratch.run("audit faulty-ready --cases 400 --seed 1 --out run").exits(0).says("undecided");
    let row = &scratch.json("run/summary.json")["claims"][0];
    let [nontrivial, undecided] = ["nontrivial", "undecided"].map(|key| row[key].as_u64().unwrap());
    assert!(undecided > 0);
    assert_eq!([nontrivial + undecided, row["inconclusive"].as_u64().unwrap()], [400, 0]);
    for file in ["index.html", "summary.md", "junit.xml", "observations.jsonl"] {
        assert!(scratch.read(&format!("run/{file}")).contains("undecided"), "{file}");
    }
    scratch.write("faulty.toml", "claim = 'faulty-ready/machine'\n[input]\nn = '4'");
    let line = &scratch.run("replay faulty.toml --json").exits(0).lines()[0];
    assert_eq!([&line["nontrivial"], &line["undecided"]], [false, true]);
}
