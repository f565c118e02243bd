//! Declaring the classes and their roots.

use super::declare::{Body, Declarer};
use super::header::Header;
use super::{Class, ClassId, Kind};
use crate::problem::{MOST_PROBLEMS, Place, Problem};
use crate::reading::{Declaration, Text};

const MOST_CLASSES: usize = 1000;

impl Declarer<'_> {
    /// Declares the classes and their roots: sorts first, then their parts, then additions.
    pub(super) fn classes<'t>(&mut self, declarations: &[Declaration<'t>]) -> Vec<Body<'t>> {
        let headers = declarations
            .iter()
            .filter_map(|d| self.attempt(|me| Header::read(d, me.problems)).flatten());
        let mut headers: Vec<Header<'t>> = headers.collect();
        headers.sort_by_key(|header| (header.extends, header.of.is_some()));
        let mut bodies = Vec::new();
        for header in headers {
            if self.problems.len() >= MOST_PROBLEMS {
                self.is_broken = true;
                break;
            }
            let find = if header.extends { Self::extended_class } else { Self::new_class };
            if let Some(class) = self.attempt(|me| find(me, &header)) {
                bodies.push(Body { class, alternatives: header.alternatives });
            }
        }
        bodies
    }

    /// The class that `header` names again, by its name or by its first root.
    fn known_class(&self, header: &Header<'_>) -> Option<ClassId> {
        let grammar = &*self.grammar;
        let root = header.roots.first().and_then(|root| grammar.roots.get(&root.to_string()));
        let named = header.name.and_then(|name| self.class_called(name));
        named.or(root.copied()).filter(|&class| grammar[class].kind == header.kind)
    }

    fn class_called(&self, name: Text<'_>) -> Option<ClassId> {
        let has_it =
            |class: &Class| matches!(class.kind, Kind::Sort | Kind::Subset) && name.is(&class.name);
        self.grammar.declared_classes().find(|&class| has_it(&self.grammar[class]))
    }

    fn extended_class(&mut self, header: &Header<'_>) -> Result<ClassId, Problem> {
        let unknown =
            || header.whole.error("`...` adds to a declaration, but there is none of this name");
        let class = self.known_class(header).ok_or_else(unknown)?;
        self.add_roots(class, header);
        Ok(class)
    }

    fn new_class(&mut self, header: &Header<'_>) -> Result<ClassId, Problem> {
        let sort = header.of.map(|name| self.sort_called(name)).transpose()?;
        if let Some(class) = self.known_class(header).filter(|_| self.is_variant) {
            if sort != Some(self.grammar.sort_of(class)) {
                return Err(header.whole.error("what this replaces is of another sort"));
            }
            self.grammar[class].patterns.clear();
            self.add_roots(class, header);
            return Ok(class);
        }
        if let Some(name) = header.name.filter(|&name| self.class_called(name).is_some()) {
            let problem = name.error(format!("`{name}` is declared twice"));
            return Err(problem.help("to add to it, start its productions with `... |`"));
        }
        if self.grammar.classes.len() >= ClassId::FIRST_DECLARED + MOST_CLASSES {
            let most = MOST_CLASSES;
            let message = format!("a file may have {most} sorts, subsets and contexts at most");
            return Err(header.whole.error(&message).caused_by(message));
        }
        let name = header.name.map(|name| name.to_string()).unwrap_or_else(|| {
            let word = match header.kind {
                Kind::Names => "name",
                Kind::Integers => "integer",
                Kind::Naturals => "natural number",
                Kind::Map => "map",
                Kind::Context => "context",
                _ => "environment",
            };
            word.to_owned()
        });
        let class = ClassId::new(self.grammar.classes.len());
        let (kind, place, sort) = (header.kind, header.whole.place(), sort.unwrap_or(class));
        self.grammar.classes.push(Class { name, kind, place, sort, ..Class::default() });
        self.add_roots(class, header);
        Ok(class)
    }

    fn sort_called(&self, name: Text<'_>) -> Result<ClassId, Problem> {
        let grammar = &*self.grammar;
        self.class_called(name).map(|class| grammar.sort_of(class)).ok_or_else(|| {
            let problem = name.error(format!("no sort is called `{name}`"));
            let sorts = grammar.classes.iter().filter(|class| class.kind == Kind::Sort);
            match grammar.roots.get(&name.to_string()) {
                Some(&class) => problem.help(format!("did you mean `{}`?", grammar[class].name)),
                None => problem.suggest(&name.to_string(), sorts.map(|sort| sort.name.as_str())),
            }
        })
    }

    fn add_roots(&mut self, class: ClassId, header: &Header<'_>) {
        for root in &header.roots {
            match self.grammar.roots.get(&root.to_string()) {
                Some(&other) if other == class => {}
                Some(&other) => {
                    let order = |place: Place| (place.source == 0, place);
                    let places = [self.grammar[other].place, root.place()];
                    let later = places.into_iter().max_by_key(|&place| order(place));
                    let [one, other] = [other, class].map(|class| &self.grammar[class].name);
                    let message =
                        format!("the root `{root}` is declared for both {one} and {other}");
                    self.problems.push(later.unwrap_or_default().error(message));
                }
                None => {
                    let root = root.to_string();
                    self.grammar.longest_root = self.grammar.longest_root.max(root.len());
                    self.grammar.roots.insert(root.clone(), class);
                    self.grammar[class].roots.push(root);
                }
            }
        }
    }
}
