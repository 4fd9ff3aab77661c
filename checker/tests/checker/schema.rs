//! The JSON Schema against the vectors, through a validator of just the keywords that it uses.

use serde_json::Value;

use crate::{folder, read_json};

fn is_valid(root: &Value, schema: &Value, value: &Value) -> bool {
    let Some(keywords) = schema.as_object() else { return schema == true };
    let valid = |schema: &Value, value: &Value| is_valid(root, schema, value);
    let (items, entries) = (value.as_array(), value.as_object());
    let length = items.map(|items| items.len() as u64);
    keywords.iter().all(|(keyword, argument)| {
        let list = || argument.as_array().unwrap().iter();
        match keyword.as_str() {
            "$schema" | "$defs" | "title" | "description" => true,
            "$ref" => valid(root.pointer(&argument.as_str().unwrap()[1..]).unwrap(), value),
            "const" => argument == value,
            "oneOf" => list().filter(|option| valid(option, value)).count() == 1,
            "type" => match argument.as_str().unwrap() {
                "object" => value.is_object(),
                "array" => value.is_array(),
                "string" => value.is_string(),
                "integer" => value.is_i64(),
                other => panic!("the type {other} is not implemented"),
            },
            "items" => items.into_iter().flatten().all(|item| valid(argument, item)),
            "minItems" => length.is_none() || length >= argument.as_u64(),
            "maxItems" => length <= argument.as_u64(),
            "required" => {
                entries.is_none() || list().all(|key| value.get(key.as_str().unwrap()).is_some())
            }
            "properties" => entries
                .into_iter()
                .flatten()
                .all(|(key, x)| argument.get(key).is_none_or(|s| valid(s, x))),
            "additionalProperties" => entries
                .into_iter()
                .flatten()
                .all(|(key, x)| schema["properties"].get(key).is_some() || valid(argument, x)),
            "dependentRequired" => entries.into_iter().flatten().all(|(key, _)| {
                let needed = argument[key].as_array().into_iter().flatten();
                needed.map(|key| key.as_str().unwrap()).all(|key| value.get(key).is_some())
            }),
            other => panic!("the keyword {other} is not implemented"),
        }
    })
}

#[test]
fn well_formed_certificates_fit_the_schema() {
    let schema = read_json("schema.json");
    for (name, bytes) in
        ["examples", "vectors/accept", "vectors/reject"].into_iter().flat_map(folder)
    {
        assert!(is_valid(&schema, &schema, &serde_json::from_slice(&bytes).unwrap()), "{name}");
    }
}

#[test]
fn certificates_of_the_wrong_shape_do_not() {
    let schema = read_json("schema.json");
    for name in [
        "dimensions-beside-a-place",
        "float",
        "images-empty",
        "key-in-another-case",
        "missing-evidence",
        "missing-second-order",
        "problem-of-another-claim",
        "ramification-missing",
        "ramification-without-orders",
        "unknown-claim",
        "unknown-inner-key",
        "unknown-key",
        "unknown-version",
    ] {
        assert!(
            !is_valid(&schema, &schema, &read_json(&format!("vectors/invalid/{name}.json"))),
            "{name}"
        );
    }
}
