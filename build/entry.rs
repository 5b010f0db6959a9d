//! How an exported function reaches its Rust body, and then XERBLA.

/// With a trampoline, the body has returned before XERBLA is looked for. So an exception crosses no
/// Rust frame and needs no unwinder of ours, and the return address still leads to the caller's
/// module. Elsewhere an ordinary function does the same two steps.
#[derive(Clone, Copy)]
pub enum Entry {
    Trampoline {
        /// How many arguments arrive in registers.
        registers: usize,
        code: &'static [&'static str],
    },
    Function,
}

/// Each puts two words on the stack, ahead of the arguments that are there. A body's `Complaint`
/// comes back in two registers.
const X86_64: &[&str] = &[
    "push rax",
    ".cfi_adjust_cfa_offset 8",
    "call {body}",
    "pop rcx",
    ".cfi_adjust_cfa_offset -8",
    "test rax, rax",
    "jnz 2f",
    "ret",
    "2: mov rdi, rax",
    "mov rsi, rdx",
    "jmp {complain}",
];
const AARCH64: &[&str] = &[
    "stp x29, x30, [sp, #-16]!",
    ".cfi_def_cfa_offset 16",
    ".cfi_offset x30, -8",
    "bl {body}",
    "ldp x29, x30, [sp], #16",
    ".cfi_def_cfa_offset 0",
    ".cfi_restore x30",
    "cbnz x0, 2f",
    "ret",
    "2: b {complain}",
];

impl Entry {
    /// For the target that Cargo is building for.
    pub fn for_target() -> Self {
        let setting = |name: &str| std::env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
        match (&*setting("ARCH"), &*setting("OS"), &*setting("POINTER_WIDTH")) {
            ("x86_64", "linux" | "macos" | "freebsd", "64") => Self::Trampoline { registers: 6, code: X86_64 },
            ("aarch64", "linux" | "macos" | "freebsd", "64") => Self::Trampoline { registers: 8, code: AARCH64 },
            _ => Self::Function,
        }
    }

    /// The source of the exported function. `body` sees the `parameters` and gives a `Complaint`. It
    /// goes in an `extern "C"` function, which stops a panic from unwinding into the caller.
    pub fn function(self, symbol: &str, parameters: &[String], lengths: &[String], body: &str) -> String {
        let declared = parameters.iter().cloned().chain(lengths.iter().map(|name| format!("{name}: usize")));
        let declared = declared.collect::<Vec<_>>().join(", ");
        let mut inner = parameters.to_vec();
        let (attribute, steps) = match self {
            Self::Trampoline { registers, code } => {
                inner.splice(registers..registers, ["_: usize, _: usize".to_owned()]);
                let code = code.join("\\n");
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
            inner = inner.join(", "),
        )
    }
}
