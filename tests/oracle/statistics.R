# Writes statistics.csv, a synthetic sample with 24 replicate weights and five plausible values, and statistics.json: what
# the survey, mitools and laeken packages make of it.
# Needs r-cran-survey, r-cran-mitools, r-cran-laeken and r-cran-jsonlite. Run it from this folder: Rscript statistics.R
suppressMessages({
  library(survey)
  library(mitools)
  library(laeken)
})
set.seed(16)

n <- 200
d <- data.frame(id = 1:n, area = sample(c("a", "b", "c"), n, TRUE), sex = sample(1:2, n, TRUE), age = sample(1:3, n, TRUE),
                x = round(runif(n, 1, 20), 1), w = round(runif(n, 8, 15), 4))
d$y <- round(50 + 2 * d$x + 6 * (d$area == "b") + 4 * d$age + rnorm(n, 0, 8))
d$z <- as.integer(runif(n) < plogis(-1 + 0.1 * d$x + 0.7 * (d$area == "c")))
d$income <- round(exp(rnorm(n, 10, 0.7)))
for (m in 1:5) d[[paste0("pv", m)]] <- round(400 + 2 * d$y + rnorm(n, 0, 30))
for (r in 1:24) d[[paste0("rw", r)]] <- d$w * sample(c(0.5, 1.5), 100, TRUE)[(d$id + 1) %/% 2]
write.csv(d, "statistics.csv", row.names = FALSE, quote = FALSE)

design_of <- function(data) svrepdesign(data = data, weights = ~w, repweights = "rw[0-9]+", type = "successive-difference", mse = TRUE)
design <- design_of(d)
with_se <- function(result) as.numeric(rbind(as.numeric(coef(result)), as.numeric(unlist(SE(result)))))
replicated <- function(statistic) with_se(withReplicates(design, statistic))
answers <- list()

by_area <- svyby(~y, ~area, design, svymean, covmat = TRUE)
answers$combination <- with_se(svycontrast(by_area, c(0.5, 0.5, -1)))
answers$covariance <- as.numeric(vcov(by_area))

standard <- svystandardize(design, by = ~age, over = ~sex, population = c(50, 30, 20))
answers$standardised <- with_se(svyby(~y, ~sex, standard, svymean))
answers$standardised_proportion <- with_se(svymean(~factor(z), svystandardize(design, by = ~age, over = ~1, population = c(50, 30, 20))))

moment <- function(w, a, b) sum(w * (a - weighted.mean(a, w)) * (b - weighted.mean(b, w))) / sum(w)
answers$sd <- replicated(function(w, data) sqrt(moment(w, data$y, data$y)))
answers$correlation <- replicated(function(w, data) moment(w, data$x, data$y) / sqrt(moment(w, data$x, data$x) * moment(w, data$y, data$y)))

answers$quintile_share_ratio <- replicated(function(w, data) qsr(data$income, as.numeric(w))$value)
answers$poverty_gap <- replicated(function(w, data) rmpg(data$income, as.numeric(w))$value / 100)

# F, its two degrees of freedom, and p.
test <- svychisq(~area + age, design, statistic = "F")
answers$chi_square <- as.numeric(c(test$statistic, test$parameter, test$p.value))
wald <- function(model) with(regTermTest(model, ~area), as.numeric(c(Ftest, df, ddf, p)))
answers$wald_linear <- wald(svyglm(y ~ x + area, design))
answers$wald_logistic <- wald(svyglm(z ~ x + area, design, family = quasibinomial, control = list(epsilon = 1e-14)))

pooled <- function(estimate) MIcombine(lapply(1:5, function(m) estimate(design_of(transform(d, score = d[[paste0("pv", m)]])))))
with_pooled_se <- function(result) as.numeric(rbind(coef(result), sqrt(diag(vcov(result)))))
answers$imputed_mean <- with_pooled_se(pooled(function(one) svyby(~score, ~sex, one, svymean, covmat = TRUE)))
answers$imputed_domain <- with_pooled_se(pooled(function(one) svymean(~x, subset(one, score >= 560))))
answers$imputed_derived <- with_pooled_se(pooled(function(one) svytotal(~as.numeric(score >= 560), one)))
answers$imputed_regression <- with_pooled_se(pooled(function(one) svyglm(score ~ x, one)))
answers$imputed_gap <- with_pooled_se(pooled(function(one) svycontrast(svyby(~score, ~sex, one, svymean, covmat = TRUE), c(1, -1))))

writeLines(jsonlite::toJSON(answers, digits = I(15), auto_unbox = TRUE, pretty = TRUE), "statistics.json")
