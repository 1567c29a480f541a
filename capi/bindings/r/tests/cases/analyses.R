plane <- quietly(lassokrig(y ~ a + b, transform(runs, y = a + 2 * b), method = "sparse"))
normals <- list(a = "normal(0.5, 0.1)", b = "normal(1.5, 0.1)")

test("sensitivity", {
  stopifnot(
    near(lkr_sobol(plane)[c("a", "b"), "total"], c(0.2, 0.8), 0.01),
    near(lkr_sobol(plane, groups = list("b", 1:2))$closed, c(0.8, 1), 0.01),
    near(lkr_shapley(plane, samples = 1024)$effect, c(0.2, 0.8), 0.05),
    near(diff(lkr_effects(model, "metal")$metal$mean), -1, 0.01)
  )
  refused(lkr_sobol(plane, groups = "c"), "argument", "no input 'c'")
})

test("distributions, correlations and samples", {
  spread <- function(...) quietly(lkr_propagate(plane, ..., samples = 2048))$sd
  ranks <- matrix(c(1, 0.5, 0.5, 1), 2, dimnames = list(NULL, c("a", "b")))
  stopifnot(
    near(spread(distributions = normals), sqrt(0.05), 0.005),
    near(spread(distributions = normals, correlations = ranks),
         sqrt(0.05 + 0.08 * sin(pi / 12)), 0.005),
    near(spread(distributions = list(a = 0.5), input_samples = data.frame(b = rep(1:2, 50))),
         1, 0.02),
    near(lkr_probability(plane, distributions = normals, above = 4)$probability,
         pnorm(-0.5 / sqrt(0.05)), 0.001)
  )
})

test("calibration", {
  measured <- data.frame(b = c(1.2, 1.8), metal = "alu", y_sd = 0.01)
  measured$y <- truth(0.3, measured$b, "alu")
  found <- quietly(lkr_calibrate(model, measured, discrepancy = "none", draws = 500))
  stopifnot(near(found$parameters["a", "mean"], 0.3, 0.01), near(mean(found$draws$a), 0.3, 0.01))
  runs <- quietly(lkr_sharpen(model, measured, discrepancy = "none", draws = 500))$points
  stopifnot(near(runs$a, 0.3, 0.05), runs$metal == "alu")
})

test("suggestions are data frames, and rows count from 1", {
  found <- lkr_suggest(model, count = 2, pending_runs = fresh, max_evaluations = 200)
  best <- which.min(runs$y)
  stopifnot(
    found$best_runs$rows == best, identical(found$best_runs$points$metal, runs$metal[best]),
    near(predict(model, found$points), found$mean),
    near(found$optimum$mean, truth(min(runs$a), min(runs$b), "alu"), 0.01),
    lkr_expected_improvement(model, found$optimum$points) > 0,
    any(grepl("optimum$mean: ", capture.output(found), fixed = TRUE))
  )
  refused(lkr_suggest(model, pending_runs = transform(fresh, metal = "tin")), "data", "'steel'")
})

test("designs", {
  days <- as.Date(c("2024-01-01", "2024-12-31"))
  wanted <- list(n = 1:4, k = "1e-3:1:log", size = list(4, 6), on = c(TRUE, FALSE), day = days,
                 metal = c("a,b", "tin"), load = 1 / 3)
  set.seed(1)
  plan <- lkr_design(8, wanted)
  stopifnot(
    table(plan$n) == 2, sum(plan$k < sqrt(1e-3)) == 4, setequal(plan$size, c(4, 6)),
    sum(plan$on) == 4, plan$day %in% seq(days[1], days[2], 1), setequal(plan$metal, wanted$metal),
    plan$load == 1 / 3, !identical(lkr_design(8, wanted), plan)
  )
  set.seed(1)
  stopifnot(identical(lkr_design(8, wanted), plan))
  refused(lkr_design(2.5, wanted), "argument", "'n'")
  refused(lkr_design(4, list(a = c(1, 0))), "option", "lower bound")
})

test("options", {
  clipped <- quick_fit(y ~ a, transform(runs, y = pmax(a - 0.3, 0)), limits = c(0, Inf))
  angles <- data.frame(angle = seq(0, 330, 30))
  round <- quick_fit(sinpi(angle / 180) ~ angle, angles, periodic = c(angle = 360))
  stopifnot(lkr_analyse(clipped, "describe")$limits$low == 0,
            near(predict(round, 10), predict(round, 370)), "kernel" %in% lkr_options()$name)
  error <- refused(quick_fit(y ~ ., runs, kernel = "gauss"), "option", "gaussian")
  stopifnot(error$option == "kernel")
  refused(lassokrig(y ~ ., runs, kernal = "gaussian"), "option", "did you mean 'kernel'")
  refused(lassokrig(y ~ ., runs, noise = TRUE), "option", "estimate")
  refused(lassokrig(y ~ ., runs, "lasso"), "option", "needs its name")
  refused(lassokrig(y ~ ., runs, kernel = NA_character_), "option", "'kernel': it takes")
  refused(lassokrig(y ~ ., runs, length_scales = c(a = 1, c = 2)), "option", "for each of")
  refused(lkr_sobol(lm(y ~ a, runs)), "argument", "'model'")
})
