//! Pieces that a page has many of. Each escapes its own text.

use askama::Template;

use super::charts::{Bar, ROW_HEIGHT};
use crate::Texts;

#[derive(Template)]
#[template(
    ext = "html",
    source = "{% for piece in text.split('`') %}\
              {% if loop.index0 % 2 == 1 %}<code>{{ piece }}</code>{% else %}{{ piece }}{% endif %}\
              {% endfor %}"
)]
pub struct Words<'t> {
    text: &'t str,
}

/// Prose, with code between backquotes.
pub fn words(text: &str) -> Words<'_> {
    Words { text }
}

#[derive(Template)]
#[template(
    ext = "html",
    source = "<dl>{% for (name, text) in texts %}\
              <dt>{{ name }}</dt><dd><code>{{ text }}</code></dd>\
              {% endfor %}</dl>"
)]
pub struct Inputs<'t> {
    texts: &'t Texts,
}

pub fn inputs(texts: &Texts) -> Inputs<'_> {
    Inputs { texts }
}

#[derive(Template)]
#[template(path = "rows.html")]
pub struct Rows<'t> {
    bars: &'t [Bar],
    title: &'t str,
    start: u32,
}

/// Horizontal bars, which begin `start` to the right of their labels.
pub fn rows<'t>(bars: &'t [Bar], title: &'t str, start: u32) -> Rows<'t> {
    Rows { bars, title, start }
}
