//! The way through the edits of one phase. They come in groups, and a group is listed only when its
//! turn comes: most of a list would be out of date before it is used.

/// A group, and an edit in it. The fields are compared in their order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    group: usize,
    edit: usize,
}

/// It goes round until all edits have failed in a row.
pub struct Sweep<Edit> {
    next: Place,
    /// Where the edits began to fail.
    start: Place,
    has_gone_round: bool,
    /// The edits of the group of `next`.
    listed: Option<Vec<Edit>>,
}

impl<Edit> Sweep<Edit> {
    pub fn new() -> Self {
        Sweep::at(Place::default())
    }

    fn at(start: Place) -> Self {
        Sweep { next: start, start, has_gone_round: false, listed: None }
    }

    /// Goes on after a success. The edits are listed anew, and another stands where that one stood.
    pub fn resume(&mut self) {
        *self = Sweep::at(Place { edit: self.next.edit.saturating_sub(1), ..self.next });
    }

    /// The next edit of so many `groups`, unless all have failed. It counts as a failure until
    /// [`Sweep::resume`] is called.
    pub fn advance(
        &mut self,
        groups: usize,
        mut list: impl FnMut(usize) -> Vec<Edit>,
    ) -> Option<&Edit> {
        loop {
            let Place { group, edit } = self.next;
            if self.has_gone_round && (self.next >= self.start || group >= groups) {
                return None;
            }
            if group >= groups {
                self.has_gone_round = true;
                self.enter(0);
            } else if edit >= self.listed.get_or_insert_with(|| list(group)).len() {
                self.enter(group + 1);
            } else {
                self.next.edit += 1;
                return self.listed.as_ref()?.get(edit);
            }
        }
    }

    fn enter(&mut self, group: usize) {
        self.next = Place { group, edit: 0 };
        self.listed = None;
    }
}

#[cfg(test)]
mod tests {
    use super::Sweep;

    fn take(sweep: &mut Sweep<char>, groups: &[&str], count: usize) -> String {
        let list = |group: usize| groups[group].chars().collect();
        std::iter::from_fn(|| sweep.advance(groups.len(), list).copied()).take(count).collect()
    }

    #[test]
    fn every_edit_is_tried_once_after_a_success() {
        assert_eq!(take(&mut Sweep::new(), &["ab", "", "cde"], 99), "abcde");
        for (after, expected) in
            [(&["AB", "", "CDE", "F"][..], "DEFABC"), (&["AB"], "AB"), (&[], "")]
        {
            let mut sweep = Sweep::new();
            assert_eq!(take(&mut sweep, &["ab", "", "cde"], 4), "abcd");
            sweep.resume();
            assert_eq!(take(&mut sweep, after, 99), expected);
        }
    }
}
