//! The child process that takes the samples.
//!
//! dudect-bencher keeps its statistics private and only prints them, so the audit sends this
//! process one [`Request`] a line, and reads what it prints.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use ct_probe::{Audited, CurveVisitor, Inputs, for_each_curve};
use dudect_bencher::ctbench::{BenchMetadata, BenchName, BenchOpts, run_benches_console};
use dudect_bencher::rand::{RngExt, seq::IndexedRandom};
use dudect_bencher::{BenchRng, Class as Side, CtRunner};
use serde_json::{Value, json};

use super::plan::{Budget, Experiment};
use crate::Result;
use crate::classes::{Source, classes};

pub const FLAG: &str = "timing-worker";

/// Distinct inputs on each side.
const POOL: usize = 128;
/// Inputs that are laid out before any of them is timed.
const BATCH: usize = 16;
/// Roughly what dudect-bencher's clock and statistics add to a sample.
const OVERHEAD: Duration = Duration::from_nanos(800);

pub struct Request(Value);

impl Request {
    /// With `csv`, the samples are also written there.
    pub fn line(experiment: &Experiment, csv: Option<&str>) -> String {
        let Experiment {
            subject,
            family,
            class,
            is_null,
            budget,
        } = experiment;
        let Budget {
            least_samples,
            time,
        } = budget;
        let request = json!({
            "operation": subject.operation.name, "curve": subject.curve,
            "backend": format!("{:?}", subject.backend), "family": family, "class": class,
            "is_null": is_null,
            "least_samples": least_samples, "seconds": time.as_secs_f64(), "csv": csv,
        });
        request.to_string()
    }

    fn count(&self, key: &str) -> Option<usize> {
        self.0[key].as_u64().map(|count| count as usize)
    }
}

type Sampler = Box<dyn Fn(&mut CtRunner, &mut BenchRng)>;

thread_local! {
    /// dudect-bencher takes a plain function, which finds its work here.
    static SAMPLER: RefCell<Option<Sampler>> = const { RefCell::new(None) };
}

pub fn serve() -> Result<()> {
    let mut curves = Curves::default();
    for_each_curve(&mut curves);
    for line in std::io::stdin().lines() {
        let request = Request(serde_json::from_str(&line?)?);
        let prepare = request.0["curve"]
            .as_str()
            .and_then(|name| curves.0.get_mut(name));
        let sampler = prepare.and_then(|prepare| prepare(&request));
        SAMPLER.set(Some(sampler.ok_or("the request names nothing to time")?));
        let bench = BenchMetadata {
            name: BenchName("experiment"),
            seed: None,
            benchfn: |runner, rng| {
                SAMPLER
                    .take()
                    .into_iter()
                    .for_each(|take| take(runner, rng))
            },
        };
        let file_out = request.0["csv"].as_str().map(PathBuf::from);
        run_benches_console(
            BenchOpts {
                file_out,
                ..BenchOpts::default()
            },
            vec![bench],
        )?;
    }
    Ok(())
}

#[derive(Default)]
struct Curves(HashMap<&'static str, Box<Prepare>>);

type Prepare = dyn FnMut(&Request) -> Option<Sampler>;

impl CurveVisitor for Curves {
    fn visit<C: Audited>(&mut self) {
        let mut source = Source::<C>::new();
        self.0.insert(
            C::NAME,
            Box::new(move |request| prepare(&mut source, request)),
        );
    }
}

/// Draws both sides' inputs, and prints how many samples will be taken.
fn prepare<C: Audited>(source: &mut Source<C>, request: &Request) -> Option<Sampler> {
    let Request(fields) = request;
    let operation = C::operations()
        .iter()
        .find(|o| fields["operation"] == o.description.name)?;
    C::BACKENDS
        .iter()
        .find(|b| fields["backend"] == format!("{b:?}"))?
        .activate()?;
    let family = operation
        .description
        .families
        .get(request.count("family")?)?;
    let mut classes = classes(*family, source);
    classes.retain(|class| fields["class"].is_null() || fields["class"] == class.name);

    let pools = [true, fields["is_null"] == true].map(|is_special| {
        let classes = classes.iter().cycle().take(POOL);
        Vec::from_iter(classes.map(|class| match is_special {
            true => (class.draw)(source),
            false => source.ordinary(),
        }))
    });
    let run = |inputs: &Inputs<C>| (operation.run)(inputs, &mut |result| _ = black_box(result));

    let time_once = |inputs| {
        let start = Instant::now();
        run(inputs);
        start.elapsed()
    };
    let cost = pools[0].iter().take(3).map(time_once).min()? + OVERHEAD;
    let affordable = fields["seconds"].as_f64()? / cost.as_secs_f64();
    let batches = request
        .count("least_samples")?
        .max(affordable as usize)
        .div_ceil(BATCH);
    println!("samples {}", batches * BATCH);

    Some(Box::new(move |runner, rng| {
        // Each input is copied to a place that does not depend on its side. Otherwise the test
        // would find that the two pools lie in different cache sets.
        let mut batch = vec![pools[0][0].clone(); BATCH];
        for _ in 0..batches {
            let sides: [bool; BATCH] = rng.random();
            for (slot, side) in batch.iter_mut().zip(sides) {
                slot.clone_from(pools[usize::from(side)].choose(rng).expect("a full pool"));
            }
            for (inputs, side) in batch.iter().zip(sides) {
                let side = [Side::Left, Side::Right][usize::from(side)];
                runner.run_one(side, || run(inputs));
            }
        }
    }))
}
