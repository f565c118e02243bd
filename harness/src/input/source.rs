//! A file as text, whatever its encoding, and errors that point into it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use gainsay_kit::{Diagnostic, MAX_TEXT_BYTES};

use crate::exit::{Failure, Result, bad_input};

const MAX_FILE_BYTES: usize = 8 * MAX_TEXT_BYTES;
/// How much of a long line is shown on each side of an error.
const MARGIN: usize = 60;

pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Source> {
        match path == Path::new("-") {
            true => Source::read_from("<stdin>".into(), Ok(io::stdin())),
            false => Source::read_file(path),
        }
    }

    /// Reads a file, even one that is called `-`.
    pub fn read_file(path: &Path) -> Result<Source> {
        Source::read_from(path.display().to_string(), File::open(path))
    }

    /// `text` with its lines ended as those of every source are.
    pub fn new(name: String, text: &str) -> Source {
        Source { name, text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    fn read_from(name: String, reader: io::Result<impl Read>) -> Result<Source> {
        let (mut bytes, limit) = (Vec::new(), MAX_FILE_BYTES as u64 + 1);
        let read = reader.and_then(|reader| reader.take(limit).read_to_end(&mut bytes));
        read.map_err(|error| bad_input(format!("cannot read {name}: {error}")))?;
        if bytes.len() > MAX_FILE_BYTES {
            let limit = MAX_FILE_BYTES >> 20;
            return Err(bad_input(format!(
                "{name}: the file is larger than the limit of {limit} MiB"
            )));
        }
        let text = decode(&bytes).map_err(|cause| bad_input(format!("{name}: {cause}")))?;
        Ok(Source::new(name, &text))
    }

    /// A syntax or type error in a text that starts at `offset` in this file.
    pub fn diagnose(&self, diagnostic: &Diagnostic, offset: usize) -> Failure {
        match diagnostic.span() {
            Some(span) => {
                self.error(offset + span.start..offset + span.end, &diagnostic.to_string())
            }
            None => bad_input(format!("{}: {diagnostic}", self.name)),
        }
    }

    /// `message`, then the file, line and column, and the text underlined.
    pub fn error(&self, place: Range<usize>, message: &str) -> Failure {
        let text = &self.text;
        let start = text.floor_char_boundary(place.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(place.end.clamp(start, line_end).min(start + MARGIN));
        let from = text.floor_char_boundary(start.saturating_sub(MARGIN).max(line_start));
        let to = text.floor_char_boundary((end + MARGIN).min(line_end));
        let line = text[..start].matches('\n').count() + 1;
        let column = text[line_start..start].chars().count() + 1;
        let snippet = Snippet::source(&text[from..to]).line_start(line);
        let snippet = snippet.annotation(AnnotationKind::Primary.span(start - from..end - from));
        let report = [annotate_snippets::Group::with_level(Level::ERROR).element(snippet)];
        let shown = Renderer::plain().term_width(4 * MARGIN).render(&report);
        bad_input(format!("{}:{line}:{column}: {message}\n{shown}", self.name))
    }
}

fn decode(bytes: &[u8]) -> std::result::Result<String, String> {
    let (encoding, mark) = match (Encoding::for_bom(bytes), bytes) {
        (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
            return Err("the file is in UTF-32; save it as UTF-8".into());
        }
        (Some(marked), _) => marked,
        (None, _) if bytes.contains(&0) => {
            // In UTF-16, the high byte of an ASCII character is zero.
            let zeros =
                |parity| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
            (if zeros(0) > zeros(1) { UTF_16BE } else { UTF_16LE }, 0)
        }
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.filter(|text| !text.contains('\0'));
    text.map(Into::into).ok_or("the file is not text in UTF-8, UTF-16 or Windows-1252".into())
}
