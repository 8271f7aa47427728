//! What defines a curve: its field, coefficients, generator, order and endomorphism.

mod bytes;
mod coordinates;
mod cyclotomic;
mod lattice;

use core::fmt::Debug;

pub use bytes::{ByteArray, Bytes};
pub use coordinates::{Affine, Coordinates, Degree};
pub use cyclotomic::Cyclotomic;
pub use lattice::{Block, Endomorphism, Lattice, NoLattice, Split, Splitter};

use crate::field::FieldElement;
use crate::field::any_width::ScalarField;

/// A curve y² = x⁵ + a₃x³ + a₂x² + a₁x + a₀ over a prime field, of any group order.
///
/// It has the complete group law, through [`Divisor`](crate::Divisor). The trait is sealed:
/// [`curve!`](crate::curve!) implements it.
///
/// Generic code may name `C::FieldBytes`, the byte array of a [`Mumford`](crate::Mumford)
/// coefficient. Every other item of the hidden supertrait may change in any release.
///
/// ```
/// use genus2::{Divisor, Genus2Curve};
///
/// fn triple<C: Genus2Curve>(d: Divisor<C>) -> Divisor<C> {
///     d.double() + d
/// }
/// let g = genus2::bk127::Divisor::GENERATOR;
/// assert_eq!(triple(g), g + g + g);
/// ```
pub trait Genus2Curve: Definition {}

/// A curve whose whole Jacobian has prime order, which gives it scalars and an encoding.
///
/// The trait is sealed: [`curve!`](crate::curve!) implements it. Generic code may name the types
/// below, which are `Copy`, `Eq`, `Hash`, `Zeroize`, `AsRef<[u8]>` and `AsMut<[u8]>`. Every other
/// item of the hidden supertrait may change in any release.
///
/// | Type | Encodes | Built-in curves | From `curve!` |
/// | --- | --- | --- | --- |
/// | `C::ScalarBytes` | A scalar or a secret key | `[u8; 32]` | [`Bytes<N>`] |
/// | `C::ElementBytes` | An element or a public key | `[u8; 32]` | [`Bytes<N>`] |
/// | `C::SignatureBytes` | A signature | `[u8; 64]` | `[u8; N]` |
///
/// ```
/// use genus2::{Divisor, PrimeOrderCurve, Scalar};
///
/// fn public_key<C: PrimeOrderCurve>(secret: &Scalar<C>) -> C::ElementBytes {
///     Divisor::mul_by_generator(secret).to_bytes()
/// }
/// assert_eq!(public_key(&genus2::generic127::Scalar::ONE).len(), 32);
/// ```
pub trait PrimeOrderCurve: Genus2Curve + PrimeDefinition {}

impl<C: Definition> Genus2Curve for C {}
impl<C: PrimeDefinition> PrimeOrderCurve for C {}

/// The constants behind [`Genus2Curve`].
#[doc(hidden)]
pub trait Definition: Copy + Debug + Default + Eq + Send + Sync + 'static {
    /// The field of definition.
    type Base: FieldElement;
    /// Which coefficients the formulas may leave out.
    type Shape: Shape;
    /// A byte array just long enough for p.
    type FieldBytes: ByteArray;

    /// p, in decimal.
    const P: &'static str;
    /// The length of p.
    const P_BITS: usize;
    /// The order of the Jacobian, in decimal.
    const ORDER: &'static str;
    /// Whether the curve is also a [`PrimeDefinition`].
    const CLAIMS_PRIME_ORDER: bool;
    /// The right-hand side of the equation.
    const F: Quintic<Self::Base>;
    /// The base element.
    const GENERATOR: Affine<Self::Base>;
}

/// The constants behind [`PrimeOrderCurve`].
#[doc(hidden)]
pub trait PrimeDefinition: Definition {
    /// The integers modulo the order.
    type Exponent: ScalarField;
    /// An encoded scalar.
    type ScalarBytes: ByteArray + Default;
    /// An encoded element.
    type ElementBytes: ByteArray + Default;
    /// An encoded element and an encoded scalar.
    type SignatureBytes: ByteArray;
    /// What splits a scalar, if there is an endomorphism.
    type Lattice: Splitter;

    /// Whether f(0) is a square, in which case the all-zero encoding is not the identity's.
    const CONSTANT_TERM_IS_SQUARE: bool;
    /// How many x have a point above them, if p is small enough to count.
    const POINT_XS: Option<u32> = None;
    /// The automorphism of order five, if multiplications use one.
    const ENDOMORPHISM: Option<&'static Phi<Self>> = None;
    /// The λ by which it multiplies, if n is above 2¹⁴⁰.
    const EIGENVALUE: Option<Self::Exponent> = None;
    /// Multiples of the generator, if the build includes them.
    const GENERATOR_TABLE: Option<&'static GeneratorTable<Self::Base>> = None;
}

/// The endomorphism of the curve `C`.
pub type Phi<C> = Endomorphism<<C as Definition>::Base, <C as PrimeDefinition>::Lattice>;

/// The rows of the generator's comb, one after another. An entry is q, r, s and t, of degree 2.
pub type GeneratorTable<F> = [[F; 4]];

/// The polynomial x⁵ + a₃x³ + a₂x² + a₁x + a₀.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Quintic<F> {
    pub a0: F,
    pub a1: F,
    pub a2: F,
    pub a3: F,
}

impl<F> Quintic<F> {
    /// Applies `f` to each coefficient.
    #[inline(always)]
    pub fn map<G>(self, f: impl Fn(F) -> G) -> Quintic<G> {
        Quintic {
            a0: f(self.a0),
            a1: f(self.a1),
            a2: f(self.a2),
            a3: f(self.a3),
        }
    }
}

/// The form of a curve's equation, known while compiling.
pub trait Shape: Copy + 'static {
    /// Whether it is y² = x⁵ + a₀.
    const BINOMIAL: bool;
}

/// The one implementation of `Shape`.
#[derive(Clone, Copy)]
pub struct Binomial<const YES: bool>;

impl<const YES: bool> Shape for Binomial<YES> {
    const BINOMIAL: bool = YES;
}
