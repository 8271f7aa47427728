//! [`Inputs`] as bytes, which the audit sends to a build for another target.

use genus2::internals::{FieldElement, rescaled};
use genus2::{Divisor, Mumford, Scalar};

use crate::{Audited, Inputs};

/// Each part follows its length, in two bytes.
struct Parts(&'static [u8]);

impl Parts {
    fn next(&mut self) -> &'static [u8] {
        let (length, rest) = self.0.split_first_chunk().expect("a length");
        let (part, rest) = rest.split_at(u16::from_le_bytes(*length).into());
        self.0 = rest;
        part
    }

    fn fill<B: AsMut<[u8]>>(&mut self, mut array: B) -> B {
        array.as_mut().copy_from_slice(self.next());
        array
    }

    fn text(&mut self) -> &'static str {
        str::from_utf8(self.next()).expect("hex")
    }

    fn mumford<C: Audited>(&mut self) -> Mumford<C> {
        let Mumford { u, v } = genus2::AffineDivisor::<C>::IDENTITY.to_mumford();
        let (u, v) = (u.map(|x| self.fill(x)), v.map(|x| self.fill(x)));
        Mumford { u, v }
    }

    fn residue<F: FieldElement>(&mut self) -> F {
        F::from_le_bytes(self.next()).0
    }

    fn divisor<C: Audited>(&mut self) -> Divisor<C> {
        let affine = Divisor::try_from(self.mumford::<C>()).expect("a divisor");
        rescaled(&affine, self.residue())
    }
}

impl<C: Audited> Inputs<C> {
    /// Reads what [`Self::to_wire`] wrote.
    #[allow(clippy::useless_conversion, reason = "only bare metal borrows")]
    pub fn from_wire(bytes: &'static [u8]) -> Self {
        let parts = &mut Parts(bytes);
        let [k, l] = [(); 2].map(|()| Scalar::from_bytes_mod_order(parts.next()));
        let (a, b) = (parts.divisor(), parts.divisor());
        let b_affine = b.to_affine();
        Self {
            k,
            l,
            a,
            b,
            b_affine,
            b_mumford: parts.mumford(),
            x: parts.residue(),
            y: parts.residue(),
            k_bytes: parts.fill(k.to_bytes()),
            b_bytes: parts.fill(C::encodable(&b_affine).to_bytes()),
            wide: parts.fill([0; 64]),
            k_hex: parts.text().into(),
            b_hex: parts.text().into(),
            integer: parts.next().into(),
            selector: parts.next()[0].into(),
        }
    }

    /// Its length is the same for all inputs of a curve that have as long an `integer`.
    #[cfg(not(target_os = "none"))]
    pub fn to_wire(&self) -> Vec<u8> {
        let mumford =
            |Mumford { u, v }: Mumford<C>| u.into_iter().chain(v).map(|x| x.as_ref().to_vec());
        let residue = |x: C::Base| {
            let mut bytes = vec![0; C::P_BITS.div_ceil(8)];
            x.write_le_bytes(&mut bytes);
            bytes
        };
        let mut parts = Vec::from([self.k, self.l].map(|k| k.to_bytes().as_ref().to_vec()));
        for d in [&self.a, &self.b] {
            parts.extend(mumford(d.to_mumford()));
            parts.push(residue(genus2::internals::coordinates(d).z));
        }
        parts.extend(mumford(self.b_mumford));
        parts.extend([self.x, self.y].map(residue));
        let selector = [self.selector.unwrap_u8()];
        let rest: [&[u8]; _] = [
            self.k_bytes.as_ref(),
            self.b_bytes.as_ref(),
            &self.wide,
            self.k_hex.as_bytes(),
            self.b_hex.as_bytes(),
            &self.integer,
            &selector,
        ];
        let all = parts.iter().map(Vec::as_slice).chain(rest);
        all.flat_map(|part| [&(part.len() as u16).to_le_bytes(), part].concat())
            .collect()
    }
}
