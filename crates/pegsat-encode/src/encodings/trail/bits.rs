//! Small sets as bit masks.

/// The indices of a mask's set bits, from the lowest up.
pub(super) fn members(mask: u32) -> impl Iterator<Item = usize> {
    let significant_bits = (u32::BITS - mask.leading_zeros()) as usize;
    (0..significant_bits).filter(move |index| mask & (1 << index) != 0)
}
