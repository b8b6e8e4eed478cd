//! Some other Rust static library in the same game. It allocates, unwinds and starts a thread.

#[no_mangle]
pub extern "C" fn second_library_answer() -> i32 {
    std::panic::set_hook(Box::new(|_| ()));
    let caught = std::thread::spawn(|| std::panic::panic_any(vec![40, 2])).join().unwrap_err();
    caught.downcast_ref::<Vec<i32>>().map_or(0, |parts| parts.iter().sum())
}
