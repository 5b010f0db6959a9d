//! The code of an exported symbol. It does two things in turn:
//!
//! 1. It calls the routine's Rust body. That returns a `Complaint` if an argument is illegal.
//! 2. If there is one, it goes on to `latrs_complain`, in C, which finds XERBLA and calls it.
//!
//! XERBLA may throw a C++ exception, and the libraries have no unwinder. So no Rust frame may be on the stack by then. The right
//! XERBLA also depends on the caller's module, which is found from the return address. So the second step should be a jump,
//! and not a call. A few instructions of assembly give both.

#[derive(Clone, Copy)]
pub enum Entry {
    /// Its instructions, for a body with that many arguments. The body gets its own copy of those on the
    /// stack, since a callee may overwrite them, and its `Complaint` comes back in two registers.
    Trampoline(fn(usize) -> Vec<String>),
    /// An ordinary function, on the platforms for which no assembly is written.
    Function,
}

fn x86_64(arguments: usize) -> Vec<String> {
    // With the return address, an odd number of words keeps the stack aligned.
    let on_stack = arguments.saturating_sub(6);
    let bytes = 8 * (on_stack | 1);
    let mut code = vec![format!("sub rsp, {bytes}"), format!(".cfi_adjust_cfa_offset {bytes}")];
    for slot in (0..on_stack).map(|k| 8 * k) {
        code.extend([format!("mov rax, [rsp + {}]", bytes + 8 + slot), format!("mov [rsp + {slot}], rax")]);
    }
    code.extend(["call {body}".to_owned(), format!("add rsp, {bytes}"), format!(".cfi_adjust_cfa_offset -{bytes}")]);
    let ending = ["test rax, rax", "jnz 2f", "ret", "2: mov rdi, rax", "mov rsi, rdx", "jmp {complain}"];
    code.extend(ending.map(String::from));
    code
}

fn aarch64(arguments: usize) -> Vec<String> {
    // The return address goes above the copies, in a frame that is a multiple of 16 bytes.
    let on_stack = arguments.saturating_sub(8);
    let bytes = 8 * (on_stack + 1).next_multiple_of(2);
    let mut code = vec![
        format!("sub sp, sp, #{bytes}"),
        format!(".cfi_def_cfa_offset {bytes}"),
        format!("str x30, [sp, #{}]", bytes - 8),
        ".cfi_offset x30, -8".to_owned(),
    ];
    for slot in (0..on_stack).map(|k| 8 * k) {
        code.extend([format!("ldr x9, [sp, #{}]", bytes + slot), format!("str x9, [sp, #{slot}]")]);
    }
    code.extend(["bl {body}".to_owned(), format!("ldr x30, [sp, #{}]", bytes - 8), format!("add sp, sp, #{bytes}")]);
    let ending = [".cfi_def_cfa_offset 0", ".cfi_restore x30", "cbnz x0, 2f", "ret", "2: b {complain}"];
    code.extend(ending.map(String::from));
    code
}

impl Entry {
    /// For the target that Cargo is building for.
    pub fn for_target() -> Self {
        let setting = |name: &str| std::env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
        match (&*setting("ARCH"), &*setting("OS"), &*setting("POINTER_WIDTH")) {
            ("x86_64", "linux" | "macos" | "freebsd", "64") => Self::Trampoline(x86_64),
            ("aarch64", "linux" | "macos" | "freebsd", "64") => Self::Trampoline(aarch64),
            _ => Self::Function,
        }
    }

    /// The source of the exported function. `body` sees the `parameters` and gives a `Complaint`. It
    /// goes in an `extern "C"` function, which stops a panic from unwinding into the caller.
    pub fn function(self, symbol: &str, parameters: &[String], lengths: &[String], body: &str) -> String {
        let declared = parameters.iter().cloned().chain(lengths.iter().map(|name| format!("{name}: usize")));
        let declared = declared.collect::<Vec<_>>().join(", ");
        let (attribute, steps) = match self {
            Self::Trampoline(code) => {
                let code = code(parameters.len()).join("\\n");
                let operands = "body = sym body, complain = sym latrs_complain";
                (
                    "#[unsafe(naked)]\n",
                    format!("core::arch::naked_asm!(\".cfi_startproc\\n{code}\\n.cfi_endproc\", {operands})"),
                )
            }
            Self::Function => {
                let names: Vec<&str> = parameters.iter().filter_map(|parameter| parameter.split(':').next()).collect();
                let steps = format!(
                    "// SAFETY: the arguments are the caller's, and the complaint is the body's.
    unsafe {{ if let Complaint {{ symbol: Some(symbol), position }} = body({}) {{ latrs_complain(symbol, position) }} }}",
                    names.join(", ")
                );
                ("", steps)
            }
        };
        format!(
            r#"#[allow(unused_variables, clippy::redundant_field_names, clippy::missing_safety_doc)]
{attribute}#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn {symbol}({declared}) {{
    unsafe extern "C" fn body({inner}) -> Complaint {{
    {body}
    }}
    {steps}
}}
"#,
            inner = parameters.join(", "),
        )
    }
}
