genus2::curve! {
    /// From Bos, Costello, Hisil and Lauter. Its p fills two words, so every carry is live, and the
    /// parts of its split take two blocks.
    pub struct Bk128 {
        p: "340282366920938463463374607431768186521",
        f: ["2187", "0", "0", "0"],
        generator: {
            u: ["4", "340282366920938463463374607431768186516", "1"],
            v: [
                "130295755214397595132085209308026090747",
                "261117248116588496435228957482674956064",
            ],
        },
        prime_order: "115792089237316195401210495125503591471546519982099914586091636775415022457661",
        primitive_root: 2,
    }
}
