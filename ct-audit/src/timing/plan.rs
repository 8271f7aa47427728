//! Which experiments a run makes, and how many samples each takes.

use std::time::Duration;

use ct_probe::{Audited, CurveVisitor, Family, for_each_curve};

use crate::classes::classes;
use crate::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// As `Full`, with few samples.
    Quick,
    /// Each class on its own on the first curve and back end. Elsewhere, each family as one.
    #[default]
    Full,
    /// Each class on its own everywhere.
    EveryClass,
}

/// As many samples as fit in `time`, but no fewer than `least_samples`.
#[derive(Clone, Copy)]
pub struct Budget {
    pub least_samples: usize,
    pub time: Duration,
}

impl Budget {
    fn of(effort: Effort, subject: &Subject, family: Family) -> Self {
        let (least_samples, milliseconds) = match (effort, family) {
            _ if subject.operation.is_planted() => (20_000, 0),
            (Effort::Quick, _) => (64, 10),
            (_, Family::Sums) => (1_000_000, 0),
            _ => (256, 60),
        };
        Self {
            least_samples,
            time: Duration::from_millis(milliseconds),
        }
    }
}

/// Special inputs against ordinary ones.
#[derive(Clone)]
pub struct Experiment {
    pub subject: Subject,
    /// An index into the operation's families.
    pub family: usize,
    /// One class, or else a mixture of the whole family.
    pub class: Option<String>,
    pub budget: Budget,
}

impl Experiment {
    pub fn all(subjects: &[Subject], effort: Effort) -> Vec<Self> {
        let mut plan = Plan {
            subjects,
            effort,
            experiments: Vec::new(),
        };
        for_each_curve(&mut plan);
        plan.experiments
    }

    pub fn label(&self) -> String {
        let family = self.subject.operation.families[self.family];
        self.class
            .clone()
            .unwrap_or_else(|| format!("all of {family:?}"))
    }

    /// The second run is longer, so that a real leak is if anything easier to see.
    pub fn confirmation(&self) -> Self {
        let Budget {
            least_samples,
            time,
        } = self.budget;
        let budget = Budget {
            least_samples: (2 * least_samples).max(512),
            time: 2 * time,
        };
        Self {
            budget,
            ..self.clone()
        }
    }
}

struct Plan<'a> {
    subjects: &'a [Subject],
    effort: Effort,
    experiments: Vec<Experiment>,
}

impl CurveVisitor for Plan<'_> {
    fn visit<C: Audited>(&mut self) {
        for &subject in self
            .subjects
            .iter()
            .filter(|subject| subject.curve == C::NAME)
        {
            let apart = !subject.operation.is_planted()
                && (self.effort == Effort::EveryClass
                    || subject.shares_code_with(&self.subjects[0]));
            for (index, &family) in subject.operation.families.iter().enumerate() {
                let budget = Budget::of(self.effort, &subject, family);
                let mut names = Vec::new();
                for name in classes::<C>(family)
                    .into_iter()
                    .map(|c| apart.then_some(c.name))
                {
                    if !names.contains(&name) {
                        names.push(name);
                    }
                }
                let experiment = |class| Experiment {
                    subject,
                    family: index,
                    class,
                    budget,
                };
                self.experiments.extend(names.into_iter().map(experiment));
            }
        }
    }
}
