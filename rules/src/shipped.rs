//! The rule files that come with gainsay.

/// A commented file to start from. Its suite's id is `starter`.
pub const STARTER: &str = include_str!("../starter.rules");

/// Each shipped file's id and text.
pub const SHIPPED: &[(&str, &str)] = &[
    ("stlc", include_str!("../shipped/stlc.rules")),
    ("subtyping", include_str!("../shipped/subtyping.rules")),
    ("references", include_str!("../shipped/references.rules")),
    ("ml-callcc", include_str!("../shipped/ml-callcc.rules")),
    ("graduality", include_str!("../shipped/graduality.rules")),
    ("manifest", include_str!("../shipped/manifest.rules")),
    ("coercion-passing", include_str!("../shipped/coercion-passing.rules")),
];
