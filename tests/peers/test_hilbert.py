"""`quatcert ramification` agrees with PARI's Hilbert symbols, over Q and quadratic fields."""

import json
import math
import random
from pathlib import Path
from typing import Any

import pytest

from programs import Programs, gp, run

SYMBOLS_PER_FIELD = 25
FIELDS_PER_SEED = 40

# `places` holds [p, g] for each place in the certificate, with p = 0 at a real one. Each is turned
# into PARI's prime ideal, or the number of its real embedding. Denominators are cleared by a
# square, as the global nfhilbert of PARI 2.15.2 overlooks their primes: it splits (24, 23/12).
COMPARISON = """
element(nf, x) = Mod(x * denominator(content(x))^2, nf.pol);
named(nf, p, g) =
{
  my(above = if (p, idealprimedec(nf, p), [1..nf.r1]));
  if (#above > 1, above = [P | P <- above, if (p, nfeltval(nf, g, P), nfeltsign(nf, g, P)) > 0]);
  if (#above != 1, error("not a place: ", [p, g]));
  above[1];
}
agrees(nf, a, b, places) =
{
  my(support = 2 * norm(a) * norm(b));
  my(primes = concat([idealprimedec(nf, p) | p <- factor(abs(support))[, 1]~]));
  my(finite = [P | P <- primes, nfhilbert(nf, a, b, P) == -1]);
  my(real = [k | k <- [1..nf.r1], nfeltsign(nf, a, k) < 0 && nfeltsign(nf, b, k) < 0]);
  my(listed = [named(nf, place[1], place[2]) | place <- places]);
  vecsort(listed, cmp) == vecsort(concat(finite, real), cmp)
    && (nfhilbert(nf, a, b) == 1) == !#places;
}
"""


def quadratic(rng: random.Random) -> str:
    """A monic irreducible quadratic. Small ones meet every behaviour of 2, and square factors."""
    while True:
        bound = rng.choice([8, 8, 100, 10**6])
        b, c = rng.choice([0, 0, 1, 2, 3]), rng.randint(-bound, bound)
        discriminant = b * b - 4 * c
        if discriminant < 0 or math.isqrt(discriminant) ** 2 != discriminant:
            return f"s^2+{b}*s+({c})"


def entry(rng: random.Random, has_root: bool) -> str:
    """A non-zero element, often with powers of small primes above or below."""
    bound = rng.choice([3, 30, 3000])
    a = rng.choice([-1, 1]) * rng.randint(1, bound)
    value = (
        f"({a}+({rng.randint(-bound, bound)})*s)" if has_root and rng.random() < 0.8 else f"({a})"
    )
    above, below = (rng.choice([1, 1, 1, 2, 3, 4, 5, 8, 12, 49]) for _ in range(2))
    return f"{value}*{above}/{below}"


def places_in_gp(certificate: dict[str, Any]) -> str:
    places = [local["place"] for local in certificate["ramification"]["ramified"]]
    pairs = [(p["prime"].replace("infinity", "0"), p.get("element", "0")) for p in places]
    return "[" + ", ".join(f"[{prime}, {element}]" for prime, element in pairs) + "]"


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_ramification_agrees_with_nfhilbert(programs: Programs, tmp_path: Path, seed: int) -> None:
    rng = random.Random(seed)
    given, found = tmp_path / "problems", tmp_path / "certificates"
    given.mkdir()
    inputs: list[tuple[str, ...]] = []
    for number in range(FIELDS_PER_SEED):
        extension = None if number % 8 == 0 else quadratic(rng)
        field = {"base": "QQ"} | ({"extension": extension} if extension else {})
        for _ in range(SYMBOLS_PER_FIELD):
            symbol = [entry(rng, extension is not None) for _ in range(2)]
            problem = json.dumps({"field": field, "A": {"quaternion": symbol}})
            (given / f"{len(inputs)}.json").write_text(problem)
            inputs.append((extension or "s", *symbol))
    run(programs.solver, "batch", given, "-o", found, "--task", "ramification", "--seed", seed)

    script, listed = COMPARISON, set()
    for number, (polynomial, a, b) in enumerate(inputs):
        places = places_in_gp(json.loads((found / f"{number}.cert.json").read_text()))
        listed.add(places)
        if number % SYMBOLS_PER_FIELD == 0:
            script += f"nf = nfinit({polynomial});\n"
        script += f"print(agrees(nf, element(nf, {a}), element(nf, {b}), {places}));\n"
    verdicts = gp(script).split()
    assert [it for it, verdict in zip(inputs, verdicts, strict=True) if verdict != "1"] == []
    assert "[]" in listed
    assert len(listed) > len(inputs) // 4
