//! What mathematics writes for a character, for a run of ASCII symbols, and for a word.

/// Each Greek letter, with the word for it. Some capitals look like Latin ones and have no command.
const GREEK: &str = r"
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta
    ϑ \vartheta  ι \iota  κ \kappa  λ \lambda  μ \mu  ν \nu  ξ \xi  π \pi  ϖ \varpi  ρ \rho
    ϱ \varrho  σ \sigma  ς \varsigma  τ \tau  υ \upsilon  φ \varphi  ϕ \phi  χ \chi  ψ \psi
    ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon  Φ \Phi
    Ψ \Psi  Ω \Omega  ∀ \forall  ∃ \exists  ℓ \ell";

const CHARACTERS: &str = r#"
    \ \backslash  { \{  } \}  # \#  $ \$  % \%  & \&  _ \_  ~ \sim  ^ \wedge  | \vert  * \ast
    ' \text{'}  ` \text{`}  " \texttt{\char34}
    ο o  Α \mathrm{A}  Β \mathrm{B}  Ε \mathrm{E}  Ζ \mathrm{Z}  Η \mathrm{H}  Ι \mathrm{I}
    Κ \mathrm{K}  Μ \mathrm{M}  Ν \mathrm{N}  Ο \mathrm{O}  Ρ \mathrm{P}  Τ \mathrm{T}  Χ \mathrm{X}
    µ \mu  ℕ \mathbb{N}  ℤ \mathbb{Z}  ℚ \mathbb{Q}  ℝ \mathbb{R}  ℂ \mathbb{C}  𝔹 \mathbb{B}
    ℰ \mathcal{E}  ℒ \mathcal{L}  ℛ \mathcal{R}  𝒞 \mathcal{C}  𝒟 \mathcal{D}  𝒱 \mathcal{V}
    → \rightarrow  ← \leftarrow  ↔ \leftrightarrow  ⇒ \Rightarrow  ⇐ \Leftarrow  ⇔ \Leftrightarrow
    ⟶ \longrightarrow  ⟵ \longleftarrow  ⟹ \Longrightarrow  ⟸ \Longleftarrow  ↦ \mapsto
    ⟺ \Longleftrightarrow  ⟼ \longmapsto  ↝ \leadsto  ⇝ \leadsto  ⤳ \leadsto  ↪ \hookrightarrow
    ↠ \twoheadrightarrow  ↣ \rightarrowtail  ⇀ \rightharpoonup  ⊸ \multimap  ⇛ \Rrightarrow
    ⇉ \rightrightarrows  ↑ \uparrow  ↓ \downarrow  ⇑ \Uparrow  ⇓ \Downarrow  ↗ \nearrow  ↘ \searrow
    ⊢ \vdash  ⊣ \dashv  ⊨ \vDash  ⊩ \Vdash  ⊬ \nvdash  ∈ \in  ∉ \notin  ∋ \ni  ≠ \neq  ≤ \leq
    ≥ \geq  ⩽ \leqslant  ⩾ \geqslant  ≡ \equiv  ≢ \not\equiv  ≈ \approx  ≃ \simeq  ≅ \cong  ∼ \sim
    ≁ \nsim  ≲ \lesssim  ≳ \gtrsim  ≺ \prec  ≻ \succ  ⪯ \preceq  ≼ \preccurlyeq  ⪰ \succeq  ≪ \ll
    ≫ \gg  ≜ \triangleq  ≐ \doteq  ≔ {:}{=}  ∷ {:}{:}  ⊂ \subset  ⊃ \supset  ⊆ \subseteq
    ⊇ \supseteq  ⊏ \sqsubset  ⊐ \sqsupset  ⊑ \sqsubseteq  ⊒ \sqsupseteq  ▷ \rhd  ◁ \lhd  ⊳ \rhd
    ⊲ \lhd  ▹ \triangleright  ◃ \triangleleft  ▶ \blacktriangleright  ∥ \parallel  ‖ \Vert  ∣ \vert
    × \times  ÷ \div  ± \pm  − -  · \cdot  ⋅ \cdot  ∘ \circ  • \bullet  ∙ \bullet  ★ \star  ⋆ \star
    ∗ \ast  ⊕ \oplus  ⊗ \otimes  ⊖ \ominus  ⊙ \odot  ⊎ \uplus  ∪ \cup  ∩ \cap  ⊔ \sqcup  ⊓ \sqcap
    ∧ \wedge  ∨ \vee  ¬ \neg  ∖ \setminus  ⋈ \bowtie  † \dagger  ‡ \ddagger  ♯ \sharp  ♭ \flat
    ⊤ \top  ⊥ \bot  ∅ \varnothing  □ \Box  ■ \blacksquare  ◇ \Diamond  ◊ \lozenge  ⋄ \diamond
    ○ \bigcirc  △ \triangle  ∞ \infty  ∂ \partial  ∇ \nabla  ∑ \Sigma  ∏ \Pi  ✓ \checkmark
    § \mathsection  … \ldots  ⋯ \cdots  ⟨ \langle  ⟩ \rangle  ⟪ \langle\!\langle  ⟫ \rangle\!\rangle
    ⟦ [\![  ⟧ ]\!]  ⌈ \lceil  ⌉ \rceil  ⌊ \lfloor  ⌋ \rfloor  ⌜ \ulcorner  ⌝ \urcorner  ⦇ (\!\vert
    ⦈ \vert\!)  « \ll  » \gg  ⁺ {}^{+}  ⁻ {}^{-}  ⁰ {}^{0}  ¹ {}^{1}  ² {}^{2}  ³ {}^{3}  ° {}^{\circ}
"#;

/// Where two fit, the longer wins.
const DIGRAPHS: &str = r"
    \ \lambda  -> \rightarrow  <- \leftarrow  <-> \leftrightarrow  => \Rightarrow
    <=> \Leftrightarrow  --> \longrightarrow  <-- \longleftarrow  ==> \Longrightarrow
    <== \Longleftarrow  ~> \leadsto  ~~> \leadsto  |-> \mapsto  |--> \longmapsto
    ->> \twoheadrightarrow  >-> \rightarrowtail  -o \multimap  |- \vdash  -| \dashv  ||- \Vdash
    |= \vDash  <= \leq  >= \geq  != \neq  /= \neq  === \equiv  ~= \simeq  ~~ \approx  |> \rhd
    <| \lhd  || \parallel  /\ \wedge  \/ \vee  _|_ \bot  ... \ldots  [] [\,]  [[ [\![  ]] ]\!]
    ⟨⟨ \langle\!\langle  ⟩⟩ \rangle\!\rangle";

fn pairs(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut words = table.split_whitespace();
    std::iter::from_fn(move || Some((words.next()?, words.next()?)))
}

/// The mathematics for `c`, if it is not `c` itself and is known.
pub fn of_character(c: char) -> Option<&'static str> {
    if c.is_ascii_alphanumeric() {
        return None;
    }
    let mut known = pairs(GREEK).chain(pairs(CHARACTERS));
    known.find(|(character, _)| character.starts_with(c)).map(|(_, math)| math)
}

/// The longest digraph that `text` starts with, and its mathematics.
pub fn of_start(text: &str) -> Option<(&'static str, &'static str)> {
    let fitting = pairs(DIGRAPHS).filter(|(digraph, _)| text.starts_with(digraph));
    fitting.max_by_key(|(digraph, _)| digraph.len())
}

/// The letter or quantifier that `word` spells out, such as `Gamma` or `forall`.
pub fn of_word(word: &str) -> Option<&'static str> {
    pairs(GREEK).map(|(_, math)| math).find(|math| math[1..] == *word)
}
