//! A language under some rules.

use std::sync::Arc;

use gainsay_calculi::kit::{Cx, Diagnostic, Observation, Session};
use gainsay_generators::kit::Choices;

use super::Comparer;
use crate::kit::{Comparable, Language};

/// Reads and generates the programs of one language.
pub trait Interpreter: Send + Sync {
    /// Parses a program and checks its type.
    fn load<'a>(&'a self, session: &'a Session, text: &str) -> Result<&'a dyn Program, Diagnostic>;

    /// The text of a well-typed program, unless the attempt is discarded.
    fn generate(&self, session: &Session, choices: &mut Choices) -> Option<String>;
}

/// A well-typed program.
pub trait Program {
    fn text(&self) -> String;

    /// Its type, if the language reports one.
    fn ty(&self) -> Option<String>;

    /// Whether `text` spells its type.
    fn has_type(&self, text: &str) -> bool;

    fn run(&self) -> Option<Observation>;

    fn translate(&self, target: &str) -> Result<String, Diagnostic>;
}

type Mount<R, T> = Box<dyn Fn(Arc<R>) -> Box<T>>;

/// A language that has yet to be put under the rules `R`.
pub(crate) struct LanguageMount<R> {
    pub id: &'static str,
    pub about: &'static str,
    pub targets: &'static [&'static str],
    pub interpreter: Mount<R, dyn Interpreter>,
    pub comparer: Option<Mount<R, dyn Comparer>>,
}

impl<R: Send + Sync + 'static> LanguageMount<R> {
    pub fn plain<L: Language<Rules = R>>(language: Arc<L>) -> Self {
        LanguageMount {
            id: language.id(),
            about: language.about(),
            targets: language.targets(),
            interpreter: Box::new(move |rules| {
                Box::new(Under { language: language.clone(), rules })
            }),
            comparer: None,
        }
    }

    pub fn comparable<L: Comparable<Rules = R>>(language: Arc<L>) -> Self {
        let plain = Self::plain(language.clone());
        let comparer: Mount<R, dyn Comparer> =
            Box::new(move |rules| Box::new(Under { language: language.clone(), rules }));
        LanguageMount { comparer: Some(comparer), ..plain }
    }
}

pub(super) struct Under<L: Language> {
    pub language: Arc<L>,
    pub rules: Arc<L::Rules>,
}

impl<L: Language> Under<L> {
    pub fn cx<'a>(&'a self, session: &'a Session) -> Cx<'a, L::Rules> {
        Cx { rules: &*self.rules, session }
    }

    pub fn checked<'a>(
        &'a self,
        session: &'a Session,
        text: &str,
    ) -> Result<Checked<'a, L>, Diagnostic> {
        let (language, cx) = (&*self.language, self.cx(session));
        let program = language.parse(cx, text)?;
        Ok(Checked { language, cx, program, ty: language.type_of(cx, program)? })
    }
}

impl<L: Language> Interpreter for Under<L> {
    fn load<'a>(&'a self, session: &'a Session, text: &str) -> Result<&'a dyn Program, Diagnostic> {
        Ok(session.alloc(self.checked(session, text)?))
    }

    fn generate(&self, session: &Session, choices: &mut Choices) -> Option<String> {
        self.language.generate(self.cx(session), choices).map(|program| program.to_string())
    }
}

pub(super) struct Checked<'a, L: Language> {
    pub language: &'a L,
    pub cx: Cx<'a, L::Rules>,
    pub program: L::Program<'a>,
    pub ty: Option<L::Type<'a>>,
}

impl<L: Language> Clone for Checked<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Language> Copy for Checked<'_, L> {}

impl<L: Language> Program for Checked<'_, L> {
    fn text(&self) -> String {
        self.program.to_string()
    }

    fn ty(&self) -> Option<String> {
        self.ty.map(|ty| ty.to_string())
    }

    fn has_type(&self, text: &str) -> bool {
        self.ty.is_some_and(|ty| self.language.is_type(self.cx, ty, text))
    }

    fn run(&self) -> Option<Observation> {
        self.language.run(self.cx, self.program, self.ty)
    }

    fn translate(&self, target: &str) -> Result<String, Diagnostic> {
        self.language.translate(self.cx, self.program, target)
    }
}
