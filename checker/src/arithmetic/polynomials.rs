//! The ring Fq[t], where Fq = Fp[w]/(modulus) has degree k over Fp.
//!
//! A polynomial is one flat list of digits: that of w^i·t^j is at index k·j + i. Its length is a
//! multiple of k, and its last block of k digits is not zero.

use std::{fmt::Write, rc::Rc, slice::from_ref};

use super::integers::OVERHEAD;
use super::{Ledger, PrimeField, Ring};
use crate::syntax::{Atom, Expr, Term, limits::DEGREE};

pub(super) type Poly<P> = Vec<<P as PrimeField>::Digit>;

/// A factor is short, and not worth packing, if it costs at most this many steps for each digit of
/// the other factor.
const SHORT: usize = 24;

pub(crate) struct Polynomials<P: PrimeField> {
    pub(super) fp: P,
    pub(super) k: usize,
    /// For k > 1, the ring Fp[w] and the monic modulus in it.
    constants: Option<(Box<Self>, Poly<P>)>,
    /// w^k, ..., w^(2k-2), each as k digits.
    high_powers: Vec<Poly<P>>,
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
        let first = constants.iter().map(|(_, f)| f[..k].iter().map(|c| fp.neg(c)).collect());
        let high_powers = first.collect();
        let mut ring =
            Self { fp, k, constants, high_powers, variable: variable.into(), one, ledger };
        for i in 2..k {
            ring.high_powers.push(ring.times_w(&ring.high_powers[i - 2]));
        }
        ring
    }

    /// Books some passes over this many digits, each digit with one product.
    pub(super) fn afford(&self, passes: usize, digits: usize) -> bool {
        let (words, steps) = self.fp.cost();
        self.ledger.fits(digits * words) && self.ledger.spend([passes, digits * steps + OVERHEAD])
    }

    /// Pads reduced digits to whole blocks, and drops the blocks of zeros at the top.
    pub(super) fn trim(&self, mut x: Poly<P>) -> Poly<P> {
        let length = x.iter().rposition(|digit| *digit != 0.into()).map_or(0, |top| top + 1);
        x.resize(if self.k == 1 { length } else { length.next_multiple_of(self.k) }, 0.into());
        x
    }

    fn reduce(&self, mut sums: Poly<P>) -> Poly<P> {
        sums.iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
        self.trim(sums)
    }

    /// Reduces a polynomial in w of degree below 2k - 1, in place: the result is its first k digits.
    pub(super) fn fold(&self, block: &mut [P::Digit]) {
        let (low, high) = block.split_at_mut(self.k);
        for (c, power) in high.iter().zip(&self.high_powers) {
            self.fp.add_multiple(low, c, power);
        }
        low.iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
    }

    /// w·x, with as many digits as x.
    fn times_w(&self, x: &[P::Digit]) -> Poly<P> {
        // Every digit moves up by one. That at the top of a block comes back as a multiple of w^k.
        let mut product = x.to_vec();
        product.rotate_right(x.len().min(1));
        for (block, before) in product.chunks_mut(self.k).zip(x.chunks(self.k)) {
            block[0] = 0.into();
            self.fp.add_multiple(block, &before[self.k - 1], &self.high_powers[0]);
        }
        product.iter_mut().for_each(|sum| *sum = self.fp.reduce(sum));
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
        if y.is_empty() {
            return sums;
        }
        sums.resize(length, 0.into());
        self.fp.add_multiple(&mut sums, c, y);
        self.reduce(sums)
    }

    /// Long division in place, by a y that is monic unless k is 1. Each digit of the quotient is that
    /// of some w^i·t^j, and takes that multiple of y away. Returns the index at which the remainder,
    /// left unreduced, ends and the quotient starts.
    fn long_division(&self, x: &mut Poly<P>, y: &Poly<P>) -> usize {
        let (k, low) = (self.k, y.len().saturating_sub(self.k));
        if x.len() < y.len() {
            return x.len();
        }
        if y.is_empty() || !self.afford(3, k * low) || !self.afford(x.len() - low, low) {
            x.clear();
            return 0;
        }
        let inverse = (y[low] != 1.into()).then(|| self.inverse(&y[low]));
        let mut multiples: Vec<Poly<P>> = Vec::new();
        for _ in 1..k {
            multiples.push(self.times_w(multiples.last().map_or(&y[..low], |last| last)));
        }
        for (top, i) in (low..x.len()).rev().zip((0..k).rev().cycle()) {
            let digit = self.fp.reduce(&x[top]);
            x[top] = inverse.iter().fold(digit, |digit, inverse| self.fp.mul(&digit, inverse));
            let (c, multiple) = (self.fp.neg(&x[top]), if i == 0 { y } else { &multiples[i - 1] });
            if c != 0.into() {
                self.fp.add_multiple(&mut x[top - i - low..top - i], &c, multiple);
            }
        }
        low
    }

    fn inverse(&self, digit: &P::Digit) -> P::Digit {
        if self.afford(self.fp.cost().0, 64) { self.fp.inverse(digit) } else { 0.into() }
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
                let (open, close) = if j > 0 && terms > 1 { ("(", ")") } else { ("", "") };
                if let Some((over_fp, _)) = &self.constants {
                    *text += open;
                    over_fp.write_terms(block, text);
                    text.pop();
                    *text += close;
                } else {
                    _ = write!(text, "{}", block[0]);
                }
                if j > 0 {
                    text.push('*');
                }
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
        } else if self.k == 1
            && short.len() * self.fp.cost().1 <= SHORT
            && self.afford(short.len() + 2, long.len())
        {
            let mut sums = vec![0.into(); short.len() + long.len() - 1];
            for (j, c) in short.iter().enumerate() {
                self.fp.add_multiple(&mut sums[j..], c, long);
            }
            self.reduce(sums)
        } else {
            self.product(from_ref(x), from_ref(y), 1).swap_remove(0)
        }
    }

    fn product(&self, left: &[Poly<P>], right: &[Poly<P>], inner: usize) -> Vec<Poly<P>> {
        self.kronecker_product(left, right, inner)
    }

    fn div_rem(&self, x: &Poly<P>, y: &Poly<P>) -> (Poly<P>, Poly<P>) {
        if self.k > 1 && !y.is_empty() && !y.ends_with(&self.one) {
            let unit = self.normaliser(y);
            let (quotient, remainder) = self.div_rem(x, &self.mul(y, &unit));
            return (self.mul(&quotient, &unit), remainder);
        }
        let mut x = x.clone();
        if *y == self.one && self.afford(1, x.len()) {
            return (x, Vec::new());
        }
        let middle = self.long_division(&mut x, y);
        (x.split_off(middle), self.reduce(x))
    }

    fn gcd(&self, x: &Poly<P>, y: &Poly<P>) -> Poly<P> {
        let (mut x, mut y) = (x.clone(), y.clone());
        while !y.is_empty() {
            if self.k > 1 {
                y = self.normal(&y);
            }
            let middle = self.long_division(&mut x, &y);
            x.truncate(middle);
            (x, y) = (y, self.reduce(x));
        }
        self.normal(&x)
    }

    fn normaliser(&self, x: &Poly<P>) -> Poly<P> {
        match (&self.constants, x.last().filter(|_| !x.ends_with(&self.one))) {
            (_, None) => self.one.clone(),
            (None, Some(top)) => self.trim(vec![self.inverse(top)]),
            (Some((over_fp, modulus)), _) => {
                self.trim(over_fp.inverse_mod(&over_fp.trim(self.leading(x)), modulus))
            }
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
