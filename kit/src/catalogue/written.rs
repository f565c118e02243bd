//! The text behind a suite that was read from a rule file.

/// A rule file, or a file that one includes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSource {
    /// For an included file, its path from the directory of the first, or the id of a shipped one.
    pub name: String,
    /// The whole text.
    pub text: String,
}

/// What reports and stored files need of a suite that is a text.
pub trait RuleText: Send + Sync {
    /// The file, and then all that it includes. They are enough to load it again.
    fn sources(&self) -> &[RuleSource];

    /// The rule or named clause `name`, as it is written.
    fn rule(&self, name: &str) -> Option<String>;

    /// Each rule that the generator cannot use, with the reason. The first call takes some tries
    /// of each rule.
    fn unusable_rules(&self) -> &[(String, String)];

    /// The rules that no theorem leads to, so that no audit can fire them.
    fn unreached_rules(&self) -> Vec<String> {
        Vec::new()
    }
}
