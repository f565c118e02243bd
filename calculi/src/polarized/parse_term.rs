//! The parser of terms. The place of a term says whether it is a value or a computation.

use gainsay_kit::{Name, Parser, Sort};

use super::Polarity::{self, Negative, Positive};
use super::parse::{Parsed, Scope};
use super::{Term, Term::*, Tm};

static VALUE: Sort = Sort { name: "value", leaves: &["()", "thunk {}", "thunk return ()"] };
static COMPUTATION: Sort =
    Sort { name: "computation", leaves: &["{}", "return ()", "force ()", "main"] };
static TERM: Sort = Sort { name: "term", leaves: &["()", "{}", "\\x. x", "() ()", "main"] };

impl<'a> Scope<'a> {
    /// Makes the node, if its form is of the `sort` that its place wants.
    fn term_node(
        &self,
        p: &mut Parser<'a, '_>,
        start: usize,
        sort: Polarity,
        term: Term<'a>,
    ) -> Parsed<Tm<'a>> {
        if !self.signature.language.is_polarized() {
            return p.node(&TERM, start, term);
        }
        let found = match term {
            Anno(..) => sort,
            Var(Name::HOLE) => Negative,
            Var(_) | Unit | Pair(..) | Inject(..) | Thunk(_) | FoldMu(_) => Positive,
            _ => Negative,
        };
        match (sort, found) {
            (Positive, Positive) => p.node(&VALUE, start, term),
            (Negative, Negative) => p.node(&COMPUTATION, start, term),
            (Positive, _) => Err(p.error_from(start, "expected a value, found a computation")),
            (Negative, _) => Err(p.error_from(start, "expected a computation, found a value")),
        }
    }

    fn under(&mut self, p: &mut Parser<'a, '_>, names: &[Name]) -> Parsed<Tm<'a>> {
        names.iter().for_each(|x| *self.variables.entry(*x).or_default() += 1);
        let body = p.nested(|p| self.term(p, Negative));
        names.iter().for_each(|x| *self.variables.entry(*x).or_default() -= 1);
        body
    }

    pub(super) fn term(&mut self, p: &mut Parser<'a, '_>, sort: Polarity) -> Parsed<Tm<'a>> {
        self.admit(p)?;
        let start = p.position();
        let term = if p.eat("\\") {
            let x = p.name()?;
            p.expect(".")?;
            Lam(x, self.under(p, &[x])?)
        } else if p.eat("let") {
            let x = p.name()?;
            p.expect("=")?;
            let bound = p.nested(|p| self.term(p, Negative))?;
            p.expect("in")?;
            Let(x, bound, self.under(p, &[x])?)
        } else {
            return self.application(p, sort);
        };
        self.term_node(p, start, sort, term)
    }

    fn application(&mut self, p: &mut Parser<'a, '_>, sort: Polarity) -> Parsed<Tm<'a>> {
        const STARTS: [&str; 10] =
            ["(", "{", "'", "[]", "match", "thunk", "force", "return", "fold", "unfold"];
        let (start, mut term) = (p.position(), self.prefixed(p, sort)?);
        while p.at_name() || STARTS.contains(&p.peek()) {
            let argument = self.prefixed(p, Positive)?;
            term = self.term_node(p, start, sort, App(term, argument))?;
        }
        Ok(term)
    }

    fn quoted_label(&self, p: &mut Parser<'a, '_>) -> Parsed<Name> {
        if p.peek() == "'" && !p.touches_next() {
            return Err(p.error_from(p.position(), "a label must follow its `'` at once"));
        }
        p.expect("'")?;
        self.label(p)
    }

    fn prefixed(&mut self, p: &mut Parser<'a, '_>, sort: Polarity) -> Parsed<Tm<'a>> {
        self.admit(p)?;
        let start = p.position();
        let (form, inner): (fn(Tm<'a>) -> Term<'a>, _) = match p.peek() {
            "thunk" => (Thunk, Negative),
            "force" => (Force, Positive),
            "return" => (Return, Positive),
            "unfold" => (Unfold, Negative),
            "fold" => (if sort == Positive { FoldMu } else { FoldNu }, sort),
            "'" => {
                let term = Inject(self.quoted_label(p)?, p.nested(|p| self.prefixed(p, Positive))?);
                return self.term_node(p, start, sort, term);
            }
            _ => return self.projected(p, sort),
        };
        p.advance();
        let term = form(p.nested(|p| self.prefixed(p, inner))?);
        self.term_node(p, start, sort, term)
    }

    fn projected(&mut self, p: &mut Parser<'a, '_>, sort: Polarity) -> Parsed<Tm<'a>> {
        let (start, mut term) = (p.position(), self.atom(p, sort)?);
        while p.eat(".") {
            let label = self.label(p)?;
            term = self.term_node(p, start, sort, Project(term, label))?;
        }
        Ok(term)
    }

    fn atom(&mut self, p: &mut Parser<'a, '_>, sort: Polarity) -> Parsed<Tm<'a>> {
        let start = p.position();
        let term = if p.eat("(") {
            return p.nested(|p| self.after_parenthesis(p, start, sort));
        } else if p.peek() == "{" {
            Record(self.labelled(p, ",", |scope, p| {
                let label = scope.label(p)?;
                p.expect("=")?;
                Ok((label, scope.term(p, Negative)?))
            })?)
        } else if p.eat("match") {
            let subject = p.nested(|p| self.term(p, Positive))?;
            p.expect("with")?;
            self.arms(p, subject)?
        } else if self.allows_hole && p.eat("[]") {
            Var(Name::HOLE)
        } else if p.at_name() {
            let name = p.name()?;
            match (self.variables.get(&name), self.definitions.get(&name)) {
                (Some(1..), _) => Var(name),
                (_, Some(place)) => Defined(name, *place),
                _ => return Err(p.error_from(start, &format!("`{name}` is not in scope"))),
            }
        } else {
            return Err(p.expected("a term"));
        };
        self.term_node(p, start, sort, term)
    }

    fn after_parenthesis(
        &mut self,
        p: &mut Parser<'a, '_>,
        start: usize,
        sort: Polarity,
    ) -> Parsed<Tm<'a>> {
        if p.eat(")") {
            return self.term_node(p, start, sort, Unit);
        }
        let first = self.term(p, sort)?;
        let term = if p.eat(",") {
            Pair(first, self.term(p, sort)?)
        } else if p.eat(":") {
            Anno(first, self.demanded(p, Some(sort), Self::ty)?)
        } else {
            return p.expect(")").map(|()| first);
        };
        p.expect(")")?;
        self.term_node(p, start, sort, term)
    }

    fn body(&mut self, p: &mut Parser<'a, '_>, names: &[Name]) -> Parsed<Tm<'a>> {
        p.expect("=>")?;
        self.under(p, names)
    }

    fn arms(&mut self, p: &mut Parser<'a, '_>, subject: Tm<'a>) -> Parsed<Term<'a>> {
        if !matches!(p.peek_ahead(1), "(" | "fold") {
            let arms = self.labelled(p, "|", |scope, p| {
                let (label, x) = (scope.quoted_label(p)?, p.name()?);
                Ok((label, (x, scope.body(p, &[x])?)))
            })?;
            return Ok(MatchLabel(subject, arms));
        }
        p.between("{", "}", |p| {
            self.admit(p)?;
            let start = p.position();
            if p.advance() == "fold" {
                let x = p.name()?;
                return Ok(MatchFold(subject, x, self.body(p, &[x])?));
            }
            if p.eat(")") {
                return Ok(MatchUnit(subject, self.body(p, &[])?));
            }
            let (x, (), y, ()) = (p.name()?, p.expect(",")?, p.name()?, p.expect(")")?);
            if x == y {
                return Err(p.error_from(start, &format!("the pattern binds `{x}` twice")));
            }
            Ok(MatchPair(subject, x, y, self.body(p, &[x, y])?))
        })
    }
}
