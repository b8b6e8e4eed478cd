//! Tells the crate whether it is optimised, and writes out each noise's C calls. With the feature
//! `bindings`, also generates the C header and the C# declarations, for `ffi-tests/generated.rs` to
//! compare with the committed ones.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// Each noise's name, its dimensions, and whether it has slopes.
const NOISES: &[(&str, &str, bool)] = &[
    ("Simple", "2", true),
    ("Gradient", "2", false),
    ("Voronoi", "2", false),
    ("Worley", "2 or 3", false),
    ("Value", "2 or 3", true),
    ("Perlin", "2 or 3", true),
    ("Simplex", "2 or 3", true),
];
const TEMPLATE: &str = include_str!("src/ffi/exports/calls.rs.in");

fn calls((name, dimensions, slopes): &(&str, &str, bool)) -> String {
    let end = TEMPLATE.find("// @if it has slopes@").filter(|_| !slopes).unwrap_or(TEMPLATE.len());
    let named = TEMPLATE[..end].replace("@Name@", name).replace("@name@", &name.to_lowercase());
    named.replace("@dimensions@", dimensions)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("calls.rs"), NOISES.iter().map(calls).collect::<String>())?;
    #[cfg(feature = "bindings")]
    bindings::generate(&out)?;
    Ok(())
}

#[cfg(feature = "bindings")]
mod bindings {
    use std::error::Error;
    use std::fs;
    use std::path::{Path, PathBuf};

    /// The files that hold the exports and their enums, in the order that the header tells them.
    const SOURCES: &[&str] = &[
        "src/ffi/status.rs",
        "src/ffi/library.rs",
        "src/ffi/batch.rs",
        "src/ffi/exports/noises.rs",
        "calls.rs",
        "src/ffi/exports/feature_points.rs",
        "src/ffi/exports/program.rs",
        "src/ffi/exports/recipe.rs",
        "src/ffi/exports/shader.rs",
        "src/ffi/exports/any.rs",
        "src/ffi/exports/finish.rs",
        "src/ffi/exports/texture.rs",
        "src/ffi/enums.rs",
        "src/simd/backend.rs",
        "src/noise/hash.rs",
        "src/noise/styled.rs",
        "src/noise/value.rs",
        "src/noise/voronoi.rs",
        "src/noise/worley.rs",
        "src/shader/language.rs",
        "src/texture/settings.rs",
    ];

    pub fn generate(out: &Path) -> Result<(), Box<dyn Error>> {
        println!("cargo::rerun-if-changed=cbindgen.toml");

        let config = cbindgen::Config::from_file("cbindgen.toml")?;
        let enums = config.export.rename.keys().cloned().chain(["IsonoiseKind".into()]);
        let enums: Vec<_> = enums.collect();
        let mut c = cbindgen::Builder::new().with_config(config);
        let mut csharp = csbindgen::Builder::default();
        for source in SOURCES {
            let source = if source.starts_with("src/") {
                println!("cargo::rerun-if-changed={source}");
                PathBuf::from(source)
            } else {
                out.join(source)
            };
            c = c.with_src(&source);
            csharp = csharp.input_extern_file(source);
        }
        c.generate()?.write_to_file(out.join("isonoise.h"));
        let declarations = out.join("Native.g.cs");
        csharp
            .always_included_types(enums)
            .csharp_namespace("Isonoise")
            .csharp_class_name("Native")
            .csharp_class_accessibility("public")
            .csharp_dll_name("isonoise")
            .csharp_dll_name_if("LINKED_STATICALLY", "__Internal")
            .csharp_use_nint_types(false)
            .generate_csharp_file(&declarations)?;
        Ok(fs::write(&declarations, with_stubs(&fs::read_to_string(&declarations)?))?)
    }

    /// An import from `__Internal` that no library gives fails a player's link, even if it is unused.
    const PLATFORMS: &str = "\
#if (UNITY_IOS || UNITY_TVOS || UNITY_VISIONOS || UNITY_WEBGL) && !UNITY_EDITOR
#if UNITY_IOS && ISONOISE_IOS_LIBRARY || UNITY_WEBGL && ISONOISE_WEB_LIBRARY
#define LINKED_STATICALLY
#else
#define NO_LIBRARY
#endif
#endif
";

    /// Follows the imports with methods of the same signatures, for a player that has no library.
    fn with_stubs(generated: &str) -> String {
        let signatures = generated.lines().filter(|line| line.contains(" static extern "));
        let stubs: String = signatures
            .map(|line| {
                line.replace(" extern ", " ")
                    .replace(");", ") => throw new DllNotFoundException(Library.Missing);\n")
            })
            .collect();
        let class_end = format!("#else\n{stubs}#endif\n    }}\n");
        generated
            .replacen("#pragma", &format!("{PLATFORMS}#pragma"), 1)
            .replacen("#if LINKED_STATICALLY", "#if !NO_LIBRARY\n#if LINKED_STATICALLY", 1)
            .replacen("\n    }\n", &format!("\n{class_end}"), 1)
    }
}
