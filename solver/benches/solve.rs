//! Solving and checking seeded problems. Solving includes the solver's own check of its answer.

use std::cell::LazyCell;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use quatcert::random::Extension::{Genus, Imaginary, Real};
use quatcert::random::{self, Extension, Kind, Recipe};
use quatcert::{Method, Options, Task};

const GF17: &str = "GF(17)(t)";

fn recipe(kind: Kind, base: &str, extension: Option<Extension>, size: usize) -> Recipe {
    let mut recipe = Recipe::new(kind, base);
    (recipe.extension, recipe.size) = (extension, Some(size));
    recipe
}

/// Times both programs on each problem of a family.
fn family(
    criterion: &mut Criterion,
    name: &str,
    method: Method,
    parameters: &[usize],
    recipe: impl Fn(usize) -> Recipe,
) {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    let mut options = Options::default();
    options.method = method;
    for &parameter in parameters {
        // The problem is made inside each benchmark, so one that is filtered out costs nothing.
        let prepared = LazyCell::new(|| {
            let problem = random::problem(&recipe(parameter)).expect("the recipe is valid");
            let task = Task::of_problem(problem.as_bytes()).expect("the problem is valid");
            (task, problem.into_bytes())
        });
        let solve = || quatcert::solve(prepared.0, &prepared.1, &options).expect("it is solvable");
        group.bench_function(BenchmarkId::new("solve", parameter), |bencher| {
            LazyCell::force(&prepared);
            bencher.iter(solve);
        });
        let solution = LazyCell::new(solve);
        group.bench_function(BenchmarkId::new("check", parameter), |bencher| {
            let certificate = solution.certificate().as_bytes();
            bencher.iter(|| quatcert_check::check(certificate, None).expect("it is true"));
        });
    }
    group.finish();
}

fn function_fields(criterion: &mut Criterion) {
    let mut by_size = |name: &str, sizes: &[usize], kind, base: &str, extension: Option<_>| {
        family(criterion, name, Method::Auto, sizes, |n| recipe(kind, base, extension.clone(), n));
    };
    by_size("split, GF(17), by degree", &[20, 100, 400], Kind::Split, GF17, None);
    for (kind, name) in [(Kind::Isomorphic, "iso"), (Kind::NotIsomorphic, "noniso")] {
        for q in ["2", "17", "256", "2^61-1"] {
            let name = format!("{name}, GF({q}), genus 1, by degree");
            by_size(&name, &[2, 20], kind, &format!("GF({q})(t)"), Some(Genus(1)));
        }
    }
    let of_genus = |genus| recipe(Kind::Isomorphic, GF17, Some(Genus(genus)), 2);
    family(criterion, "iso, GF(17), by genus", Method::Auto, &[1, 5, 50], of_genus);
    family(criterion, "corestriction, GF(17), by genus", Method::Corestriction, &[1], of_genus);
}

fn number_fields(criterion: &mut Criterion) {
    family(criterion, "orders, QQ, by bits of p", Method::Auto, &[256, 512], |bits| {
        recipe(Kind::Orders, "QQ", None, bits)
    });
    for (name, extension) in [("real", Real as fn(usize) -> Extension), ("imaginary", Imaginary)] {
        let name = format!("iso, {name} quadratic field, by bits of d");
        family(criterion, &name, Method::Auto, &[4, 16, 64, 256], |bits| {
            recipe(Kind::Isomorphic, "QQ", Some(extension(bits)), 8)
        });
    }
}

fn matrix_algebras(criterion: &mut Criterion) {
    for base in [GF17, "QQ"] {
        family(criterion, &format!("split, {base}, by n"), Method::Auto, &[3, 4], |degree| {
            let mut recipe = Recipe::new(Kind::Split, base);
            recipe.degree = degree;
            recipe
        });
    }
}

criterion_group!(benches, function_fields, number_fields, matrix_algebras);
criterion_main!(benches);
