//! The names of a paper's rules, which survive to run time.

/// How many rule names a suite can have.
pub const MAX_RULES: usize = 512;

/// A rule of a paper, as counted in reports and named in traces. Made by `rule_names!`.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    index: u16,
    name: &'static &'static str,
}

impl Rule {
    /// The rule at `index` in its suite's list.
    ///
    /// # Panics
    ///
    /// If `index` is [`MAX_RULES`] or more.
    pub const fn new(index: usize, name: &'static &'static str) -> Rule {
        assert!(index < MAX_RULES, "a suite has too many rule names");
        Rule { index: index as u16, name }
    }

    /// The paper's name for the rule.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// The rule's place in its suite's list.
    pub const fn index(self) -> usize {
        self.index as usize
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Rule) -> bool {
        self.index == other.index
    }
}

impl Eq for Rule {}

/// Declares a [`Rule`] constant for each `CONSTANT = "Name"`, and `RULES`, the list of them all.
/// A suite uses it once.
#[macro_export]
macro_rules! rule_names {
    ($($constant:ident = $name:literal),* $(,)?) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum RuleIndex { $($constant),* }
        $(
            #[doc = $name]
            pub const $constant: $crate::Rule =
                $crate::Rule::new(RuleIndex::$constant as usize, &$name);
        )*
        /// Every rule of the suite.
        pub const RULES: &[$crate::Rule] = &[$($constant),*];
    };
}
