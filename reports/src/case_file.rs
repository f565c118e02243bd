//! Case files, as they are written.

use std::fmt;

use crate::FORMAT;

/// The inputs of a case: each name with its text.
pub type Texts = Vec<(String, String)>;

/// One case of one claim, complete in itself. It displays as TOML.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CaseFile {
    pub claim: String,
    pub variant: Option<String>,
    pub input: Texts,
    /// How the case was found, for information.
    pub origin: toml::Table,
}

impl fmt::Display for CaseFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "format = {FORMAT}\nclaim = {}", toml::Value::from(&*self.claim))?;
        if let Some(variant) = &self.variant {
            writeln!(f, "variant = {}", toml::Value::from(&**variant))?;
        }
        let input = self.input.iter().map(|(name, text)| (name.clone(), text.clone().into()));
        write!(f, "\n[input]\n{}", input.collect::<toml::Table>())?;
        if !self.origin.is_empty() {
            write!(f, "\n[origin]\n{}", self.origin)?;
        }
        Ok(())
    }
}
