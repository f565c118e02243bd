//! Unification up to bound names, after Urban, Pitts and Gabbay's *Nominal Unification*. What it
//! cannot decide at once it leaves as goals in `Engine::owed`.

use super::engine::Engine;
use crate::grammar::{ClassId, Kind, ProductionId};
use crate::lowering::{Body, Op, Pattern};
use crate::terms::{Parts, Term};

impl<'a> Engine<'a> {
    pub fn owe(&mut self, op: Op, args: &[Term<'a>]) {
        self.owed.push((op, self.terms.slice(args)));
    }

    /// Out of fuel it fails, so whoever calls it asks about fuel before believing that.
    pub fn unify(&mut self, a: Term<'a>, b: Term<'a>) -> bool {
        let (a, b) = (self.walk(a), self.walk(b));
        if !a.is_open && !b.is_open {
            return self.terms.same(a, b);
        }
        self.terms.tick();
        match (a.is_flexible(), b.is_flexible()) {
            _ if self.is_spent() => false,
            _ if std::ptr::eq(a, b) => true,
            (true, true) if self.root_of(a) == self.root_of(b) => self.unify_swaps(a, b),
            (_, true) if b.head == ProductionId::UNKNOWN => self.unify_flexible(b, a),
            (true, _) => self.unify_flexible(a, b),
            (_, true) => self.unify_flexible(b, a),
            _ => a.head == b.head && a.parts().len() == b.parts().len() && self.unify_parts(a, b),
        }
    }

    pub fn unify_all(&mut self, left: &[Term<'a>], right: &[Term<'a>]) -> bool {
        left.iter().zip(right).all(|(a, b)| self.unify(a, b))
    }

    fn unify_parts(&mut self, a: Term<'a>, b: Term<'a>) -> bool {
        if self.terms.is_map(a.head) {
            self.owe(Op::Take, &[a.parts()[0], a.parts()[1], b]);
            return true;
        }
        if !self.grammar[a.head].binds {
            return self.unify_all(a.parts(), b.parts());
        }
        let [a, b] = [a, b].map(|term| self.with_known_binders(term));
        for place in
            (0..a.parts().len()).filter(|&place| self.terms.is_binder(a, place)).collect::<Vec<_>>()
        {
            let [left, right] = [a, b].map(|term| term.parts()[place]);
            if left.is_name(right) {
                continue;
            }
            if [a, b].iter().any(|term| self.terms.is_over_hole(self.resolve(term), place)) {
                if !self.unify(left, right) {
                    return false;
                }
                return self.unify_parts(a, b);
            }
            if let Some(&name) = [left, right].iter().find(|name| name.is_flexible()) {
                self.owe(Op::Alike, &[a, b, name]);
                return true;
            }
        }
        let mut apart: Vec<[Term<'a>; 2]> = Vec::new();
        let parts = self.terms.rebound(b, a.parts(), |name, scope| {
            apart.extend(scope.is_open.then_some([name, scope]));
            scope.is_open || !self.terms.is_free(name, scope)
        });
        for args in apart {
            self.owe(Op::Apart, &args);
        }
        parts.is_some_and(|parts| self.unify_all(a.parts(), &parts))
    }

    pub(super) fn with_known_binders(&self, term: Term<'a>) -> Term<'a> {
        self.terms.map_parts(term, |place, part| {
            if self.terms.is_binder(term, place) { self.walk(part) } else { part }
        })
    }

    /// One unknown under two lists of swaps: it holds no name on which they differ.
    fn unify_swaps(&mut self, a: Term<'a>, b: Term<'a>) -> bool {
        let swaps = |term| {
            std::iter::successors(Some(term), |term: &Term<'a>| term.parts().get(2).copied())
        };
        let image = |term: Term<'a>, name: Term<'a>| {
            let outermost_first: Vec<Term<'a>> =
                swaps(term).filter(|swap| !swap.parts().is_empty()).collect();
            outermost_first
                .iter()
                .rev()
                .fold(name, |name, swap| self.terms.swap(swap.parts()[0], swap.parts()[1], name))
        };
        let names = swaps(a).chain(swaps(b)).flat_map(|swap| swap.parts().iter().take(2));
        let moved: Vec<Term<'a>> =
            names.filter(|name| !image(a, name).is_name(image(b, name))).copied().collect();
        let unknown = self.terms.unknown(self.root_of(a));
        for name in moved {
            self.owe(Op::Apart, &[name, unknown]);
        }
        true
    }

    fn unify_flexible(&mut self, mut flexible: Term<'a>, mut value: Term<'a>) -> bool {
        while let &[a, b, inner] = flexible.parts() {
            (flexible, value) = (inner, self.terms.swap(a, b, value));
        }
        let unknown = flexible.value() as usize;
        let class = self.class_of(unknown);
        if let Some(other) = value.unknown() {
            return self.join(flexible, unknown, value, other);
        }
        let is_circular = self.find_unknown(value, &|inner| inner == unknown).is_some();
        if is_circular || self.is_spent() || !self.require(value, class) {
            return false;
        }
        self.assign(unknown, value);
        true
    }

    /// Makes two unknowns one. That of the narrower class stays.
    fn join(&mut self, a_term: Term<'a>, a: usize, b_term: Term<'a>, b: usize) -> bool {
        let [a_class, b_class] = [a, b].map(|unknown| self.class_of(unknown));
        let width = |class: ClassId| self.grammar[class].heads.count();
        let keeps_b = self.is_within(b_class, a_class)
            || (!self.is_within(a_class, b_class) && width(b_class) <= width(a_class));
        let (lost, kept) = if keeps_b { (a, b_term) } else { (b, a_term) };
        self.assign(lost, kept);
        self.require(kept, self.class_of(lost))
    }

    /// Whether it is plain that every phrase of `inner` is one of `outer`.
    pub(super) fn is_within(&self, inner: ClassId, outer: ClassId) -> bool {
        let is_whole = !matches!(self.grammar[outer].kind, Kind::Subset | Kind::Context);
        inner == outer || outer == ClassId::ANY || (is_whole && self.grammar.includes(outer, inner))
    }

    /// Makes `term` a phrase of `class`, now or by a goal. Says whether it still can be.
    pub fn require(&mut self, term: Term<'a>, class: ClassId) -> bool {
        let term = self.walk(term);
        if !term.is_open {
            return self.terms.belongs(term, class);
        }
        if !self.may_belong(term, class) {
            return false;
        }
        let is_sure = match term.is_flexible() {
            true => self.is_within(self.class_of(self.root_of(term)), class),
            false => self.grammar[class].is_shallow,
        };
        if !is_sure {
            self.owe(Op::Member(class), &[term]);
        }
        true
    }

    /// Whether the head of the walked `term` is, or can become, one of `class`.
    #[inline]
    pub(super) fn may_belong(&self, term: Term<'a>, class: ClassId) -> bool {
        if !term.is_flexible() {
            return self.terms.has_head_of(term, class);
        }
        let own = self.class_of(self.root_of(term));
        own == class
            || own == ClassId::ANY
            || class == ClassId::ANY
            || self.grammar[own].heads.meets(&self.grammar[class].heads)
    }

    #[inline]
    fn may_have_head(&self, term: Term<'a>, head: ProductionId) -> bool {
        if !term.is_flexible() {
            return term.head == head;
        }
        let class = self.class_of(self.root_of(term));
        class == ClassId::ANY || self.grammar[class].heads.contains(head.index())
    }

    /// A quick look at the heads, which never says no where unification would succeed.
    pub fn may_match(&self, body: &Body, pattern: &Pattern, term: Term<'a>) -> bool {
        let term = self.walk(term);
        match pattern {
            Pattern::Slot(slot) => self.may_belong(term, body.slots[*slot].class),
            Pattern::Number(head, bits) => {
                self.may_have_head(term, *head) && (term.is_flexible() || term.value() == *bits)
            }
            Pattern::Name(head, _) => self.may_have_head(term, *head),
            Pattern::Node(head, parts) => {
                let has_no_order = term.is_flexible() || self.terms.is_map(*head);
                self.may_have_head(term, *head)
                    && (has_no_order
                        || parts
                            .iter()
                            .zip(term.parts())
                            .all(|(p, part)| self.may_match(body, p, part)))
            }
        }
    }

    /// As [`Engine::may_match`], for two terms. It does not tell names apart.
    pub fn may_unify(&self, a: Term<'a>, b: Term<'a>) -> bool {
        let (a, b) = (self.walk(a), self.walk(b));
        self.terms.tick();
        match (a.is_flexible(), b.is_flexible()) {
            _ if !a.is_open && !b.is_open => a.hash == b.hash,
            (true, _) => self.may_belong(b, self.class_of(self.root_of(a))),
            (_, true) => self.may_belong(a, self.class_of(self.root_of(b))),
            _ if a.head != b.head => false,
            _ => {
                self.is_spent()
                    || self.terms.is_map(a.head)
                    || a.parts().iter().zip(b.parts()).all(|(a, b)| self.may_unify(a, b))
            }
        }
    }

    /// The value of `slot`: what it has, or a fresh name if it opens, or a new unknown.
    pub fn fill(
        &mut self,
        body: &'a Body,
        slots: &mut [Option<Term<'a>>],
        slot: usize,
    ) -> Term<'a> {
        let declared = &body.slots[slot];
        slots[slot].get_or_insert_with(|| match declared.opens {
            Some(head) => self.terms.fresh(head, &declared.name),
            None => self.new_unknown(declared.class),
        })
    }

    pub fn instantiate(
        &mut self,
        body: &'a Body,
        slots: &mut [Option<Term<'a>>],
        pattern: &'a Pattern,
    ) -> Term<'a> {
        match pattern {
            Pattern::Slot(slot) => self.fill(body, slots, *slot),
            Pattern::Number(head, bits) => self.terms.number(*head, *bits),
            Pattern::Name(head, spelling) => self.terms.name(*head, spelling),
            Pattern::Node(head, parts) => {
                let parts: Parts<'a> =
                    parts.iter().map(|part| self.instantiate(body, slots, part)).collect();
                self.terms.node(*head, &parts)
            }
        }
    }

    /// Unifies `term` with an instance of `pattern`, of which it builds only what it must.
    pub(super) fn unify_pattern(
        &mut self,
        body: &'a Body,
        slots: &mut [Option<Term<'a>>],
        pattern: &'a Pattern,
        term: Term<'a>,
    ) -> bool {
        let term = self.walk(term);
        match pattern {
            Pattern::Slot(slot) if slots[*slot].is_none() && body.slots[*slot].opens.is_none() => {
                slots[*slot] = Some(term);
                let class = body.slots[*slot].class;
                if term.is_flexible() && !self.is_within(self.class_of(self.root_of(term)), class) {
                    let narrower = self.new_unknown(class);
                    return self.unify(narrower, term);
                }
                return self.require(term, class);
            }
            Pattern::Node(head, parts) if *head == term.head && !self.terms.is_map(*head) => {
                if !self.grammar[*head].binds {
                    let mut pairs = parts.iter().zip(term.parts());
                    return parts.len() == term.parts().len()
                        && pairs.all(|(p, part)| self.unify_pattern(body, slots, p, part));
                }
                self.name_binders(body, slots, parts, term);
            }
            _ => {}
        }
        let instance = self.instantiate(body, slots, pattern);
        self.unify(instance, term)
    }

    /// A binder that opens is spelt as the one that it meets, and over a hole it is that one.
    fn name_binders(
        &self,
        body: &Body,
        slots: &mut [Option<Term<'a>>],
        patterns: &[Pattern],
        term: Term<'a>,
    ) {
        for (place, pattern) in patterns.iter().enumerate() {
            let old = self.walk(term.parts()[place]);
            if let Pattern::Slot(slot) = *pattern
                && self.terms.is_binder(term, place)
                && body.slots[slot].opens.is_some()
                && !old.is_flexible()
            {
                let keeps_name = self.terms.is_over_hole(self.resolve(term), place);
                slots[slot].get_or_insert_with(|| {
                    if keeps_name { old } else { self.terms.fresh_like(old) }
                });
            }
        }
    }
}
