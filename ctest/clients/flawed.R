# R on matrices that hold a NaN or an Inf. Each line says how a call ended.
calls <- list(
  rcond = rcond, solve = solve, complex = function(a) rcond(a * 1i), complex_solve = function(a) solve(a * 1i),
  triangular = function(a) rcond(a, triangular = TRUE)
)
for (flaw in c(NaN, Inf)) for (place in c(1, 6, 7, 9)) for (name in names(calls)) {
  a <- 4 * diag(3) + 1
  a[place] <- flaw
  # solve() refuses a matrix whose RCOND is 0. That is its verdict on such a matrix, and no failure.
  failure <- function(e) if (grepl("computationally singular", conditionMessage(e))) "returned" else "error"
  ending <- tryCatch({ calls[[name]](a); "returned" }, error = failure)
  cat(paste(name, flaw, place, sep = ":"), " ", ending, "\n", sep = "")
}
