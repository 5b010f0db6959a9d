//! Geometric means as Markdown, and every cell as CSV.

use crate::case::Family;
use crate::cell::{Cell, Role};
use crate::plan::Group;

pub const CSV_HEADER: &str =
    "group,case,options,n,ours,peer_name,peer,unprotected_name,unprotected,floor_name,floor,unblocked_name,unblocked\n";
pub const TABLE_HEADER: &str = "\
| case | our time, µs | speed over peer (worst cell) | time over unprotected (worst cell) | time over floor | time over BASELINE |
|---|--:|--:|--:|--:|--:|";

fn ours(cell: &Cell) -> f64 {
    cell.best(Role::Ours).expect("latrs runs in every cell").1
}

fn label(cell: &Cell) -> String {
    let case = cell.case;
    let (routine, size) = match case.family {
        Family::Full if case.lda != case.n => ("LATRS", format!(" LDA={}", case.lda)),
        Family::Full | Family::Identity => ("LATRS", String::new()),
        Family::Estimator(kind) => {
            let matrix = if case.matrix.is_structured() { format!(" {:?}", case.matrix) } else { String::new() };
            return format!("{}{kind}con", case.precision).to_uppercase() + &format!("{matrix} n={}", case.n);
        }
        Family::Sylvester { columns } => ("TRSYL", format!(" by {columns}")),
        Family::Eigenvectors { .. } => ("TREVC3", String::new()),
        Family::QuasiTriangular => ("LAQTR", String::new()),
        Family::Packed => ("LATPS", String::new()),
        Family::Band { kd } => ("LATBS", format!(" KD={kd}")),
        Family::Many { nrhs } => ("LATRS3", format!(" NRHS={nrhs}")),
    };
    let mode = if case.flushes { " FTZ" } else { "" };
    format!("{}{routine} {:?} n={}{size}{mode}", case.precision.to_ascii_uppercase(), case.matrix, case.n)
}

pub fn csv(group: &Group, cell: &Cell) -> String {
    let column = |role| cell.best(role).map_or(",".to_owned(), |(name, seconds)| format!("{name},{seconds:.4e}"));
    let others = [Role::Peer, Role::Unprotected, Role::Floor, Role::Unblocked].map(column).join(",");
    format!("{},{},{},{},{:.4e},{others}\n", group.name, label(cell), cell.letters, cell.case.n, ours(cell))
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Our time over the best in `role`: the geometric mean and the largest.
fn time_over(cells: &[Cell], role: Role) -> Option<(f64, f64)> {
    let ratios: Vec<f64> = cells.iter().filter_map(|cell| Some(ours(cell) / cell.best(role)?.1)).collect();
    Some((geometric_mean(&ratios), ratios.iter().copied().reduce(f64::max)?))
}

fn ratios(cells: &[Cell]) -> String {
    let shown = [
        time_over(cells, Role::Peer).map(|(mean, worst)| format!("{:.2} ({:.2})", mean.recip(), worst.recip())),
        time_over(cells, Role::Unprotected).map(|(mean, worst)| format!("{mean:.2} ({worst:.2})")),
        time_over(cells, Role::Floor).map(|(mean, _)| format!("{mean:.2}")),
        time_over(cells, Role::Baseline).map(|(mean, worst)| format!("{mean:.2} ({worst:.2})")),
    ];
    shown.map(|text| text.unwrap_or("–".to_owned())).join(" | ")
}

/// The cells of one case.
pub fn case_row(cells: &[Cell]) -> String {
    let microseconds = geometric_mean(&cells.iter().map(ours).collect::<Vec<_>>()) * 1e6;
    let decimals = (2.0 - microseconds.log10().floor()).max(0.0) as usize;
    format!("| {} | {microseconds:.decimals$} | {} |", label(&cells[0]), ratios(cells))
}

pub fn group_row(group: &Group, cells: &[Cell]) -> String {
    format!("| **{}** | | {} |", group.name, ratios(cells))
}

/// A line for a cell in which a peer's same routine is faster.
pub fn loss(cell: &Cell) -> Option<String> {
    let (peer, seconds) = cell.best(Role::Peer).filter(|&(_, seconds)| seconds < ours(cell))?;
    Some(format!("{} {}: {:.2} times the time of {peer}", label(cell), cell.letters, ours(cell) / seconds))
}
