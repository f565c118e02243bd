//! What the `Cx` of each suite dereferences to.

/// With no argument, the `Cx` of the module's `Rules` dereferences to its session. With the name of
/// a new type, it dereferences to that, whose methods then work on any such `cx`.
macro_rules! vocabulary {
    () => {
        impl gainsay_kit::Vocabulary for Rules {
            type Methods<'a> = gainsay_kit::Session;

            fn methods<'c, 'a>(cx: &'c Cx<'a>) -> &'c Self::Methods<'a> {
                cx.session
            }
        }
    };
    ($methods:ident) => {
        /// The constructors and helpers of the suite. Call them on a [`Cx`].
        #[derive(Clone, Copy, ref_cast::RefCast)]
        #[repr(transparent)]
        pub struct $methods<'a> {
            cx: Cx<'a>,
        }

        impl gainsay_kit::Vocabulary for Rules {
            type Methods<'a> = $methods<'a>;

            #[inline]
            fn methods<'c, 'a>(cx: &'c Cx<'a>) -> &'c $methods<'a> {
                ref_cast::RefCast::ref_cast(cx)
            }
        }

        impl std::ops::Deref for $methods<'_> {
            type Target = gainsay_kit::Session;

            fn deref(&self) -> &gainsay_kit::Session {
                self.cx.session
            }
        }
    };
}

pub(crate) use vocabulary;
