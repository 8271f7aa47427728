"""Writes a Rust module that compiles only while a release's public API holds.

    RUSTC_BOOTSTRAP=1 cargo rustdoc --lib --features EVERY_STABLE_ONE -- -Zunstable-options --output-format json
    python3 freeze.py target/doc/genus2.json src/v0_1_0.rs ... > src/vX_Y_Z.rs

It leaves out the lines that the earlier modules have.
Each line of it uses one function, constant, field, variant or trait implementation, with its types.
Other lines import two modules by glob, and use each name that only one of them has.
It reads the JSON of Rust 1.95.
"""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from itertools import combinations
from pathlib import Path
from typing import Any

Json = Any

# Auto traits and some derived ones hold under conditions on hidden items, so these stand in.
SAMPLES = {
    "C": "genus2::bk127::Bk127",
    "F": "genus2::algebra::PrimeField<1>",
    **dict.fromkeys("MST", "genus2::algebra::QuinticCurve<genus2::algebra::PrimeField<1>>"),
    **dict.fromkeys(["N", "LIMBS"], "1"),
    "'a": "'static",
}
UNSTABLE = {"Drop", "Freeze", "StructuralPartialEq", "UnsafeUnpin"}
# The modules that a foreign item's public path keeps, of those that its definition has.
PUBLIC_MODULES = {"group": {"prime", "cofactor"}, "crypto_bigint": {"modular"}}
CRATES = {
    "alloc": "std",
    "core": "std",
    "serde_core": "serde",
    "frost_core": "genus2::frost::frost_core",
    "frost_rerandomized": "genus2::frost::frost_rerandomized",
    "kem": "genus2::kem::traits",
    "crypto_common": "genus2::kem::traits::common",
    "hybrid_array": "genus2::kem::traits::common::array",
    "typenum": "genus2::kem::traits::common::typenum",
    "crypto_bigint": "genus2::algebra::crypto_bigint",
}


def kind_of(value: Json) -> tuple[str, Json]:
    """The tag and the contents of a Rust enum."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


class Api:
    """Prints the types of one crate by their public paths."""

    def __init__(self, crate: Json) -> None:
        self.crate = crate
        self.paths: dict[int, str] = {}
        self.imports: list[str] = []
        self.visit(self.item(crate["root"]), "genus2")

    def item(self, key: int) -> Json:
        return self.crate["index"].get(str(key))

    def visit(self, module: Json, prefix: str) -> None:
        for item in map(self.item, module["inner"]["module"]["items"]):
            use = item["inner"].get("use")
            path = f"{prefix}::{(use or item)['name']}"
            self.imports.append(path)
            target = self.item(use["id"]) if use else item
            if target and target["crate_id"] == 0:
                self.paths.setdefault(target["id"], path)
                if "module" in target["inner"]:
                    self.visit(target, path)

    def path(self, path: Json, constraints: list[str] | None = None) -> str:
        name = self.paths.get(path["id"])
        if name is None:
            crate, *modules, last = self.crate["paths"].get(
                str(path["id"]), {"path": ["genus2", ""]}
            )["path"]
            public = PUBLIC_MODULES.get(crate, set())
            kept = (
                modules[:1] if crate in ("core", "alloc") else [m for m in modules if m in public]
            )
            name = (
                "HIDDEN"
                if crate == "genus2"
                else "::".join([CRATES.get(crate, crate), *kept, last])
            )
        kind, arguments = kind_of(path["args"] or "none")
        if kind == "parenthesized":
            output = self.type(arguments["output"] or {"tuple": []})
            return f"{name}({', '.join(map(self.type, arguments['inputs']))}) -> {output}"
        parts = [self.argument(a) for a in arguments["args"]] if arguments else []
        for bound in arguments["constraints"] if arguments else []:
            if equality := bound["binding"].get("equality"):
                parts.append(f"{bound['name']} = {self.type(equality['type'])}")
        return name + angled(parts + (constraints or []))

    def argument(self, argument: Json) -> str:
        kind, value = kind_of(argument)
        return (
            self.type(value) if kind == "type" else str(value["expr"] if kind == "const" else value)
        )

    def type(self, type_: Json) -> str:
        match kind_of(type_):
            case "generic" | "primitive", name:
                return str(name)
            case "resolved_path", path:
                return self.path(path)
            case "borrowed_ref", ref:
                return f"&{ref['lifetime'] or chr(39) + '_'} {'mut ' * ref['is_mutable']}{self.type(ref['type'])}"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "tuple", members:
                return f"({', '.join(map(self.type, members))})"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "qualified_path", path:
                owner = self.type(path["self_type"])
                trait = self.path(path["trait"])
                if trait == "HIDDEN" and "qualified_path" in path["self_type"]:
                    return "HIDDEN"
                return (
                    f"{owner}::{path['name']}"
                    if trait == "HIDDEN"
                    else f"<{owner} as {trait}>::{path['name']}"
                )
        raise ValueError(type_)

    def bounds(self, bounds: Json) -> str:
        def bound(kind: str, value: Json) -> str:
            if kind == "trait_bound":
                return ("?" if value["modifier"] == "maybe" else "") + self.path(value["trait"])
            return str(value) if kind == "outlives" else ""

        return " + ".join(filter(None, (bound(*kind_of(b)) for b in bounds)))

    def generics(self, *lists: Json) -> tuple[list[str], list[str]]:
        """The parameters and the `where` clauses."""
        parameters, clauses = [], []
        for generics in lists:
            for parameter in generics["params"]:
                name, (kind, value) = parameter["name"], kind_of(parameter["kind"])
                if kind == "const":
                    parameters.append(f"const {name}: {self.type(value['type'])}")
                elif kind == "lifetime":
                    parameters.insert(0, name)
                elif not value["is_synthetic"]:
                    parameters.append(f"{name}: {self.bounds(value['bounds'])}".removesuffix(": "))
            for predicate in generics["where_predicates"]:
                if clause := predicate.get("bound_predicate"):
                    clauses.append(f"{self.type(clause['type'])}: {self.bounds(clause['bounds'])}")
        return parameters, clauses

    def function(
        self, generics: list[Json], inputs: list[str], output: str, body: str, const: bool = False
    ) -> str:
        parameters, clauses = self.generics(*generics)
        if inputs and "'_" in inputs[0] and "'_" in output:
            parameters.insert(0, "'this")
            inputs, output = (
                [inputs[0].replace("'_", "'this"), *inputs[1:]],
                output.replace("'_", "'this"),
            )
        arguments = ", ".join(f"x{i}: {type_}" for i, type_ in enumerate(inputs))
        where = f" where {', '.join(clauses)}" if clauses else ""
        return f"{'const ' * const}fn f{angled(parameters)}({arguments}) -> {output}{where} {{ {body} }}"

    def member(self, item: Json, path: str, outer: list[Json]) -> Iterator[str]:
        match kind_of(item["inner"]):
            case "function", function:
                inputs = [self.type(type_) for _, type_ in function["sig"]["inputs"]]
                output = self.type(function["sig"]["output"] or {"tuple": []})
                named = [
                    p["name"]
                    for p in function["generics"]["params"]
                    if not p["name"].startswith(("'", "impl "))
                ]
                call = f"{path}{'::' * bool(named)}{angled(named)}({', '.join(f'x{i}' for i in range(len(inputs)))})"
                yield self.function(
                    [*outer, function["generics"]],
                    inputs,
                    output,
                    call,
                    function["header"]["is_const"],
                )
            case "assoc_const" | "constant", constant:
                yield self.function(outer, [], self.type(constant["type"]), path, const=True)

    def names_hidden(self, predicate: Json) -> bool:
        subject = predicate["bound_predicate"]["type"].get("qualified_path")
        return bool(subject) and self.path(subject["trait"]) == "HIDDEN"

    def implementation(self, block: Json) -> Iterator[str]:
        owner, trait, items = (
            self.type(block["for"]),
            block["trait"],
            list(map(self.item, block["items"])),
        )
        if "HIDDEN" in owner:
            return
        if trait is None:
            for item in items:
                for line in self.member(item, f"<Self>::{item['name']}", [block["generics"]]):
                    yield re.sub(r"\bSelf\b", owner, line)
        elif block["is_synthetic"] or any(
            self.names_hidden(p) for p in block["generics"]["where_predicates"]
        ):
            if not block["is_negative"] and trait["path"] not in UNSTABLE:
                sample = re.sub(r"'a|\b[A-Z]+\b", lambda name: SAMPLES[name[0]], owner)
                yield self.function([], [sample], f"impl {self.path(trait)}", "x0")
        elif trait["path"] not in UNSTABLE:
            types = [
                (i["name"], i["inner"]["assoc_type"]["type"])
                for i in items
                if "assoc_type" in i["inner"]
            ]
            bound = self.path(trait, [f"{name} = {self.type(type_)}" for name, type_ in types])
            yield self.function([block["generics"]], [owner], f"impl {bound}", "x0").replace(
                "&'_ ", "&'static "
            )

    def variant(self, variant: Json, owner: str, path: str) -> str:
        kind, shape = kind_of(variant["inner"]["variant"]["kind"])
        fields = [self.item(key) for key in (shape["fields"] if kind == "struct" else shape or [])]
        values = ", ".join(f"{field['name']}: x{i}" for i, field in enumerate(fields))
        inputs = [self.type(field["inner"]["struct_field"]) for field in fields]
        return self.function(
            [], inputs, owner, f"{path}::{variant['name']} {{ {values} }}", const=True
        )

    def uses(self, item: Json, path: str) -> Iterator[str]:
        kind, inner = kind_of(item["inner"])
        yield from self.member(item, path, [])
        if kind not in ("struct", "enum", "trait", "type_alias"):
            return
        generics = inner["generics"]
        owner = path + angled([parameter["name"] for parameter in generics["params"]])
        if kind == "type_alias":
            yield self.function([generics], [owner], self.type(inner["type"]), "x0")
        elif kind == "enum":
            variants = list(map(self.item, inner["variants"]))
            yield from (self.variant(variant, owner, path) for variant in variants)
            if "non_exhaustive" not in item["attrs"]:
                arms = " | ".join(f"{path}::{variant['name']} {{ .. }}" for variant in variants)
                yield self.function([], [owner], "()", f"match x0 {{ {arms} => {{}} }}")
        elif kind == "struct" and "plain" in inner["kind"]:
            plain = inner["kind"]["plain"]
            types = {
                f["name"]: self.type(f["inner"]["struct_field"])
                for f in map(self.item, plain["fields"])
            }
            for name, type_ in types.items():
                yield self.function([generics], [owner], type_, f"x0.{name}")
            if types and not plain["has_stripped_fields"] and "non_exhaustive" not in item["attrs"]:
                values = ", ".join(f"{name}: x{i}" for i, name in enumerate(types))
                yield self.function(
                    [generics], list(types.values()), owner, f"{path} {{ {values} }}"
                )
        elif kind == "trait":
            bound = {"trait_bound": {"trait": {"id": item["id"], "args": None}, "modifier": "none"}}
            this = {
                "params": [
                    {"name": "This", "kind": {"type": {"bounds": [bound], "is_synthetic": False}}}
                ]
            }
            outer = [{**this, "where_predicates": []}]
            lines = [
                self.function(outer, ["This"], f"impl {self.bounds([b])}", "x0")
                for b in inner["bounds"]
            ]
            for member in map(self.item, inner["items"]):
                lines += self.member(member, f"<This as {path}>::{member['name']}", outer)
            yield from (re.sub(r"\bSelf\b", "This", line) for line in lines)

    def lines(self) -> Iterator[str]:
        for key, path in self.paths.items():
            yield from self.uses(self.item(key), path)
        for item in self.crate["index"].values():
            block = item["inner"].get("impl")
            if block and item["crate_id"] == 0 and not block["blanket_impl"]:
                for line in self.implementation(block):
                    yield re.sub(r"\bSelf\b", self.type(block["for"]), line)


def globs(paths: Iterable[str]) -> Iterator[str]:
    """Pairs are enough, since a name becomes ambiguous when a second module gains it."""
    modules: dict[str, set[str]] = {}
    for module, _, name in (path.rpartition("::") for path in paths):
        modules.setdefault(module, set()).add(name)
    for first, second in combinations(sorted(modules), 2):
        names = ", ".join(f"{name} as _" for name in sorted(modules[first] ^ modules[second]))
        yield f"mod m {{ use {first}::*; use {second}::*; use self::{{{names}}}; }}"


def main() -> None:
    api = Api(json.loads(Path(sys.argv[1]).read_text()))
    print(
        f"// The public API of genus2 {api.crate['crate_version']}, written by `freeze.py`. Never edit it."
    )
    # The manual's modules exist in rustdoc alone.
    paths = [path for path in api.imports if not path.startswith("genus2::manual")]
    imports = {f"use {path} as _;" for path in paths}
    # What names a hidden item is not public.
    public = (line.replace("'_ ", "") for line in api.lines() if "HIDDEN" not in line)
    uses = {f"const _: () = {{ {line} }};" for line in [*public, *globs(paths)]}
    earlier = {line for file in sys.argv[2:] for line in Path(file).read_text().splitlines()}
    print(*sorted(imports - earlier), *sorted(uses - earlier), sep="\n")


if __name__ == "__main__":
    main()
