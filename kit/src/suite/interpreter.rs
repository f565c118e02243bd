//! A language under some rules.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::catalogue::{Interpreter, Program};
use crate::{Choices, Cx, Diagnostic, Language, Observation, Session};

pub(super) struct Under<L: Language<Home>, Home: 'static> {
    pub language: Arc<L>,
    rules: Arc<L::Rules>,
    home: PhantomData<fn() -> Home>,
}

impl<L: Language<Home>, Home: 'static> Under<L, Home> {
    pub fn new(language: Arc<L>, rules: Arc<L::Rules>) -> Self {
        Under { language, rules, home: PhantomData }
    }

    pub fn cx<'a>(&'a self, session: &'a Session) -> Cx<'a, L::Rules> {
        Cx { rules: &*self.rules, session }
    }

    pub fn checked<'a>(
        &'a self,
        session: &'a Session,
        text: &str,
    ) -> Result<Checked<'a, L, Home>, Diagnostic> {
        let (language, cx) = (&*self.language, self.cx(session));
        let program = language.parse(cx, text)?;
        Ok(Checked { language, cx, program, ty: language.type_of(cx, program)? })
    }
}

impl<L: Language<Home>, Home: 'static> Interpreter for Under<L, Home> {
    fn load<'a>(&'a self, session: &'a Session, text: &str) -> Result<&'a dyn Program, Diagnostic> {
        Ok(session.alloc(self.checked(session, text)?))
    }

    fn generate(&self, session: &Session, choices: &mut Choices) -> Option<String> {
        self.language.generate(self.cx(session), choices).map(|program| program.to_string())
    }
}

pub(super) struct Checked<'a, L: Language<Home>, Home: 'static> {
    pub language: &'a L,
    pub cx: Cx<'a, L::Rules>,
    pub program: L::Program<'a>,
    pub ty: Option<L::Type<'a>>,
}

impl<L: Language<Home>, Home: 'static> Clone for Checked<'_, L, Home> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Language<Home>, Home: 'static> Copy for Checked<'_, L, Home> {}

impl<L: Language<Home>, Home: 'static> Program for Checked<'_, L, Home> {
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
