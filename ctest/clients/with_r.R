# An ordinary R program. It prints one named result per line.
show <- function(name, values) cat(name, sprintf("%.17g", values), "\n")
set.seed(1)
n <- 120
a <- matrix(rnorm(n * n), n)
z <- a + 1i * matrix(rnorm(n * n), n)
show("general", rcond(a))
show("complex", rcond(z))
show("triangular", rcond(a + 10 * diag(n), triangular = TRUE))
show("solve", solve(a, rep(1, n)))
show("eigenvectors", Mod(eigen(z)$vectors))
