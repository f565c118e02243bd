//! Case files, as they are written.

use std::fmt;

use crate::{FORMAT, RULES_FORMAT};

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

impl CaseFile {
    /// The TOML of this case with the `sources` of its rule file, each a name and a text. With no
    /// source, it is what the case displays as.
    pub fn with_rules(&self, sources: &[(String, String)]) -> String {
        let string = |text: &str| toml::Value::from(text);
        let format = if sources.is_empty() { FORMAT } else { RULES_FORMAT };
        let mut file = format!("format = {format}\nclaim = {}\n", string(&self.claim));
        if let Some(variant) = &self.variant {
            file += &format!("variant = {}\n", string(variant));
        }
        let input = self.input.iter().map(|(name, text)| (name.clone(), string(text)));
        file += &format!("\n[input]\n{}", input.collect::<toml::Table>());
        if !self.origin.is_empty() {
            file += &format!("\n[origin]\n{}", self.origin);
        }
        for (name, text) in sources {
            file += &format!("\n[[rules]]\nname = {}\ntext = {}\n", string(name), string(text));
        }
        file
    }
}

impl fmt::Display for CaseFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.with_rules(&[]))
    }
}
