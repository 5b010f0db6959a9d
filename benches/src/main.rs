//! Times the shipped library against its peers. `make bench` runs it; docs/benchmark.md explains it.

mod array;
mod case;
mod cell;
mod eigenvectors;
mod estimators;
mod floors;
mod forms;
mod identity;
mod input;
mod library;
mod patterns;
mod peers;
mod plan;
mod quasi_triangular;
mod report;
mod sylvester;
mod timing;

use case::{Case, Family, Matrix};
use cell::Cell;
use library::Library;
use peers::{PeerPaths, Peers};

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [results, ours, all, reference_blas, reference_lapack, openblas, mkl, aocl_folder, only @ ..] = &arguments[..]
    else {
        panic!("usage: RESULTS LATRS LATRS-ALL REFERENCE-BLAS REFERENCE-LAPACK OPENBLAS MKL AOCL-FOLDER [WORD...]");
    };
    let reference_over_ours = Library::open_over("reference over liblatrs", ours, reference_lapack, reference_blas);
    let ours = builds(ours);
    let all = builds(all);
    let peers = Peers::open(&PeerPaths { reference_blas, reference_lapack, openblas, mkl, aocl_folder });
    let kernels = peers.checked_kernels();
    println!("{kernels}");
    std::fs::write(format!("{results}/kernels.csv"), kernels).expect("the CSV file can be written");

    let csv_path = format!("{results}/cells.csv");
    let (mut csv, mut losses) = (report::CSV_HEADER.to_owned(), Vec::new());
    let mut forms = forms::Forms::default();
    let groups: Vec<_> = plan::groups()
        .into_iter()
        .filter(|group| only.join(" ").split(',').any(|word| group.answers_to(word)))
        .collect();
    assert!(!groups.is_empty(), "no group's name contains {only:?}");
    println!("{}", report::TABLE_HEADER);
    for group in &groups {
        let mut cells = Vec::new();
        for &case in &group.cases {
            let measured = match case.family {
                Family::Estimator(kind) => case
                    .options()
                    .into_iter()
                    .map(|options| estimators::measure(case, kind, options, &all, &peers.all()))
                    .collect(),
                Family::Sylvester { columns } => sylvester::measure(case, columns, &mut forms, &all, &peers.tuned()),
                Family::QuasiTriangular => quasi_triangular::measure(case, &mut forms, &all, &peers.all()),
                Family::Eigenvectors { selects_one } => {
                    let peers = [peers.tuned(), vec![&reference_over_ours]].concat();
                    eigenvectors::measure(case, selects_one, &mut forms, &all, &peers)
                }
                _ => measure_case(case, &ours, &peers.all()),
            };
            println!("{}", report::case_row(&measured));
            cells.extend(measured);
        }
        println!("{}", report::group_row(group, &cells));
        csv.extend(cells.iter().map(|cell| report::csv(group, cell)));
        losses.extend(cells.iter().filter_map(report::loss));
    }
    println!("\n{} cells are slower than a peer's same routine. Every cell is in {csv_path}.", losses.len());
    losses.iter().for_each(|loss| println!("  {loss}"));
    std::fs::write(csv_path, csv).expect("the CSV file can be written");
}

/// Our library, and another build of it if `BASELINE` names one.
fn builds(path: &str) -> Vec<Library> {
    let baseline = std::env::var("BASELINE").map(|path| Library::open("baseline", "", &path));
    [Library::open("latrs", "", path)].into_iter().chain(baseline).collect()
}

fn measure_case(case: Case, ours: &[Library], peers: &[&Library]) -> Vec<Cell> {
    let lu = match case.matrix {
        Matrix::Lu | Matrix::OneZeroPivot | Matrix::OneTinyPivot | Matrix::Structured(_) => {
            input::lu_factors(&case, peers[0])
        }
        Matrix::Kernel => input::kernel_factor(&case, peers[0]),
        _ => Vec::new(),
    };
    let measure = if case.family == Family::Identity { identity::measure } else { cell::measure };
    let options = case.options();
    let mut cells = Vec::new();
    for same_matrix in options.chunk_by(|a, b| (a.upper, a.unit) == (b.upper, b.unit)) {
        let a = input::matrix(&case, same_matrix[0], &lu);
        cells.extend(same_matrix.iter().map(|&options| measure(case, options, &a, ours, peers)));
    }
    cells
}
