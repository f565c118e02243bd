//! `junit.xml`: a test for each claim.

use askama::Template;

use crate::{ClaimRecord, Paper, RunRecord};

#[derive(Template)]
#[template(path = "junit.xml")]
struct Report<'r> {
    record: &'r RunRecord,
}

impl Report<'_> {
    fn claims_of(&self, paper: &Paper) -> Vec<&ClaimRecord> {
        self.record.claims.iter().filter(|claim| claim.about.suite == paper.suite).collect()
    }

    /// The attributes of a group of tests. They are numbers, so they need no escaping.
    fn counts(&self, paper: Option<&Paper>) -> String {
        let all = || self.record.claims.iter().collect();
        let claims: Vec<&ClaimRecord> = paper.map_or_else(all, |paper| self.claims_of(paper));
        let failures = claims.iter().filter(|claim| claim.is_surprise()).count();
        let errors = claims.iter().filter(|c| !c.is_surprise() && c.doubt().is_some()).count();
        let time: f64 = claims.iter().map(|claim| claim.tally.cpu_seconds).sum();
        let tests = claims.len();
        format!(r#"tests="{tests}" failures="{failures}" errors="{errors}" time="{time:.3}""#)
    }
}

pub fn render(record: &RunRecord) -> askama::Result<String> {
    // XML 1.0 has no way to write these.
    let forbidden =
        |c: char| (c < ' ' && !"\n\t\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    Ok(Report { record }.render()?.replace(forbidden, "\u{fffd}"))
}
