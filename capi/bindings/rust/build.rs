//! Asks pkg-config how to link the installed library.

use std::env;
use std::process::Command;

fn pkg_config(query: &str) -> String {
    let program = env::var("PKG_CONFIG").unwrap_or_else(|_| "pkg-config".into());
    let output = Command::new(&program)
        .args([query, "lassokrig >= 1.2"])
        .output()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    assert!(
        output.status.success(),
        "install lassokrig, and if need be add its lib/pkgconfig folder to PKG_CONFIG_PATH:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    // A space within a path is escaped. It is hidden until the words are apart.
    String::from_utf8_lossy(&output.stdout).trim().replace("\\ ", "\0")
}

fn main() {
    for variable in ["PKG_CONFIG", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR"] {
        println!("cargo:rerun-if-env-changed={variable}");
    }
    for flag in pkg_config("--libs").split_whitespace() {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo:rustc-link-search=native={}", folder.replace('\0', " "));
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo:rustc-link-lib={library}");
        }
    }
    // A dependent's build script reads this as DEP_LASSOKRIG_LIBDIR, to set a run path.
    println!("cargo:libdir={}", pkg_config("--variable=libdir").replace('\0', " "));
}
