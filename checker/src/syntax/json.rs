//! Strict JSON, and a cursor that knows its place in the file.
//!
//! The reader is our own because it must refuse repeated keys, keep integers of any size exact,
//! and let a problem file hold an expression that was pasted with its line breaks.

use std::collections::BTreeMap;

use super::limits::{JSON_DEPTH, JSON_VALUES};
use super::{Element, text::decode, text::quote};
use crate::failure::{Failure, Result};

/// How forgiving the reader is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// RFC 8259, with keys spelled exactly.
    Certificate,
    /// Keys in any letter case; raw tabs, line breaks and backslash continuations in strings.
    Problem,
}

/// A JSON value. No file of ours has fractions, booleans or null, so they are refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Json {
    /// A string, or an integer as its decimal digits.
    Text(String),
    /// An array.
    List(Vec<Json>),
    /// An object.
    Object(BTreeMap<String, Json>),
}

impl Json {
    /// Decodes and parses a whole file.
    pub fn parse(bytes: &[u8], dialect: Dialect) -> Result<Json> {
        let text = decode(bytes)?;
        let mut reader = Reader { text: &text, rest: &text, dialect, values: 0 };
        let value = reader.value(0)?;
        if !reader.skip_space().is_empty() {
            return Err(reader.expected("the end of the file"));
        }
        Ok(value)
    }

    /// The text of a string or an integer.
    pub fn as_text(&self) -> Option<&str> {
        if let Json::Text(text) = self { Some(text) } else { None }
    }

    /// A cursor at the top of this value.
    pub fn root(&self, dialect: Dialect) -> Node<'_> {
        Node { value: self, place: String::new(), dialect }
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    dialect: Dialect,
    values: usize,
}

impl<'a> Reader<'a> {
    fn here(&self, failure: Failure) -> Failure {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = before.split('\n').count();
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        failure.at(&format!("line {line}, column {column}"))
    }

    fn expected(&self, what: &str) -> Failure {
        let found = match self.rest.as_bytes() {
            [] => "the end of the file".into(),
            [b'#', ..] | [b'/', b'/' | b'*', ..] => "a comment, which JSON does not allow".into(),
            [b'`', ..] => "a Markdown fence".into(),
            _ => quote(self.rest),
        };
        self.here(Failure::invalid(format!("JSON: expected {what}, found {found}")))
    }

    fn skip_space(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r']);
        self.rest
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn eat(&mut self, mark: char) -> bool {
        self.skip_space().strip_prefix(mark).inspect(|rest| self.rest = rest).is_some()
    }

    fn value(&mut self, depth: usize) -> Result<Json> {
        self.values += 1;
        if depth > JSON_DEPTH || self.values > JSON_VALUES {
            let message = format!("JSON may nest {JSON_DEPTH} deep and hold {JSON_VALUES} values");
            return Err(self.here(Failure::limit(message)));
        }
        if self.eat('"') {
            self.string().map(Json::Text)
        } else if self.eat('[') {
            let mut items = Vec::new();
            while self.more(items.is_empty(), ']')? {
                items.push(self.value(depth + 1)?);
            }
            items.shrink_to_fit();
            Ok(Json::List(items))
        } else if self.eat('{') {
            self.object(depth)
        } else {
            self.integer()
        }
    }

    /// Whether another item follows before the closing bracket.
    fn more(&mut self, first: bool, close: char) -> Result<bool> {
        if self.eat(close) {
            Ok(false)
        } else if !first && !self.eat(',') {
            Err(self.expected(&format!("`,` or `{close}`")))
        } else if self.skip_space().starts_with(close) {
            Err(self.expected("another entry after the comma"))
        } else {
            Ok(true)
        }
    }

    fn object(&mut self, depth: usize) -> Result<Json> {
        // A map takes the memory of about this many other values.
        self.values += 10;
        let mut entries = BTreeMap::new();
        while self.more(entries.is_empty(), '}')? {
            if !self.eat('"') {
                return Err(self.expected("a key in double quotes"));
            }
            let key = self.string()?;
            if entries.contains_key(&key) {
                return Err(self.here(Failure::invalid(format!("repeated key {}", quote(&key)))));
            }
            if !self.eat(':') {
                return Err(self.expected("`:`"));
            }
            entries.insert(key, self.value(depth + 1)?);
        }
        Ok(Json::Object(entries))
    }

    fn integer(&mut self) -> Result<Json> {
        let in_number = |c: char| c.is_ascii_alphanumeric() || "+-./*^".contains(c);
        let length = self.rest.find(|c| !in_number(c)).unwrap_or(self.rest.len());
        let word = &self.rest[..length];
        let digits = word.strip_prefix('-').unwrap_or(word);
        match digits.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] if digits.bytes().all(|b| b.is_ascii_digit()) => {
                Ok(Json::Text(self.take(length).into()))
            }
            _ => Err(self.expected("an integer, an expression in double quotes, `[` or `{`")),
        }
    }

    /// The rest of a string whose opening quote has been read.
    fn string(&mut self) -> Result<String> {
        let pasted = self.dialect == Dialect::Problem;
        let mut string = String::new();
        loop {
            let plain = self.rest.bytes().take_while(|&b| b != b'"' && b != b'\\' && b >= b' ');
            string += self.take(plain.count());
            let escape = match self.rest.as_bytes() {
                [b'"', ..] => {
                    self.take(1);
                    return Ok(string);
                }
                [b'\t' | b'\r' | b'\n', ..] | [b'\\', b' ' | b'\r' | b'\n', ..] if pasted => {
                    string += self.take(1);
                    continue;
                }
                [b'\\', b'u', b'd' | b'D', b'8'..=b'9' | b'a'..=b'b' | b'A'..=b'B', ..] => 12,
                [b'\\', b'u', ..] => 6,
                [b'\\', ..] => 2,
                _ => return Err(self.expected("a closing quote")),
            };
            let quoted = format!("\"{}\"", self.rest.get(..escape).unwrap_or("\\"));
            let decoded = serde_json::from_str::<String>(&quoted);
            string += &decoded.map_err(|_| self.expected("a valid escape"))?;
            self.take(escape);
        }
    }
}

/// A JSON value with its place in the file, such as `A.table[1][2]`.
#[derive(Clone, Debug)]
pub struct Node<'a> {
    /// The value.
    pub value: &'a Json,
    /// The path to it; empty at the top.
    pub place: String,
    dialect: Dialect,
}

impl<'a> Node<'a> {
    /// Names this place in a failure.
    pub fn locate(&self, failure: Failure) -> Failure {
        if self.place.is_empty() { failure } else { failure.at(&self.place) }
    }

    /// An invalid-input failure at this place.
    pub fn invalid(&self, message: impl std::fmt::Display) -> Failure {
        self.locate(Failure::invalid(message))
    }

    fn child(&self, value: &'a Json, place: String) -> Node<'a> {
        Node { value, place, dialect: self.dialect }
    }

    /// The value as a string or an integer.
    pub fn text(&self) -> Result<&'a str> {
        self.value.as_text().ok_or_else(|| self.invalid("expected a string or an integer"))
    }

    /// The value as an expression.
    pub fn element(&self) -> Result<Element> {
        Ok(Element::new(self.text()?, &self.place))
    }

    /// The items of a list of any length.
    pub fn list(&self) -> Result<Vec<Node<'a>>> {
        let Json::List(items) = self.value else {
            return Err(self.invalid("expected a list"));
        };
        let child = |(k, item)| self.child(item, format!("{}[{k}]", self.place));
        Ok(items.iter().enumerate().map(child).collect())
    }

    /// The items of a list of exactly this length.
    pub fn list_of(&self, length: usize) -> Result<Vec<Node<'a>>> {
        let items = self.list()?;
        if items.len() != length {
            return Err(self.invalid(format!("expected {length} entries, found {}", items.len())));
        }
        Ok(items)
    }

    /// A list of exactly this many expressions.
    pub fn elements(&self, length: usize) -> Result<Vec<Element>> {
        self.list_of(length)?.iter().map(Node::element).collect()
    }

    /// The value as an object that has no keys but these.
    pub fn object(&self, keys: &[&'static str]) -> Result<Object<'a>> {
        let Json::Object(entries) = self.value else {
            return Err(self.invalid("expected an object"));
        };
        let loose = self.dialect == Dialect::Problem;
        let mut found = BTreeMap::new();
        for (written, value) in entries {
            let same =
                |key: &str| key == written || loose && key.eq_ignore_ascii_case(written.trim());
            let Some(&key) = keys.iter().find(|key| same(key)) else {
                let (written, keys) = (quote(written), keys.join(", "));
                return Err(
                    self.invalid(format!("unknown key {written}; the keys here are {keys}"))
                );
            };
            let dot = if self.place.is_empty() { "" } else { "." };
            if found.insert(key, self.child(value, format!("{}{dot}{key}", self.place))).is_some() {
                return Err(self.invalid(format!("repeated key \"{key}\"")));
            }
        }
        Ok(Object { node: self.clone(), found })
    }
}

/// A JSON object whose keys are all known.
#[derive(Debug)]
pub struct Object<'a> {
    node: Node<'a>,
    found: BTreeMap<&'static str, Node<'a>>,
}

impl<'a> Object<'a> {
    /// The value of an optional key.
    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        self.found.get(key)
    }

    /// The value of a required key.
    pub fn need(&self, key: &str) -> Result<&Node<'a>> {
        self.get(key).ok_or_else(|| self.node.invalid(format!("missing key \"{key}\"")))
    }
}
