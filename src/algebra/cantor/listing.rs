//! The elements with a given u, and so all elements, or a random one.

use alloc::vec;
use alloc::vec::Vec;

use crypto_bigint::{BoxedUint, ConcatenatingMul, Limb, NonZero};

use super::{Class, ClassGroup, Infinity};
use crate::algebra::extension::ExtensionField;
use crate::algebra::field::{Fe, Field, size, solve_quadratic};
use crate::algebra::points::Mumford;
use crate::algebra::poly::Poly;

impl<F: Field> ClassGroup<F> {
    /// Every element, the identity first.
    pub fn classes(&self) -> impl Iterator<Item = Class<F>> {
        let count = self.count_monics();
        let indices = (0..u64::MAX).map(BoxedUint::from);
        let indices = indices.take_while(move |index| *index < *count);
        indices.flat_map(|index| self.classes_with(&self.monic_at(&index)))
    }

    /// A uniform element, given a source of uniform bytes.
    pub fn random_class<E>(
        &self,
        mut fill: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Class<F>, E> {
        let count = self.count_monics();
        // The spare bytes leave a bias below 2⁻¹²⁸.
        let mut bytes = vec![0; count.bit_width_vartime() as usize / 8 + 18];
        loop {
            // Each u has four places, of which one is filled on average.
            fill(&mut bytes)?;
            let index = BoxedUint::from_le_slice_vartime(&bytes[1..]).rem_vartime(&count);
            let classes = self.classes_with(&self.monic_at(&index));
            if let Some(class) = classes.get(usize::from(bytes[0] % 4)) {
                return Ok(*class);
            }
        }
    }

    /// q² + q + 1, the number of monic polynomials of degree at most 2.
    fn count_monics(&self) -> NonZero<BoxedUint> {
        let q = self.field.order();
        let count = q.concatenating_add(Limb::ONE).concatenating_mul(&q) + Limb::ONE;
        NonZero::new(count).expect("a successor is not zero")
    }

    /// A numbering of those polynomials, by degree.
    fn monic_at(&self, index: &BoxedUint) -> Poly<'_, F> {
        let (field, q) = (&self.field, size(&self.field));
        let (digit, one) = (|index: &_| field.value_at(index), field.one_value());
        if index.is_zero().to_bool() {
            Poly::one(field)
        } else if *index <= *q {
            Poly::from_values(field, &[digit(index), one])
        } else {
            let high = index.wrapping_div_vartime(&q);
            Poly::from_values(field, &[digit(index), digit(&high), one])
        }
    }

    /// The elements with the given u. There are at most four.
    fn classes_with<'f>(&'f self, u: &Poly<'f, F>) -> Vec<Class<F>> {
        let pluses: &[u8] = match (self.infinity, u.degree()) {
            (Infinity::Split, 0) => &[1, 0, 2],
            (Infinity::Split, 1) => &[0, 1],
            (Infinity::Inert, 1) => &[],
            _ => &[0],
        };
        let mut classes = Vec::new();
        for v in self.ordinates_over(u) {
            let affine = || Mumford {
                u: u.clone(),
                v: v.clone(),
            };
            classes.extend(pluses.iter().map(|&plus| self.pack(affine(), plus)));
        }
        classes
    }

    /// Each v for which (u, v) is a reduced divisor.
    fn ordinates_over<'f>(&'f self, u: &Poly<'f, F>) -> Vec<Poly<'f, F>> {
        let equation = self.equation();
        let points = |x| equation.points(x).into_iter();
        let join = |a: &_, b: &_| equation.compose(a, b).sum;
        match (u.degree(), &u.roots()[..]) {
            (0, _) => vec![Poly::zero(&self.field)],
            (1, &[x]) => points(x).map(|point| point.v).collect(),
            (_, &[x]) => {
                // Twice a Weierstrass point cancels.
                let doubles = points(x).map(|point| join(&point, &point));
                doubles
                    .filter(|double| double.u == *u)
                    .map(|double| double.v)
                    .collect()
            }
            (_, &[x0, x1]) => {
                let others = &equation.points(x1);
                points(x0)
                    .flat_map(|a| others.iter().map(move |b| join(&a, b).v))
                    .collect()
            }
            _ => {
                let residues = ExtensionField::<F, 2>::from_irreducible(u);
                let [h, f] =
                    [&equation.h, &equation.f].map(|p| Fe::new(&residues, (p % u).to_array()));
                let ordinates = solve_quadratic(h, f).into_iter();
                ordinates
                    .map(|y| Poly::from_values(&self.field, &y.value))
                    .collect()
            }
        }
    }
}
