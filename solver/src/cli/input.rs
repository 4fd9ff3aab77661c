//! The problem of a solving command: a file, standard input, JSON text, or typed options.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use quatcert::{Error, Result};
use quatcert_check::syntax;
use serde_json::{Map, Value, json};

const TYPED: &str = "Typed problem, in place of PROBLEM";

/// The options that give the keys of one kind of problem, other than `field`.
pub trait Typed: Args + Send + 'static {
    /// The keys, or none if the options are absent.
    fn keys(&self) -> Vec<(&'static str, Value)>;
}

#[derive(Args)]
pub struct Input<T: Typed> {
    /// A problem file, - for standard input, or the JSON text itself
    #[arg(value_hint = ValueHint::FilePath)]
    problem: Option<PathBuf>,

    /// QQ or GF(q)(t) [default: QQ]
    #[arg(long, value_name = "BASE", help_heading = TYPED, conflicts_with = "problem")]
    field: Option<String>,

    /// The polynomial that defines GF(q), such as w^2+1
    #[arg(long, value_name = "POLYNOMIAL", help_heading = TYPED, conflicts_with = "problem")]
    #[arg(allow_hyphen_values = true)]
    modulus: Option<String>,

    /// The quadratic that extends the base field, such as s^2-t^3-1
    #[arg(long, value_name = "POLYNOMIAL", help_heading = TYPED, conflicts_with = "problem")]
    #[arg(allow_hyphen_values = true)]
    extension: Option<String>,

    #[command(flatten)]
    typed: T,
}

impl<T: Typed> Input<T> {
    /// The bytes of the problem.
    pub fn read(&self) -> Result<Vec<u8>> {
        if let Some(path) = &self.problem {
            return match path.to_str() {
                Some(text) if text.trim_start().starts_with('{') && !path.exists() => {
                    Ok(text.into())
                }
                _ => read_file(path),
            };
        }
        let keys = self.typed.keys();
        if keys.is_empty() {
            let cause = "no problem given: name a file, or type one as --help shows";
            return Err(Error::Invalid(cause.into()));
        }
        let mut field =
            Map::from_iter([("base".into(), self.field.as_deref().unwrap_or("QQ").into())]);
        for (key, text) in [("modulus", &self.modulus), ("extension", &self.extension)] {
            field.extend(text.as_deref().map(|text| (key.into(), text.into())));
        }
        Ok(Value::from_iter([("field", field.into())].into_iter().chain(keys)).to_string().into())
    }
}

/// Reads a file, or standard input for `-`, up to the size limit.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    syntax::read_file(path).map_err(|cause| Error::Invalid(format!("{}: {cause}", path.display())))
}

/// The items of `a, b`, `(a, b)` or `[a, b]`.
fn items(text: &str) -> Vec<&str> {
    let text = text.trim();
    let first = text.split(',').next().unwrap_or(text);
    let enclosed = first.matches('(').count() > first.matches(')').count() || text.starts_with('[');
    let inner = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    match inner.filter(|_| enclosed).unwrap_or(text).trim() {
        "" => Vec::new(),
        list => list.split(',').map(str::trim).collect(),
    }
}

fn symbol(key: &'static str, text: Option<&str>) -> Option<(&'static str, Value)> {
    Some((key, json!({"quaternion": items(text?)})))
}

#[derive(Args)]
pub struct OneAlgebra {
    /// The quaternion algebra A: i^2 = a, j^2 = b, or in characteristic 2, i^2+i = a
    #[arg(short = 'A', value_name = "a,b", help_heading = TYPED, conflicts_with = "problem")]
    #[arg(allow_hyphen_values = true)]
    a: Option<String>,
}

impl Typed for OneAlgebra {
    fn keys(&self) -> Vec<(&'static str, Value)> {
        symbol("A", self.a.as_deref()).into_iter().collect()
    }
}

#[derive(Args)]
pub struct TwoAlgebras {
    #[command(flatten)]
    first: OneAlgebra,

    /// The quaternion algebra B
    #[arg(short = 'B', value_name = "a,b", help_heading = TYPED, conflicts_with = "problem")]
    #[arg(allow_hyphen_values = true)]
    b: Option<String>,
}

impl Typed for TwoAlgebras {
    fn keys(&self) -> Vec<(&'static str, Value)> {
        self.first.keys().into_iter().chain(symbol("B", self.b.as_deref())).collect()
    }
}

#[derive(Args)]
pub struct WithPolynomial {
    #[command(flatten)]
    algebra: OneAlgebra,

    /// A quadratic in a new symbol, such as x^2+x+1
    #[arg(long, help_heading = TYPED, conflicts_with = "problem", allow_hyphen_values = true)]
    polynomial: Option<String>,
}

impl Typed for WithPolynomial {
    fn keys(&self) -> Vec<(&'static str, Value)> {
        let polynomial = self.polynomial.as_deref().map(|text| ("polynomial", text.into()));
        self.algebra.keys().into_iter().chain(polynomial).collect()
    }
}

#[derive(Args)]
pub struct Conic {
    /// The coefficients of x^2, xy, xz, y^2, yz and z^2
    #[arg(long, value_name = "LIST", help_heading = TYPED, conflicts_with = "problem")]
    #[arg(allow_hyphen_values = true)]
    conic: Option<String>,
}

impl Typed for Conic {
    fn keys(&self) -> Vec<(&'static str, Value)> {
        self.conic.iter().map(|text| ("conic", items(text).into())).collect()
    }
}

#[derive(Args)]
pub struct Places {
    /// Primes and infinity. P:g is the place above P where g vanishes, or is positive if it is real
    #[arg(long, value_name = "LIST", help_heading = TYPED, conflicts_with = "problem")]
    places: Option<String>,
}

impl Typed for Places {
    fn keys(&self) -> Vec<(&'static str, Value)> {
        let place = |text: &str| match text.split_once(':') {
            Some((prime, element)) => json!({"prime": prime, "element": element}),
            None => text.into(),
        };
        self.places
            .iter()
            .map(|text| ("places", items(text).into_iter().map(place).collect()))
            .collect()
    }
}
