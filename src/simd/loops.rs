//! Loops that never leave a function out of line.

/// `for index in 0..count`, for a constant count up to 3, written out. The compiler would keep a
/// loop with a large body, and the arrays that it indexes would then live in memory.
macro_rules! unrolled {
    (for $index:ident in 0..$count:tt $body:block) => {
        unrolled!($index, $count, $body, 0 1 2)
    };
    ($index:ident, $count:tt, $body:block, $($value:literal)*) => {{$(
        if const { $value < $count } {
            let $index: usize = $value;
            $body
        }
    )*}};
}

/// `std::array::from_fn`, but never out of line.
macro_rules! each {
    ($index:ident in 0..$count:tt => $body:expr) => {{
        let $index: usize = 0;
        let mut all = [$body; $count];
        for $index in 1..$count {
            all[$index] = $body;
        }
        all
    }};
}
