//! Field operations on the active back end, which only a [`Kernel`] can reach.

use genus2::internals::{Backend, FieldElement, Kernel, Mask};

/// Defines a function of `x`, `y` and a mask that runs its body through `FieldOps::dispatch`.
macro_rules! kernels {
    ($(fn $name:ident($x:pat, $y:pat, $mask:pat) $body:block)*) => {$(
        #[inline(always)]
        pub fn $name<F: FieldElement>(x: &F, y: &F, mask: Mask) -> impl Sized + use<F> {
            struct Operands<F>(F, F, Mask);

            impl<F: FieldElement> Kernel<F> for Operands<F> {
                type Output = F;

                #[inline(always)]
                fn run<B: Backend<F>>(self) -> F {
                    let ($x, $y, $mask) = (B::load(self.0), B::load(self.1), self.2);
                    B::store($body)
                }
            }
            F::dispatch(Operands(*x, *y, mask))
        }
    )*};
}

kernels! {
    fn additive(x, y, _) { (x + y).double() - -y }
    fn product(x, y, _) { x * y }
    fn square(x, _, _) { x.square() }
    fn two_products(x, y, _) { B::difference_of_products(B::sum_of_products(x, y, y, y), x, x, y) }
    fn test_for_zero(x, y, _) { y.only_if(x.is_zero()) }
    fn select(x, y, mask) { B::select(mask, x, y) }

    // Planted behind the dispatch, to show that the methods reach the code of the back ends.
    fn product_that_skips_zero(x, y, _) {
        if x.is_zero().holds_vartime() { x } else { core::hint::black_box(x) * y }
    }
}
