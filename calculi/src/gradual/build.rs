//! Constructors that read like the concrete syntax.

use gainsay_kit::{Name, NameSet};

use super::{Builder, Form, TWO, Term, Tm, Ty, Type};

macro_rules! term_constructors {
    ($($name:ident($($part:ident: $sort:ty),*) = $form:ident;)*) => {$(
        #[doc = concat!("A [`Form::", stringify!($form), "`].")]
        #[inline]
        pub fn $name(self, $($part: $sort),*) -> Tm<'a> {
            self.cx.alloc(Term::new(Form::$form($($part),*)))
        }
    )*};
}

macro_rules! type_constructors {
    ($($name:ident($($part:ident),*) = $form:ident;)*) => {$(
        #[doc = concat!("A [`Type::", stringify!($form), "`].")]
        #[inline]
        pub fn $name(self, $($part: Ty<'a>),*) -> Ty<'a> {
            self.cx.alloc(Type::$form($($part),*))
        }
    )*};
}

impl<'a> Builder<'a> {
    type_constructors! {
        sum(a1, a2) = Sum;
        product(a1, a2) = Product;
        u(b) = U;
        with(b1, b2) = With;
        fun(a, b) = Fun;
        f(a) = F;
    }

    term_constructors! {
        var(x: Name) = Var;
        pair(v: Tm<'a>, w: Tm<'a>) = Pair;
        inl(whole: Ty<'a>, v: Tm<'a>) = Inl;
        inr(whole: Ty<'a>, v: Tm<'a>) = Inr;
        thunk(m: Tm<'a>) = Thunk;
        ret(v: Tm<'a>) = Ret;
        bind(x: Name, m: Tm<'a>, n: Tm<'a>) = Bind;
        force(v: Tm<'a>) = Force;
        lam(x: Name, a: Ty<'a>, m: Tm<'a>) = Lam;
        app(m: Tm<'a>, v: Tm<'a>) = App;
        both(m: Tm<'a>, n: Tm<'a>) = Both;
        fst(m: Tm<'a>) = Fst;
        snd(m: Tm<'a>) = Snd;
        err(b: Ty<'a>) = Error;
        diverge(b: Ty<'a>) = Loop;
        case(v: Tm<'a>, x: Name, left: Tm<'a>, y: Name, right: Tm<'a>) = Case;
        split_unit(v: Tm<'a>, e: Tm<'a>) = SplitUnit;
        split_pair(v: Tm<'a>, x: Name, y: Name, e: Tm<'a>) = SplitPair;
        abort(t: Ty<'a>, v: Tm<'a>) = Abort;
        if_else(v: Tm<'a>, yes: Tm<'a>, no: Tm<'a>) = If;
        let_in(x: Name, v: Tm<'a>, e: Tm<'a>) = Let;
        up(from: Ty<'a>, to: Ty<'a>, v: Tm<'a>) = Up;
        down(from: Ty<'a>, to: Ty<'a>, m: Tm<'a>) = Down;
        truth(which: bool) = Truth;
        fields(fields: &'a [Tm<'a>]) = Fields;
        tycase(v: Tm<'a>, arms: &'a [(Name, Tm<'a>)]) = TyCase;
        roll(whole: Ty<'a>, e: Tm<'a>) = Roll;
        unroll(m: Tm<'a>) = Unroll;
        split_roll(v: Tm<'a>, x: Name, e: Tm<'a>) = SplitRoll;
        impure(m: Tm<'a>) = Impure;
    }

    /// `()`.
    #[inline]
    pub fn unit(self) -> Tm<'a> {
        self.cx.alloc(Term::new(Form::Unit))
    }

    /// `{}`.
    pub fn empty(self) -> Tm<'a> {
        self.cx.alloc(Term::new(Form::Empty))
    }

    /// `true` or `false`.
    pub fn boolean(self, which: bool) -> Tm<'a> {
        if which { self.inl(TWO, self.unit()) } else { self.inr(TWO, self.unit()) }
    }

    /// `ret x`.
    #[inline]
    pub fn ret_var(self, x: Name) -> Tm<'a> {
        self.ret(self.var(x))
    }

    /// A name that is not among `taken`, so that its binder captures none of them.
    #[inline]
    pub fn unused(self, taken: NameSet) -> Name {
        taken.unused_letter().unwrap_or_else(|| self.cx.fresh(Name::short("a")))
    }
}
