//! The group law on vector lanes, which the crate itself reaches only from inside loops.

use core::array::from_fn;

use genus2::internals::{
    Condition, Definition, FieldElement, Jacobian, LaneKernel, Law, Packed, coordinates, lanes,
};
use genus2::{Divisor, Genus2Curve};

type Results<C> = [Jacobian<<C as Definition>::Base>; 2];

/// A sum and a doubling in each lane, and what the first and the last come to.
pub fn add_and_double<C: Genus2Curve>(a: &Divisor<C>, b: &Divisor<C>) -> Results<C> {
    C::Base::on_lanes(AddAndDouble(a, b))
}

/// Whether `C` has lanes on the active back end.
pub fn has_lanes<C: Genus2Curve>() -> bool {
    struct Count;

    impl<F: FieldElement> LaneKernel<F> for Count {
        type Output = usize;

        const LEAST_LANES: usize = 2;

        fn run<L: Packed<F, N>, const N: usize>(self) -> usize {
            N
        }
    }
    C::Base::on_lanes(Count) > 1
}

struct AddAndDouble<'a, C: Genus2Curve>(&'a Divisor<C>, &'a Divisor<C>);

impl<C: Genus2Curve> LaneKernel<C::Base> for AddAndDouble<'_, C> {
    type Output = Results<C>;

    const LEAST_LANES: usize = 2;

    fn run<L: Packed<C::Base, N>, const N: usize>(self) -> Results<C> {
        let law = Law::<_, C::Shape>::new(&C::F).map_used(L::splat);
        let terms = [coordinates(self.0), coordinates(self.1)];
        let left = lanes::pack::<_, L, N>(from_fn(|lane| &terms[lane % 2]));
        let right = lanes::pack(from_fn(|lane| &terms[1 - lane % 2]));
        let results = lanes::unpack(&law.double(&law.add(&left, &right)));
        [results[0], results[N - 1]]
    }
}

/// A leak that is planted behind the choice of lanes, to show that the methods reach them.
pub fn square_that_skips_zero<F: FieldElement>(x: &F) -> F {
    struct Square<F>(F);

    impl<F: FieldElement> LaneKernel<F> for Square<F> {
        type Output = F;

        const LEAST_LANES: usize = 2;

        fn run<L: Packed<F, N>, const N: usize>(self) -> F {
            let x = L::splat(self.0);
            if N > 1 && x.is_zero().all_vartime() {
                return self.0;
            }
            core::hint::black_box(x).square().unpack()[0]
        }
    }
    F::on_lanes(Square(*x))
}
