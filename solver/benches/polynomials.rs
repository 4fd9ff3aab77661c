//! Products, gcds and factorisations in Fq\[t\], named OPERATION/FIELD/DEGREE.
//!
//! So that other systems can draw the same inputs: for each field and degree, SplitMix64 is seeded
//! with the degree, and gives monic polynomials one after another, lowest coefficient first. A
//! coefficient is the next output modulo q; in GF(256) its bits are the digits over
//! w⁸ + w⁴ + w³ + w + 1. Each operation takes the first polynomial, or the first two.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use dashu_int::UBig;
use quatcert::internals::{Base, Poly, PolyRing, Ring, Run};

const DEGREES: [usize; 5] = [32, 128, 256, 1024, 4096];

fn fields() -> [(&'static str, PolyRing); 4] {
    let prime = |p: u64| PolyRing::prime_field(&p.into());
    let modulus = [1u8, 1, 0, 1, 1, 0, 0, 0, 1].map(UBig::from);
    let bytes = PolyRing::extension_field(&2u8.into(), &modulus);
    [("2", prime(2)), ("17", prime(17)), ("256", bytes), ("p61", prime((1 << 61) - 1))]
}

fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// The constant whose digits over GF(p) are those of n in base p.
fn constant(r: &PolyRing, mut n: UBig) -> Poly {
    let (p, mut digits) = (r.characteristic(), Vec::new());
    while !n.is_zero() {
        digits.push(r.big((&n % &p).as_ibig()));
        n /= &p;
    }
    r.evaluate(&r.from_coefficients(&digits), &r.generator())
}

fn inputs(r: &PolyRing, degree: usize) -> [Poly; 2] {
    let mut state = degree as u64;
    [(); 2].map(|()| {
        let lower = (0..degree).map(|_| constant(r, UBig::from(split_mix(&mut state)) % r.order()));
        r.from_coefficients(&lower.chain([r.one()]).collect::<Vec<_>>())
    })
}

fn measure<T>(criterion: &mut Criterion, name: &str, operation: fn(&PolyRing, &[Poly; 2]) -> T) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for (field, r) in fields() {
        for degree in DEGREES {
            let inputs = inputs(&r, degree);
            group.bench_function(BenchmarkId::new(field, degree), |bencher| {
                bencher.iter(|| operation(&r, std::hint::black_box(&inputs)));
            });
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300))
        .configure_from_args();
    measure(&mut criterion, "product", |r, [a, b]| r.mul(a, b));
    measure(&mut criterion, "gcd", |r, [a, b]| r.gcd(a, b));
    measure(&mut criterion, "factor", |r, [a, _]| r.factor(a, &mut Run::new(1)));
    criterion.final_summary();
}
