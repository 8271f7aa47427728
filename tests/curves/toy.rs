genus2::curve! {
    /// Small enough that exceptional cases are common, and that a fuzzer can forge.
    pub struct Toy {
        p: "19",
        f: ["8", "1", "6", "17"],
        generator: { u: ["16", "1"], v: ["8"] },
        prime_order: "251",
        primitive_root: 6,
    }
}
