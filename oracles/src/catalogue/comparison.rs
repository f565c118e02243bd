//! Two fixed programs as a subject whose cases are contexts.

use gainsay_calculi::kit::{Cx, Diagnostic, Session};
use gainsay_generators::kit::Choices;

use super::interpreter::Under;
use super::{Case, Subject};
use crate::kit::{Comparable, Fields, Texts, Verdict, Writer};

/// Sets up the search for a context that tells two programs apart.
pub trait Comparer: Send + Sync {
    fn subject<'c>(&'c self, texts: [&'c str; 2]) -> Result<Box<dyn Subject + 'c>, Incomparable>;
}

/// Why two programs cannot be compared.
#[derive(Debug)]
pub enum Incomparable {
    /// One is ill-formed, or has no type to build a context from.
    Untyped,
    /// They have these two types.
    Types([String; 2]),
}

impl<L: Comparable> Comparer for Under<L> {
    fn subject<'c>(&'c self, texts: [&'c str; 2]) -> Result<Box<dyn Subject + 'c>, Incomparable> {
        let comparison = Comparison { under: self, texts };
        let session = Session::new(0);
        let (programs, types) = comparison.load(&session).ok_or(Incomparable::Untyped)?;
        if !self.language.have_one_type(self.cx(&session), programs, types) {
            return Err(Incomparable::Types(types.map(|ty| ty.to_string())));
        }
        Ok(Box::new(Comparison { under: self, texts }))
    }
}

struct Comparison<'c, L: Comparable> {
    under: &'c Under<L>,
    texts: [&'c str; 2],
}

type Loaded<'a, L> =
    ([<L as crate::kit::Language>::Program<'a>; 2], [<L as crate::kit::Language>::Type<'a>; 2]);

impl<L: Comparable> Comparison<'_, L> {
    fn load<'a>(&'a self, session: &'a Session) -> Option<Loaded<'a, L>> {
        // The programs are not part of the case, so the shrinker must not see their phrases.
        session.begin_text(usize::MAX);
        let [left, right] = self.texts.map(|text| self.under.checked(session, text).ok());
        let (left, right) = (left?, right?);
        Some(([left.program, right.program], [left.ty?, right.ty?]))
    }

    fn case<'a>(
        &'a self,
        cx: Cx<'a, L::Rules>,
        (programs, [ty, _]): Loaded<'a, L>,
        context: L::Context<'a>,
    ) -> &'a dyn Case {
        cx.alloc(Experiment { language: &*self.under.language, cx, context, programs, ty })
    }
}

impl<L: Comparable> Subject for Comparison<'_, L> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        let (cx, loaded) = (self.under.cx(session), self.load(session)?);
        let context = self.under.language.context(cx, choices, loaded.0[0], loaded.1[0])?;
        Some(self.case(cx, loaded, context))
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        let cx = self.under.cx(session);
        let loaded = self.load(session).ok_or_else(|| Diagnostic::new("a program is ill-typed"))?;
        let context = Fields::read_all(session, texts, |fields| {
            self.under.language.parse_context(cx, fields.required("context")?)
        })?;
        Ok(self.case(cx, loaded, context))
    }
}

struct Experiment<'a, L: Comparable> {
    language: &'a L,
    cx: Cx<'a, L::Rules>,
    context: L::Context<'a>,
    programs: [L::Program<'a>; 2],
    ty: L::Type<'a>,
}

impl<L: Comparable> Clone for Experiment<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Comparable> Copy for Experiment<'_, L> {}

impl<L: Comparable> Case for Experiment<'_, L> {
    fn check(&self) -> Verdict {
        self.language.observe(self.cx, self.context, self.programs, self.ty)
    }

    fn write(&self, out: &mut Writer) {
        out.text("context", self.context);
    }
}
