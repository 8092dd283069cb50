# The totals of 100 variables under 81 columns of weights, as one dense matrix product. Prints its BLAS, and its median seconds.
n <- 1e6
weights <- matrix(runif(n * 81, 50, 150), n)
variables <- matrix(runif(n * 100, 50, 150), n)
options(matprod = "blas") # Otherwise R first looks through both for missing values.
seconds <- replicate(7, system.time(crossprod(variables, weights))["elapsed"])
cat(extSoftVersion()["BLAS"], median(seconds), "\n")
