//! The claims of *Polarized Subtyping*.

#![allow(clippy::mutable_key_type, reason = "a type hashes by its number, which never changes")]

mod behaviour;
mod claims;
mod languages;
mod membership;
mod profiles;
mod programs;
mod subtyping;

use gainsay_calculi::polarized::{Language, Rules, VARIANTS, rule::RULES};
use gainsay_kit::Suite;

/// The `polarized` suite.
pub fn suite() -> Suite<Rules> {
    Suite::new("polarized", RULES)
        .paper("Polarized Subtyping", "Lakhani, Das, DeYoung, Mordido, Pfenning")
        .notation(&[
            ("*", r"\otimes"),
            ("+", r"{\oplus}"),
            ("down", r"{\downarrow}"),
            ("up", r"{\uparrow}"),
            ("mu", r"\mu"),
            ("nu", r"\nu"),
        ])
        .comparable(Language::Polar)
        .language(Language::Iso)
        .language(Language::ByName)
        .language(Language::ByValue)
        .claims(claims::about_the_definition())
        .claims(claims::about_subtyping())
        .claims(claims::about_typing())
        .claims(claims::about_translations())
        .variants(VARIANTS)
}
