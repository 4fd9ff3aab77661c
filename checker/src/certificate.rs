//! A certificate from its bytes to its verdict.

use std::rc::Rc;

use crate::arithmetic::{Field, Ledger, Ring};
use crate::claims::{CLAIMS, Claim};
use crate::evidence::Evidence;
use crate::failure::{Failure, FailureKind, Result};
use crate::ground::{Task, with_field};
use crate::problem::{Keys, Problem};
use crate::spelling::{abridge, digest};
use crate::syntax::{self, Dialect, Json, Object, Presentation};
use crate::verdict::{Verdict, field_name};

const FORMAT: &str = "quatcert/1";

pub(crate) fn check(bytes: &[u8], problem: Option<&[u8]>, ledger: Ledger) -> Result<Verdict> {
    Certificate::new(&Json::parse(bytes, Dialect::Certificate)?)?.verify(problem, &Rc::new(ledger))
}

/// A certificate whose outline has been read.
pub(crate) struct Certificate<'a> {
    pub claim: &'static Claim,
    pub problem: syntax::Problem,
    keys: Object<'a>,
}

impl<'a> Certificate<'a> {
    pub fn new(json: &'a Json) -> Result<Self> {
        let text = |key| match json {
            Json::Object(entries) => entries.get(key).and_then(Json::as_text).unwrap_or(""),
            _ => "",
        };
        if text("format") != FORMAT {
            return Err(Failure::invalid(format!(
                "not a certificate with \"format\": \"{FORMAT}\""
            )));
        }
        let Some(claim) = CLAIMS.iter().find(|claim| claim.name == text("claim")) else {
            let names = CLAIMS.map(|claim| claim.name).join(", ");
            return Err(Failure::invalid(format!("claim: expected one of {names}")));
        };
        let allowed = [&["format", "problem", "claim"], claim.evidence].concat();
        let keys = json.root(Dialect::Certificate).object(&allowed)?;
        let problem =
            without_matrix_algebra(syntax::Problem::from_node(keys.need("problem")?)?, claim);
        Ok(Self { claim, problem, keys })
    }

    /// Verifies the certificate, and that its problem is the one in `file`.
    fn verify(&self, file: Option<&[u8]>, ledger: &Rc<Ledger>) -> Result<Verdict> {
        let read = |bytes| {
            let problem = without_matrix_algebra(syntax::Problem::read(bytes)?, self.claim);
            canonical_problem(&problem, ledger)
        };
        let wanted =
            file.map(read).transpose().map_err(|failure| failure.at("the problem file"))?;
        let verdict = with_field(&self.problem.field, ledger, Verify { certificate: self, wanted });
        // Past a limit the arithmetic gives zeros, so neither outcome would mean anything.
        ledger.status().and(verdict)
    }
}

/// Drops a B that only says what `split` and `not-split` mean.
fn without_matrix_algebra(mut problem: syntax::Problem, claim: &Claim) -> syntax::Problem {
    let dimension = problem.a.as_ref().map(|a| a.presentation.dimension());
    if matches!(claim.name, "split" | "not-split") {
        problem.b.take_if(
            |b| matches!(b.presentation, Presentation::Matrix(n) if Some(n * n) == dimension),
        );
    }
    problem
}

/// The canonical form of a problem, whose field may lack its modulus.
pub(crate) fn canonical_problem(problem: &syntax::Problem, ledger: &Rc<Ledger>) -> Result<Keys> {
    let canonical = with_field(&problem.field, ledger, Canonicalise(problem));
    ledger.status().and(canonical)
}

struct Canonicalise<'a>(&'a syntax::Problem);

impl Task for Canonicalise<'_> {
    type Output = Keys;
    const MAY_LACK_MODULUS: bool = true;

    fn run<R: Ring>(self, field: Rc<Field<R>>, spelled: Keys) -> Result<Keys> {
        Ok(Problem::new(field, spelled, self.0)?.1)
    }
}

struct Verify<'a> {
    certificate: &'a Certificate<'a>,
    /// The canonical problem that the certificate must be about.
    wanted: Option<Keys>,
}

impl Task for Verify<'_> {
    type Output = Verdict;
    const MAY_LACK_MODULUS: bool = false;

    fn run<R: Ring>(self, field: Rc<Field<R>>, spelled: Keys) -> Result<Verdict> {
        let Certificate { claim, problem, keys } = self.certificate;
        let (problem, canonical) = Problem::new(field, spelled, problem)?;
        if !canonical.keys().filter(|key| *key != "field").eq(claim.problem) {
            let (name, needed) = (claim.name, claim.problem.join(" and "));
            return Err(Failure::invalid(format!(
                "problem: {name} takes a field, {needed}, and no more"
            )));
        }
        let (field, canonical) =
            (field_name(&canonical, &self.certificate.problem), Json::Object(canonical));
        if let Some(place) =
            self.wanted.and_then(|wanted| difference(&Json::Object(wanted), &canonical))
        {
            let message =
                format!("the certificate is about another problem: problem{place} differs");
            return Err(Failure::new(FailureKind::Rejected, message));
        }

        let evidence = Evidence::new(&problem, keys);
        claim.verify(&evidence)?;

        let problem_digest = digest(&canonical);
        let mut whole = Keys::from([("problem".into(), canonical)]);
        whole.insert("format".into(), Json::Text(FORMAT.into()));
        whole.insert("claim".into(), Json::Text(claim.name.into()));
        for (key, node) in claim.evidence.iter().filter_map(|&key| Some((key, keys.get(key)?))) {
            whole.insert(key.into(), evidence.canonical(node.value)?);
        }
        let probable = problem.field.ring.ledger().probable_primes.borrow();
        let assumptions = probable.iter().map(|p| {
            format!("the Baillie-PSW probable prime {} is prime", abridge(&p.to_string()))
        });
        Ok(Verdict {
            claim: claim.name,
            field,
            problem_digest,
            certificate_digest: digest(&Json::Object(whole)),
            findings: evidence.findings.take(),
            assumptions: assumptions.collect(),
        })
    }
}

/// The path to the first difference between two canonical problems. `wanted` may lack a modulus.
fn difference(wanted: &Json, found: &Json) -> Option<String> {
    match (wanted, found) {
        (Json::Object(wanted), Json::Object(found)) => {
            let mut keys = wanted
                .keys()
                .chain(found.keys().filter(|key| *key != "modulus" && !wanted.contains_key(*key)));
            keys.find_map(|key| match (wanted.get(key), found.get(key)) {
                (Some(x), Some(y)) => Some(format!(".{key}{}", difference(x, y)?)),
                _ => Some(format!(".{key}")),
            })
        }
        (Json::List(wanted), Json::List(found)) if wanted.len() == found.len() => {
            let mut pairs = wanted.iter().zip(found).enumerate();
            pairs.find_map(|(k, (x, y))| Some(format!("[{k}]{}", difference(x, y)?)))
        }
        _ => (wanted != found).then(String::new),
    }
}
