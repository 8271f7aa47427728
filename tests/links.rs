//! A link between pages has a label, which the page defines for a checkout and `src/manual/links.md`
//! for rustdoc.

use std::fs::read_to_string;
use std::path::Path;

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    let rests = text.split(start).skip(1);
    rests.filter_map(move |rest| rest.split(end).next())
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let in_rustdoc = read_to_string(root.join("src/manual/links.md")).unwrap();
    let docs = root.join("docs").read_dir().unwrap();
    let pages = docs.map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));

    let mut links = 0;
    for page in
        pages.chain(["README.md", "CHANGELOG.md", "SECURITY.md"].map(|name| root.join(name)))
    {
        let text = read_to_string(&page).unwrap();
        for target in between(&text, "](", ')') {
            let works_anywhere = target.starts_with('#') || target.starts_with("https://");
            assert!(works_anywhere, "{page:?}: {target} needs a label");
        }
        // An index into an array starts with a digit.
        for label in between(&text, "][", ']').filter(|l| l.starts_with(char::is_alphabetic)) {
            let definition = format!("\n[{label}]: ");
            let target = between(&text, &definition, '\n').next();
            let exists = target.is_some_and(|target| page.with_file_name(target).exists());
            assert!(
                exists && in_rustdoc.contains(&definition),
                "{page:?}: {label}"
            );
            links += 1;
        }
    }
    assert!(links > 30);
}
