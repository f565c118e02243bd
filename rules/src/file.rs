//! A rule file that has loaded.

use std::sync::{Arc, OnceLock};

use gainsay_kit::MAX_RULES;
use gainsay_kit::catalogue::{RuleSet, RuleSource, RuleText, SuiteEntry, SuiteInfo, intern};

use crate::lowering::Calculus;
use crate::problem::{Place, Problem, Problems};
use crate::reading::{self, Document, Fetch, Included, Theory, Variant};
use crate::stack::on_deep_stack;
use crate::suite::{self, Sorts};
use crate::{generating, typesetting, warnings};

/// A rule file that has loaded. A clone shares it.
#[derive(Clone)]
pub struct RuleFile(pub(crate) Arc<Loaded>);

pub(crate) struct Loaded {
    pub sources: Vec<RuleSource>,
    pub document: Document,
    pub info: SuiteInfo,
    /// For the paper's rules, and then for each variant's. Each is made when it is first used.
    derived: Vec<Derived>,
    unusable_rules: OnceLock<Vec<(String, String)>>,
}

#[derive(Default)]
struct Derived {
    calculus: OnceLock<Calculus>,
    sorts: OnceLock<Sorts>,
}

/// The rules of the paper, or of one variant.
#[derive(Clone)]
pub(crate) struct Rules {
    loaded: Arc<Loaded>,
    variant: Option<usize>,
}

impl Rules {
    pub fn new(loaded: &Arc<Loaded>, set: RuleSet) -> Rules {
        let variant = if let RuleSet::Variant(place) = set { Some(place) } else { None };
        Rules { loaded: loaded.clone(), variant }
    }

    pub fn theory(&self) -> &Theory {
        self.loaded.theory(self.variant)
    }

    pub fn calculus(&self) -> &Calculus {
        self.loaded.calculus(self.variant)
    }

    pub fn sorts(&self) -> &Sorts {
        self.loaded.derived(self.variant).sorts.get_or_init(|| Sorts::of(&self.theory().grammar))
    }
}

impl Loaded {
    fn theory(&self, variant: Option<usize>) -> &Theory {
        variant.map_or(&self.document.paper, |place| &self.document.variants[place].theory)
    }

    fn derived(&self, variant: Option<usize>) -> &Derived {
        &self.derived[variant.map_or(0, |place| place + 1)]
    }

    pub fn calculus(&self, variant: Option<usize>) -> &Calculus {
        let lower = || on_deep_stack(|| Calculus::new(self.theory(variant), self.info.rules));
        self.derived(variant).calculus.get_or_init(lower)
    }

    /// The paper's rule `name`, or else the first variant's.
    fn rule_called(&self, name: &str) -> Option<&reading::Rule> {
        let theories = [&self.document.paper]
            .into_iter()
            .chain(self.document.variants.iter().map(|v| &v.theory));
        let mut rules = theories.flat_map(|theory| &theory.rules);
        rules.find(|rule| rule.name.as_deref() == Some(name)).map(|rule| &**rule)
    }
}

fn info_of(document: &Document, mut rule_names: Vec<&str>) -> SuiteInfo {
    rule_names.truncate(MAX_RULES);
    let info = SuiteInfo::new(&document.id, &rule_names);
    SuiteInfo { title: intern(&document.title), ..info.expect("no more rules than can be counted") }
}

impl RuleText for Loaded {
    fn sources(&self) -> &[RuleSource] {
        &self.sources
    }

    fn rule(&self, name: &str) -> Option<String> {
        let Place { source, start, end } = self.rule_called(name)?.place;
        let text = &self.sources[source].text;
        let indent = &text[text[..start].rfind(['\n', '\r']).map_or(0, |end| end + 1)..start];
        let lines = text[start..end].split(['\n', '\r']).filter(|line| !line.is_empty());
        Some(
            lines
                .map(|line| line.strip_prefix(indent).unwrap_or(line))
                .collect::<Vec<&str>>()
                .join("\n"),
        )
    }

    fn unusable_rules(&self) -> &[(String, String)] {
        self.unusable_rules
            .get_or_init(|| on_deep_stack(|| generating::unusable_rules(self.calculus(None))))
    }

    fn unreached_rules(&self) -> Vec<String> {
        on_deep_stack(|| self.calculus(None).unreached_rules())
            .into_iter()
            .map(str::to_owned)
            .collect()
    }
}

impl RuleFile {
    /// Loads the file `name`, whose text is `text`. `read` gives the text of an included file from
    /// its path, which starts at the directory of the first file, or says why it cannot.
    pub fn load(
        name: &str,
        text: &str,
        read: &mut dyn FnMut(&str) -> Result<String, String>,
    ) -> Result<RuleFile, Problems> {
        let first = RuleSource { name: name.to_owned(), text: text.to_owned() };
        RuleFile::read(first, &mut |included: &Included| match included.is_shipped {
            true => reading::shipped_text(&included.name),
            false => read(&included.name),
        })
    }

    /// Loads a file again from its [`RuleFile::sources`]. A shipped file that it includes is read
    /// from those too, and not as it is shipped now.
    pub fn from_sources(sources: &[RuleSource]) -> Result<RuleFile, Problems> {
        let empty = || RuleSource { name: String::new(), text: String::new() };
        RuleFile::read(
            sources.first().cloned().unwrap_or_else(empty),
            &mut |included: &Included| {
                let stored = sources.iter().skip(1).find(|source| source.name == included.name);
                stored
                    .map(|source| source.text.clone())
                    .ok_or_else(|| "its text is not stored".to_owned())
            },
        )
    }

    fn read(first: RuleSource, fetch: &mut Fetch<'_>) -> Result<RuleFile, Problems> {
        let (document, sources) = on_deep_stack(|| reading::read(first, fetch))?;
        let names = document.paper.rules.iter().filter_map(|rule| rule.name.as_deref());
        let info = info_of(&document, names.collect());
        Ok(RuleFile::new(sources, document, info))
    }

    fn new(sources: Vec<RuleSource>, document: Document, info: SuiteInfo) -> RuleFile {
        let derived = (0..=document.variants.len()).map(|_| Derived::default()).collect();
        let unusable_rules = OnceLock::new();
        RuleFile(Arc::new(Loaded { sources, document, info, derived, unusable_rules }))
    }

    /// A copy with one more variant, whose reports also count the rule `counted`.
    pub(crate) fn with_variant(&self, variant: Variant, counted: Option<&str>) -> RuleFile {
        let mut document = self.0.document.clone();
        document.variants.retain(|known| known.name != variant.name);
        document.variants.push(variant);
        let mut names: Vec<&str> = self.0.info.rules.iter().map(|rule| rule.name()).collect();
        let is_new = counted.is_some_and(|name| !names.contains(&name));
        names.extend(counted.filter(|_| is_new));
        let info = info_of(&document, names);
        RuleFile::new(self.0.sources.clone(), document, info)
    }

    /// The file, and then all that it includes.
    pub fn sources(&self) -> &[RuleSource] {
        &self.0.sources
    }

    /// The id of its suite.
    pub fn id(&self) -> &str {
        &self.0.document.id
    }

    /// Its suite, for a catalogue.
    pub fn suite(&self) -> SuiteEntry {
        on_deep_stack(|| suite::entry(&self.0))
    }

    /// What is allowed, but is likely a slip.
    pub fn warnings(&self) -> Problems {
        let mut list: Vec<Problem> = on_deep_stack(|| warnings::find(&self.0.document));
        for (name, reason) in self.0.unusable_rules() {
            let rule = self.0.rule_called(name).filter(|rule| rule.weight != Some(0));
            list.extend(rule.map(|rule| {
                rule.name_place.error(format!("the generator cannot use `{name}`: {reason}"))
            }));
        }
        Problems::new(self.0.sources.clone(), list)
    }

    /// A LaTeX document with the grammar, the rules and the theorems.
    pub fn typeset(&self) -> String {
        on_deep_stack(|| typesetting::latex(&self.0.document))
    }
}
