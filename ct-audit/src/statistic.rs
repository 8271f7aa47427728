//! What one timing experiment comes to.

/// The |t| above which dudect-bencher's manual suspects a leak.
pub const THRESHOLD: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Statistic {
    /// The t of largest magnitude, among all the samples and 100 crops of their slow tail.
    pub t: f64,
    /// Of both sides together, before cropping.
    pub samples: usize,
}

impl Statistic {
    /// A t that is not a number counts as high, and never as a pass.
    pub fn is_low(self) -> bool {
        self.t.abs() <= THRESHOLD
    }
}
