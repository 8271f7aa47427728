//! A user's `curve!` declaration.

use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use toml::toml;

use super::{repository_path, write};
use crate::Result;
use crate::setting::repository;
use crate::tools::{cargo, output_of};

pub struct Declaration {
    pub name: String,
    pub has_prime_order: bool,
    /// Its fields, in their braces.
    body: String,
}

impl Declaration {
    /// Reads the one declaration of `file`, once that has compiled as it is, as a crate in `folder`.
    pub fn read(file: &Path, folder: &Path) -> Result<Self> {
        let unreadable = |error| format!("cannot read {}: {error}", file.display());
        let text = std::fs::read_to_string(file).map_err(unreadable)?;
        check(&file.canonicalize()?, folder)
            .map_err(|_| format!("{} does not compile", file.display()))?;
        let tokens = text
            .parse()
            .map_err(|error| format!("{}: {error}", file.display()))?;
        <[Self; 1]>::try_from(Self::all_in(tokens))
            .map(|[only]| only)
            .map_err(|all| {
                let (file, count) = (file.display(), all.len());
                format!("{file} must hold one `curve!` declaration, and holds {count}").into()
            })
    }

    fn all_in(tokens: TokenStream) -> Vec<Self> {
        use TokenTree::{Group, Ident, Punct};

        let (tokens, mut found) = (Vec::from_iter(tokens), Vec::new());
        for (i, token) in tokens.iter().enumerate() {
            let Group(group) = token else { continue };
            match (&tokens[..i], &Vec::from_iter(group.stream())[..]) {
                ([.., Ident(called), Punct(_)], [.., Ident(name), Group(body)])
                    if called == "curve" =>
                {
                    let is_prime = |token| matches!(token, Ident(key) if key == "prime_order");
                    found.push(Self {
                        name: name.to_string(),
                        has_prime_order: body.stream().into_iter().any(is_prime),
                        body: body.to_string(),
                    });
                }
                _ => found.extend(Self::all_in(group.stream())),
            }
        }
        found
    }

    /// Writes the file that the probe includes.
    pub fn write_for_the_probe(&self, folder: &Path) -> Result<PathBuf> {
        let Self { name, body, .. } = self;
        let path = folder.join("declared.rs");
        let curve = format!("genus2::curve! {{ pub struct Declared {body} }}");
        write(
            &path,
            &format!("{curve}\nconst DECLARED_NAME: &str = {name:?};\n"),
        )?;
        Ok(path)
    }
}

/// Shows the compiler's errors, with the user's own path and lines.
fn check(file: &Path, folder: &Path) -> Result<()> {
    let (file, genus2) = (file.display().to_string(), repository_path(""));
    let manifest = toml! {
        [workspace]
        [package]
        name = "declaration"
        edition = "2024"
        [lib]
        path = file
        [dependencies]
        genus2 = { path = genus2, features = ["algebra", "getrandom"] }
        [lints.rust]
        warnings = "allow"
    };
    write(&folder.join("Cargo.toml"), &manifest.to_string())?;
    std::fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    output_of(cargo().current_dir(folder).args(["check", "--quiet"])).map(drop)
}

#[test]
fn finds_declarations_and_not_what_only_looks_like_one() {
    let found = |text: &str| {
        let all = Declaration::all_in(text.parse().unwrap()).into_iter();
        Vec::from_iter(all.map(|found| (found.name, found.has_prime_order)))
    };
    assert_eq!(
        found(include_str!("../../../examples/custom_curve.rs")),
        [("Bk128".into(), true)]
    );
    let nested = "//! curve! { struct A {} }
        mod m { use genus2::curve; curve!(#[doc = \"prime_order\"] struct B { order: 7 }); }";
    assert_eq!(found(nested), [("B".into(), false)]);
}
