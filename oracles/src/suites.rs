//! The suites that come with gainsay.

use crate::catalogue::Catalogue;

macro_rules! suites {
    ($($suite:ident,)*) => {
        $(
            #[doc = concat!("The rules of the suite `", stringify!($suite), "`, for variants of your own.")]
            pub mod $suite {
                pub use gainsay_calculi::$suite::*;

                pub use crate::$suite::suite;
            }
        )*

        impl Catalogue {
            /// The suites that come with gainsay.
            pub fn builtin() -> Catalogue {
                Catalogue::default()$(.with($suite::suite()))*
            }
        }
    };
}

suites! {
    coercions,
    coherence,
    contracts,
    gradual,
    polarized,
    lists,
}
