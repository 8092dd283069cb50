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

# Estimates of every other kind, on the jackknife.
answers$proportions <- pack(svymean(~g, jackknife))
answers$design_effects <- c(deff(svytotal(~y, jackknife, deff = TRUE)), deff(svymean(~y, jackknife, deff = TRUE)), deff(svymean(~y, subset(jackknife, g == "b"), deff = TRUE)))
limits <- function(method) as.numeric(attr(svyciprop(~I(sex == 2 & id > 60), jackknife, method = method, level = 0.9), "ci"))
answers$logit_interval <- limits("xlogit")
answers$korn_graubard_interval <- limits("beta")
fay <- as.svrepdesign(paired, "Fay", fay.rho = 0.3, hadamard.matrix = h16, mse = TRUE)
answers$quantiles <- pack(svyquantile(~y, fay, c(0.25, 0.5, 0.9), qrule = "math", interval.type = "quantile"))
answers$woodruff <- as.numeric(svyquantile(~y, fay, 0.5, qrule = "math", interval.type = "mean")$y)
by_sex <- svyby(~y, ~sex, jackknife, svymean, covmat = TRUE, return.replicates = TRUE)
answers$comparisons <- pack(svycontrast(by_sex, quote(`1` - `2`)), svycontrast(by_sex, quote(`1` / `2`)))
answers$difference_p <- 2 * pt(-abs(answers$comparisons[1] / answers$comparisons[2]), degf(jackknife))
# svyglm mistakes a column named g for a variable of its own.
renamed <- jackknife
names(renamed$variables)[names(renamed$variables) == "g"] <- "letter"
answers$linear_regression <- pack(svyglm(y ~ x + letter, renamed))
answers$logistic_regression <- pack(svyglm(z ~ x + letter, renamed, family = quasibinomial(), control = glm.control(epsilon = 1e-14)))
gini <- function(w, data) sum(outer(w, w) * abs(outer(data$y, data$y, "-"))) / (2 * sum(w) * sum(w * data$y))
poor <- function(w, data) {
  o <- order(data$y)
  line <- 0.8 * data$y[o][which(cumsum(w[o]) >= sum(w) / 2)[1]]
  sum(w[data$g == "a" & data$y < line]) / sum(w[data$g == "a"])
}
answers$inequality <- pack(withReplicates(fay, gini), withReplicates(fay, poor))
# Reweighted least squares with weights 1 / fitted^2 is the gamma model with an identity link.
totals <- rbind(svyby(~y, ~I(paste(g, sex)), jackknife, svytotal)[, 2:3], svyby(~y, ~g, jackknife, svytotal)[, 2:3], svyby(~y, ~sex, jackknife, svytotal)[, 2:3])
curve <- glm(I((se / y)^2) ~ I(1 / y), Gamma("identity"), totals, control = glm.control(epsilon = 1e-15, maxit = 500))
answers$gvf <- unname(coef(curve))

jsonlite::write_json(answers, "survey.json", digits = NA, pretty = TRUE, auto_unbox = TRUE)
