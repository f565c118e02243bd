//! Cases as named pieces of text.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::marker::PhantomData;

use smallvec::{SmallVec, smallvec};

use crate::{BinderUse, Cx, Diagnostic, Session, Tree};

/// The inputs of a case: each name with its text.
pub type Texts = Vec<(String, String)>;

/// How a kind of case is read and written. Implement it for `Case<'static>`, with `Case<'a>` as
/// [`Input::At`], or for a marker type. Where claims share a kind of case but differ in their
/// inputs, implement [`Layout`] instead.
pub trait Input: 'static {
    /// The rules of the suite.
    type Rules: Send + Sync + 'static;
    /// A case that lives in the arena `'a`.
    type At<'a>: Copy;

    /// Parses the inputs. The check, not this, tests the hypotheses.
    fn read<'a>(
        cx: Cx<'a, Self::Rules>,
        fields: &mut Fields<'_>,
    ) -> Result<Self::At<'a>, Diagnostic>;

    /// Names each input, so that [`Input::read`] gives the case back.
    fn write<'a>(case: Self::At<'a>, out: &mut Writer);

    /// Cases for the shrinker to try that swapping phrases does not reach, such as a later state
    /// of the run. The shrinker checks them, so they need not meet the hypotheses.
    fn simpler<'a>(_cx: Cx<'a, Self::Rules>, _case: Self::At<'a>) -> Vec<Self::At<'a>> {
        Vec::new()
    }
}

/// An [`Input`] that is a value, and so can say which inputs a claim has, or in which language.
pub trait Layout: Send + Sync + 'static {
    /// The rules of the suite.
    type Rules: Send + Sync + 'static;
    /// A case that lives in the arena `'a`.
    type At<'a>: Copy;

    /// As [`Input::read`].
    fn read<'a>(
        &self,
        cx: Cx<'a, Self::Rules>,
        fields: &mut Fields<'_>,
    ) -> Result<Self::At<'a>, Diagnostic>;

    /// As [`Input::write`].
    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer);

    /// As [`Input::simpler`].
    fn simpler<'a>(&self, _cx: Cx<'a, Self::Rules>, _case: Self::At<'a>) -> Vec<Self::At<'a>> {
        Vec::new()
    }
}

/// The one layout of the input `I`.
pub(crate) struct Fixed<I>(pub PhantomData<fn() -> I>);

impl<I: Input> Layout for Fixed<I> {
    type Rules = I::Rules;
    type At<'a> = I::At<'a>;

    fn read<'a>(
        &self,
        cx: Cx<'a, I::Rules>,
        fields: &mut Fields<'_>,
    ) -> Result<Self::At<'a>, Diagnostic> {
        I::read(cx, fields)
    }

    fn write<'a>(&self, case: Self::At<'a>, out: &mut Writer) {
        I::write(case, out);
    }

    fn simpler<'a>(&self, cx: Cx<'a, I::Rules>, case: Self::At<'a>) -> Vec<Self::At<'a>> {
        I::simpler(cx, case)
    }
}

/// The texts of a case, as they are being read.
pub struct Fields<'t> {
    session: &'t Session,
    texts: &'t [(String, String)],
    taken: SmallVec<[bool; 8]>,
    asked: SmallVec<[Cow<'t, str>; 4]>,
}

impl<'t> Fields<'t> {
    /// Gives `texts` to `read`. It is an error if that leaves one of them unread.
    pub fn read_all<T>(
        session: &'t Session,
        texts: &'t [(String, String)],
        read: impl FnOnce(&mut Fields<'t>) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let taken = smallvec![false; texts.len()];
        let mut fields = Fields { session, texts, taken, asked: SmallVec::new() };
        let case = read(&mut fields)?;
        let Some(unknown) = fields.taken.iter().position(|taken| !taken) else { return Ok(case) };
        let known: Vec<String> = fields.asked.iter().map(|name| format!("`{name}`")).collect();
        let (name, known) = (&texts[unknown].0, known.join(", "));
        Err(Diagnostic::new(format!("there is no input `{name}` here; the inputs are {known}")))
    }

    /// The text of the input `name`, if the case has it. Parse it before asking for the next, so
    /// that errors point into the right text.
    pub fn optional(&mut self, name: &str) -> Option<&'t str> {
        let Some(place) = self.texts.iter().position(|(key, _)| key == name) else {
            self.asked.push(name.to_owned().into());
            return None;
        };
        self.asked.push(self.texts[place].0.as_str().into());
        self.taken[place] = true;
        self.session.begin_text(place);
        Some(&self.texts[place].1)
    }

    /// The text of the input `name`, as for [`Fields::optional`], or an error.
    pub fn required(&mut self, name: &str) -> Result<&'t str, Diagnostic> {
        self.optional(name).ok_or_else(|| Diagnostic::new(format!("the input `{name}` is missing")))
    }
}

/// Room for so much of a text is taken at once.
const USUAL_TEXT_BYTES: usize = 120;

/// Takes the inputs of a case, to print them or only to measure them.
#[derive(Default)]
pub struct Writer {
    pub(crate) size: usize,
    pub(crate) binders: BinderUse,
    pub(crate) texts: Option<Texts>,
}

impl Writer {
    /// A term under test, which counts for the size of the case.
    pub fn term<'a>(&mut self, name: impl Display, term: &'a impl Tree<'a>) {
        self.binders_of(term);
        self.sized(name, term, term.size());
    }

    /// Something under test that is not a tree, with its number of nodes.
    pub fn sized(&mut self, name: impl Display, value: impl Display, size: usize) {
        self.size += size;
        self.text(name, value);
    }

    /// An input that does not count for the size: a context, an environment, a word.
    pub fn text(&mut self, name: impl Display, value: impl Display) {
        if let Some(texts) = &mut self.texts {
            let mut text = String::with_capacity(USUAL_TEXT_BYTES);
            write!(text, "{value}").expect("a string takes any text");
            texts.push((name.to_string(), text));
        }
    }

    /// As [`Writer::text`], for an input that is left out when it `is_empty`.
    pub fn optional(&mut self, name: &str, value: impl Display, is_empty: bool) {
        if !is_empty {
            self.text(name, value);
        }
    }

    /// Counts the binders of a term that is written as part of another input.
    pub fn binders_of<'a>(&mut self, term: &'a impl Tree<'a>) {
        if self.texts.is_some() {
            let BinderUse { bound, used } = term.binder_use();
            self.binders.bound += bound;
            self.binders.used += used;
        }
    }
}
