//! Vectors over F_p, packed into one word so that they add in a few instructions.

use core::array;

/// The layout of k digits modulo p, with pᵏ at most 2²⁴. Each has a spare bit for its carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Digits {
    p: u64,
    count: u32,
    width: u32,
    /// The vector of ones.
    ones: u64,
    /// Every other digit, every other pair of digits, and so on.
    alternate: [u64; 5],
}

impl Digits {
    pub fn new(p: u32, count: u32) -> Self {
        let width = p.next_power_of_two().ilog2() + 1;
        let ones = (0..count).map(|i| 1 << (i * width)).sum();
        let alternate = array::from_fn(|level| {
            let bits = (0..u64::BITS).filter(|bit| (bit / (width << level)).is_multiple_of(2));
            bits.map(|bit| 1 << bit).sum()
        });
        Self {
            p: p.into(),
            count,
            width,
            ones,
            alternate,
        }
    }

    pub fn get(&self, vector: u64, i: u32) -> u64 {
        vector >> (i * self.width) & ((1 << self.width) - 1)
    }

    /// Drops digit 0, and brings in a last one.
    pub fn slide(&self, vector: u64, last: u64) -> u64 {
        vector >> self.width | last << ((self.count - 1) * self.width)
    }

    pub fn add(&self, a: u64, b: u64) -> u64 {
        let (sum, carry) = (a + b, self.width - 1);
        let reaches_p = (sum + self.ones * ((1 << carry) - self.p)) >> carry & self.ones;
        sum - reaches_p * self.p
    }

    /// The number that has these digits in base p. Neighbours merge into digits in base p², and so
    /// on.
    pub fn index(&self, mut vector: u64) -> usize {
        let (mut base, mut width) = (self.p, self.width);
        for mask in &self.alternate[..self.count.next_power_of_two().ilog2() as usize] {
            vector = (vector & mask) + (vector >> width & mask) * base;
            (base, width) = (base * base, 2 * width);
        }
        vector as usize
    }
}
