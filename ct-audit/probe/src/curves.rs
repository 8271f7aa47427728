//! The audited curves and their back ends.

use genus2::bk127::Bk127;
use genus2::generic127::Generic127;
use genus2::internals::Tier;
use genus2::{Divisor, Error, PrimeOrderCurve, Scalar};

use crate::{Method, Operation, catalogue};

include!("../../../tests/curves/bk128.rs");

/// An implementation of a curve's field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Backend {
    Ifma,
    /// The same lanes in plain integers, which stand in for them under valgrind.
    IfmaTwin,
    /// Whatever else this CPU's features allow.
    Accelerated,
    Portable,
    AnyWidth,
}

impl Backend {
    /// Switches the process to this back end, and returns its name. There is none if the CPU, real
    /// or simulated, lacks the features.
    pub fn activate(self) -> Option<&'static str> {
        let tiers: &[_] = match self {
            Self::Ifma => &[(Tier::Ifma, "ifma")],
            Self::IfmaTwin => &[(Tier::IfmaTwin, "ifma-twin")],
            Self::Accelerated => &[(Tier::Avx2, "mulx+avx2"), (Tier::Mulx, "mulx")],
            Self::Portable => &[(Tier::Portable, "portable")],
            Self::AnyWidth => &[(Tier::Portable, "any-width")],
        };
        let &(tier, name) = tiers.iter().find(|(tier, _)| tier.is_available())?;
        tier.activate();
        Some(name)
    }

    /// Whether it exists on every target.
    pub fn is_portable(self) -> bool {
        matches!(self, Self::Portable | Self::AnyWidth)
    }

    /// Valgrind cannot run AVX-512, and no user runs the twin.
    pub fn is_examined_by(self, method: Method) -> bool {
        match self {
            Self::Ifma => method != Method::Taint,
            Self::IfmaTwin => method == Method::Taint,
            _ => true,
        }
    }
}

/// A curve on which the catalogue is compiled.
pub trait Audited: PrimeOrderCurve {
    const NAME: &str;
    const BACKENDS: &[Backend];

    /// Itself, or what stands in for a declared curve where only a built-in one will do.
    type BuiltIn: PrimeOrderCurve;

    fn operations() -> &'static [Operation<Self>];

    /// `k` times the generator. Were it generic, its caller would compile the group law again.
    fn multiple(k: &Scalar<Self>) -> Divisor<Self>;

    /// A sum on bases that were prepared once. Preparing them is the work of a `FixedBaseTable`.
    fn prepared_sum(scalars: &[Scalar<Self>; 2]) -> Result<Divisor<Self>, Error>;
}

macro_rules! audited {
    ($curve:ty, $module:ident, $built_in:ty, [$($backend:ident),*]) => {
        impl Audited for $curve {
            const NAME: &str = stringify!($module);
            const BACKENDS: &[Backend] = &[$(Backend::$backend),*];

            type BuiltIn = $built_in;

            fn operations() -> &'static [Operation<Self>] {
                catalogue::$module::OPERATIONS
            }

            #[inline(never)]
            fn multiple(k: &Scalar<Self>) -> Divisor<Self> {
                Divisor::mul_by_generator(k)
            }

            fn prepared_sum(scalars: &[Scalar<Self>; 2]) -> Result<Divisor<Self>, Error> {
                // Bare metal has no allocator to prepare them with.
                #[cfg(target_os = "none")]
                return Divisor::multiscalar_mul(scalars, &[Divisor::GENERATOR; 2]);
                #[cfg(not(target_os = "none"))]
                {
                    use std::sync::LazyLock;

                    static BASES: LazyLock<genus2::PreparedBases<$curve>> =
                        LazyLock::new(|| genus2::PreparedBases::new([Divisor::GENERATOR; 2]));
                    BASES.multiscalar_mul(scalars)
                }
            }
        }
    };
}
audited!(Bk127, bk127, Self, [Ifma, IfmaTwin, Accelerated, Portable]);
audited!(Generic127, generic127, Self, [Accelerated, Portable]);
audited!(Bk128, bk128, Bk127, [AnyWidth]);

/// A closure that is generic over the curve.
pub trait CurveVisitor {
    fn visit<C: Audited>(&mut self);
}

pub fn for_each_curve(visitor: &mut impl CurveVisitor) {
    visitor.visit::<Bk127>();
    visitor.visit::<Generic127>();
    visitor.visit::<Bk128>();
}
