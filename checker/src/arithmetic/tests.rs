//! The arithmetic against its laws, and against naive algorithms.

use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use rand::{Rng, SeedableRng};

use super::polynomials::Poly;
use super::primality::{is_prime, jacobi, passes_lucas, passes_miller};
use super::*;
use crate::syntax::Element;

pub(crate) struct Random(rand_chacha::ChaCha8Rng);

impl Random {
    pub fn new() -> Self {
        Self(SeedableRng::seed_from_u64(1))
    }

    pub fn below(&mut self, n: usize) -> usize {
        self.0.random_range(0..n)
    }

    /// An element with this many coefficients, many of them 0 or -1.
    fn whole<R: Ring>(&mut self, ring: &R, length: usize) -> R::Elem {
        let t = ring.variable().unwrap_or(ring.integer("1000"));
        let w = ring.symbol("w");
        (0..length).fold(R::Elem::default(), |sum, _| {
            let c = (0..if w.is_some() { 8 } else { 1 }).fold(R::Elem::default(), |c, _| {
                let digit = match self.0.random_range(0..4) {
                    0 => R::Elem::default(),
                    1 => ring.neg(ring.one()),
                    _ if ring.variable().is_none() => {
                        ring.integer(&self.0.random::<u16>().to_string())
                    }
                    _ => ring.integer(&self.0.random::<u128>().to_string()),
                };
                ring.add(&ring.mul(&c, w.as_ref().unwrap_or(ring.one())), &digit)
            });
            ring.add(&ring.mul(&sum, &t), &c)
        })
    }

    fn non_zero<R: Ring>(&mut self, ring: &R, length: usize) -> R::Elem {
        std::iter::repeat_with(|| self.whole(ring, length)).find(|x| !ring.is_zero(x)).unwrap()
    }

    /// A small element that is not zero.
    pub fn scalar<R: Ring>(&mut self, field: &Rc<Field<R>>) -> Scalar<R> {
        let ring = &field.ring;
        let (a, b) = (self.non_zero(ring, 2), self.whole(ring, field.degree() - 1));
        field.one().with(a, b, ring.normal(&self.non_zero(ring, 2)))
    }
}

fn rounds(n: usize) -> usize {
    n * std::env::var("QUATCERT_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

fn ledger() -> Rc<Ledger> {
    Rc::new(Ledger::new(u64::MAX, usize::MAX))
}

pub(crate) fn integers() -> Integers {
    Integers(ledger())
}

/// Fq[t], with the modulus given from its constant term up; none for a prime field.
pub(crate) fn word(p: u64, modulus: &[u64]) -> Polynomials<Word> {
    let modulus = (!modulus.is_empty()).then(|| ("w", modulus.to_vec()));
    Polynomials::new(Word::new(&p.into()).unwrap(), "t", modulus, ledger())
}

/// Fq[t] for even q, likewise.
pub(crate) fn binary(modulus: &[u8]) -> Polynomials<Bit> {
    Polynomials::new(Bit, "t", (!modulus.is_empty()).then(|| ("w", modulus.to_vec())), ledger())
}

/// Fq[t] for q = (2^89 - 1)^k, k being 1 or 2.
pub(crate) fn big(k: usize) -> Polynomials<Big> {
    let modulus = (k == 2).then(|| ("w", [1u8, 0, 1].map(BigUint::from).to_vec()));
    Polynomials::new(Big(((1u128 << 89) - 1).into()), "t", modulus, ledger())
}

/// K, or L with σ = 5·s or t·s and σ² = σ - 1001 or σ² = σ - t³.
pub(crate) fn field<R: Ring>(ring: R, extended: bool) -> Rc<Field<R>> {
    let scale = ring.variable().unwrap_or(ring.integer("5"));
    let norm = ring.variable().map_or(ring.integer("1001"), |t| ring.mul(&t, &ring.mul(&t, &t)));
    let extension = Extension { symbol: "s".into(), scale, trace: ring.one().clone(), norm };
    Rc::new(Field { ring, extension: extended.then_some(extension) })
}

/// Calls a generic function on fields of every kind.
macro_rules! for_each_field {
    ($run:ident) => {
        use crate::arithmetic::tests::{big, binary, field, integers, word};
        let random = &mut Random::new();
        for extended in [false, true] {
            $run(&field(integers(), extended), random);
            $run(&field(big(1 + usize::from(!extended)), extended), random);
            for p in [3, 65_521, 65_537, u64::MAX - 58] {
                $run(&field(word(p, &[]), extended), random);
            }
            $run(&field(binary(&[]), extended), random);
            $run(&field(binary(&[1, 1, 0, 1]), extended), random);
            $run(&field(word(3, &[2, 1, 1]), extended), random);
        }
    };
}
pub(crate) use for_each_field;

/// All polynomials with at most this many digits.
fn all(ring: &Polynomials<Word>, digits: usize) -> Vec<Poly<Word>> {
    let (p, digits) =
        (u64::try_from(ring.fp.characteristic()).unwrap(), digits.try_into().unwrap());
    let polynomial = |n: u64| ring.trim((0..digits).map(|i| n / p.pow(i) % p).collect());
    (0..p.pow(digits)).map(polynomial).collect()
}

fn monic(ring: &Polynomials<Word>, degree: usize) -> Vec<Poly<Word>> {
    let top = ring.shift(ring.one(), degree);
    all(ring, ring.k * degree).iter().map(|low| ring.add(&top, low)).collect()
}

#[test]
fn digits_obey_the_laws_of_a_field() {
    fn run<P: PrimeField>(fp: &P) {
        assert!(fp.parse(&(fp.characteristic() * 7u8 + 1u8).to_string()) == 1.into());
        for text in ["1", "5", "65535", "340282366920938463463374607431768211455"] {
            let x = fp.parse(text);
            let mut sum = [x.clone()];
            fp.add_multiple(&mut sum, &1.into(), &[fp.neg(&x)]);
            assert!(fp.reduce(&sum[0]) == 0.into());
            assert!(fp.mul(&x, &fp.inverse(&x)) == 1.into());
        }
    }
    run(&Bit);
    run(&big(1).fp);
    for p in [7, 65_521, u64::MAX - 58] {
        run(&word(p, &[]).fp);
    }
}

#[test]
fn ring_laws_hold() {
    fn run<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) {
        let ring = &field.ring;
        for round in 0..rounds(12) {
            let [x, y, z] = [round % 12 + 1, round % 5 + 1, 3].map(|n| random.non_zero(ring, n));
            assert!(ring.mul(&ring.mul(&x, &y), &z) == ring.mul(&x, &ring.mul(&z, &y)));
            assert!(
                ring.mul(&ring.sub(&x, &y), &z) == ring.sub(&ring.mul(&x, &z), &ring.mul(&y, &z))
            );
            let (quotient, rest) = ring.div_rem(&x, &y);
            assert!(ring.add(&ring.mul(&quotient, &y), &rest) == x);
            assert!(ring.is_zero(&ring.div_rem(&rest, &y).0));
            let gcd = ring.gcd(&x, &y);
            assert!(
                ring.gcd(&ring.mul(&x, &z), &ring.mul(&y, &z)) == ring.normal(&ring.mul(&gcd, &z))
            );
            let [u, m] = [&x, &y].map(|x| ring.divide(x, &gcd).unwrap());
            let one = ring.mul(&u, &ring.inverse_mod(&u, &m));
            assert!(ring.divide(&ring.sub(&one, ring.one()), &m).is_some());
        }
    }
    for_each_field!(run);
}

#[test]
fn field_laws_hold_and_spellings_read_back() {
    fn run<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) {
        for _ in 0..rounds(6) {
            let [x, y, z] = [(); 3].map(|()| random.scalar(field));
            assert!(((&x + &y) * &z - &z * &x - &y * &z).is_zero());
            assert!((&x * x.inverse() - field.one()).is_zero());
            assert!(((&x * &y).norm() - x.norm() * y.norm()).is_zero());
            assert!(x.trace().is_in_base() && x.norm().is_in_base());
            let value = (&x * &y * z.inverse()).reduced();
            let [x, y, z] = [x, y, z].map(|x| x.reduced().spell());
            for text in [format!("({x})*({y})/({z})"), value.spell()] {
                let read = crate::evaluate::scalar(field, &Element::new(&text, "x")).unwrap();
                assert!((&read - &value).is_zero());
                assert_eq!(read.spell(), value.spell());
            }
        }
    }
    for_each_field!(run);
}

#[test]
fn monomials_are_read_without_products() {
    let (ring, text) = (word(3, &[2, 1, 1]), Element::new("2*w*t^2-(w+1)*t+w^2", "x"));
    let expr = text.parse().unwrap();
    let (sum, others) = ring.read_terms(&expr);
    assert_eq!((ring.spell(&sum).as_str(), others.len()), ("2*w*t^2+(2*w+2)*t", 1));
}

#[test]
fn matrices_agree_with_sums_of_products_of_scalars() {
    fn run<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) {
        let entries: Vec<_> = (0..12).map(|_| random.scalar(field)).collect();
        let (x, y) = (Matrix::new(field, 3, &entries[..6]), Matrix::new(field, 2, &entries[6..]));
        let entry = |i, j| {
            (0..3).fold(field.zero(), |sum, k| sum + &entries[3 * i + k] * &entries[6 + 2 * k + j])
        };
        let product = x.mul(&y);
        assert!(product.equals(&Matrix::from_fn(field, 2, 2, entry)));
        let changed =
            Matrix::from_fn(field, 2, 2, |i, j| entry(i, j) + field.indicator(i + j == 2));
        assert_eq!(product.differing_row(&changed), Some(1));

        let (solution, determinant) = product.solve(&y).unwrap();
        assert!(solution.mul(&product).equals(&y));
        let expanded = entry(0, 0) * entry(1, 1) - entry(0, 1) * entry(1, 0);
        assert!((determinant.pow(2) - expanded.pow(2)).is_zero());
        assert!(y.mul(&x).determinant().is_none());
        assert!(y.mul(&x).solve(&x).is_none());
    }
    for_each_field!(run);
}

#[test]
fn no_slot_overflows_on_the_largest_digits() {
    for (p, modulus) in [(3, &[1, 0, 1][..]), (17, &[]), (65_521, &[]), (u64::MAX - 58, &[])] {
        let ring = word(p, modulus);
        for length in [1, 2, 4, 7, 64] {
            let x = vec![p - 1; length * ring.k];
            let naive = x.chunks(ring.k).fold(Vec::new(), |sum, c| {
                ring.add(&ring.shift(&sum, 1), &ring.mul(&c.to_vec(), &x))
            });
            let row = vec![x; 9];
            assert_eq!(ring.product(&row, &row, 9), [ring.mul(&naive, &ring.integer("9"))]);
        }
    }
}

#[test]
fn long_products_agree_with_horners_rule() {
    fn run<R: Ring>(field: &Rc<Field<R>>, random: &mut Random) {
        let ring = &field.ring;
        let t = ring.variable().unwrap_or(ring.integer("1000"));
        for (m, n) in [(100, 9), (66, 70)] {
            let (x, mut y, mut product) = (random.whole(ring, m), ring.one().clone(), None);
            for _ in 0..n {
                let (c, before) = (random.whole(ring, 1), product.as_ref().unwrap_or(&x));
                product = Some(ring.add(&ring.mul(before, &t), &ring.mul(&x, &c)));
                y = ring.add(&ring.mul(&y, &t), &c);
            }
            assert!(Some(ring.mul(&x, &y)) == product);
        }
    }
    for_each_field!(run);
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counts() {
    let counts: [(_, &[usize]); 4] = [
        (word(2, &[]), &[0, 2, 1, 2, 3, 6, 9, 18, 30]),
        (word(3, &[]), &[0, 3, 3, 8, 18, 48, 116]),
        (word(2, &[1, 1, 1]), &[0, 4, 6, 20, 60]),
        (word(3, &[1, 0, 1]), &[0, 9, 36, 240]),
    ];
    for (ring, counts) in counts {
        for (degree, &count) in counts.iter().enumerate() {
            assert_eq!(monic(&ring, degree).iter().filter(|f| ring.is_prime(f)).count(), count);
        }
    }
}

#[test]
fn residue_characters_agree_with_enumeration() {
    let rings = [
        (word(2, &[]), 5),
        (word(2, &[1, 1, 1]), 3),
        (word(3, &[]), 4),
        (word(7, &[]), 2),
        (word(3, &[2, 1, 1]), 2),
    ];
    for (ring, highest) in rings {
        for degree in 1..=highest {
            let residues = all(&ring, ring.k * degree);
            for p in monic(&ring, degree).iter().filter(|f| ring.is_prime(f)).take(4) {
                let even = ring.has_characteristic_two();
                let value = |y| {
                    if even { ring.add(&ring.mul_mod(y, y, p), y) } else { ring.mul_mod(y, y, p) }
                };
                let values: Vec<_> = residues.iter().map(value).collect();
                for x in &residues[1..] {
                    let lifted = ring.add(x, &ring.shift(p, 1));
                    let found = if even {
                        ring.is_artin_schreier_mod(&lifted, p)
                    } else {
                        ring.is_square_mod(&lifted, p)
                    };
                    assert_eq!(found, values.contains(x));
                }
            }
        }
    }
    for p in [3, 5, 7, 11, 13, 17, 23] {
        for x in (-2 * p..2 * p).filter(|x| x % p != 0) {
            let square = (1..p).any(|y| (y * y - x) % p == 0);
            assert_eq!(integers().is_square_mod(&x.into(), &p.into()), square);
        }
    }
}

#[test]
fn roots_of_quadratics_agree_with_enumeration() {
    for (ring, degree) in [
        (word(2, &[]), 4),
        (word(2, &[1, 1, 1]), 2),
        (word(2, &[1, 1, 0, 1]), 1),
        (word(3, &[]), 2),
        (word(5, &[]), 1),
    ] {
        let roots = all(&ring, ring.k * (degree + 1));
        for trace in all(&ring, ring.k * degree) {
            let norms: Vec<_> = roots.iter().map(|x| ring.mul(x, &ring.sub(&trace, x))).collect();
            for norm in all(&ring, ring.k * (2 * degree + 1)) {
                if !ring.discriminant(&trace, &norm).is_empty() {
                    assert_eq!(ring.has_root(&trace, &norm), norms.contains(&norm));
                }
            }
        }
    }
    for (trace, norm) in (-4..4).flat_map(|trace| (-20..20).map(move |norm| (trace, norm))) {
        let root = (-20..20).any(|x| x * (trace - x) == norm);
        assert_eq!(integers().has_root(&BigInt::from(trace), &BigInt::from(norm)), root);
    }
}

#[test]
fn primality_agrees_with_trial_division_and_the_known_pseudoprimes() {
    // OEIS A001262 and A217719.
    let miller = [2047, 3277, 4033, 4681, 8321, 15841, 29341];
    let lucas = [989, 3239, 5777, 10877, 27971, 29681];
    let ledger = ledger();
    for n in 0u32..30_000 {
        let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
        assert_eq!(is_prime(&ledger, &n.into()), prime);
        if n > 40 && n % 2 == 1 {
            assert_eq!(passes_miller(&n.into(), 2), prime || miller.contains(&n), "{n}");
            assert_eq!(passes_lucas(&n.into()), prime || lucas.contains(&n), "{n}");
        }
    }
    assert_eq!(jacobi(&6u32.into(), &15u32.into()), 0);
    // Strong pseudoprimes to the first 12 and 13 primes, and a composite that passes base 2.
    for n in
        [318_665_857_834_031_151_167_461, 3_317_044_064_679_887_385_961_981, (1u128 << 101) - 1]
    {
        assert!(!is_prime(&ledger, &n.into()));
    }
    assert!(is_prime(&ledger, &3_317_044_064_679_887_385_961_813u128.into()));
    assert!(ledger.probable_primes.borrow().is_empty());
    let mersenne = BigUint::from((1u128 << 127) - 1);
    assert!(is_prime(&ledger, &mersenne) && is_prime(&ledger, &mersenne));
    assert_eq!(*ledger.probable_primes.borrow(), [mersenne].into());
}

#[test]
fn prime_powers_are_taken_apart() {
    for (q, expected) in [
        (0u32, None),
        (1, None),
        (2, Some((2u32, 1))),
        (64, Some((2, 6))),
        (36, None),
        (81, Some((3, 4))),
    ] {
        assert_eq!(prime_power(&ledger(), &q.into()), expected.map(|(p, k)| (p.into(), k)));
    }
}
