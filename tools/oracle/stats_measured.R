# Robust fits from robustbase and MASS, bands from lm, and breaks from strucchange. Run it from the project's root.
set.seed(15)
write_fixture <- function(name, cases) {
  lines <- sapply(cases, jsonlite::toJSON, auto_unbox = TRUE, digits = NA)
  writeLines(c("[", paste(lines, collapse = ",\n"), "]"), sprintf("packages/stats/test/fixtures/%s.json", name))
}

robust_case <- function(name, design, y) {
  design <- round(design, 3)
  y <- round(y, 3)
  mm <- robustbase::lmrob(y ~ design - 1, cov = ".vcov.w", rel.tol = 1e-12, refine.tol = 1e-10, k.max = 2000)
  huber <- MASS::rlm(design, y, acc = 1e-12, maxit = 2000)
  list(name = name, design = design, y = y, coefficients = unname(coef(mm)), errors = unname(sqrt(diag(vcov(mm)))),
       outliers = I(unname(which(mm$rweights == 0)) - 1), huber = unname(coef(huber)))
}
x <- sort(runif(60, 0, 10))
cloud <- cbind(1, matrix(rnorm(320), 80))
moved <- cloud
moved[1:16, 2] <- moved[1:16, 2] + 10
write_fixture("robust", list(
  robust_case("a clean line", cbind(1, x), 2 + x + rnorm(60)),
  robust_case("a line with a bad quarter at one end", cbind(1, x), 2 + x + rnorm(60, sd = 0.3) - 9 * (1:60 > 45)),
  robust_case("a parabola with spikes", cbind(1, x, x^2), x^2 + rnorm(60) + 30 * (1:60 %% 7 == 0)),
  robust_case("a plane with heavy tails", cloud, drop(cloud %*% 1:5) + rt(80, 2)),
  robust_case("a plane with wild x", moved, drop(cloud %*% 1:5) + rnorm(80, sd = 0.5))
))

x <- round(sort(runif(15, 0, 10)), 3)
sigma <- round(runif(15, 1, 3), 2)
y <- round(x^2 + sigma * rnorm(15), 3)
fit <- lm(y ~ x + I(x^2), weights = sigma^-2)
at <- data.frame(x = c(-2, 5, 13))
band <- function(kind) unname(t(predict(fit, at, interval = kind, level = 0.9, weights = (1:3)^-2)[, 2:3]))
write_fixture("bands", list(list(x = x, y = y, sigma = sigma, at = at$x, errors = unname(sqrt(diag(vcov(fit)))),
                                 confidence = band("confidence"), prediction = band("prediction"))))

write_fixture("breaks", lapply(2:5, function(count) {
  x <- 1:60
  y <- round(cumsum(rnorm(60)), 3)
  found <- strucchange::breakpoints(y ~ x, h = 4, breaks = count - 1)
  best <- strucchange::breakpoints(found, breaks = count - 1)
  list(count = count, y = y, breakPoints = I(best$breakpoints + 0.5), chiSquared = best$RSS)
}))
