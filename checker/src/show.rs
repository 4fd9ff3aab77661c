//! The statement of a certificate as it was understood, for a person to read.

use std::rc::Rc;

use crate::arithmetic::Ledger;
use crate::certificate::{Certificate, canonical_problem};
use crate::failure::Result;
use crate::syntax::Json;
use crate::verdict::field_name;

pub(crate) fn statement(certificate: &Certificate, ledger: &Rc<Ledger>) -> Result<String> {
    let (claim, canonical) = (certificate.claim, canonical_problem(&certificate.problem, ledger)?);
    let field = field_name(&canonical, &certificate.problem);
    let mut lines =
        vec![format!("claim: {} ({})", claim.name, claim.statement), format!("field: {field}")];
    for (key, value) in canonical.iter().filter(|(key, _)| *key != "field") {
        let text = match value {
            Json::Object(algebra) => {
                algebra.iter().map(|(kind, data)| describe(kind, data)).collect()
            }
            _ if key == "conic" => {
                format!("coefficients {} of x^2, x*y, x*z, y^2, y*z, z^2", inline(value))
            }
            _ => inline(value),
        };
        lines.push(format!("{key}: {text}"));
    }
    Ok(lines.join("\n"))
}

fn items(value: &Json) -> impl Iterator<Item = (usize, &Json)> {
    (if let Json::List(items) = value { &items[..] } else { &[] }).iter().enumerate()
}

fn describe(kind: &str, data: &Json) -> String {
    match kind {
        "quaternion" => format!("the quaternion algebra {}", inline(data)),
        "table" => {
            let row =
                |(i, row)| items(row).map(move |(j, x)| format!("\n  e{i}*e{j} = {}", inline(x)));
            format!(
                "the algebra with these products{}",
                items(data).flat_map(row).collect::<String>()
            )
        }
        _ => format!("the {0} by {0} matrices", inline(data)),
    }
}

fn inline(value: &Json) -> String {
    let parts: Vec<_> = match value {
        Json::Text(text) => return text.clone(),
        Json::List(items) => items.iter().map(inline).collect(),
        Json::Object(entries) => {
            entries.iter().map(|(key, x)| format!("{key} {}", inline(x))).collect()
        }
    };
    format!("({})", parts.join(", "))
}
