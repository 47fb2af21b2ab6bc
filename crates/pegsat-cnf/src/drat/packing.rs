//! How binary DRAT and LRAT write a number.
//!
//! A signed number first becomes a code: twice its size, plus 1 if it is negative. For a literal that is
//! [`Lit::code`](crate::Lit::code). The code is then written seven bits to a byte, the lowest bits first.

/// How many bits of a code each byte holds.
pub(super) const BITS_PER_BYTE: u32 = 7;
/// This bit is set in each byte of a code but the last.
pub(super) const CONTINUES: u8 = 1 << BITS_PER_BYTE;

/// The code of a signed number.
#[inline]
pub(super) fn code_of(number: i64) -> u64 {
    let doubled = 2 * number.unsigned_abs();
    if number < 0 { doubled + 1 } else { doubled }
}

/// The signed number with this code. The code 1 would be a negative zero, and stands for none.
#[inline]
pub(super) fn number_of(code: i64) -> Option<i64> {
    if code == 1 {
        return None;
    }
    let size = code / 2;
    Some(if code % 2 == 0 { size } else { -size })
}

/// Appends the bytes of a code.
#[inline]
pub(super) fn pack(mut code: u64, bytes: &mut Vec<u8>) {
    while code >= u64::from(CONTINUES) {
        bytes.push(code as u8 | CONTINUES);
        code >>= BITS_PER_BYTE;
    }
    bytes.push(code as u8);
}
