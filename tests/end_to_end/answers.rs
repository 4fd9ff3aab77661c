//! Problems whose answers are in the textbooks, and what the certificates of each command hold.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, repository};

/// A problem over `BASE` or `BASE,EXTENSION` whose `A` is the symbol (a, b).
fn symbol(field: &str, a: &str, b: &str) -> Value {
    let field = match field.split_once(',') {
        Some((base, extension)) => json!({"base": base, "extension": extension}),
        None => json!({"base": field}),
    };
    json!({"field": field, "A": {"quaternion": [a, b]}})
}

fn ramified_primes(certificate: &Value) -> Vec<&str> {
    let locals = certificate["ramification"]["ramified"].as_array().unwrap();
    let mut primes: Vec<_> = locals.iter().map(|l| l["place"]["prime"].as_str().unwrap()).collect();
    primes.sort_unstable();
    primes
}

#[test]
fn ramified_places_and_discriminants() {
    let sandbox = Sandbox::new();
    for (field, a, b, primes, discriminant) in [
        ("QQ", "-1", "-1", &["2", "infinity"][..], "4"),
        ("QQ", "-4/9", "-35", &["7", "infinity"], "49"),
        ("QQ", "-1", "3", &["2", "3"], "36"),
        ("QQ", "2", "7", &[], "1"),
        ("QQ,s^2-5", "-1", "-1", &["infinity", "infinity"], "625"),
        ("QQ,s^2+7", "-1", "-1", &["2", "2"], "38416"),
        ("QQ,s^2+9", "-1", "-1", &[], "256"),
        ("GF(5)(t)", "2", "t^3", &["infinity", "t"], "t^2"),
        ("GF(2)(t)", "1", "t^2+t", &["t", "t+1"], "t^4+t^2"),
        ("GF(2)(t)", "0", "t", &[], "1"),
        ("GF(3)(t),s^2+1", "-1", "t", &[], "1"),
    ] {
        let problem = symbol(field, a, b).to_string();
        let certificate = sandbox.certify("ramification", &problem, "ramification");
        assert_eq!(ramified_primes(&certificate), primes);
        assert_eq!(
            sandbox.certify("order", problem, "order")["orders"]["A"]["discriminant"],
            discriminant
        );
        let claim = if primes.is_empty() { "split" } else { "not-split" };
        sandbox.certify("split", symbol(field, a, b).to_string(), claim);
    }
}

#[test]
fn construct_then_ramification_gives_the_places_back() {
    let sandbox = Sandbox::new();
    for (field, places, primes) in [
        (json!({"base": "QQ"}), json!([]), &[][..]),
        (json!({"base": "QQ"}), json!(["infinity", 2, 3, 1009]), &["1009", "2", "3", "infinity"]),
        (
            json!({"base": "QQ", "extension": "s^2+1"}),
            json!([3, {"prime": 5, "element": "s+2"}]),
            &["3", "5"],
        ),
        (json!({"base": "GF(2)(t)"}), json!(["t^2+t+1", "infinity"]), &["infinity", "t^2+t+1"]),
    ] {
        let problem = json!({"field": field, "places": places}).to_string();
        let algebra = sandbox.certify("construct", problem, "constructed")["algebra"].take();
        let problem = json!({"field": field, "A": algebra}).to_string();
        assert_eq!(
            ramified_primes(&sandbox.certify("ramification", problem, "ramification")),
            primes
        );
    }
}

#[test]
fn a_quadratic_field_embeds_unless_a_ramified_place_splits_in_it() {
    let sandbox = Sandbox::new();
    for (field, a, b, polynomial, claim) in [
        ("QQ", "-1", "-1", "x^2+x+1", "embeds"),
        ("QQ", "-1", "-1", "2*x^2+7", "embeds"),
        ("QQ", "-1", "-1", "x^2+7", "no-embedding"),
        ("QQ", "-1", "-1", "x^2-2", "no-embedding"),
        ("QQ", "-1", "-1", "x^2-1", "no-embedding"),
        ("QQ", "1", "3", "x^2-1", "embeds"),
        ("QQ", "1", "3", "x^2", "embeds"),
        ("QQ", "-1", "-1", "(x-1)^2", "no-embedding"),
        ("GF(2)(t)", "1", "t", "x^2+t^3+t^2", "embeds"),
        ("GF(2)(t)", "1", "t", "x^2+x+t", "no-embedding"),
    ] {
        let mut problem = symbol(field, a, b);
        problem["polynomial"] = polynomial.into();
        sandbox.certify("embed", problem.to_string(), claim);
    }
}

#[test]
fn a_descent_needs_conjugate_places_to_agree() {
    let sandbox = Sandbox::new();
    for (field, a, b, claim) in [
        ("QQ,s^2-2", "-1", "-3-2*s", "descends"),
        ("QQ,s^2-2", "-1", "s", "no-descent"),
        ("QQ,s^2+1", "s+2", "3", "no-descent"),
        ("GF(3)(t),s^2-t", "-1", "s", "no-descent"),
        ("GF(3)(t),s^2-t", "-1", "s^2-1", "descends"),
    ] {
        sandbox.certify("descend", symbol(field, a, b).to_string(), claim);
    }
}

#[test]
fn matrix_algebras_may_stand_on_either_side() {
    let sandbox = Sandbox::new();
    let (split, m2) = (json!({"quaternion": [2, 7]}), json!({"matrix_algebra": 2}));
    for (call, a, b, claim) in [
        ("iso", &split, &m2, "isomorphic"),
        ("iso", &m2, &split, "isomorphic"),
        ("split", &split, &m2, "split"),
        ("iso", &json!({"quaternion": [-1, -1]}), &m2, "not-isomorphic"),
        ("iso", &json!({"matrix_algebra": 3}), &m2, "not-isomorphic"),
    ] {
        sandbox.certify(call, json!({"field": {"base": "QQ"}, "A": a, "B": b}).to_string(), claim);
    }
}

#[test]
fn minimal_keeps_the_images_only() {
    let sandbox = Sandbox::new();
    let mut problem = symbol("GF(9)(t),s^2-t^3-t", "t", "s+1");
    problem["B"] = json!({"quaternion": ["s+1", "-t*(s+1)"]});
    let keys = |call| {
        let certificate = sandbox.certify(call, problem.to_string(), "isomorphic");
        assert!(certificate["problem"]["field"]["modulus"].is_string());
        certificate.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(keys("iso --minimal"), "format claim problem images");
    assert_eq!(keys("iso"), "format claim problem images idempotent orders ramification");
}

#[test]
fn the_checker_ties_a_certificate_to_its_problem_and_its_evidence() {
    let sandbox = Sandbox::new();
    let mut certificate = sandbox.certify("split", symbol("QQ", "2", "7").to_string(), "split");
    sandbox.write("other.json", symbol("QQ", "2", "17").to_string());
    sandbox.checker("cert.json --problem other.json").exits(1);
    sandbox.checker("cert.json --expect not-split").exits(1);
    certificate["images"].as_array_mut().unwrap().swap(1, 2);
    sandbox.write("false.json", certificate.to_string());
    sandbox.checker("false.json").exits(1);
}

#[test]
fn every_example_is_solved_and_has_a_certificate_with_that_claim() {
    let (sandbox, folder) = (Sandbox::new(), repository().join("certificates/examples"));
    let mut count = 0;
    for entry in std::fs::read_dir(&folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let Some(stem) = name.strip_suffix(".problem.json") else { continue };
        let [problem, certificate] = [&name, &format!("{stem}.cert.json")]
            .map(|name| std::fs::read(folder.join(name)).unwrap());
        let verdict = quatcert_check::check(&certificate, Some(&problem)).unwrap();
        let task = quatcert::Task::of_claim(verdict.claim()).unwrap();
        sandbox.certify(&task.to_string(), problem, verdict.claim());
        count += 1;
    }
    assert!(count >= 5);
}
