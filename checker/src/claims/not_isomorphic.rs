//! `not-isomorphic` and `not-split`: one algebra ramifies at a place where the other splits.

use crate::arithmetic::Ring;
use crate::evidence::{Evidence, require};
use crate::failure::Result;
use crate::place::Place;
use crate::witness::{obstruction, ramifies};

pub(super) fn not_isomorphic<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    let (keys, tables) = (evidence.keys, &evidence.problem.algebras);
    let (a, b) = (tables[0].validate()?, tables[1].validate()?);
    if let Some(node) = keys.get("dimensions") {
        if let Some(other) = keys.get("place").or(keys.get("witnesses")) {
            return Err(other.invalid("cannot stand beside \"dimensions\""));
        }
        for (stated, table) in node.list_of(2)?.iter().zip(tables) {
            let n = table.dimension().to_string();
            require(stated.text()? == n, stated, format_args!("{} has dimension {n}", table.name))?;
            evidence.record(stated, n);
        }
        return require(
            a.table.dimension() != b.table.dimension(),
            node,
            "the dimensions are equal",
        );
    }
    let place = Place::read(evidence, keys.need("place")?)?;
    let node = keys.need("witnesses")?;
    let witnesses = node.object(&["A", "B"])?;
    let first = ramifies(evidence, witnesses.need("A")?, &a, &place)?;
    let second = ramifies(evidence, witnesses.need("B")?, &b, &place)?;
    require(first != second, node, format_args!("A and B agree at {}", place.name))?;
    evidence.note(format!("only {} ramifies at {}", if first { "A" } else { "B" }, place.name));
    Ok(())
}

pub(super) fn not_split<R: Ring>(evidence: &Evidence<R>) -> Result<()> {
    obstruction(evidence, &evidence.problem.algebras[0].validate()?).map(drop)
}
