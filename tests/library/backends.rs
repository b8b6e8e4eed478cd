//! The other tests run on every back end that is there. These make sure that the right ones are.

use crate::subject::every_backend;
use isonoise::Backend;

#[test]
fn the_expected_back_ends_run() {
    let found: Vec<_> = every_backend().map(|options| options.backend.name()).collect();
    println!("back ends under test: {}", found.join(","));
    assert!(found.len() >= 2, "no vector back end");
    // CI knows which CPU it is emulating.
    if let Ok(expected) = std::env::var("ISONOISE_EXPECT_BACKENDS") {
        assert_eq!(found.join(","), expected);
    }
}

#[test]
fn auto_is_the_widest() {
    assert_eq!(Backend::best(), every_backend().last().unwrap().backend);
}
