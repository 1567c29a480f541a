test("columns and levels go by name", {
  expected <- predict(model, fresh)
  turned <- data.frame(id = I(as.list(1:6)), metal = factor(fresh$metal, c("tin", "alu", "steel")),
                       b = fresh$b, a = fresh$a)
  stopifnot(
    near(expected, fresh$y, 0.01), identical(predict(model, turned), expected),
    near(predict(model, transform(fresh, metal = as.character(metal))), expected),
    near(predict(model, as.list(fresh[2, ])), expected[2]),
    length(predict(model, fresh[0, ])) == 0
  )
  error <- refused(predict(model, list(a = 0, b = 1, metal = c("alu", "tin"))), "data", "'tin'")
  stopifnot(error$rows == 2, error$column == "metal")
})

test("a column that new data lack is not taken from the workspace", {
  b <- fresh$b
  shift <- 2
  fit <- quick_fit(y ~ a + log(b + shift) + metal, runs)
  stopifnot(near(predict(fit, fresh), fresh$y, 0.01))
  refused(predict(fit, fresh[c("a", "metal")]), "data", "no column 'b'")
  refused(predict(quick_fit(runs$y ~ runs$a), runs), "data", "no column 'runs'")
})

test("terms keep what they learned from the runs", {
  fit <- quick_fit(log(y) ~ poly(a, 2) + scale(b) + metal, runs)
  stopifnot(near(predict(fit, fresh[3, ]), predict(fit, fresh)[3]),
            near(exp(predict(fit, fresh)), fresh$y, 0.05), lkr_validate(fit, fresh)$q2 > 0.99)
})

test("a formula only lists inputs", {
  stopifnot(
    identical(quick_fit(y ~ a * b, runs)$inputs, c("a", "b")),
    identical(quick_fit("y ~ . - b", runs)$inputs, c("a", "metal")),
    nobs(quietly(lassokrig(data = runs, formula = y ~ a + b, subset = metal == "alu"))) == 15
  )
  refused(lassokrig(y ~ a + offset(b), runs), "argument", "offset")
  refused(lassokrig(~ a, runs), "argument", "needs a response")
  refused(lassokrig(y ~ 1, runs), "argument", "no inputs")
})

test("names need not be syntactic or ASCII", {
  odd <- stats::setNames(runs, c("a, (mm)", "b\u00e9", "the metal", "y %"))
  levels(odd[[3]]) <- c("st\u00e5l", "a,\"b\"")
  fit <- quick_fit(odd, "y %")
  stopifnot(identical(fit$inputs, names(odd)[1:3]), identical(fit$levels[[1]], levels(odd[[3]])),
            near(predict(fit, odd[3:1]), predict(model, runs)))
  within <- stats::setNames(list(0.5, odd[[3]][odd[[3]] != "st\u00e5l"]), names(odd)[c(1, 3)])
  point <- lkr_suggest(fit, ranges = within, max_evaluations = 100)$points
  stopifnot(point[[1]] == 0.5, point[[3]] == "a,\"b\"")
  stopifnot(near(fitted(quick_fit(`y %` ~ ., odd[-2])), fitted(quick_fit(y ~ a + metal, runs))))
})

test("logicals and dates come back as they went in", {
  dated <- function(d) {
    data.frame(day = as.Date("2024-01-01") + 100 * d$a, wait = as.difftime(d$b, units = "hours"),
               is_steel = d$metal == "steel", y = d$y)
  }
  fit <- quick_fit(y ~ ., dated(runs))
  new <- dated(fresh)
  units(new$wait) <- "mins"
  point <- lkr_suggest(fit, max_evaluations = 100)$points
  stopifnot(near(predict(fit, new), fresh$y, 0.01), inherits(point$day, "Date"),
            identical(point$is_steel, FALSE), units(point$wait) == "hours")
  refused(predict(fit, transform(new, day = as.POSIXct(day))), "data", "was Date")
})

test("missing values", {
  gaps <- runs
  gaps$a[2] <- NA
  gaps$y[5] <- NA
  fit <- warned(lassokrig(y ~ ., gaps, method = "ordinary"), "1 of 30 rows lack an input")
  stopifnot(
    nobs(fit) == 28, fit$failed_runs == 1, which(is.na(fitted(fit))) == 2,
    which(is.na(residuals(fit))) == c(2, 5), near(fitted(fit)[5], runs$y[5], 0.01),
    length(predict(fit, gaps, se.fit = TRUE)$failure.chance) == 30,
    length(fitted(quick_fit(y ~ ., gaps, na.action = na.omit))) == 28,
    length(fitted(quick_fit(y ~ ., gaps, na.action = "na.exclude"))) == 30,
    inherits(try(lassokrig(y ~ ., gaps, na.action = na.fail), silent = TRUE), "try-error")
  )
  gaps$b[9] <- Inf
  stopifnot(refused(quick_fit(y ~ ., gaps), "data", "among the 29 that were used")$rows == 9)
})

test("matrices and vectors", {
  x <- cbind(runs$a, runs$b)
  fit <- quick_fit(x, x[, 1] * x[, 2])
  stopifnot(
    near(predict(fit, c(0.5, 1.5)), 0.75, 0.01),
    near(predict(fit, expand.grid(0.5, 1.5)), 0.75, 0.01),
    near(predict(fit, c(x2 = 1.5, x1 = 0.5)), 0.75, 0.01),
    near(predict(quick_fit(runs$a, runs$a^2), c(0.2, 0.4)), c(0.04, 0.16), 0.01),
    near(predict(quick_fit(b^2 ~ log(b), runs), c(1.2, 1.4)), c(1.44, 1.96), 0.01),
    identical(quick_fit(data.frame(x = runs$a, y = runs$b), runs$y)$inputs, c("x", "y")),
    identical(quick_fit(x, x^2)$responses, c("y1", "y2"))
  )
  refused(predict(fit, matrix(1, 2, 3)), "data", "'x1', 'x2', but have 3")
  refused(lassokrig(x, 1:3), "data", "y has 3")
  refused(lassokrig(data.frame(z = 1i * 1:5), 1:5), "data", "column 'z'")
})

test("a response of two words is a probability", {
  trials <- data.frame(x = 1:30, result = factor(rep(c("pass", "fail"), each = 15)))
  fit <- quick_fit(result ~ x, trials, family = binomial)
  stopifnot(predict(fit, 3) > 0.8, predict(fit, 28) < 0.2,
            any(grepl("that result is 'pass'", capture.output(fit))),
            near(residuals(fit), (trials$result == "pass") - fitted(fit)))
})

test("roles reach the library, in a fit and in new runs", {
  more <- function(d) transform(d, variance = 1e-4 * b, slope = 2 * cos(2 * a), note = "x")
  roles <- list(variance = "noise", slope = c("gradient", "y", "a"), note = "ignored")
  fit <- quietly(update(quick_fit(y ~ ., more(runs), roles = roles), more(fresh)))
  held <- lkr_analyse(fit, "data")
  all <- more(rbind(runs, fresh))
  stopifnot(identical(fit$inputs, model$inputs), near(held$noise, all$variance),
            near(held$gradient[, 1], all$slope))
  cheap <- rbind(cbind(fresh, source = 2), transform(runs, y = 0.9 * y, source = 1))
  stopifnot(nobs(quick_fit(y ~ a + b + metal, cheap, roles = c(source = "fidelity"))) == 6)
  refused(lassokrig(y ~ ., runs, roles = c(a = "nois")), "argument", "no role 'nois'")
  refused(lassokrig(y ~ ., runs, roles = "noise"), "argument", "by name")
})
