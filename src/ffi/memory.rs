//! The one set of checks on the caller's pointers and structs.

use super::status::{IsonoiseStatus, Outcome, guard};
use std::ops::Range;

/// No struct will grow past this, so a larger size is stray memory.
const MAX_STRUCT_SIZE: usize = 256;

/// A `repr(C)` struct that starts with its size as a `u32`, and whose fields may hold any bits.
pub(super) trait Versioned: Copy {
    /// What it stands for in the Rust API.
    type Rust;
    /// What its address and its size are multiples of. A struct that has gained a `double` keeps its 4.
    const ALIGNMENT: usize = align_of::<Self>();
    /// Smaller sizes that are common, and should be as fast to read: an earlier release's, and C#'s.
    const SHORTER: &[usize] = &[];
    /// Where the `double`s that it has gained start.
    const DOUBLES_FROM: usize = MAX_STRUCT_SIZE;
    /// Whether a sample of it may have more than four floats.
    const HAS_MANY_CHANNELS: bool = false;

    fn defaults() -> Self;
    fn to_rust(self) -> Outcome<Self::Rust>;
}

pub(super) fn ensure(condition: bool, status: IsonoiseStatus) -> Outcome {
    if condition { Ok(()) } else { Err(status) }
}

/// The addresses of `count` values, if a slice could have them.
#[inline(always)]
pub(super) fn span<T>(pointer: *const T, count: usize) -> Outcome<Range<usize>> {
    if count == 0 {
        return Ok(0..0);
    }
    ensure(!pointer.is_null(), IsonoiseStatus::NullPointer)?;
    ensure(pointer.is_aligned(), IsonoiseStatus::MisalignedPointer)?;
    let bytes = count.checked_mul(size_of::<T>()).filter(|&bytes| bytes <= isize::MAX as usize);
    let end = bytes.and_then(|bytes| pointer.addr().checked_add(bytes));
    Ok(pointer.addr()..end.ok_or(IsonoiseStatus::SizeOverflow)?)
}

/// The `count` values that a call reads, which must lie clear of those that it writes.
#[inline]
pub(super) unsafe fn input<'a, T>(
    pointer: *const T,
    count: usize,
    written: &Range<usize>,
) -> Outcome<&'a [T]> {
    let read = span(pointer, count)?;
    let apart = read.end <= written.start || written.end <= read.start;
    ensure(apart, IsonoiseStatus::OutputOverlapsInput)?;
    Ok(if count == 0 { &[] } else { std::slice::from_raw_parts(pointer, count) })
}

/// The addresses that a call writes: the first `count` of a buffer's `length` values.
#[inline]
pub(super) fn written<T>(pointer: *mut T, length: usize, count: usize) -> Outcome<Range<usize>> {
    ensure(count <= length, IsonoiseStatus::OutputTooShort)?;
    span(pointer, count)
}

#[inline]
pub(super) unsafe fn output<'a, T>(
    pointer: *mut T,
    length: usize,
    count: usize,
) -> Outcome<&'a mut [T]> {
    written(pointer, length, count)?;
    Ok(if count == 0 { &mut [] } else { std::slice::from_raw_parts_mut(pointer, count) })
}

#[inline(always)]
pub(super) unsafe fn position<'a, T>(pointer: *const T, dimensions: u32) -> Outcome<&'a [T]> {
    ensure(matches!(dimensions, 2 | 3), IsonoiseStatus::BadDimensions)?;
    input(pointer, dimensions as usize, &(0..0))
}

/// Copies a position or a cell, so that the output may take its place.
pub(super) unsafe fn coordinates<T: Copy + Default>(
    pointer: *const T,
    dimensions: u32,
) -> Outcome<[T; 3]> {
    let given = position(pointer, dimensions)?;
    Ok([given[0], given[1], given.get(2).copied().unwrap_or_default()])
}

fn check_size<T: Versioned>(size: usize) -> Outcome {
    let whole = size.is_multiple_of(T::ALIGNMENT);
    ensure(whole && (1..=MAX_STRUCT_SIZE).contains(&size), IsonoiseStatus::UninitializedStruct)
}

#[inline(always)]
fn check_address<T: Versioned>(pointer: *const T) -> Outcome {
    span(pointer.cast::<u8>(), size_of::<T>())?;
    ensure(pointer.addr().is_multiple_of(T::ALIGNMENT), IsonoiseStatus::MisalignedPointer)
}

#[inline(always)]
pub(super) unsafe fn struct_size<T: Versioned>(pointer: *const T) -> Outcome<usize> {
    check_address(pointer)?;
    let size = pointer.cast::<u32>().read() as usize;
    check_size::<T>(size).map(|()| size)
}

/// Copies a struct. An older, smaller one gets the defaults of the fields that it lacks; a newer,
/// larger one must leave the fields that we lack 0.
#[inline(always)]
pub(super) unsafe fn read<T: Versioned>(pointer: *const T) -> Outcome<T> {
    let size = struct_size(pointer)?;
    if size == size_of::<T>() { Ok(pointer.read_unaligned()) } else { read_resized(pointer, size) }
}

/// The first `size` bytes, and the defaults after them.
#[inline(always)]
unsafe fn read_start<T: Versioned>(pointer: *const T, size: usize) -> T {
    let mut copy = T::defaults();
    pointer.cast::<u8>().copy_to_nonoverlapping((&raw mut copy).cast(), size);
    copy
}

#[cold]
#[inline(never)]
unsafe fn read_resized<T: Versioned>(pointer: *const T, size: usize) -> Outcome<T> {
    // Half a double is no field that we know.
    let known = size_of::<T>().min(if size > T::DOUBLES_FROM { size / 8 * 8 } else { size });
    let rest_unset = (known..size).all(|index| pointer.cast::<u8>().add(index).read() == 0);
    ensure(rest_unset, IsonoiseStatus::UnknownField).map(|()| read_start(pointer, known))
}

#[inline(always)]
pub(super) unsafe fn required<T: Versioned>(pointer: *const T) -> Outcome<T::Rust> {
    required_then(
        pointer,
        #[inline(always)]
        |read| read.to_rust(),
    )
}

/// In line, and apart for each size, since loading a struct that has just been stored field by field
/// stalls the CPU.
#[inline(always)]
pub(super) unsafe fn required_then<T: Versioned, R>(
    pointer: *const T,
    then: impl FnOnce(T) -> Outcome<R>,
) -> Outcome<R> {
    let size = struct_size(pointer)?;
    if size == size_of::<T>() {
        return then(pointer.read_unaligned());
    }
    match *T::SHORTER {
        [first, ..] if size == first => then(read_start(pointer, first)),
        [_, second] if size == second => then(read_start(pointer, second)),
        _ => then(read_resized(pointer, size)?),
    }
}

#[inline(always)]
pub(super) unsafe fn optional<T: Versioned<Rust: Default>>(pointer: *const T) -> Outcome<T::Rust> {
    if pointer.is_null() { Ok(T::Rust::default()) } else { required(pointer) }
}

/// Writes as much of `value` as fits a struct of `size`, which has been checked, and zeros after it.
pub(super) unsafe fn write<T>(pointer: *mut T, size: usize, value: &T) {
    let bytes = pointer.cast::<u8>();
    bytes.write_bytes(0, size);
    bytes.copy_from_nonoverlapping(std::ptr::from_ref(value).cast(), size.min(size_of::<T>()));
    pointer.cast::<u32>().write(size as u32);
}

pub(super) unsafe fn init<T: Versioned>(pointer: *mut T, size: usize) -> IsonoiseStatus {
    guard(|| {
        check_address(pointer)?;
        check_size::<T>(size).map(|()| write(pointer, size, &T::defaults()))
    })
}
