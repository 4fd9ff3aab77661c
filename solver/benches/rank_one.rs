//! The second table of Csahók, Kutas, Montessinos and Zábrádi: an idempotent of rank one in
//! Mₙ(GF(17)(t)) on a random basis, and the two maximal orders on the way to it.

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use quatcert::internals::{
    Algebra, Base, Ground, Maximal, PolyRing, Rng, Run, inverse, map_table, matrix, maximal_order,
    maximal_order_at_infinity, transform_table,
};
use rand::SeedableRng;

/// The entries of the change of basis have degree up to this.
const ENTRY_DEGREE: usize = 2;

/// The greatest degree in which radicals and idealisers alone are timed.
const PLAIN_DEGREE: usize = 4;

/// Mₙ(K) on a basis of random polynomial matrices.
fn random_table(r: &PolyRing, n: usize) -> Algebra<PolyRing> {
    let (g, mut rng) = (Ground::rational(r), Rng::seed_from_u64(0));
    let basis = matrix::tabulate(n * n, n * n, |_, _| r.random(ENTRY_DEGREE + 1, &mut rng));
    let (inverse, den) = inverse(r, &basis).expect("the basis is independent");
    let units = map_table(&Algebra::matrices(&g, n).table, |c| c[0].clone());
    let table = transform_table(r, &units, &basis, &inverse).concat().concat();
    let unit = matrix::combine(r, &matrix::identity(r, n).concat(), &inverse);
    let [table, unit] = [table, unit].map(|v| g.vector(g.order.unflatten(&v), den.clone()));
    Algebra::new(&g, table, unit)
}

fn rank_one(criterion: &mut Criterion) {
    let r = PolyRing::prime_field(&17u8.into());
    let mut group = criterion.benchmark_group("rank one");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for n in 2..=6 {
        let a = random_table(&r, n);
        let mut column = |name: &str, work: &dyn Fn(&mut Run) -> quatcert::Result<()>| {
            group.bench_function(BenchmarkId::new(name, n), |bencher| {
                bencher.iter(|| work(&mut Run::new(0)).expect("the algebra is split"));
            });
        };
        column("order over Fq[t]", &|run| maximal_order(&a, run).map(drop));
        column("order at infinity", &|run| maximal_order_at_infinity(&a, run).map(drop));
        column("whole", &|run| Maximal::new(&a, run)?.rank_one(run).map(drop));
        if n <= PLAIN_DEGREE {
            column("whole, plain", &|run| Maximal::plain(&a, run)?.rank_one(run).map(drop));
        }
    }
    group.finish();
}

criterion_group!(benches, rank_one);
criterion_main!(benches);
