//! Which productions the parser tries. One that has a keyword is tried only in a text that has that
//! word, so the time for a line does not grow with the number of judgments.

use rustc_hash::FxHashMap;

use super::tokens::{TokenId, words_of};
use super::{ClassId, Grammar, Production, ProductionId, Role};
use crate::reading::Text;

#[derive(Clone, Default)]
pub struct Offers {
    /// Those with no keyword that start with a token, by the first character of its spellings.
    starters: FxHashMap<char, Vec<ProductionId>>,
    /// Those with no keyword that start with a part, by each sort that the part may have.
    growers: FxHashMap<ClassId, Vec<ProductionId>>,
    /// The others, by their rarest keyword.
    by_keyword: FxHashMap<String, Vec<ProductionId>>,
}

impl Offers {
    pub fn of(grammar: &Grammar) -> Offers {
        let mut uses: FxHashMap<TokenId, usize> = FxHashMap::default();
        for token in grammar.productions.iter().flat_map(tokens_of) {
            *uses.entry(token).or_default() += 1;
        }
        let mut offers = Offers::default();
        for id in grammar.production_ids() {
            let production = &grammar[id];
            if production.items.is_empty()
                || matches!(production.role, Role::Group | Role::Extended)
            {
                continue;
            }
            let keyed =
                tokens_of(production).filter_map(|t| Some((uses[&t], keywords(grammar, t)?)));
            match keyed.min_by_key(|(uses, _)| *uses) {
                Some((_, words)) => {
                    for word in words {
                        offers.by_keyword.entry(word).or_default().push(id);
                    }
                }
                None => offers.add_without_keyword(grammar, id),
            }
        }
        offers
    }

    fn add_without_keyword(&mut self, grammar: &Grammar, id: ProductionId) {
        let Some(token) = grammar[id].items[0].token else {
            for sort in grammar[grammar.sort_of(grammar[id].parts[0].class)].includes.iter() {
                self.growers.entry(ClassId::new(sort)).or_default().push(id);
            }
            return;
        };
        let firsts = grammar.tokens.spellings(token).iter().map(|spelling| spelling[0]);
        for first in firsts.chain(['"']) {
            let starters = self.starters.entry(first).or_default();
            if starters.last() != Some(&id) {
                starters.push(id);
            }
        }
    }

    pub fn starters(&self, first: char) -> &[ProductionId] {
        self.starters.get(&first).map_or(&[], Vec::as_slice)
    }

    pub fn growers(&self, sort: ClassId) -> &[ProductionId] {
        self.growers.get(&sort).map_or(&[], Vec::as_slice)
    }

    /// The productions whose keyword `text` has.
    pub fn with_keywords_of(&self, text: Text<'_>) -> Vec<ProductionId> {
        let text = text.to_string();
        let mut words: Vec<&str> = words_of(&text).collect();
        words.sort_unstable();
        words.dedup();
        in_order(words.into_iter().filter_map(|word| self.by_keyword.get(word)))
    }

    pub fn with_any_keyword(&self) -> Vec<ProductionId> {
        in_order(self.by_keyword.values())
    }
}

fn in_order<'l>(lists: impl Iterator<Item = &'l Vec<ProductionId>>) -> Vec<ProductionId> {
    let mut all: Vec<ProductionId> = lists.flatten().copied().collect();
    all.sort_unstable();
    all.dedup();
    all
}

fn tokens_of(production: &Production) -> impl Iterator<Item = TokenId> {
    production.items.iter().filter_map(|item| item.token)
}

/// A word of each spelling of `token`, if each has one.
fn keywords(grammar: &Grammar, token: TokenId) -> Option<Vec<String>> {
    let keyword = |spelling: &Vec<char>| {
        let spelling: String = spelling.iter().collect();
        words_of(&spelling).next().map(str::to_owned)
    };
    grammar.tokens.spellings(token).iter().map(keyword).collect()
}
