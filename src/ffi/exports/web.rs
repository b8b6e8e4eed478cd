//! Memory for JavaScript, which has no `malloc` in a module with no imports. The header lacks these.

use std::alloc::{self, Layout};
use std::ptr;

fn layout(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes.max(1), 64).ok()
}

/// Null if there is no room.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_allocate(bytes: usize) -> *mut u8 {
    layout(bytes).map_or(ptr::null_mut(), |layout| alloc::alloc(layout))
}

/// Takes the size that was asked for. Null is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_release(pointer: *mut u8, bytes: usize) {
    if let Some(layout) = layout(bytes).filter(|_| !pointer.is_null()) {
        alloc::dealloc(pointer, layout);
    }
}
