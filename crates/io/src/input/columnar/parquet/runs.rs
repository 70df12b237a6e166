//! Parquet's runs of small numbers, in which it keeps a dictionary's codes and says which rows have a value.

/// A number in groups of seven bits, and what follows it.
pub(super) fn varint(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (own, rest) = bytes.split_at(bytes.iter().take(9).position(|byte| byte & 0x80 == 0)? + 1);
    Some((own.iter().rfold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)), rest))
}

/// The first `count` numbers of `width` bits. A run repeats one number, or packs groups of eight. `None` if they end early.
pub(super) fn numbers(mut bytes: &[u8], width: usize, count: usize) -> Option<Vec<u32>> {
    let mask = (1_u64 << Some(width).filter(|&width| width <= 32)?) - 1;
    let mut numbers = Vec::with_capacity(count);
    while numbers.len() < count {
        let (header, rest) = varint(bytes)?;
        let (length, left) = (usize::try_from(header >> 1).ok()?, count - numbers.len());
        if header & 1 == 0 {
            let value;
            (value, bytes) = rest.split_at_checked(width.div_ceil(8))?;
            numbers.extend(std::iter::repeat_n((word_at(value, 0) & mask) as u32, length.min(left)));
        } else {
            // The last group may be cut after its last number.
            let taken = length.saturating_mul(8).min(left);
            rest.get(..(taken * width).div_ceil(8))?;
            numbers.extend(
                (0..taken)
                    .map(|place| (word_at(rest, place * width / 8) >> (place * width % 8) & mask) as u32),
            );
            bytes = rest.get(length.saturating_mul(width)..).unwrap_or_default();
        }
    }
    Some(numbers)
}

/// Eight bytes from `start`, with zeros past the end.
#[inline]
fn word_at(bytes: &[u8], start: usize) -> u64 {
    match bytes[start..].first_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => bytes[start..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

#[test]
fn runs_are_those_of_the_specification() {
    // Its example of 0 to 7 in three bits each, and then five times 4.
    let bytes = [0b11, 0b1000_1000, 0b1100_0110, 0b1111_1010, 5 << 1, 4];
    assert_eq!(numbers(&bytes, 3, 11).unwrap(), [0, 1, 2, 3, 4, 5, 6, 7, 4, 4, 4]);
    assert_eq!(numbers(&bytes[..2], 3, 2).unwrap(), [0, 1]);
    assert_eq!(
        [numbers(&bytes, 3, 14), numbers(&bytes[..2], 3, 3), numbers(&bytes, 33, 1)],
        [None, None, None]
    );
}
