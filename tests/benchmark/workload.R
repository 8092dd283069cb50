# The benchmark's job in R. Reads sample.csv and h80.csv, and prints "name value" lines.
suppressMessages({ library(survey); library(data.table) })
setDTthreads(0)
sample <- fread("sample.csv")
hadamard <- as.matrix(fread("h80.csv", header = FALSE))
n <- nrow(sample)
stopifnot(n %% 80 == 0) # so that the last loop closes by itself
say <- function(name, value) cat(name, format(as.numeric(value), digits = 15), "\n")

computing <- system.time({
  # RA1: a cycle with step d is gcd(80, d) loops, which start at rows 0, 1, ...
  unit <- 0:(n - 1)
  step <- (unit %/% 80) %% 79 + 1
  loop <- sapply(1:79, function(d) which((1:80 * d) %% 80 == 0)[1])[step]
  a <- ((unit %% 80) %/% loop + (unit %% 80) %% loop * step) %% 80
  replicates <- sample$w * (1 + (hadamard[a + 1, ] - hadamard[(a + step) %% 80 + 1, ]) / sqrt(8))
  design <- svrepdesign(data = sample, weights = ~w, repweights = replicates, type = "other", scale = 4 / 80, rscales = rep(1, 80), mse = TRUE)
  controls <- list(data.frame(age = 1:18, Freq = 6 * n), data.frame(race = 1:6, Freq = 18 * n))
  design <- rake(design, list(~age, ~race), controls, control = list(maxit = 50, epsilon = 1e-9), compress = FALSE)
  total <- svytotal(~y, design)
  means <- svyby(~y, ~domain, design, svymean)
  median <- svyquantile(~y, design, 0.5, qrule = "math", interval.type = "quantile")
})
say("computing", computing["elapsed"])
for (value in rbind(c(coef(total), coef(means), coef(median)), c(SE(total), SE(means), SE(median)))) say("answer", value)
