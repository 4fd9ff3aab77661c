//! From a problem's `field` to a verified field: q is a prime power, the modulus is irreducible,
//! and the extension is irreducible and separable.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::arithmetic::{Big, Bit, Extension, Field, Integers, Ledger, Matrix, Polynomials};
use crate::arithmetic::{PrimeField, Ring, Word, prime_power};
use crate::failure::{Failure, Result};
use crate::problem::Keys;
use crate::syntax::limits::{FIELD_BITS, FIELD_DEGREE};
use crate::syntax::{self, Base, Element, Json, Polynomial};
use crate::{evaluate, spelling};

/// Something to be done over a field whose type is known only at run time.
pub(crate) trait Task {
    type Output;
    /// Whether GF(p^k) may lack its modulus. The task then runs over GF(p).
    const MAY_LACK_MODULUS: bool;

    /// `canonical` is the canonical form of the problem's `field`.
    fn run<R: Ring>(self, field: Rc<Field<R>>, canonical: Keys) -> Result<Self::Output>;
}

/// Builds the field and runs the task over it.
pub(crate) fn with_field<T: Task>(
    written: &syntax::Field,
    ledger: &Rc<Ledger>,
    task: T,
) -> Result<T::Output> {
    let base = |name: String| Keys::from([("base".into(), Json::Text(name))]);
    let Base::Functions { order, variable } = &written.base else {
        return extend(|| Integers(ledger.clone()), written, base("QQ".into()), task);
    };
    let (q, p, k) = field_order(order, ledger).map_err(|failure| failure.at("field.base"))?;
    if k > 1 && written.modulus.is_none() && !T::MAY_LACK_MODULUS {
        return Err(Failure::invalid("field: a certificate states the modulus unless q is prime"));
    }
    let canonical = base(format!("GF({q})({variable})"));
    let constants = Constants { k, variable, written, ledger };
    match Word::new(&p) {
        _ if p == Bit.characteristic() => constants.run(&Bit, canonical, task),
        Some(fp) => constants.run(&fp, canonical, task),
        None => constants.run(&Big(p), canonical, task),
    }
}

fn fractions<R: Ring>(ring: R) -> Rc<Field<R>> {
    Rc::new(Field { ring, extension: None })
}

/// q, and p and k with q = p^k.
fn field_order(order: &Element, ledger: &Rc<Ledger>) -> Result<(BigUint, BigUint, usize)> {
    let value =
        evaluate::scalar(&fractions(Integers(ledger.clone())), &Element::new(order.text(), "q"))?;
    let q = value.to_whole().and_then(|q| q.to_biguint()).unwrap_or_default();
    if q.bits() > FIELD_BITS as u64 {
        return Err(Failure::limit(format!("the limit is {FIELD_BITS} bits in q")));
    }
    let (p, k) =
        prime_power(ledger, &q).ok_or_else(|| Failure::invalid("q is not a prime power"))?;
    if k > FIELD_DEGREE {
        return Err(Failure::limit(format!("the limit is q = p^{FIELD_DEGREE}")));
    }
    Ok((q, p, k))
}

/// What is needed, besides Fp, to build Fq[t].
struct Constants<'a> {
    k: usize,
    variable: &'a str,
    written: &'a syntax::Field,
    ledger: &'a Rc<Ledger>,
}

impl Constants<'_> {
    fn run<P: PrimeField, T: Task>(
        &self,
        fp: &P,
        mut canonical: Keys,
        task: T,
    ) -> Result<T::Output> {
        let ring = |variable, modulus| {
            Polynomials::new(fp.clone(), variable, modulus, self.ledger.clone())
        };
        let mut modulus = None;
        if let Some(Polynomial { symbol, element }) = &self.written.modulus {
            let invalid = |message: &str| Err(Failure::invalid(message).at(element.place()));
            let field = fractions(ring(symbol, None));
            let f = field
                .ring
                .normal(&evaluate::scalar(&field, element)?.to_whole().unwrap_or_default());
            if self.k == 1 {
                return invalid("q is prime, so there is no modulus");
            } else if field.ring.size(&f) != self.k {
                return invalid(&format!("expected a polynomial of degree {}", self.k));
            } else if !field.ring.is_prime(&f) {
                return invalid("the modulus is reducible");
            }
            canonical.insert("modulus".into(), Json::Text(field.ring.spell(&f)));
            modulus = Some((symbol.as_str(), f));
        }
        extend(|| ring(self.variable, modulus.clone()), self.written, canonical, task)
    }
}

fn extend<R: Ring, T: Task>(
    ring: impl Fn() -> R,
    written: &syntax::Field,
    mut canonical: Keys,
    task: T,
) -> Result<T::Output> {
    let base = fractions(ring());
    let Some(f) = &written.extension else {
        return task.run(base, canonical);
    };
    let invalid = |message| Err(Failure::invalid(message).at(f.element.place()));
    let (ring, coefficients) = (ring(), evaluate::quadratic(&base, f)?);
    let Matrix { numerators, denominator: scale, .. } = Matrix::new(&base, 2, &coefficients);
    let (trace, norm) = (ring.neg(&numerators[1]), ring.mul(&numerators[0], &scale));
    if ring.is_zero(&ring.discriminant(&trace, &norm)) {
        return invalid("the polynomial is inseparable: it has a repeated root");
    } else if ring.has_root(&trace, &norm) {
        return invalid("the polynomial is reducible");
    }
    canonical.insert("extension".into(), Json::Text(spelling::quadratic(&coefficients, &f.symbol)));
    let extension = Some(Extension { symbol: f.symbol.clone(), scale, trace, norm });
    task.run(Rc::new(Field { ring, extension }), canonical)
}
