//! Two fixed programs as a subject whose cases are contexts.

use super::interpreter::Under;
use crate::catalogue::{Case, Comparer, Incomparable, Subject};
use crate::{
    Choices, Comparable, Cx, Diagnostic, Fields, Language, Session, Texts, Verdict, Writer,
};

impl<L: Comparable<Home>, Home: 'static> Comparer for Under<L, Home> {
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

struct Comparison<'c, L: Comparable<Home>, Home: 'static> {
    under: &'c Under<L, Home>,
    texts: [&'c str; 2],
}

type Loaded<'a, L, Home> =
    ([<L as Language<Home>>::Program<'a>; 2], [<L as Language<Home>>::Type<'a>; 2]);

impl<L: Comparable<Home>, Home: 'static> Comparison<'_, L, Home> {
    fn load<'a>(&'a self, session: &'a Session) -> Option<Loaded<'a, L, Home>> {
        let checked = |text| self.under.checked(session, text).ok();
        let [left, right] = session.aside(|| self.texts.map(checked));
        let (left, right) = (left?, right?);
        Some(([left.program, right.program], [left.ty?, right.ty?]))
    }

    fn case<'a>(
        &'a self,
        cx: Cx<'a, L::Rules>,
        (programs, [ty, _]): Loaded<'a, L, Home>,
        context: L::Context<'a>,
    ) -> &'a dyn Case {
        cx.alloc(Experiment { language: &*self.under.language, cx, context, programs, ty })
    }
}

impl<L: Comparable<Home>, Home: 'static> Subject for Comparison<'_, L, Home> {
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

struct Experiment<'a, L: Comparable<Home>, Home: 'static> {
    language: &'a L,
    cx: Cx<'a, L::Rules>,
    context: L::Context<'a>,
    programs: [L::Program<'a>; 2],
    ty: L::Type<'a>,
}

impl<L: Comparable<Home>, Home: 'static> Clone for Experiment<'_, L, Home> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Comparable<Home>, Home: 'static> Copy for Experiment<'_, L, Home> {}

impl<L: Comparable<Home>, Home: 'static> Case for Experiment<'_, L, Home> {
    fn check(&self) -> Verdict {
        self.language.observe(self.cx, self.context, self.programs, self.ty)
    }

    fn write(&self, out: &mut Writer) {
        out.text("context", self.context);
    }
}
