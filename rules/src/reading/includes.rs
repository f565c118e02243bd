//! Gathering a file and all that it includes.

use gainsay_kit::catalogue::RuleSource;

use super::declarations::{Keyword, declarations};
use super::lines::{Line, lines};
use super::text::Text;
use crate::problem::{MOST_PROBLEMS, Place, Problem};
use crate::shipped::SHIPPED;

const MOST_FILES: usize = 100;
/// In a file and all that it includes.
const MOST_BYTES: usize = 1 << 20;

/// Gives the text of an included file, or says why it cannot.
pub type Fetch<'f> = dyn FnMut(&Included) -> Result<String, String> + 'f;

pub struct Included {
    /// A path from the directory of the first file, or the id of a shipped file.
    pub name: String,
    pub is_shipped: bool,
}

#[derive(Default)]
pub struct Files {
    pub sources: Vec<RuleSource>,
    /// The lines of each source. A file comes after those that it includes.
    pub lines: Vec<Vec<Line>>,
    /// Whether some text is missing, so that errors in the rest could follow from that alone.
    pub lacks_text: bool,
    /// The names of the files that are being read, outermost first.
    open: Vec<String>,
}

pub fn shipped_text(id: &str) -> Result<String, String> {
    let found = SHIPPED.iter().find(|(known, _)| *known == id);
    found.map(|(_, text)| (*text).to_owned()).ok_or_else(|| {
        let ids: Vec<&str> = SHIPPED.iter().map(|(id, _)| *id).collect();
        format!("the shipped files are {}; a file of your own goes in quotes", ids.join(", "))
    })
}

impl Files {
    pub fn gather(first: RuleSource, fetch: &mut Fetch<'_>, problems: &mut Vec<Problem>) -> Files {
        let mut files = Files::default();
        let own_name = first.name.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
        files.add(first, own_name, fetch, problems);
        files
    }

    fn add(
        &mut self,
        source: RuleSource,
        name: String,
        fetch: &mut Fetch<'_>,
        problems: &mut Vec<Problem>,
    ) {
        let place = self.sources.len();
        self.sources.push(source);
        if self.sources.iter().map(|source| source.text.len()).sum::<usize>() > MOST_BYTES {
            let message = format!("a file and its includes may have {MOST_BYTES} bytes at most");
            problems
                .push(Place { source: place, start: 0, end: 0 }.error(&message).caused_by(message));
            self.lacks_text = true;
            return;
        }
        let lines = lines(place, &self.sources[place].text, problems);
        self.open.push(name);
        for declaration in declarations(&lines, &mut Vec::new()).list {
            if declaration.keyword == Keyword::Include
                && problems.len() < MOST_PROBLEMS
                && let Err(problem) = self.include(declaration.head, fetch, problems)
            {
                problems.push(problem);
                self.lacks_text = true;
            }
        }
        self.open.pop();
        self.lines.push(lines);
    }

    fn include(
        &mut self,
        head: Text<'_>,
        fetch: &mut Fetch<'_>,
        problems: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        let included = self.included(head)?;
        let name = included.name.clone();
        // The first file may bear a shipped one's id as its name, and still be another.
        let open = &self.open[usize::from(included.is_shipped)..];
        if let Some(first) = open.iter().position(|open| *open == name) {
            let circle = open[first..].join(" includes ");
            return Err(
                head.error(format!("the includes go in a circle: {circle} includes {name}"))
            );
        }
        if self.sources[1..].iter().any(|source| source.name == name) {
            return Ok(());
        }
        if self.sources.len() >= MOST_FILES {
            return Err(head.error(format!("a file may include {MOST_FILES} files at most")));
        }
        let cannot = |why: String| head.error(format!("cannot include `{name}`: {why}"));
        let ids = SHIPPED.iter().map(|(id, _)| *id).filter(|_| included.is_shipped);
        let text = fetch(&included).map_err(|why| cannot(why).suggest(&name, ids))?;
        self.add(RuleSource { name: name.clone(), text }, name, fetch, problems);
        Ok(())
    }

    fn included(&self, head: Text<'_>) -> Result<Included, Problem> {
        match (head.split_quoted(), head.split_id()) {
            (Some((path, rest)), _) if rest.is_empty() && !path.is_empty() => {
                let includer = self.open.last().map_or("", String::as_str);
                let range = path.place().start..path.place().end;
                let written = &self.sources[path.place().source].text[range];
                Ok(Included { name: beside(includer, written), is_shipped: false })
            }
            (None, (id, rest)) if rest.is_empty() && !id.is_empty() => {
                Ok(Included { name: id.to_string(), is_shipped: true })
            }
            _ => Err(head.error("expected a file in quotes, or the id of a shipped one")),
        }
    }
}

/// The path `written` in the file `includer`, without needless `.` and `..`.
fn beside(includer: &str, written: &str) -> String {
    let mut steps: Vec<&str> = includer.split('/').collect();
    steps.pop();
    if written.starts_with('/') {
        steps = vec![""];
    }
    for step in written.split('/') {
        match step {
            "" | "." => {}
            ".." if steps.last().is_some_and(|last| !matches!(*last, ".." | "")) => {
                steps.pop();
            }
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
