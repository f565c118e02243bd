use gainsay::Catalogue;
use gainsay::kit::{MAX_NESTING, MAX_TEXT_BYTES};
use gainsay_tests::command::Scratch;

use crate::case_file;

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let scratch = Scratch::new();
    let text = format!("# café\n{}", case_file("SIMULATION", r"(\x:int. x) 1<int!><int?p>"));
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        (mark.to_owned() + &text).encode_utf16().flat_map(order).collect()
    };
    let forms: [Vec<u8>; 9] = [
        format!("\u{feff}{text}").into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        text.replace(' ', "\u{a0}").chars().map(|c| c as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace('\\', "λ").replace('<', "⟨").replace('>', "⟩").into(),
    ];
    scratch.write("c.toml", &text);
    let expected = scratch.run("replay c.toml --json").exits(0).out;
    for form in forms {
        scratch.write("c.toml", form);
        assert_eq!(scratch.run("replay c.toml --json").exits(0).out, expected);
    }
}

#[test]
fn what_cannot_be_read_gets_its_cause() {
    let scratch = Scratch::new();
    let good = case_file("simulation", r"\x:int. x");
    for (text, cause) in [
        (good.replace('\'', "\""), "use single quotes"),
        (good.replace('\'', "\"").replace("\\x", "\\f"), "use single quotes"),
        (good.replace("format = 1", "format = 3\nfuture = 1"), "format 3 is newer"),
        (good.replace("format = 1", "varient = 'x'"), "did you mean `variant`"),
        (good.replace("term", "trem"), "`term` is missing"),
        (good.clone() + "s = 'int!'", "no input `s`"),
        ("\0\0\0\u{1}\0".into(), "not text"),
        (String::new(), "`claim` is missing"),
    ] {
        scratch.write("c.toml", text);
        scratch.run("replay c.toml").exits(2).says("c.toml").says(cause);
    }
}

#[test]
fn deep_and_long_programs_run_up_to_the_limits_and_are_refused_briefly_past_them() {
    let scratch = Scratch::new();
    let nested = |depth| format!("{}0{}", "1 + (".repeat(depth), ")".repeat(depth));
    scratch.write("p", nested(MAX_NESTING - 1));
    scratch.run("run gtlc p").exits(0).says(&(MAX_NESTING - 1).to_string());
    scratch.write("p", "1 ".repeat(MAX_TEXT_BYTES));
    scratch.run("run gtlc p").exits(2).says("the limit is");
    for language in Catalogue::builtin().suites.iter().flat_map(|suite| &suite.languages) {
        for unit in ["(", "\\x. ", "\\x:(", "x ", "{", "thunk "] {
            scratch.write("p", unit.repeat(100_000));
            assert!(scratch.run(&format!("run {} p", language.id)).exits(2).err.len() < 1000);
        }
    }
}
