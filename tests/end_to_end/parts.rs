//! The public steps of the corestriction route, each tested by the equations that define it.

use quatcert::parts::{Algebra, Element, FiniteAlgebra, OrZeroDivisor};
use quatcert::{Error, Options, Result, Task};
use serde_json::{Value, json};

fn algebra(field: &Value, algebra: Value) -> Algebra {
    let problem = json!({"field": field, "A": algebra}).to_string();
    Algebra::read(problem.as_bytes(), &Options::default()).unwrap()
}

fn symbol(field: &Value, a: &str, b: &str) -> Algebra {
    algebra(field, json!({"quaternion": [a, b]}))
}

/// Extensions whose generator is not integral, or does not generate the integers.
fn extensions() -> [(Value, [&'static str; 2]); 2] {
    [
        (json!({"base": "QQ", "extension": "4*s^2+9"}), ["3", "2+2*s/3"]),
        (json!({"base": "GF(2)(t)", "extension": "s^2+t*s+t^3"}), ["1", "s/t"]),
    ]
}

/// The element with a 1 at each of these places.
fn ones(n: usize, places: &[usize]) -> Element {
    (0..n).map(|k| u8::from(places.contains(&k)).to_string()).collect()
}

/// Σ cₖ·vₖ, left for the library to evaluate.
fn combination(coefficients: &[String], vectors: &[Element]) -> Element {
    let term = |k: usize| move |(c, v): (_, &Element)| format!("({c})*({})", v[k]);
    let sum = |k| coefficients.iter().zip(vectors).map(term(k)).collect::<Vec<_>>().join("+");
    (0..vectors[0].len()).map(sum).collect()
}

fn canonical(a: &Algebra, x: &[String]) -> Element {
    a.multiply(&a.unit(), x).unwrap()
}

/// Tests the map with these images on 1, and on the products of a few basis elements with all.
#[track_caller]
fn assert_homomorphism(a: &Algebra, b: &Algebra, images: &[Element]) {
    let (n, image) = (a.dimension(), |x: &[String]| canonical(b, &combination(x, images)));
    assert_eq!(image(&a.unit()), b.unit());
    for (i, j) in [1, 2, n - 1].into_iter().flat_map(|i| (0..n).map(move |j| (i, j))) {
        let product = a.multiply(&ones(n, &[i]), &ones(n, &[j])).unwrap();
        assert_eq!(image(&product), b.multiply(&images[i], &images[j]).unwrap());
    }
}

#[track_caller]
fn assert_rank_one_idempotent(a: &Algebra, e: &Element) {
    assert_eq!(&a.multiply(e, e).unwrap(), e);
    assert_eq!(a.left_ideal(e).unwrap().len().pow(2), a.dimension());
    assert_eq!(a.corner(e).unwrap().0.dimension(), 1);
}

#[track_caller]
fn assert_zero_divisor(a: &Algebra, z: &Element) {
    assert!((1..a.dimension()).contains(&a.right_ideal(z).unwrap().len()));
}

#[test]
fn the_corestriction_is_what_the_switch_map_fixes() {
    for (field, [x, y]) in extensions() {
        let a = symbol(&field, x, y);
        let (corestriction, basis) = a.corestriction().unwrap();
        let whole = a.tensor(&a.conjugate()).unwrap();
        assert_homomorphism(&corestriction, &whole, &basis);
        assert!(basis.iter().all(|x| a.switch(x).as_ref() == Ok(x)));
        assert_eq!(a.switch(&ones(16, &[1])), Ok(ones(16, &[4])));
        let factored = a.multiply_in_tensor(&a.conjugate(), &basis[9], &basis[14]);
        assert_eq!(factored, whole.multiply(&basis[9], &basis[14]));
    }
}

#[test]
fn orders_have_the_discriminants_of_the_formulas() {
    let base = json!({"base": "GF(5)(t)"});
    let (a, b) = (symbol(&base, "2", "t^3"), symbol(&base, "2", "t+1"));
    let order = a.maximal_order().unwrap();
    assert_eq!((order.discriminant.as_str(), order.basis.len()), ("t^2", 4));
    assert_eq!([a.local_indices("t"), a.local_indices("t+1")], [Ok(vec![2]), Ok(vec![1])]);
    let at_infinity = a.discriminant(&a.maximal_order_at_infinity().unwrap()).unwrap();
    assert!(at_infinity.ends_with("/t^2") && at_infinity.len() == 5, "{at_infinity}");

    // The two ramify at different primes, so the product is maximal, of discriminant t⁸(t + 1)⁸.
    let (product, order) = (a.tensor(&b).unwrap(), a.tensor_order(&b).unwrap());
    assert_eq!(order.discriminant, product.maximal_order().unwrap().discriminant);
    assert_eq!(order.discriminant, "t^16+3*t^15+3*t^14+t^13+t^11+3*t^10+3*t^9+t^8");
    assert!(product.discriminant(&order.basis).unwrap().ends_with("t^8"));

    let matrices = symbol(&json!({"base": "GF(5)(t)", "extension": "s^2-t"}), "1", "s+1");
    assert_eq!(matrices.corestriction_order().unwrap().discriminant, "t^6");
    assert_eq!(matrices.local_indices("t+1"), Ok(vec![1, 1]));
}

#[test]
fn matrix_algebras_over_the_base_field_are_split() {
    for (base, x, y) in [("QQ", "-1", "3"), ("GF(2)(t)", "1", "t")] {
        let field = json!({"base": base});
        let (a, m2) = (symbol(&field, x, y), algebra(&field, json!({"matrix_algebra": 2})));
        let square = a.tensor(&a.opposite()).unwrap();
        let (e, images) = (square.rank_one_idempotent().unwrap(), square.splitting().unwrap());
        let m4 = algebra(&field, json!({"matrix_algebra": 4}));
        assert_rank_one_idempotent(&square, &e);
        assert_homomorphism(&square, &m4, &images);
        assert_eq!(canonical(&m4, &combination(&e, &images)), ones(16, &[0]));
        assert_homomorphism(&a, &a, &a.isomorphism_from_rank_one(&a, &e).unwrap());

        let over_division = a.tensor(&m2).unwrap();
        assert_zero_divisor(&over_division, &over_division.zero_divisor().unwrap());
        let solution =
            quatcert::solve(Task::Split, square.problem().as_bytes(), &Options::default());
        assert_eq!(solution.unwrap().claim(), "split");
    }
}

#[test]
fn an_involution_of_the_second_kind_reverses_products() {
    let field = json!({"base": "QQ", "extension": "9*s^2-8"});
    let a = symbol(&field, "-1", "-3-3*s");
    let OrZeroDivisor::Found(images) = a.involution_of_second_kind().unwrap() else {
        panic!("a division algebra has no zero divisor");
    };
    // A semilinear anti-automorphism of A is a linear map from the opposite of its conjugate.
    assert_homomorphism(&a.conjugate().opposite(), &a, &images);
    for (k, image) in images.iter().enumerate() {
        let conjugate: Element = image.iter().map(|c| c.replace('s', "(-s)")).collect();
        assert_eq!(canonical(&a, &combination(&conjugate, &images)), ones(4, &[k]));
    }
}

#[test]
fn the_product_of_isomorphic_algebras_descends() {
    for (field, [x, y]) in extensions() {
        let (a, b) = (symbol(&field, x, y), symbol(&field, x, &format!("({y})^3")));
        let product = a.opposite().tensor(&b).unwrap();
        match a.descend_product(&b).unwrap() {
            OrZeroDivisor::ZeroDivisor(z) => assert_zero_divisor(&product, &z),
            OrZeroDivisor::Found(descended) => {
                assert_homomorphism(&descended.algebra, &product, &descended.basis);
                assert!(!descended.algebra.problem().contains("extension"));
            }
        }
    }
}

#[test]
fn zero_divisors_of_each_rank_give_an_idempotent() {
    for (field, [_, y]) in extensions() {
        let split = symbol(&field, y, "1");
        assert_zero_divisor(&split, &split.zero_divisor().unwrap());
        let m4 = algebra(&field, json!({"matrix_algebra": 4}));
        for z in [&[1, 2][..], &[1, 6], &[1, 6, 11]] {
            assert_rank_one_idempotent(
                &m4,
                &m4.idempotent_from_zero_divisor(&ones(16, z)).unwrap(),
            );
        }
    }
}

/// The group algebra of the permutations of three letters, with rᵃ·fᵇ at index a + 3b.
fn symmetric_group(q: &str) -> FiniteAlgebra {
    let product = |x: usize, y: usize| (x + y % 3 * (1 + x / 3)) % 3 + (x / 3 + y / 3) % 2 * 3;
    let table: Vec<_> =
        (0..6).map(|x| (0..6).map(|y| ones(6, &[product(x, y)])).collect()).collect();
    FiniteAlgebra::new(q, None, &table, &Options::default()).unwrap()
}

#[test]
fn a_group_algebra_has_the_structure_that_its_characters_give() {
    for (q, radical, idempotents) in [("2", 1, 3), ("3", 4, 2), ("25", 0, 4)] {
        let a = symmetric_group(q);
        assert_eq!((a.unit(), a.modulus().is_some()), (ones(6, &[0]), q == "25"));
        assert_eq!(
            [a.radical().unwrap().len(), a.complement().unwrap().len()],
            [radical, 6 - radical]
        );
        let found = a.primitive_idempotents().unwrap();
        assert_eq!(found.len(), idempotents);
        for (e, f) in found.iter().flat_map(|e| found.iter().map(move |f| (e, f))) {
            assert_eq!(a.multiply(e, f).unwrap(), if e == f { e.clone() } else { ones(6, &[]) });
        }
    }
}

#[test]
fn a_call_whose_conditions_fail_is_invalid() {
    #[track_caller]
    fn invalid<T: std::fmt::Debug>(outcome: Result<T>) {
        assert!(matches!(outcome, Err(Error::Invalid(_))), "{outcome:?}");
    }
    let (gaussian, [x, y]) = &extensions()[0];
    let (hamilton, division) = (symbol(&json!({"base": "QQ"}), "-1", "-1"), symbol(gaussian, x, y));
    invalid(hamilton.multiply(&ones(3, &[]), &ones(4, &[])));
    invalid(hamilton.tensor(&division));
    invalid(hamilton.corner(&ones(4, &[1])));
    invalid(hamilton.corestriction());
    invalid(hamilton.switch(&ones(16, &[])));
    invalid(hamilton.maximal_order_at_infinity());
    invalid(hamilton.discriminant(&[]));
    invalid(hamilton.local_indices("6"));
    invalid(hamilton.rank_one_idempotent());
    invalid(hamilton.zero_divisor());
    invalid(hamilton.involution_of_second_kind());
    invalid(hamilton.isomorphism_from_rank_one(&hamilton, &ones(16, &[0])));
    invalid(division.splitting());
    invalid(division.zero_divisor());
    invalid(division.involution_of_second_kind());
    invalid(division.descend_product(&division.conjugate()));
    let m2 = algebra(gaussian, json!({"matrix_algebra": 2}));
    for z in [&[][..], &[0], &[0, 3]] {
        invalid(division.tensor(&m2).unwrap().idempotent_from_zero_divisor(&ones(16, z)));
    }
    invalid(FiniteAlgebra::new("2", None, &[vec![vec!["t".into()]]], &Options::default()));
    invalid(FiniteAlgebra::new("2", None, &[vec![vec!["0".into()]]], &Options::default()));
}
