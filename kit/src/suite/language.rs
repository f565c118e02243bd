//! Languages, as the commands `run`, `conform` and `compare` see them.

use std::fmt::Display;

use crate::{Choices, Cx, Diagnostic, Observation, Verdict};

/// A language whose programs can be read, typed, run and generated.
///
/// Leave `Home` out, unless the type that implements this is another crate's. Rust then wants a
/// type of your own in the `impl`, and any will do.
pub trait Language<Home = ()>: Send + Sync + 'static {
    /// The rules of the suite.
    type Rules: Send + Sync + 'static;
    /// A whole program.
    type Program<'a>: Copy + Display;
    /// The type of a program.
    type Type<'a>: Copy + Display;

    /// The name of the language on the command line.
    fn id(&self) -> &'static str;

    /// What the language is, in one line.
    fn about(&self) -> &'static str;

    /// Reads a program.
    fn parse<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        text: &str,
    ) -> Result<Self::Program<'a>, Diagnostic>;

    /// Checks a program, and gives its type if there is one to report.
    fn type_of<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        program: Self::Program<'a>,
    ) -> Result<Option<Self::Type<'a>>, Diagnostic>;

    /// Whether `text` spells the type `ty`.
    fn is_type<'a>(&self, cx: Cx<'a, Self::Rules>, ty: Self::Type<'a>, text: &str) -> bool;

    /// Runs a checked program with the session's fuel, unless such a program is not run. The
    /// steps that the session counts are reported as the program's.
    fn run<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        program: Self::Program<'a>,
        ty: Option<Self::Type<'a>>,
    ) -> Option<Observation>;

    /// Makes a well-typed program, or discards the attempt.
    fn generate<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        choices: &mut Choices,
    ) -> Option<Self::Program<'a>>;

    /// The ids of the languages that it translates to.
    fn targets(&self) -> &'static [&'static str] {
        &[]
    }

    /// The text of a checked program in `target`, which is one of [`Language::targets`].
    fn translate<'a>(
        &self,
        _cx: Cx<'a, Self::Rules>,
        _program: Self::Program<'a>,
        target: &str,
    ) -> Result<String, Diagnostic> {
        Err(Diagnostic::new(format!("`{}` has no translation to `{target}`", self.id())))
    }
}

/// A language with contexts that can tell programs apart. Its methods get checked programs.
pub trait Comparable<Home = ()>: Language<Home> {
    /// A context.
    type Context<'a>: Copy + Display;

    /// Reads a context.
    fn parse_context<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        text: &str,
    ) -> Result<Self::Context<'a>, Diagnostic>;

    /// Makes a context that observes programs of the type `ty`, such as `left`.
    fn context<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        choices: &mut Choices,
        left: Self::Program<'a>,
        ty: Self::Type<'a>,
    ) -> Option<Self::Context<'a>>;

    /// Rejects a context that does not fit `ty`, and refutes if it tells the programs apart. A
    /// case is nontrivial if the hole is reached.
    fn observe<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        context: Self::Context<'a>,
        programs: [Self::Program<'a>; 2],
        ty: Self::Type<'a>,
    ) -> Verdict;

    /// Whether the two programs, which have these types, have one type.
    fn have_one_type<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        _programs: [Self::Program<'a>; 2],
        [left, right]: [Self::Type<'a>; 2],
    ) -> bool {
        self.is_type(cx, left, &right.to_string())
    }
}
