//! The mutants that are derived from a file's own rules. None is made until it is asked for.

use std::sync::Arc;

use gainsay_kit::VariantKind;

use super::edit::Edit;
use super::piece::{Piece, pieces};
use super::reach::Reach;
use super::{diff, loose, operators};
use crate::file::RuleFile;
use crate::problem::Problems;
use crate::reading::{Theory, Variant};
use crate::stack::on_deep_stack;

/// One small change to a rule, a clause, a subset, a context or a theorem of a file.
#[derive(Clone)]
pub struct Mutant {
    id: String,
    original: Arc<Original>,
    edit: Edit,
}

/// What the mutants of one piece share.
struct Original {
    file: RuleFile,
    piece: Piece,
    name: String,
    theorems: Vec<String>,
}

impl RuleFile {
    /// The mutants that are derived from the file, and from what its theorems reach of the files
    /// that it includes.
    pub fn mutants(&self) -> Vec<Mutant> {
        let paper = &self.0.document.paper;
        on_deep_stack(|| {
            let reach = Reach::of(paper);
            let all = pieces(paper).into_iter().map(|named| self.original(&reach, named));
            let is_own = |original: &Original| original.piece.place(paper).source == 0;
            let wanted = all.filter(|original| is_own(original) || !original.theorems.is_empty());
            wanted.flat_map(Original::mutants).collect()
        })
    }

    /// The derived mutant `id`. Letter case matters only where it tells two apart.
    pub fn mutant(&self, id: &str) -> Option<Mutant> {
        let (paper, (name, _)) = (&self.0.document.paper, id.split_once('/')?);
        let alike: Vec<Mutant> = on_deep_stack(|| {
            let reach = Reach::of(paper);
            let named = pieces(paper).into_iter().filter(|(_, n)| n.eq_ignore_ascii_case(name));
            let all = named.flat_map(|named| self.original(&reach, named).mutants());
            all.filter(|mutant| mutant.id.eq_ignore_ascii_case(id)).collect()
        });
        let exact = alike.iter().find(|mutant| mutant.id == id);
        exact.or(alike.first().filter(|_| alike.len() == 1)).cloned()
    }

    fn original(&self, reach: &Reach, (piece, name): (Piece, String)) -> Original {
        let theorems = reach.theorems(&self.0.document.paper, piece);
        Original { file: self.clone(), piece, name, theorems }
    }
}

impl Original {
    fn paper(&self) -> &Theory {
        &self.file.0.document.paper
    }

    fn mutants(self) -> Vec<Mutant> {
        let (edits, original) = (operators::edits(self.paper(), self.piece), Arc::new(self));
        let mutant = |edit: Edit| Mutant {
            id: format!("{}/{}", original.name, edit.id(original.piece.item())),
            original: original.clone(),
            edit,
        };
        edits.into_iter().map(mutant).collect()
    }
}

impl Mutant {
    /// Such as `T-App/drop-premise-2`. It depends only on the rule that is changed.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The name of what is changed, with which the id starts.
    pub fn rule(&self) -> &str {
        &self.original.name
    }

    /// The kind of change, such as `drop-premise` or `swap`.
    pub fn operator(&self) -> String {
        self.edit.operator(self.original.piece.item())
    }

    /// The names of the theorems that the change can reach, the nearest first. None is an erratum.
    pub fn theorems(&self) -> &[String] {
        &self.original.theorems
    }

    /// Whether a rule or a clause is changed and still there, so that its firings can be counted.
    pub fn can_fire(&self) -> bool {
        matches!(self.original.piece, Piece::Rule(_)) && !matches!(self.edit, Edit::DropRule)
    }

    /// A metavariable that the change leaves undetermined in the result of a step or a call.
    pub fn undetermined(&self) -> Option<String> {
        let (paper, piece) = (self.original.paper(), self.original.piece);
        on_deep_stack(|| loose::loosened(paper, piece, &self.edit.apply(paper, piece)?))
    }

    /// The premise, hypothesis or production that is dropped, if one is.
    pub fn dropped(&self) -> Option<String> {
        let (Edit::DropItem(place), paper) = (&self.edit, self.original.paper()) else {
            return None;
        };
        Some(on_deep_stack(|| self.original.piece.lines(paper).items[*place].text(&paper.grammar)))
    }

    /// What is changed, in lines that start with `-`, `+` or a space.
    pub fn diff(&self) -> String {
        let (paper, piece) = (self.original.paper(), self.original.piece);
        on_deep_stack(|| diff::diff(paper, piece, self.edit.apply(paper, piece).as_ref()))
    }

    /// The file that this was derived from, with this as its last variant. It is an error if the
    /// changed rules do not load.
    pub fn load(&self) -> Result<RuleFile, Problems> {
        let Original { file, piece, name, .. } = &*self.original;
        let paper = self.original.paper();
        on_deep_stack(|| {
            let theory = piece
                .replaced(paper, name, self.edit.apply(paper, *piece))
                .map_err(|problem| Problems::new(file.sources().to_vec(), vec![problem]))?;
            let about = self.edit.words(&paper.grammar, name, piece.item());
            let variant =
                Variant { name: self.id.clone(), kind: VariantKind::Mutant, about, theory };
            Ok(file.with_variant(variant, self.can_fire().then_some(name)))
        })
    }
}
