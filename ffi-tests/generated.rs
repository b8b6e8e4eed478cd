//! The committed header and C# declarations are those that `build.rs` generates.

use std::{env, fs};

fn assert_fresh(committed: &str, generated: &str) {
    if env::var_os("ISONOISE_UPDATE_BINDINGS").is_some() {
        fs::write(committed, generated).unwrap();
    }
    let fresh = fs::read_to_string(committed).unwrap().lines().eq(generated.lines());
    assert!(fresh, "{committed} is stale: run the tests with ISONOISE_UPDATE_BINDINGS=1");
}

#[test]
fn the_c_header_is_fresh() {
    assert_fresh("include/isonoise.h", include_str!(concat!(env!("OUT_DIR"), "/isonoise.h")));
}

#[test]
fn the_csharp_declarations_are_fresh() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/Native.g.cs"));
    assert_fresh("unity/Runtime/Core/Native.g.cs", generated);
}
