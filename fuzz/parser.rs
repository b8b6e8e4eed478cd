//! Any bytes are refused with a place, or compile to something that runs and can be written as a shader.
#![no_main]

use isonoise::{Noise, Program, Shader, ShaderOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let program = match Program::new(bytes) {
        Ok(program) => program,
        Err(error) => {
            assert!(error.line() as usize + error.column() as usize <= bytes.len() + 2);
            return assert!(error.cause().is_ascii() && error.to_string().len() < 512);
        }
    };
    let recipe = program.recipe();
    assert_eq!(recipe.at([0.3, -0.7]).is_ok(), recipe.check(2).is_ok());
    for dimensions in [2, 3] {
        let shader = Shader::new(&recipe, &ShaderOptions::default().with_dimensions(dimensions));
        let code = shader.expect("what compiles has a shader").code;
        let mut lines = code.lines().filter(|line| !line.starts_with("//"));
        assert!(
            lines.all(|line| line.is_ascii() && !line.contains(['@', '$']) && !line.contains("__"))
        );
        assert!(!code.contains("\\\n") && !code.contains('\0'));
    }
});
