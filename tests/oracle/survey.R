# Writes survey.json: the answers of R's survey package on the data that SurveyOracle.cs generates.
# Needs r-cran-survey, r-cran-mass and r-cran-jsonlite. Run it from this folder: Rscript survey.R
suppressMessages(library(survey))

id <- 1:120
d <- data.frame(id, psu = (id - 1) %/% 5, g = letters[1 + id %% 3], sex = factor(1 + (id %/% 5) %% 2), x = 1 + (id * 37) %% 23)
d <- transform(d, y = 50 + (id * id * 31) %% 101 + id %% 4 * 5 + 2 * x, w = 10 + psu %% 7, pair = psu %/% 2,
               stratum = pmin(psu %/% 5, 3), household = 2 * psu + (id %% 5 > 2))
d <- transform(d, psus = 20 + 10 * stratum, z = as.numeric((id * 7) %% 10 + x / 4 > 7))

answers <- list(version = as.character(packageVersion("survey")))
pack <- function(...) unlist(lapply(list(...), function(e) unname(rbind(coef(e), as.numeric(as.matrix(SE(e)))))))
basics <- function(design) pack(svytotal(~y, design), svymean(~y, design), svyratio(~y, ~x, design), svyby(~y, ~g, design, svymean))

# survey sorts strata as text, so letters keep them in order.
paired <- svydesign(~psu, strata = ~I(letters[pair + 1]), weights = ~w, data = d)
h2 <- matrix(c(1, 1, 1, -1), 2)
h16 <- h2 %x% h2 %x% h2 %x% h2
answers$brr <- basics(as.svrepdesign(paired, "BRR", hadamard.matrix = h16, mse = TRUE))
answers$fay <- basics(as.svrepdesign(paired, "Fay", fay.rho = 0.3, hadamard.matrix = h16, mse = TRUE))

stratified <- svydesign(~psu, strata = ~stratum, weights = ~w, fpc = ~psus, data = d)
jackknife <- as.svrepdesign(stratified, "JKn", mse = TRUE)
answers$jackknife <- basics(jackknife)
answers$delete_a_group <- basics(as.svrepdesign(svydesign(~I(psu %% 8), weights = ~w, data = d), "JK1", mse = TRUE))

# Strata of 5 and 9 units split into pairs and a last three, each with the with-replacement variance of a total.
d$group <- rep(1:10, c(2, 3, 2, 3, 2, 3, 2, 2, 2, 3))[d$psu + 1]
answers$groups_of_three <- pack(svytotal(~y, svydesign(~psu, strata = ~group, weights = ~w, data = d)))

g_totals <- data.frame(g = c("a", "b", "c"), Freq = c(500, 560, 540))
sex_totals <- data.frame(sex = 1:2, Freq = c(780, 820))
answers$poststratify <- basics(postStratify(jackknife, ~g, g_totals))
answers$rake <- basics(rake(jackknife, list(~g, ~sex), list(g_totals, sex_totals), control = list(maxit = 500, epsilon = 1e-13)))
calibrated <- function(...) calibrate(jackknife, ~g + sex + x, c(1600, 560, 540, 820, 20000), epsilon = 1e-12, maxit = 200, compress = FALSE, ...)
answers$linear <- basics(calibrated(calfun = "linear"))
answers$raking <- basics(calibrated(calfun = "raking"))
answers$logit <- basics(calibrated(calfun = "logit", bounds = c(0.6, 1.6)))
answers$household <- basics(calibrated(calfun = "linear", aggregate.index = ~household))

jsonlite::write_json(answers, "survey.json", digits = NA, pretty = TRUE, auto_unbox = TRUE)
