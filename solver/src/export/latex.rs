//! Expressions and users' text in LaTeX.

use super::{Token, tokens};

/// The lower-case Greek letters from α to ω. Omicron has no command of its own.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi \
                     rho varsigma sigma tau upsilon phi chi psi omega";

/// A long number or digest may break after this many characters.
const UNBROKEN: usize = 16;

/// Lets a run of digits break across lines.
pub fn breakable(digits: &str) -> String {
    let parts = digits.as_bytes().chunks(UNBROKEN).map(String::from_utf8_lossy);
    parts.collect::<Vec<_>>().join("\\allowbreak{}")
}

/// Any text in typewriter type, in a form that LaTeX and BibTeX both leave alone.
pub fn typewriter(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\'' => escaped += "\\textquotesingle{}",
            '`' => escaped += "\\textasciigrave{}",
            '-' | ',' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            ' ' if escaped.ends_with(c) => escaped += "\\ ",
            _ if "\\{}$&#^_~%\"@<>|".contains(c) => escaped += &format!("\\symbol{{{}}}", c as u32),
            _ => escaped.push(c),
        }
    }
    format!("\\texttt{{{escaped}}}")
}

/// A user's symbol in mathematics. One of the `reserved` letters is set in sans serif.
pub fn symbol(name: &str, reserved: &str) -> String {
    let mut letters = name.chars();
    match (letters.next(), letters.next()) {
        (Some(c), None) if reserved.contains(c) => return format!("\\mathsf{{{c}}}"),
        (Some(c), None) if c.is_ascii() => return name.into(),
        (Some(c @ 'α'..='ω'), None) => {
            let command = GREEK.split(' ').nth(c as usize - 'α' as usize);
            if let Some(command) = command.filter(|command| *command != "-") {
                return format!("{{\\{command}}}");
            }
        }
        _ => {}
    }
    format!("\\textit{{{}}}", name.replace('_', "\\_"))
}

/// A canonically spelled expression in mathematics.
pub fn expression(text: &str, reserved: &str) -> String {
    let (mut latex, mut previous) = (String::new(), Token::Operator('('));
    for token in tokens(text) {
        match token {
            Token::Digits(digits) if previous == Token::Operator('^') => {
                latex += &format!("{{{digits}}}");
            }
            Token::Digits(digits) => latex += &breakable(digits),
            Token::Symbol(name) => latex += &symbol(name, reserved),
            Token::Operator('*') if matches!(previous, Token::Symbol(_)) => latex += "\\,",
            Token::Operator('*') => {}
            Token::Operator(operator) => latex.push(operator),
        }
        previous = token;
    }
    latex
}
