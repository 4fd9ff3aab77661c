//! The canonical spelling of elements and quadratics, and the canonical form of JSON.

use sha2::{Digest, Sha256};

use crate::arithmetic::{Ring, Scalar};
use crate::syntax::Json;

impl<R: Ring> Scalar<R> {
    /// The canonical spelling of an element that is in lowest terms.
    pub fn spell(&self) -> String {
        let ring = self.ring();
        let Some(sigma) = self.field.extension.as_ref().filter(|_| !self.is_in_base()) else {
            return self.over_denominator(ring.spell(&self.a));
        };
        // From here on, b is the coefficient of the user's generator.
        let x = self.with(self.a.clone(), ring.mul(&self.b, &sigma.scale), self.d.clone());
        let x = if sigma.scale == *ring.one() { x } else { x.reduced() };
        let first = term(&ring.spell(&x.b), &sigma.symbol, has_several_terms);
        x.over_denominator(plus(first, &ring.spell(&x.a)))
    }

    fn over_denominator(&self, numerator: String) -> String {
        if self.d == *self.ring().one() {
            return numerator;
        }
        let bracket = |text: String| if has_inner_sign(&text) { format!("({text})") } else { text };
        format!("{}/{}", bracket(numerator), bracket(self.ring().spell(&self.d)))
    }
}

/// The canonical spelling of x² + b·x + c.
pub(crate) fn quadratic<R: Ring>([c, b]: &[Scalar<R>; 2], x: &str) -> String {
    let linear = term(&b.spell(), x, |b| has_inner_sign(b) || b.contains('/'));
    plus(plus(format!("{x}^2"), &linear), &c.spell())
}

fn has_inner_sign(text: &str) -> bool {
    text.contains('+') || text.rfind('-').is_some_and(|at| at > 0)
}

/// Whether the spelling of an element of R, whose brackets do not nest, has a `+` outside them.
fn has_several_terms(text: &str) -> bool {
    text.split(['(', ')']).step_by(2).any(|outside| outside.contains('+'))
}

fn term(coefficient: &str, symbol: &str, needs_brackets: fn(&str) -> bool) -> String {
    match coefficient {
        "0" => "0".into(),
        "1" => symbol.into(),
        "-1" => format!("-{symbol}"),
        _ if needs_brackets(coefficient) => format!("({coefficient})*{symbol}"),
        _ => format!("{coefficient}*{symbol}"),
    }
}

fn plus(sum: String, term: &str) -> String {
    match term {
        "0" => sum,
        _ if term.starts_with('-') => sum + term,
        _ => sum + "+" + term,
    }
}

/// A long text with its middle left out.
pub(crate) fn abridge(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= 100 {
        return text.into();
    }
    characters[..40].iter().chain(&['…']).chain(&characters[characters.len() - 20..]).collect()
}

/// SHA-256 of a canonical value, written with sorted keys, no white space and strings for integers.
pub(crate) fn digest(value: &Json) -> String {
    let mut hasher = Sha256::new();
    write(value, &mut hasher);
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// No canonical text has a character that JSON would escape.
fn write(value: &Json, out: &mut Sha256) {
    let comma = |k| if k == 0 { "" } else { "," };
    match value {
        Json::Text(text) => ["\"", text, "\""].into_iter().for_each(|part| out.update(part)),
        Json::List(items) => {
            out.update("[");
            for (k, item) in items.iter().enumerate() {
                out.update(comma(k));
                write(item, out);
            }
            out.update("]");
        }
        Json::Object(entries) => {
            out.update("{");
            for (k, (key, item)) in entries.iter().enumerate() {
                out.update(format!("{}\"{key}\":", comma(k)));
                write(item, out);
            }
            out.update("}");
        }
    }
}
