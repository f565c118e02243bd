//! The results of `mutants --derive`, for a person.

use gainsay_reports::{DerivedRecord, DerivedTrial, Fate};

use crate::view::{self, DOUBTFUL, FAINT, GOOD, PLAIN, STRONG, Table, paint, say};

pub fn print(record: &DerivedRecord) {
    let mutants = record.mutants();
    let has_survivors = mutants.iter().any(|mutant| mutant.outcome == Fate::Survived);
    let answer = paint(if has_survivors { DOUBTFUL } else { GOOD }, record.answer());
    say!("\n{answer}");
    for suite in mutants.chunk_by(|a, b| a.trial.suite == b.trial.suite) {
        let those = |fate: Fate| suite.iter().filter(|m| m.outcome == fate).collect::<Vec<_>>();
        let id = &suite[0].trial.suite;
        survivors(id, &those(Fate::Survived));
        needs(id, &those(Fate::Killed));
        nonsense(id, &those(Fate::Nonsense));
    }
    // The lists are long, and a terminal shows their end.
    if mutants.iter().any(|mutant| mutant.outcome != Fate::Killed || mutant.need().is_some()) {
        say!("\n{answer}");
    }
    if has_survivors {
        say!("{}", DerivedRecord::CAVEAT);
    }
}

fn survivors(suite: &str, survivors: &[&DerivedTrial]) {
    if survivors.is_empty() {
        return;
    }
    say!("\n{}", paint(STRONG, format!("Survivors of {suite}")));
    for of_one_rule in survivors.chunk_by(|a, b| a.rule == b.rule) {
        say!("\n{}", paint(STRONG, &of_one_rule[0].rule));
        for survivor in of_one_rule {
            let account = paint(FAINT, format!("({})", survivor.account()));
            say!("  {}  {account}", paint(DOUBTFUL, &survivor.trial.variant));
            view::diff(&survivor.diff, "    ");
        }
    }
}

fn needs(suite: &str, killed: &[&DerivedTrial]) {
    let needs: Vec<_> = killed.iter().filter_map(|m| Some((&m.trial.variant, m.need()?))).collect();
    if needs.is_empty() {
        return;
    }
    say!("\n{}\n", paint(STRONG, format!("Needed premises and hypotheses of {suite}")));
    let mut table = Table::new(&["mutant", "needed by", "dropped"]);
    for (id, (dropped, theorem)) in needs {
        table.row(GOOD, [id.clone(), theorem.into(), dropped.into()]);
    }
    table.print();
}

fn nonsense(suite: &str, nonsense: &[&DerivedTrial]) {
    if nonsense.is_empty() {
        return;
    }
    say!("\n{}\n", paint(STRONG, format!("Nonsense of {suite}")));
    let mut table = Table::new(&["mutant", "why"]);
    for mutant in nonsense {
        table.row(PLAIN, [mutant.trial.variant.clone(), mutant.account()]);
    }
    table.print();
}
