# Eigenvalues, whose lines must not change at all, and eigenvectors with their signs and phases.
show <- function(name, values) cat(name, sprintf("%.17g", c(Re(values), Im(values))), "\n")
set.seed(1)
for (n in c(2, 5, 40)) {
  dense <- matrix(rnorm(n * n), n)
  jordan <- 2 * diag(n) + (col(dense) == row(dense) + 1)
  repeated <- abs(dense) * upper.tri(dense) + diag(1:n %/% 2)
  rotations <- diag(1:n) %x% matrix(c(1, -2, 2, 1), 2)
  for (a in list(dense, diag(1:n %% 3), jordan, repeated, rotations)) {
    # A rotation's vectors have two entries of equal size. In complex arithmetic rounding decides which is made real.
    for (b in list(a, (a + a * upper.tri(a)) * (1 + 0.5i))) {
      found <- eigen(b, symmetric = FALSE)
      show("values", found$values)
      show("vectors", found$vectors)
    }
  }
}
