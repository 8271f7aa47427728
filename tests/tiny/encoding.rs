//! The encoding is a bijection between each group of odd order and the strings that decode.

use genus2::internals::{Decoded, Format};

use crate::field::Tiny;
use crate::group::{Coverage, groups};
use crate::lanes::Pair;

#[test]
fn every_element_has_exactly_one_encoding() {
    let mut identity_bytes = Vec::new();
    for group in groups(Coverage::Quick).filter(|group| group.order() % 2 == 1) {
        let constant_is_square = Tiny::all().any(|y| y * y == group.f.a0);
        let format = Format {
            f: group.f,
            identity_byte: if constant_is_square { 0xff } else { 0 },
        };
        identity_bytes.push(format.identity_byte);

        for (index, element) in group.elements.iter().enumerate() {
            let mut bytes = [0; 2];
            format.encode(element, &mut bytes);
            let [refused, beside] =
                format.decode_each::<Pair<Tiny>, 2>([&mut [0x7f, 0], &mut bytes.clone()]);
            assert!((beside.valid & !refused.valid).holds_vartime());
            assert!(group.is(&beside.divisor.into(), index));
            let Decoded { divisor, valid } = format.decode(&mut bytes);
            assert!(
                valid.holds_vartime() && group.is(&divisor.into(), index),
                "{index} in {group}"
            );
        }
        let decodes = |string: &u16| {
            format
                .decode(&mut string.to_le_bytes())
                .valid
                .holds_vartime()
        };
        assert_eq!(
            (0..=u16::MAX).filter(decodes).count(),
            group.order(),
            "{group}"
        );
    }
    assert!(identity_bytes.contains(&0) && identity_bytes.contains(&0xff));
}
