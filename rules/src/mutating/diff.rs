//! A piece before and after an edit, as a reader sees it.

use super::piece::{Lines, Piece};
use crate::grammar::{Grammar, Kind, Phrase, Role};
use crate::reading::Theory;

const SHORTEST_BAR: usize = 3;

/// Lines that start with `-`, `+` or a space. Without `new` lines the piece is dropped.
pub fn diff(paper: &Theory, piece: Piece, new: Option<&Lines>) -> String {
    let (grammar, old) = (&*paper.grammar, piece.lines(paper));
    let widest = old.phrases().map(|phrase| phrase.text(grammar).chars().count()).max();
    let bar = widest.unwrap_or(0).max(SHORTEST_BAR);
    let written = |lines: &Lines| written(paper, piece, lines, old.items.is_empty(), bar);
    let mut lines = compared(&written(&old), &new.map(written).unwrap_or_default());
    if let Piece::Class(_) = piece {
        // The other productions say nothing about the one that changes.
        let head = lines.remove(0);
        lines.retain(|line| !line.starts_with(' '));
        lines.insert(0, head);
    }
    lines.join("\n")
}

/// The piece in the notation of a file.
fn written(paper: &Theory, piece: Piece, lines: &Lines, is_axiom: bool, bar: usize) -> Vec<String> {
    let grammar = &*paper.grammar;
    let mut texts: Vec<String> = lines.items.iter().map(|item| item.text(grammar)).collect();
    match piece {
        Piece::Rule(place) => {
            let rule = &paper.rules[place];
            let conclusion = lines.conclusion.as_ref().unwrap_or(&rule.conclusion).text(grammar);
            if is_axiom || matches!(rule.owner, Role::Call(_)) {
                let name = rule.name.as_ref().map(|name| format!("   --- {name}"));
                let conditions = conditions(grammar, &lines.items);
                return vec![format!("{conclusion}{conditions}{}", name.unwrap_or_default())];
            }
            texts.push(format!("{} {}", "-".repeat(bar), rule.name.as_deref().unwrap_or_default()));
            texts.push(conclusion);
        }
        Piece::Class(id) => {
            let (class, sort) = (&grammar[id], &grammar[grammar.sort_of(id)].name);
            let keyword = if class.kind == Kind::Subset { "subset " } else { "" };
            let head = format!("{keyword}{} {}", class.name, class.roots.join(", "));
            texts.iter_mut().for_each(|text| text.insert_str(0, "  | "));
            texts.insert(0, format!("{} of {sort} ::= ...", head.trim_end()));
        }
        Piece::Theorem(place) => {
            for (text, item) in texts.iter_mut().zip(&lines.items) {
                text.extend(item.metavariable().map(|_| "   % with no condition"));
            }
            texts.push("=".repeat(bar));
            let conclusions = &paper.theorems[place].statement.conclusions;
            texts.extend(conclusions.iter().map(|line| line.text(grammar)));
        }
    }
    texts
}

fn conditions(grammar: &Grammar, premises: &[Phrase]) -> String {
    let text = |premise: &Phrase| match premise.role(grammar) {
        Some(Role::Or) if premises.len() > 1 => format!("({})", premise.text(grammar)),
        _ => premise.text(grammar),
    };
    match premises {
        [] => String::new(),
        _ => format!("   when {}", premises.iter().map(text).collect::<Vec<_>>().join(" and ")),
    }
}

/// An edit changes lines where they are, or else puts some others in the place of one run of them.
fn compared(old: &[String], new: &[String]) -> Vec<String> {
    let marked = |mark: char, lines: &[String]| -> Vec<String> {
        lines.iter().map(|line| format!("{mark} {line}")).collect()
    };
    if old.len() == new.len() {
        let pair = |(old, new): (&[String], &[String])| match old == new {
            true => marked(' ', old),
            false => [marked('-', old), marked('+', new)].concat(),
        };
        return old.chunks(1).zip(new.chunks(1)).flat_map(pair).collect();
    }
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let from_the_end = old[start..].iter().rev().zip(new[start..].iter().rev());
    let kept = from_the_end.take_while(|(old, new)| old == new).count();
    let (old_end, new_end) = (old.len() - kept, new.len() - kept);
    [
        marked(' ', &old[..start]),
        marked('-', &old[start..old_end]),
        marked('+', &new[start..new_end]),
        marked(' ', &old[old_end..]),
    ]
    .concat()
}
