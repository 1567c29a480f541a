test("predictions are those of the textbook", {
  x <- c(0, 0.4, 1, 1.7, 2)
  at <- c(0.7, 3)
  kernel <- function(u, v) 2 * exp(-abs(outer(u, v, "-")) / 0.8)
  fit <- quietly(lassokrig(x, sin(x), method = "universal", trend = "none", kernel = "exponential",
                           length_scales = 0.8, variance = 2, noise = 0.01))
  weights <- kernel(at, x) %*% solve(kernel(x, x) + diag(0.01, 5))
  mean <- drop(weights %*% sin(x))
  sd <- sqrt(2 - rowSums(weights * kernel(at, x)))
  found <- predict(fit, at, se.fit = TRUE, interval = "prediction", level = 0.9)
  stopifnot(
    near(found$se.fit, sd, 1e-6), identical(colnames(found$fit), c("fit", "lwr", "upr")),
    near(found$fit, mean + outer(sqrt(sd^2 + 0.01), qnorm(c(0.5, 0.05, 0.95))), 1e-6),
    near(predict(fit, at, interval = "confidence")[, "upr"], mean + qnorm(0.975) * sd, 1e-6),
    near(residuals(fit), sin(x) - fitted(fit))
  )
  paths <- as.matrix(simulate(fit, 2000, seed = 1, newdata = at))
  stopifnot(near(rowMeans(paths), mean, 0.15), near(apply(paths, 1, stats::sd), sd, 0.1))
})

test("several responses", {
  found <- predict(both, fresh, interval = "confidence")
  alone <- predict(lkr_response(both, "mass"), fresh, interval = "confidence")
  stopifnot(
    near(found[, "mass", ], alone), near(found[, "y", "fit"], fresh$y, 0.01),
    identical(dim(predict(both, fresh[1, ], interval = "confidence")), c(1L, 2L, 3L)),
    near(simulate(both, 2, newdata = fresh)$sim_2[, "mass"], fresh$a + fresh$b, 0.01),
    nobs(quietly(update(both, fresh))) == 36
  )
  refused(coef(both), "unsupported", "lkr_response()")
})

test("simulate obeys seed and set.seed", {
  draw <- function(...) as.matrix(simulate(model, 2, newdata = fresh, ...))
  set.seed(4)
  first <- draw()
  stream <- .Random.seed
  stopifnot(identical(draw(seed = 4), first), identical(stream, .Random.seed),
            !identical(draw(), first))
})

test("update adds runs or fits again", {
  longer <- quietly(update(model, fresh))
  stopifnot(
    nobs(longer) == 36, nobs(model) == 30, near(fitted(longer), c(runs$y, fresh$y), 1e-3),
    identical(fitted(quietly(update(model, fresh[1:3], fresh$y))), fitted(longer)),
    identical(format(formula(quietly(update(model, . ~ . - b)))), "y ~ a + metal"),
    quietly(update(model, method = "sparse", data = runs[1:20, ]))$rows == 20
  )
  refused(update(longer, method = "lasso"), "argument", "only be given 'newdata'")
})

test("coef gives a trend, and summary the members", {
  exact <- transform(runs, y = 1 + 2 * a - 3 * a * b + b^2)
  fit <- quietly(lassokrig(y ~ a + b, exact, method = "universal", trend = ~ a + a:b + I(b^2)))
  stopifnot(near(coef(fit)[c("(Intercept)", "a", "a*b", "b^2")], c(1, 2, -3, 1), 1e-6))
  fixed <- quick_fit(y ~ a + b, exact, length_scales = c(b = 2, a = 0.5))
  stopifnot(near(summary(fixed)$members[[1]]$length_scales[c("a", "b")], c(0.5, 2)))
  stopifnot(any(grepl("30 runs", capture.output(model))),
            any(grepl("Leave-one-out", capture.output(summary(both)))))
})

test("plots show the runs, and leave the layout alone", {
  grDevices::pdf(NULL)
  plot(both, response = "mass", pch = 3, main = "mine")
  plot(model, "effects")
  stopifnot(graphics::par("mfrow") == 1)
  graphics::par(mfrow = c(3, 1))
  plot(model, "effects")
  stopifnot(graphics::par("mfg")[1] == 3, graphics::par("usr")[4] > max(runs$y) - 1)
  plot(lkr_path(runs[1:2], runs$y))
  grDevices::dev.off()
})

test("paths end at least squares", {
  path <- lkr_path(mtcars[-1], mtcars$mpg, refit = TRUE)
  full <- lm(mpg ~ ., mtcars)
  stopifnot(
    near(coef(path, lambda = 0), coef(full), 1e-8), path$entries[[1]] == "wt",
    near(predict(path, rev(mtcars), lambda = 0), fitted(full), 1e-8),
    near(coef(path, step = 1, refit = TRUE)[c(1, 6)], coef(lm(mpg ~ wt, mtcars)), 1e-8),
    identical(coef(unserialize(serialize(path, NULL))), coef(path))
  )
  refused(coef(path, 2), "argument", "'step'")
  refused(lkr_path(runs[1:3], runs$y), "data", "'metal'")
})
