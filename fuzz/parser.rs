//! Any bytes are refused with a place, or compile to something that runs and can be written as a shader.
#![no_main]

use isonoise::{Differentiable, Noise, Program, Shader, ShaderOptions};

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
    assert_eq!(recipe.at_with_gradient([0.3; 3]).is_ok(), recipe.check_with_gradient(3).is_ok());
    for dimensions in [2, 3] {
        let options =
            ShaderOptions::default().with_dimensions(dimensions).with_seed_input(dimensions == 3);
        let shader = Shader::new(
            &recipe.with_output_mask(1 << (bytes.len() % program.outputs().len())),
            &options,
        );
        let code = shader.expect("what compiles has a shader").code;
        let mut lines = code.lines().filter(|line| !line.starts_with("//"));
        assert!(
            lines.all(|line| line.is_ascii() && !line.contains(['@', '$']) && !line.contains("__"))
        );
        assert!(!code.contains("\\\n") && !code.contains('\0'));
    }
});
