//! Calls of the macros in `preamble.tex`.

/// TeX cannot measure a box of more than about five metres, so longer LaTeX is set unmeasured.
const LONGEST_MEASURED: usize = 2000;

/// A line of a table that is aligned at its signs. The label and the note are prose.
#[derive(Default)]
pub struct Row {
    pub label: String,
    pub left: String,
    pub sign: String,
    pub right: String,
    pub note: String,
}

#[derive(Clone, Copy)]
pub enum Bar {
    Single,
    Double,
}

pub fn table(rows: &[Row]) -> String {
    let line = |Row { label, left, sign, right, note }: &Row| {
        let is_long = label.len() + left.len() + sign.len() > LONGEST_MEASURED;
        let command = if is_long { r"\longrow" } else { r"\row" };
        format!("{command}{{{label}}}{{{left}{{}}}}{{{sign}{{}}}}{{{right}{{}}}}{{{note}}}\n")
    };
    match rows {
        [] => String::new(),
        _ => format!("\\rows{{\n{}}}\n", rows.iter().map(line).collect::<String>()),
    }
}

fn formula(math: &String) -> String {
    let command = if math.len() > LONGEST_MEASURED { r"\longformula" } else { r"\formula" };
    format!("{command}{{{math}}}")
}

pub fn inference(bar: Bar, name: &str, premises: &[String], conclusions: &[String]) -> String {
    let bar = match bar {
        Bar::Single => r"\singlebar",
        Bar::Double => r"\doublebar",
    };
    let [premises, conclusions]: [String; 2] =
        [premises, conclusions].map(|all| all.iter().map(formula).collect());
    format!("\\infer{bar}{{{name}}}\n  {{{premises}}}\n  {{{conclusions}}}%\n")
}

/// Inferences, flowing in centred rows.
pub fn flowing(inferences: &[String]) -> String {
    match inferences {
        [] => String::new(),
        _ => format!("\\begin{{rules}}\n{}\\end{{rules}}\n", inferences.concat()),
    }
}

pub fn boxed_head(math: &String) -> String {
    format!("\n\\boxedhead{{{}}}\n", formula(math))
}

pub fn section(title: &str, body: &str) -> String {
    match body {
        "" => String::new(),
        _ => format!("\n\\section*{{{title}}}\n{body}"),
    }
}

/// `latex` with its long lines broken at spaces, since TeX reads a line into a buffer of fixed size.
pub fn folded(latex: &str) -> String {
    const WIDTH: usize = 90;
    let (mut folded, mut column, mut last) = (String::new(), 0, ' ');
    for c in latex.chars() {
        let breaks = c == '\n' || (c == ' ' && column > WIDTH && last != '\\');
        // An empty line would end a paragraph.
        if !(c == '\n' && column == 0 && last == ' ') {
            folded.push(if breaks { '\n' } else { c });
        }
        column = if breaks { 0 } else { column + 1 };
        last = c;
    }
    folded
}
