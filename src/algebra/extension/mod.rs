//! Extensions of any field by an irreducible polynomial.

mod binary;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::{array, fmt};

use crypto_bigint::{BoxedUint, ConcatenatingMul};

pub use binary::BinaryField;

use super::Error;
use super::field::{Arithmetic, Field, Value, size};
use super::poly::Poly;

/// The field F\[t\]/(m), with m irreducible of degree `N`. An element is the array of its
/// coefficients of 1, t, …, t^(N−1). Extensions can be stacked.
///
/// ```
/// use genus2::algebra::{ExtensionField, Field, PrimeField};
/// use genus2::algebra::crypto_bigint::U64;
///
/// // F₂₅, with t² + 4t + 2 = 0.
/// let base = PrimeField::new(U64::from(5u8))?;
/// let field = ExtensionField::<_, 2>::new(&base, &base.integers([2, 4, 1]))?;
/// let t = base.integers([0, 1]);
/// assert_eq!(field.mul(&t, &t)?, base.integers([-2, -4]));
/// # Ok::<(), genus2::algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ExtensionField<F: Field, const N: usize> {
    base: F,
    /// Monic.
    modulus: Vec<Value<F>>,
}

impl<F: Field, const N: usize> ExtensionField<F, N> {
    /// The extension of `base` by a root of `modulus`, which starts with its constant term.
    ///
    /// # Errors
    /// [`Error::NotInField`], [`Error::ModulusDegree`] unless the degree is `N` and positive, or
    /// [`Error::ModulusReducible`].
    pub fn new(base: &F, modulus: &[F::Element]) -> Result<Self, Error> {
        let modulus = Poly::import(base, modulus)?.monic();
        if modulus.degree() != N || N == 0 {
            return Err(Error::ModulusDegree);
        }
        if !modulus.is_irreducible() {
            return Err(Error::ModulusReducible);
        }
        Ok(Self::from_irreducible(&modulus))
    }

    /// `modulus` is monic and irreducible, of degree `N`.
    pub(super) fn from_irreducible(modulus: &Poly<'_, F>) -> Self {
        Self {
            base: modulus.field().clone(),
            modulus: modulus.values().to_vec(),
        }
    }

    /// The field that this one extends.
    pub fn base(&self) -> &F {
        &self.base
    }

    fn poly(&self, values: &[Value<F>]) -> Poly<'_, F> {
        Poly::from_values(&self.base, values)
    }

    fn residue(&self, poly: Poly<'_, F>) -> [Value<F>; N] {
        (poly % self.poly(&self.modulus)).to_array()
    }
}

impl<F: Field, const N: usize> Field for ExtensionField<F, N> {
    type Element = [F::Element; N];

    fn order(&self) -> BoxedUint {
        let q = self.base.order();
        (1..N).fold(q.clone(), |order, _| order.concatenating_mul(&q))
    }
}

impl<F: Field, const N: usize> Arithmetic<[F::Element; N]> for ExtensionField<F, N> {
    type Value = [Value<F>; N];

    fn import(&self, element: &[F::Element; N]) -> Result<Self::Value, Error> {
        Ok(self.residue(Poly::import(&self.base, element)?))
    }

    fn export(&self, value: &Self::Value) -> [F::Element; N] {
        value.map(|c| self.base.export(&c))
    }

    fn spell(&self, value: &Self::Value) -> String {
        self.poly(value).spell(&match self.height() {
            1 => "t".into(),
            height => format!("t{height}"),
        })
    }

    fn height(&self) -> usize {
        self.base.height() + 1
    }

    fn characteristic(&self) -> BoxedUint {
        self.base.characteristic()
    }

    fn value_at(&self, index: &BoxedUint) -> Self::Value {
        let radix = size(&self.base);
        let mut rest = index.clone();
        array::from_fn(|_| {
            let digit;
            (rest, digit) = rest.div_rem_vartime(&radix);
            self.base.value_at(&digit)
        })
    }

    fn index_of(&self, value: &Self::Value) -> BoxedUint {
        let radix = self.base.order();
        value.iter().rfold(BoxedUint::zero(), |high, digit| {
            high.concatenating_mul(&radix)
                .wrapping_add(self.base.index_of(digit))
        })
    }

    fn zero_value(&self) -> Self::Value {
        [self.base.zero_value(); N]
    }

    fn one_value(&self) -> Self::Value {
        let mut one = self.zero_value();
        one[0] = self.base.one_value();
        one
    }

    fn add_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        array::from_fn(|i| self.base.add_values(&a[i], &b[i]))
    }

    fn sub_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        array::from_fn(|i| self.base.sub_values(&a[i], &b[i]))
    }

    fn mul_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.residue(self.poly(a) * self.poly(b))
    }

    fn invert_value(&self, a: &Self::Value) -> Option<Self::Value> {
        let bezout = self.poly(a).bezout(&self.poly(&self.modulus));
        bezout.gcd.is_one().then(|| self.residue(bezout.cofactor))
    }
}

impl<F: Field, const N: usize> fmt::Debug for ExtensionField<F, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtensionField")
            .field("base", &self.base)
            .field("modulus", &self.poly(&self.modulus).export())
            .finish()
    }
}
