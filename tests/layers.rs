//! Imports follow the layers of `docs/architecture.md`.

use std::path::{Path, PathBuf};

/// The top-level modules in order, each with the names that the crate's root exports from it.
const LAYERS: [&[&str]; 9] = [
    &["error", "Error"],
    &["field"],
    &["curve", "Bytes", "Genus2Curve", "PrimeOrderCurve"],
    &["law"],
    &["mul"],
    &[
        "jacobian",
        "AffineDivisor",
        "Divisor",
        "FixedBaseTable",
        "Mumford",
        "Scalar",
    ],
    &["curves", "bk127", "generic127", "__private", "__modulus"],
    &["protocol", "Domain", "dh", "schnorr"],
    &["algebra"],
];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries
            .flat_map(|entry| sources(entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(Some(path.with_extension("rs")).filter(|file| file.exists())),
    }
}

/// What follows each `crate::` outside comments: one name, or a list in braces.
fn imports(source: &str) -> Vec<String> {
    let code: String = source
        .lines()
        .filter(|line| !line.trim().starts_with("//"))
        .collect();
    let is_separator = |c: char| !c.is_alphanumeric() && c != '_';
    let names = code.split("crate::").skip(1).flat_map(|rest| {
        let list = match rest.strip_prefix('{') {
            Some(list) => list.split('}').next(),
            None => rest.split(is_separator).next(),
        };
        list.unwrap()
            .split(is_separator)
            .filter(|name| !name.is_empty())
    });
    names.map(String::from).collect()
}

#[test]
fn no_layer_imports_from_a_later_one() {
    let mut seen = 0;
    for (depth, layer) in LAYERS.iter().enumerate() {
        for file in sources(
            Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(layer[0]),
        ) {
            for name in imports(&std::fs::read_to_string(&file).unwrap()) {
                let from = LAYERS.iter().position(|layer| layer.contains(&&name[..]));
                assert!(
                    from.is_some_and(|from| from <= depth),
                    "{file:?} imports {name}"
                );
                seen += 1;
            }
        }
    }
    assert!(seen > 100);
}
