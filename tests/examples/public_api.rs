//! Prints the public items of a crate, one a line, from its rustdoc JSON. `scripts/test-api` runs it.

use std::error::Error;

/// Members that a `derive` writes. The line of their `impl` says as much.
const DERIVED: [&str; 9] = [
    "::clone(",
    "::fmt(",
    "::eq(",
    "::cmp(",
    "::partial_cmp(",
    "::hash<",
    "::default(",
    "::serialize<",
    "::deserialize<",
];

fn main() -> Result<(), Box<dyn Error>> {
    let json = std::env::args().nth(1).ok_or("usage: public_api RUSTDOC_JSON")?;
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .omit_auto_trait_impls(true)
        .build()?;
    for item in api.items().map(ToString::to_string) {
        let is_derived = DERIVED.iter().any(|member| item.contains(member));
        if !is_derived && !item.contains("StructuralPartialEq") {
            println!("{item}");
        }
    }
    Ok(())
}
