//! Timing a WebAssembly build under Node.js, whose engine compiles it again.

use dudect_bencher::BenchRng;
use dudect_bencher::rand::{self, RngExt};

use super::{Address, Curves};
use crate::Result;
use crate::builds::Binary;
use crate::check::Check;
use crate::dialogue::Dialogue;
use crate::setting::repository;
use crate::statistic::Statistic;
use crate::subject::Subject;
use crate::timing::{self, Design, Experiment};

/// Distinct inputs on each side.
const POOL: u8 = 32;
/// The samples all pass through a pipe.
const MOST_SAMPLES: usize = 50_000;

pub fn time(binary: &Binary, subjects: &[Subject], design: &Design) -> Result<Vec<Check>> {
    let (mut node, mut curves) = (
        Dialogue::with_node(repository(), &binary.path)?,
        Curves::new(),
    );
    timing::conduct(subjects, design, |experiment| {
        sample(&mut node, &mut curves, experiment)
    })
}

fn sample(node: &mut Dialogue, curves: &mut Curves, experiment: &Experiment) -> Result<Statistic> {
    let Experiment {
        subject,
        family,
        class,
        is_null,
        budget,
    } = experiment;
    let (Address { curve, operation }, source) = curves.find(subject);
    let mut pool = Vec::new();
    let special = usize::from(if *is_null { 2 * POOL } else { POOL });
    while pool.len() < special {
        let drawn = source
            .special(&subject.operation.families[*family..][..1])
            .into_iter();
        let wanted = drawn.filter(|drawn| class.as_ref().is_none_or(|name| *name == drawn.class));
        pool.extend(wanted.map(|drawn| drawn.wire));
    }
    pool.truncate(special);
    pool.resize_with((2 * POOL).into(), || source.ordinary());
    let pool = Vec::from_iter(pool.iter().map(hex::encode)).join(" ");

    let mut rng: BenchRng = rand::make_rng();
    let mut take = |count: usize| -> Result<[Vec<f64>; 2]> {
        let schedule = Vec::from_iter((0..count).map(|_| rng.random_range(0..2 * POOL)));
        let answer = node.ask(&format!(
            "{curve} {operation} {} {pool}",
            hex::encode(&schedule)
        ))?;
        let mut sides = [Vec::new(), Vec::new()];
        for (choice, time) in schedule.iter().zip(answer.split(' ')) {
            sides[usize::from(choice / POOL)].push(time.parse()?);
        }
        Ok(sides)
    };
    let nanoseconds = take(3)?.concat().into_iter().fold(f64::MAX, f64::min);
    let affordable = (1e9 * budget.time.as_secs_f64() / nanoseconds) as usize;
    Ok(Statistic::of(&take(
        affordable.max(budget.least_samples).min(MOST_SAMPLES),
    )?))
}
