//! Reading a disassembly into a call graph.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::instructions::Kind;
use crate::target::Target;

/// In WebAssembly, the number of a function.
type Address = u64;

#[derive(Default)]
pub struct Function {
    pub name: String,
    pub instructions: usize,
    /// Those that are not [`Kind::Other`].
    pub notable: Vec<Instruction>,
    /// How many `Conditional`s end the listing so far. Code cannot end in one, but the bytes that
    /// pad Arm functions read as such.
    padding: usize,
    /// Whether the listing so far ends in an x86 `pop`.
    has_popped: bool,
    /// Every address that it names. A function whose address it takes counts as called.
    mentions: BTreeSet<Address>,
}

pub struct Instruction {
    pub kind: Kind,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Callee<'a> {
    Local(Address),
    /// A symbol of a shared library.
    Imported(&'a str),
}

/// What the loader writes to an entry of the global offset table.
enum Slot {
    Local(Address),
    Imported(String),
}

pub struct Listing {
    functions: BTreeMap<Address, Function>,
    slots: HashMap<Address, Slot>,
}

impl Listing {
    /// From the output of the target's disassembler and, on the host, of `objdump -R`.
    pub fn parse(target: &Target, code: &str, relocations: &str) -> Self {
        let mut functions = BTreeMap::new();
        let mut current = &mut Function::default();
        for line in code.lines() {
            if let Some((start, symbol)) = heading(line) {
                let name = path_of(symbol);
                current = functions.entry(start).or_insert(Function {
                    name,
                    ..Function::default()
                });
            } else if let Some(text) = instruction(line) {
                current.push(target, text, line);
            }
        }
        for function in functions.values_mut() {
            let code = function.notable.len() - function.padding;
            function.notable.truncate(code);
        }
        let slots = relocations.lines().filter_map(slot).collect();
        Self { functions, slots }
    }

    pub fn find(&self, name: &str) -> Option<Address> {
        let found = self
            .functions
            .iter()
            .find(|(_, function)| function.name == name);
        found.map(|(&start, _)| start)
    }

    pub fn function(&self, start: Address) -> &Function {
        &self.functions[&start]
    }

    pub fn callees(&self, function: &Function) -> Vec<Callee<'_>> {
        let local = |address| {
            self.functions
                .contains_key(&address)
                .then_some(Callee::Local(address))
        };
        let resolve = |address: &Address| match self.slots.get(address) {
            Some(Slot::Imported(name)) => Some(Callee::Imported(name)),
            Some(&Slot::Local(destination)) => local(destination),
            None => local(*address),
        };
        function.mentions.iter().filter_map(resolve).collect()
    }
}

impl Function {
    fn push(&mut self, target: &Target, text: &str, line: &str) {
        self.instructions += 1;
        let (mnemonic, operands) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        // A jump to a register, once the frame is gone, is a tail call.
        let is_tail_call =
            self.has_popped && mnemonic == "jmp" && operands.trim().starts_with("*%");
        let kind = (target.classify)(
            if is_tail_call { "call" } else { mnemonic },
            operands.trim(),
        );
        self.has_popped = mnemonic == "pop";
        self.padding = match kind {
            Kind::Conditional => self.padding + 1,
            _ => 0,
        };
        // An address that objdump recognises is followed by its symbol: `1f40 <name+0x8>`.
        if let Some((before, _)) = operands.split_once(" <") {
            self.mentions
                .extend(before.rsplit([' ', '\t']).next().and_then(hex));
        }
        if kind != Kind::Other {
            let words = line
                .split_whitespace()
                .take_while(|word| !word.starts_with('<'));
            let text = words.collect::<Vec<_>>().join(" ");
            self.notable.push(Instruction { kind, text });
        }
    }
}

/// A function's path, the same in both of Rust's manglings. The newer one adds generic arguments, and
/// puts a method's type in brackets.
fn path_of(symbol: &str) -> String {
    let name = format!("{:#}", rustc_demangle::demangle(symbol));
    if !symbol.starts_with("_R") {
        return name;
    }
    let name = name.split_once("::<").map_or(&*name, |(path, _)| path);
    match name.strip_prefix('<').filter(|_| !name.contains(" as ")) {
        Some(method) => method.replacen(">::", "::", 1),
        None => name.into(),
    }
}

fn hex(digits: &str) -> Option<Address> {
    Address::from_str_radix(digits.trim_start_matches("0x"), 16).ok()
}

/// `0000000000001f40 <symbol>:` or `001f40 func[12] <symbol>:`
fn heading(line: &str) -> Option<(Address, &str)> {
    let (start, symbol) = line.strip_suffix(">:")?.split_once(" <")?;
    let start = start.rsplit('[').next()?.trim_end_matches(']');
    // `$d` and its like only mark data and code inside an Arm function.
    (!symbol.starts_with('$')).then_some((hex(start)?, symbol))
}

/// ` 1f40: call 1e00 <symbol>` or ` 1f40: 10 0c | call 12 <symbol>`
fn instruction(line: &str) -> Option<&str> {
    let (address, rest) = line.split_once(':')?;
    hex(address.trim())?;
    Some(rest.split_once('|').map_or(rest, |(_, text)| text).trim())
}

/// `00009f80 R_X86_64_RELATIVE *ABS*+0x1f40` or `00009f88 R_X86_64_GLOB_DAT memcpy@GLIBC_2.14`
fn slot(line: &str) -> Option<(Address, Slot)> {
    let mut words = line.split_whitespace();
    let (address, value) = (hex(words.next()?)?, words.nth(1)?);
    let slot = match value.strip_prefix("*ABS*+") {
        Some(destination) => Slot::Local(hex(destination)?),
        None => Slot::Imported(value.split('@').next()?.into()),
    };
    Some((address, slot))
}

#[test]
fn both_manglings_give_one_path() {
    assert_eq!(path_of("_ZN1a1f17h0123456789abcdefE"), "a::f");
    assert_eq!(path_of("_RINvC1a1fmE"), "a::f");
    assert_eq!(path_of("_RNvMC1aNtC1a1T1f"), "a::T::f");
}
