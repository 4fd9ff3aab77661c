//! The ring Fq[t], where Fq = Fp[w]/(modulus) has degree k over Fp.
//!
//! A polynomial is one flat list of digits: that of w^i·t^j is at index k·j + i. Its length is a
//! multiple of k, and its last block of k digits is not zero.

use std::{fmt::Write, rc::Rc, slice::from_ref};

use super::integers::OVERHEAD;
use super::{Ledger, PrimeField, Ring};
use crate::syntax::{Atom, Expr, Term, limits::DEGREE};

pub(super) type Poly<P> = Vec<<P as PrimeField>::Digit>;

pub(crate) struct Polynomials<P: PrimeField> {
    pub(super) fp: P,
    pub(super) k: usize,
    /// For k > 1, the ring Fp[w] and the monic modulus in it.
    constants: Option<(Box<Self>, Poly<P>)>,
    variable: String,
    one: Poly<P>,
    ledger: Rc<Ledger>,
}

impl<P: PrimeField> Polynomials<P> {
    /// The ring Fp[variable], or Fq[variable] given the name of w and an irreducible modulus.
    pub fn new(
        fp: P,
        variable: &str,
        modulus: Option<(&str, Poly<P>)>,
        ledger: Rc<Ledger>,
    ) -> Self {
        let k = modulus.as_ref().map_or(1, |(_, modulus)| modulus.len() - 1);
        let over_fp = |symbol| Box::new(Self::new(fp.clone(), symbol, None, ledger.clone()));
        let constants = modulus.map(|(symbol, modulus)| (over_fp(symbol), modulus));
        let one = (0..k).map(|i| u8::from(i == 0).into()).collect();
        Self { fp, k, constants, variable: variable.into(), one, ledger }
    }

    /// Books some passes over this many digits, each digit with one product.
    pub(super) fn afford(&self, passes: usize, digits: usize) -> bool {
        let (words, steps) = self.fp.cost();
        self.ledger.fits(digits * words) && self.ledger.spend([passes, digits * steps + OVERHEAD])
    }

    /// Pads reduced digits to whole blocks, and drops the blocks of zeros at the top.
    pub(super) fn trim(&self, mut x: Poly<P>) -> Poly<P> {
        let length = x.iter().rposition(|digit| *digit != 0.into()).map_or(0, |top| top + 1);
        x.resize(length.next_multiple_of(self.k), 0.into());
        x
    }

    fn reduce(&self, mut sums: Poly<P>) -> Poly<P> {
        sums.iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
        self.trim(sums)
    }

    /// Divides a polynomial in w by the modulus, in place: its first k digits become the remainder.
    pub(super) fn fold(&self, block: &mut [P::Digit]) {
        let Some((_, modulus)) = &self.constants else { return };
        for top in (self.k..block.len()).rev() {
            let c = self.fp.neg(&self.fp.reduce(&block[top]));
            self.fp.add_multiple(&mut block[top - self.k..top], &c, modulus);
        }
        block[..self.k].iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
    }

    /// w·x, with as many digits as x.
    fn times_w(&self, x: &[P::Digit]) -> Poly<P> {
        let mut product = Vec::with_capacity(x.len() + 1);
        for block in x.chunks(self.k) {
            let start = product.len();
            product.push(0.into());
            product.extend_from_slice(block);
            self.fold(&mut product[start..]);
            product.pop();
        }
        product
    }

    /// The sum of c_j·rows[j], where c_j is the coefficient of t^j in c.
    pub(super) fn combine(&self, c: &[P::Digit], rows: &[Poly<P>]) -> Poly<P> {
        let length = rows.iter().map(Vec::len).max().unwrap_or(0);
        if !self.afford(c.len() + 3 * self.k, length) {
            return Vec::new();
        }
        let mut sums = vec![0.into(); length];
        for i in (0..self.k).rev() {
            for (block, row) in c.chunks(self.k).zip(rows) {
                self.fp.add_multiple(&mut sums, &block[i], row);
            }
            if i > 0 {
                sums.iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
                sums = self.times_w(&sums);
            }
        }
        self.reduce(sums)
    }

    /// The leading coefficient, as a constant polynomial.
    pub(super) fn leading(&self, x: &[P::Digit]) -> Poly<P> {
        x[x.len().saturating_sub(self.k)..].to_vec()
    }

    /// x·t^j.
    pub(super) fn shift(&self, x: &[P::Digit], j: usize) -> Poly<P> {
        self.trim([&vec![0.into(); self.k * j], x].concat())
    }

    fn add_multiple(&self, x: &Poly<P>, c: &P::Digit, y: &Poly<P>) -> Poly<P> {
        let length = x.len().max(y.len());
        if !self.afford(2, length) {
            return Vec::new();
        }
        let mut sums = x.clone();
        sums.resize(length, 0.into());
        self.fp.add_multiple(&mut sums, c, y);
        self.reduce(sums)
    }

    /// Long division by a monic y. Each digit of the quotient is that of some w^i·t^j, and takes
    /// that multiple of y away.
    fn div_rem_monic(&self, mut x: Poly<P>, y: &Poly<P>) -> (Poly<P>, Poly<P>) {
        let (k, low) = (self.k, y.len().saturating_sub(self.k));
        if x.len() < y.len() {
            return (Vec::new(), x);
        }
        if y.is_empty() || !self.afford(3, k * low) || !self.afford(x.len() - low, low) {
            return Default::default();
        }
        let mut multiples: Vec<Poly<P>> = Vec::new();
        for _ in 1..k {
            multiples.push(self.times_w(multiples.last().map_or(&y[..low], |last| last)));
        }
        for (top, i) in (low..x.len()).rev().zip((0..k).rev().cycle()) {
            x[top] = self.fp.reduce(&x[top]);
            let (c, multiple) = (self.fp.neg(&x[top]), if i == 0 { y } else { &multiples[i - 1] });
            if c != 0.into() {
                self.fp.add_multiple(&mut x[top - i - low..top - i], &c, multiple);
            }
        }
        (x.split_off(low), self.reduce(x))
    }

    /// Lists the monomials of c·w^i·t^j·term by index, if the term is a product of integers, powers
    /// of t and w that need no reduction, and at most one bracket of such terms.
    fn expand(
        &self,
        term: Term,
        from: (P::Digit, usize, usize),
        list: &mut Vec<(usize, P::Digit)>,
    ) -> Option<()> {
        let ((mut c, mut i, mut j), mut bracket) = (from, None);
        self.afford(term.factors.len(), 1).then_some(())?;
        for factor in term.factors {
            match (&factor.atom, usize::try_from(factor.exponent).ok()?, &self.constants) {
                (Atom::Integer(digits), 1, _) => c = self.fp.mul(&c, &self.digit(digits)),
                (Atom::Symbol(name), e, _) if *name == self.variable => j += e,
                (Atom::Symbol(name), e, Some((over_fp, _))) if *name == over_fp.variable => i += e,
                (Atom::Group(inner), 1, _) if bracket.is_none() => bracket = Some(inner),
                _ => return None,
            }
            (i < self.k && j <= DEGREE).then_some(())?;
        }
        let c = if term.negative { self.fp.neg(&c) } else { c };
        match bracket {
            Some(inner) => {
                inner.terms().try_for_each(|t| self.expand(t, (c.clone(), i, j), list))?
            }
            None => list.push((self.k * j + i, c)),
        }
        Some(())
    }

    fn digit(&self, digits: &str) -> P::Digit {
        let affordable = self.ledger.spend([digits.len(), 1 + digits.len() / 400]);
        if affordable { self.fp.parse(digits) } else { 0.into() }
    }

    /// Appends the terms of x, each followed by `+`.
    fn write_terms(&self, x: &[P::Digit], text: &mut String) {
        let is_present = |digit: &&P::Digit| **digit != 0.into();
        for (j, block) in x.chunks(self.k).enumerate().rev() {
            let terms = block.iter().filter(is_present).count();
            if terms == 0 {
                continue;
            }
            if j == 0 || block != self.one {
                let bracketed = j > 0 && terms > 1;
                text.extend(bracketed.then_some('('));
                if let Some((over_fp, _)) = &self.constants {
                    over_fp.write_terms(block, text);
                    text.pop();
                } else {
                    _ = write!(text, "{}", block[0]);
                }
                text.extend(bracketed.then_some(')').into_iter().chain((j > 0).then_some('*')));
            }
            if j > 0 {
                *text += &self.variable;
            }
            if j > 1 {
                _ = write!(text, "^{j}");
            }
            text.push('+');
        }
    }
}

impl<P: PrimeField> Ring for Polynomials<P> {
    type Elem = Poly<P>;
    const SIZE_LIMIT: (usize, &str) = (DEGREE, "for a degree");

    fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    fn one(&self) -> &Poly<P> {
        &self.one
    }

    fn integer(&self, digits: &str) -> Poly<P> {
        self.trim(vec![self.digit(digits)])
    }

    fn symbol(&self, name: &str) -> Option<Poly<P>> {
        if name == self.variable {
            return self.variable();
        }
        Some(self.trim(self.constants.as_ref()?.0.symbol(name)?))
    }

    fn variable(&self) -> Option<Poly<P>> {
        Some(self.shift(&self.one, 1))
    }

    fn read_terms<'a>(&self, expr: &'a Expr) -> (Poly<P>, Vec<Term<'a>>) {
        let (mut monomials, mut others) = (Vec::new(), Vec::new());
        for term in expr.terms() {
            let before = monomials.len();
            if self.expand(term, (1.into(), 0, 0), &mut monomials).is_none() {
                monomials.truncate(before);
                others.push(term);
            }
        }
        let length = monomials.iter().map(|(index, _)| index + 1).max().unwrap_or(0);
        if !self.afford(2, length) {
            return Default::default();
        }
        let mut sums = vec![0.into(); length];
        for (index, c) in monomials {
            self.fp.add_multiple(&mut sums[index..], &c, &self.one[..1]);
        }
        (self.reduce(sums), others)
    }

    fn spell(&self, x: &Poly<P>) -> String {
        let mut text = String::new();
        self.write_terms(x, &mut text);
        if text.pop().is_some() { text } else { "0".into() }
    }

    fn size(&self, x: &Poly<P>) -> usize {
        (x.len() / self.k).saturating_sub(1)
    }

    fn words(&self, x: &Poly<P>) -> usize {
        x.len() * self.fp.cost().0 + 4
    }

    fn add(&self, x: &Poly<P>, y: &Poly<P>) -> Poly<P> {
        self.add_multiple(x, &1.into(), y)
    }

    fn sub(&self, x: &Poly<P>, y: &Poly<P>) -> Poly<P> {
        self.add_multiple(x, &self.fp.neg(&1.into()), y)
    }

    fn mul(&self, x: &Poly<P>, y: &Poly<P>) -> Poly<P> {
        let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
        if short.is_empty() {
            Vec::new()
        } else if *short == self.one && self.afford(1, long.len()) {
            long.clone()
        } else if short.len() == self.k {
            self.combine(short, from_ref(long))
        } else {
            self.product(from_ref(x), from_ref(y), 1).swap_remove(0)
        }
    }

    fn product(&self, left: &[Poly<P>], right: &[Poly<P>], inner: usize) -> Vec<Poly<P>> {
        self.kronecker_product(left, right, inner)
    }

    fn div_rem(&self, x: &Poly<P>, y: &Poly<P>) -> (Poly<P>, Poly<P>) {
        if y.ends_with(&self.one) {
            return self.div_rem_monic(x.clone(), y);
        }
        let unit = self.normaliser(y);
        let (quotient, remainder) = self.div_rem_monic(x.clone(), &self.mul(y, &unit));
        (self.mul(&quotient, &unit), remainder)
    }

    fn gcd(&self, x: &Poly<P>, y: &Poly<P>) -> Poly<P> {
        let (mut x, mut y) = (x.clone(), y.clone());
        while !y.is_empty() {
            let monic = self.normal(&y);
            y = self.div_rem_monic(x, &monic).1;
            x = monic;
        }
        self.normal(&x)
    }

    fn normaliser(&self, x: &Poly<P>) -> Poly<P> {
        match (&self.constants, x.last()) {
            (_, Some(top)) if !x.ends_with(&self.one) && self.afford(self.fp.cost().0 * 64, 1) => {
                let Some((over_fp, modulus)) = &self.constants else {
                    return vec![self.fp.inverse(top)];
                };
                self.trim(over_fp.inverse_mod(&over_fp.trim(self.leading(x)), modulus))
            }
            _ => self.one.clone(),
        }
    }

    fn is_prime(&self, p: &Poly<P>) -> bool {
        self.is_irreducible(p)
    }

    fn is_square_mod(&self, x: &Poly<P>, p: &Poly<P>) -> bool {
        self.is_square_constant(&self.resultant(p, x))
    }

    fn residue_degree(&self, p: &Poly<P>) -> usize {
        self.k * self.size(p)
    }

    fn has_root(&self, trace: &Poly<P>, norm: &Poly<P>) -> bool {
        self.quadratic_has_root(trace, norm)
    }
}
