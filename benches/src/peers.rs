//! The libraries that latrs is timed against, and the proof that each runs its best kernels.

use crate::library::Library;
use std::ffi::{CStr, c_char, c_int};

pub struct PeerPaths<'a> {
    pub reference_blas: &'a str,
    pub reference_lapack: &'a str,
    pub openblas: &'a str,
    pub mkl: &'a str,
    /// Empty on a processor that is not AMD's.
    pub aocl_folder: &'a str,
}

pub struct Peers {
    openblas: Library,
    reference: Library,
    mkl: Library,
    aocl: Option<Library>,
    /// They have only to stay open.
    _dependencies: Vec<Library>,
}

impl Peers {
    pub fn open(paths: &PeerPaths) -> Self {
        // Opened first, so that the reference LAPACK binds to it and not to the system's default BLAS.
        let mut dependencies = vec![Library::open("reference BLAS", "", paths.reference_blas)];
        let aocl = (!paths.aocl_folder.is_empty()).then(|| {
            // AOCL's libraries have no run path, so each must be open before one that needs it.
            let open = |stem| Library::open("AOCL", "", &file_in(paths.aocl_folder, stem));
            dependencies.extend(["libomp", "libaoclutils", "libblis"].map(open));
            open("libflame")
        });
        Self {
            openblas: Library::open("OpenBLAS", "scipy_", paths.openblas),
            reference: Library::open("reference", "", paths.reference_lapack),
            mkl: Library::open("MKL", "", paths.mkl),
            aocl,
            _dependencies: dependencies,
        }
    }

    /// OpenBLAS comes first, here and in [`Self::tuned`]. It makes the inputs, and checks our answers.
    pub fn all(&self) -> Vec<&Library> {
        [self.tuned(), vec![&self.reference]].concat()
    }

    /// All but the reference, whose BLAS is slow.
    pub fn tuned(&self) -> Vec<&Library> {
        [&self.openblas, &self.mkl].into_iter().chain(&self.aocl).collect()
    }

    /// Each library's kernels, as CSV. Ends the run if OpenBLAS or AOCL is not on the instruction set that latrs is on.
    pub fn checked_kernels(&self) -> String {
        let ours = our_instruction_set();
        let mut csv = format!("library,kernels\nlatrs,{ours}\nMKL,{}\n", mkl_kernels(&self.mkl));
        let aocl = self.aocl.as_ref().map(|aocl| (aocl, aocl_kernels(aocl)));
        for (peer, kernels) in [(&self.openblas, openblas_kernels(&self.openblas))].into_iter().chain(aocl) {
            let theirs = instruction_set_of(&kernels);
            if ours.starts_with("avx") && theirs != ours {
                eprintln!("{} runs its {kernels} kernels ({theirs}) in a pass for {ours}.", peer.name);
                eprintln!("The comparison would be unfair, so nothing was timed.");
                std::process::exit(1);
            }
            csv += &format!("{},{kernels}\n", peer.name);
        }
        csv
    }
}

fn file_in(folder: &str, stem: &str) -> String {
    let files = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("cannot read {folder}: {error}"));
    let file = files.flatten().find(|file| file.file_name().to_string_lossy().starts_with(stem));
    file.unwrap_or_else(|| panic!("{folder} has no {stem}")).path().display().to_string()
}

fn our_instruction_set() -> String {
    match std::env::var("LATRS_ARCH") {
        Ok(name) if !name.is_empty() => name.to_lowercase(),
        #[cfg(target_arch = "x86_64")]
        _ if pulp::x86::V4::is_available() => "avx512".into(),
        #[cfg(target_arch = "x86_64")]
        _ if pulp::x86::V3::is_available() => "avx2".into(),
        _ if cfg!(target_arch = "aarch64") => "neon".into(),
        _ => "portable".into(),
    }
}

/// Of OpenBLAS's or AOCL's name for its kernels.
fn instruction_set_of(kernels: &str) -> &'static str {
    match &*kernels.to_lowercase() {
        "skylakex" | "cooperlake" | "sapphirerapids" | "zen4" | "zen5" | "zen6" => "avx512",
        "haswell" | "zen" | "zen2" | "zen3" => "avx2",
        _ => "an unknown instruction set",
    }
}

fn openblas_kernels(openblas: &Library) -> String {
    // SAFETY: that is the function's type, and it returns a static string.
    unsafe {
        let core_name: unsafe extern "C" fn() -> *const c_char = openblas.c_function("openblas_get_corename");
        CStr::from_ptr(core_name()).to_string_lossy().into_owned()
    }
}

fn aocl_kernels(aocl: &Library) -> String {
    // SAFETY: those are the functions' types, and the last returns a static string.
    unsafe {
        let initialize: unsafe extern "C" fn() = aocl.c_function("bli_init");
        let query: unsafe extern "C" fn() -> c_int = aocl.c_function("bli_arch_query_id");
        let name: unsafe extern "C" fn(c_int) -> *const c_char = aocl.c_function("bli_arch_string");
        initialize();
        CStr::from_ptr(name(query())).to_string_lossy().into_owned()
    }
}

/// MKL loads the file with its kernels at the first call. It chooses none by instruction set on AMD's processors.
fn mkl_kernels(mkl: &Library) -> String {
    let [order, step] = [1i32, 1];
    // SAFETY: these are DASUM's arguments.
    unsafe {
        let dasum: unsafe extern "C" fn(&i32, &f64, &i32) -> f64 = mkl.c_function("dasum_");
        dasum(&order, &1.0, &step);
    }
    let maps = std::fs::read_to_string("/proc/self/maps").expect("Linux has that file");
    let kernels = ["avx512", "avx2", "mc3", "def"].into_iter().find(|name| maps.contains(&format!("libmkl_{name}.")));
    kernels.unwrap_or("unknown").to_owned()
}
