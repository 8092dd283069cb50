# Writes steps.csv, a synthetic sample with 12 replicate weights, and steps.json: what each weighting step makes of it.
# Every step is written out plainly, for one column of weights at a time.
# Needs r-cran-survey, r-cran-mass and r-cran-jsonlite. Run it from this folder: Rscript steps.R
suppressMessages(library(survey))
set.seed(15)

n <- 240
d <- data.frame(id = 1:n, household = rep(1:80, each = 3), g = sample(c("a", "b", "c"), n, TRUE), sex = sample(1:2, n, TRUE),
                age = sample(1:5, n, TRUE, c(.3, .03, .3, .33, .04)), x = round(runif(n, 1, 20), 1), w = sample(8:15, n, TRUE))
d$y <- round(50 + 2 * d$x + 10 * d$sex + rnorm(n, 0, 8))
d$outcome <- ifelse(runif(n) < plogis(-0.3 + 0.1 * d$x + 0.6 * (d$g == "a")), "yes", "no")
d$status <- ifelse(runif(n) < 0.1, "?", ifelse(runif(n) < 0.08, "out", d$outcome))
d$p <- ifelse(d$sex == 1, 0.4, 0.7)
d$followed <- as.integer(runif(n) < d$p)
d$origin <- sample(c("original", "cohabitant", "newborn"), n, TRUE, c(.7, .2, .1))
d$is_original <- as.integer(d$origin == "original")
for (r in 1:12) d[[paste0("rw", r)]] <- d$w * sample(c(0.5, 1.5), 80, TRUE)[d$household]
write.csv(d, "steps.csv", row.names = FALSE, quote = FALSE)

weights <- as.matrix(d[c("w", paste0("rw", 1:12))])
sum_by <- function(w, class) ave(w, class, FUN = sum)

# The total of y in each g, and its SE.
answer <- function(step) {
  totals <- rowsum(apply(weights, 2, step) * d$y, d$g)
  as.numeric(rbind(totals[, 1], sqrt(4 / 12 * rowSums((totals[, -1] - totals[, 1])^2))))
}

raise <- function(w, kept, class, totals = w) ifelse(kept, w * sum_by(totals, class) / sum_by(w * kept, class), 0)
only <- function(rows, step) function(w) ifelse(rows, step(w * rows), w)
to_controls <- function(w, class, controls) {
  covered <- class %in% names(controls)
  ifelse(covered, w * controls[as.character(class)] / sum_by(w, class), w)
}
propensity <- function(w, responded, asked = TRUE) {
  d$case_weight <- w * asked
  fit <- glm(responded ~ x + g, quasibinomial, d, weights = case_weight, mustart = rep(0.5, n), control = list(epsilon = 1e-14, maxit = 50))
  predict(fit, d, type = "response")
}

yes <- d$outcome == "yes"
by_sex <- c(`1` = 1500, `2` = 1400)
by_g <- c(a = 900, b = 1100, c = 900)
answers <- list(version = as.character(packageVersion("survey")))

answers$multiply <- answer(only(d$sex == 2, function(w) w * d$x / 2))
answers$equalise <- answer(function(w) ifelse(yes, sum_by(raise(w, yes, d$g), d$household) / sum_by(yes + 0, d$household), 0))
answers$share <- answer(function(w) sum_by(w * d$is_original, d$household) / pmax(1, sum_by(0 + (d$origin != "newborn"), d$household)))
answers$second_factor <- answer(function(w) raise(raise(w, yes, d$g), yes, d$sex, totals = w))
answers$subsample <- answer(only(!yes, function(w) raise(w, d$followed == 1, d$sex)))
answers$subsample_probability <- answer(function(w) raise(w / d$p, d$followed == 1, d$g, totals = w))
answers$propensity <- answer(function(w) yes * w / propensity(w, yes))
answers$propensity_unknown <- answer(function(w) {
  known <- d$status != "?"
  contacted <- known * w / propensity(w, known)
  (d$status == "yes") * contacted / propensity(contacted, d$status == "yes", d$status %in% c("yes", "no"))
})

answers$propensity_classes <- answer(function(w) {
  p <- round(propensity(w, yes), 12)
  shares <- cumsum(rowsum(w, p)) / sum(w)
  greatest <- sapply(1:3 / 4, function(q) sort(unique(p))[which(shares >= q)[1]])
  raise(w, yes, findInterval(p, greatest, left.open = TRUE))
})

answers$two_passes <- answer(function(w) {
  for (pass in 1:2) w <- to_controls(to_controls(w, d$sex, by_sex), d$g, by_g)
  w
})
answers$partial_margin <- answer(function(w) {
  for (pass in 1:500) w <- to_controls(to_controls(w, d$sex, by_sex), ifelse(d$g == "a", d$age > 2, NA), c(`FALSE` = 300, `TRUE` = 650))
  w
})

# Ages 2 and 5 are thin. The first joins the smaller of its neighbours, and the last its only one.
counts <- table(d$age)
joined <- c(1, if (counts[3] <= counts[1]) 3 else 1, 3, 4, 4)
answers$collapsed <- answer(function(w) to_controls(w, joined[d$age], tapply(c(800, 100, 900, 1000, 100), joined, sum)))

answers$truncated <- answer(function(w) {
  design <- svydesign(~1, weights = as.numeric(w), data = d)
  totals <- c(2900, 1400, 31500)
  weights(calibrate(design, ~factor(sex) + x, totals, calfun = "linear", bounds = c(0.7, 1.3), epsilon = 1e-13, maxit = 200))
})

writeLines(jsonlite::toJSON(answers, digits = I(15), auto_unbox = TRUE, pretty = TRUE), "steps.json")
