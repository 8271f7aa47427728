//! What the scan knows of each instruction set.

/// An instruction, as far as the scan cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A jump, or an access to memory, that happens only under a condition.
    Conditional,
    /// A jump or a call to a computed address, as a `match` compiles to.
    ComputedJump,
    /// A call to a register, on a target where the scan sees which functions it may hold.
    ComputedCall,
    Division,
    /// A vector load or store whose addresses depend on a mask, or on a vector of indices.
    VectorAccess,
    Other,
}

pub fn x86_64(mnemonic: &str, operands: &str) -> Kind {
    let computed = operands.starts_with('*') && !operands.contains("(%rip)");
    match mnemonic {
        "notrack" | "bnd" => {
            let (mnemonic, operands) = operands.split_once(' ').unwrap_or((operands, ""));
            x86_64(mnemonic, operands.trim())
        }
        "jmp" | "jmpq" if computed => Kind::ComputedJump,
        "call" | "callq" if computed => Kind::ComputedCall,
        "jmp" | "jmpq" => Kind::Other,
        _ if operands.contains("{%k") && operands.contains('(') => Kind::VectorAccess,
        _ if ["gather", "scatter", "maskmov"]
            .iter()
            .any(|x| mnemonic.contains(x)) =>
        {
            Kind::VectorAccess
        }
        _ if mnemonic.starts_with('j') || mnemonic.starts_with("loop") => Kind::Conditional,
        // A string comparison that repeats stops at the first difference.
        "repz" | "repnz" if operands.starts_with("cmps") || operands.starts_with("scas") => {
            Kind::Conditional
        }
        _ if mnemonic.contains("div") || mnemonic.contains("sqrt") => Kind::Division,
        _ => Kind::Other,
    }
}

pub fn x86(mnemonic: &str, operands: &str) -> Kind {
    match x86_64(mnemonic, operands) {
        Kind::ComputedCall => Kind::ComputedJump,
        kind => kind,
    }
}

pub fn aarch64(mnemonic: &str, _: &str) -> Kind {
    match mnemonic {
        "cbz" | "cbnz" | "tbz" | "tbnz" => Kind::Conditional,
        "br" | "blr" => Kind::ComputedJump,
        _ if mnemonic.starts_with("b.") => Kind::Conditional,
        _ if mnemonic.contains("div") || mnemonic.contains("sqrt") => Kind::Division,
        _ => Kind::Other,
    }
}

/// A32 and Thumb, where any instruction can have a condition. Between registers, that is their
/// conditional move.
pub fn arm(mnemonic: &str, operands: &str) -> Kind {
    const CONDITIONS: &str = "eq ne cs hs cc lo mi pl vs vc hi ls ge lt gt le";
    const JUMPS: [&str; 4] = ["b", "bl", "bx", "blx"];
    const ACCESSES: [&str; 8] = ["ld", "st", "vld", "vst", "push", "pop", "vpush", "vpop"];

    let name = mnemonic.split('.').next().unwrap_or(mnemonic);
    let under_condition = CONDITIONS.split(' ').find_map(|c| name.strip_suffix(c));
    let jumps_or_accesses =
        |base: &str| JUMPS.contains(&base) || ACCESSES.iter().any(|start| base.starts_with(start));
    let returns = operands == "lr" || operands.starts_with("pc, [sp]");
    match name {
        _ if under_condition.is_some_and(jumps_or_accesses) => Kind::Conditional,
        "cbz" | "cbnz" => Kind::Conditional,
        "tbb" | "tbh" => Kind::ComputedJump,
        "bx" if returns => Kind::Other,
        "bx" | "blx" if !operands.contains('<') => Kind::ComputedJump,
        _ if operands.starts_with("pc,") && !returns => Kind::ComputedJump,
        _ if name.contains("div") || name.contains("sqrt") => Kind::Division,
        _ => Kind::Other,
    }
}

/// `select` counts as a conditional move, though an engine may compile it to a jump.
pub fn wasm(mnemonic: &str, _: &str) -> Kind {
    match mnemonic {
        "br_if" | "if" => Kind::Conditional,
        "br_table" | "call_indirect" | "return_call_indirect" => Kind::ComputedJump,
        _ if [".div", ".rem", ".sqrt"]
            .iter()
            .any(|x| mnemonic.contains(x)) =>
        {
            Kind::Division
        }
        _ => Kind::Other,
    }
}

#[test]
fn sorts_instructions() {
    use Kind::*;
    let check = |classify: fn(&str, &str) -> Kind, kind, lines: &[&str]| {
        for line in lines {
            let (mnemonic, operands) = line.split_once(' ').unwrap_or((line, ""));
            assert_eq!(classify(mnemonic, operands), kind, "{line}");
        }
    };
    check(x86_64, Conditional, &["jne 1f0 <f+0x10>"]);
    check(x86_64, ComputedJump, &["notrack jmp *%rax"]);
    check(x86_64, ComputedCall, &["call *%rbx"]);
    check(x86_64, Division, &["idivq (%rsp)"]);
    check(x86_64, Other, &["jmp 1f0 <g>", "jmp *0x10(%rip)", "cmovne"]);
    check(
        x86_64,
        VectorAccess,
        &[
            "vpaddq (%rax),%zmm1,%zmm0{%k1}",
            "vmovdqu64 %zmm0,0x40(%rsp){%k2}",
        ],
    );
    check(
        x86_64,
        VectorAccess,
        &["vpgatherqq", "vpscatterqq", "vpmaskmovq"],
    );
    check(
        x86_64,
        Other,
        &["vpblendmq %zmm1,%zmm2,%zmm0{%k1}", "kmovw (%rsp),%k1"],
    );
    check(x86, ComputedJump, &["call *%ebx"]);

    check(aarch64, Conditional, &["b.ne", "tbnz", "cbz"]);
    check(aarch64, ComputedJump, &["br x8", "blr x8"]);
    check(aarch64, Division, &["udiv"]);
    check(aarch64, Other, &["b", "bl", "bic", "csel", "ret"]);

    check(arm, Conditional, &["bls.w", "blt", "blne", "bxeq lr"]);
    check(arm, Conditional, &["cbz", "popne", "ldrbhs", "strlo.w"]);
    check(
        arm,
        ComputedJump,
        &["tbh", "blx r2", "blx lr", "add pc, r0"],
    );
    check(arm, Division, &["udiv"]);
    check(
        arm,
        Other,
        &["bl", "blx 0x1f0 <g>", "bx lr", "bics", "movne"],
    );
    check(arm, Other, &["ldr pc, [sp], #4", "ldrh", "lsls", "umlal"]);

    check(wasm, Conditional, &["br_if 0", "if"]);
    check(wasm, ComputedJump, &["br_table 0 1", "call_indirect 0"]);
    check(wasm, Division, &["i64.div_u", "i32.rem_s"]);
    check(wasm, Other, &["br 0", "call 7 <g>", "select"]);
}
