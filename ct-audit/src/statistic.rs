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
    /// What dudect-bencher computes, for samples that it did not take.
    pub fn of(sides: &[Vec<f64>; 2]) -> Self {
        let mut all = sides.concat();
        all.sort_by(f64::total_cmp);
        let shares = (1..=100).map(|i| 1.0 - 0.5f64.powf(f64::from(i) / 10.0));
        let crops = shares.map(|share| all[(share * all.len() as f64) as usize]);
        let ts = crops
            .chain([f64::INFINITY])
            .filter_map(|limit| welch(sides, limit));
        Self {
            t: ts
                .max_by(|a, b| a.abs().total_cmp(&b.abs()))
                .unwrap_or(f64::NAN),
            samples: all.len(),
        }
    }

    /// A t that is not a number counts as high, and never as a pass.
    pub fn is_low(self) -> bool {
        self.t.abs() <= THRESHOLD
    }
}

/// Welch's t of the samples below `limit`, if there are enough to have one.
fn welch(sides: &[Vec<f64>; 2], limit: f64) -> Option<f64> {
    let [first, second] = sides.each_ref().map(|side| {
        let kept = Vec::from_iter(side.iter().filter(|&&time| time < limit));
        let count = kept.len() as f64;
        let mean = kept.iter().copied().sum::<f64>() / count;
        let variance = kept.iter().map(|&time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0);
        (count >= 8.0).then_some((mean, variance / count))
    });
    let ((a, spread_a), (b, spread_b)) = (first?, second?);
    Some((a - b) / (spread_a + spread_b).sqrt()).filter(|t| t.is_finite())
}

#[test]
fn a_shift_shows_through_a_slow_tail() {
    let side =
        |shift: f64| Vec::from_iter((0..1000).map(|i| shift + f64::from(i % 10)).chain([1e9]));
    // Both variances are 8.26, so t = 1/√(2·8.26/1000).
    assert!((welch(&[side(1.0), side(0.0)], 100.0).unwrap() - 7.78).abs() < 0.01);
    assert!(!Statistic::of(&[side(1.0), side(0.0)]).is_low());
    assert!(Statistic::of(&[side(0.0), side(0.0)]).is_low());
}
