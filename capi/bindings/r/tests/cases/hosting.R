expected <- predict(model, fresh, se.fit = TRUE)
is_sound <- function(copy) identical(predict(copy, fresh, se.fit = TRUE), expected)

test("a model survives files", {
  file <- tempfile()
  saveRDS(model, file)
  stopifnot(is_sound(readRDS(file)))
  save(model, file = file)
  stopifnot(is_sound(get(load(file))))
  lkr_save(model, file)
  loaded <- lkr_load(file)
  stopifnot(is_sound(loaded), near(fitted(loaded), fitted(model)),
            nobs(quietly(update(loaded, fresh))) == 36)
  writeLines("{}", file)
  refused(lkr_load(file), "format", "model file")
  refused(lkr_save(model, file.path(file, "below")), "io", "below")
  refused(lkr_report(model, file.path(file, "below"), samples = 64), "io", "below")
})

test("a model goes to workers and comes back", {
  work <- function(k, model, fresh) {
    list(predict(model, fresh, se.fit = TRUE), suppressWarnings(update(model, fresh[k, ])))
  }
  cluster <- parallel::makePSOCKcluster(1, master = "localhost")
  # This worker has not loaded the package.
  sent <- parallel::parLapply(cluster, 1, work, model, fresh)
  parallel::stopCluster(cluster)
  for (found in c(sent, parallel::mclapply(1:2, work, model, fresh, mc.cores = 2))) {
    stopifnot(identical(found[[1]], expected), length(fitted(found[[2]])) == 31)
  }
})

many <- data.frame(a = runif(1500), b = runif(1500), y = runif(1500))

test("Ctrl-C stops a fit at its next report", {
  reports <- 0
  press <- function(stage, fraction) {
    reports <<- reports + 1
    tools::pskill(Sys.getpid(), tools::SIGINT)
  }
  outcome <- tryCatch(lassokrig(y ~ ., many, progress = press), interrupt = class)
  stopifnot("interrupt" %in% outcome, reports == 1, is_sound(model))
})

test("a progress function may cancel, fail and call the package", {
  refused(lassokrig(y ~ ., many, progress = function(...) FALSE), "cancelled", "cancelled")
  nested <- function(...) lassokrig(y ~ ., many, progress = function(...) stop("mine"))
  outcome <- tryCatch(lassokrig(y ~ ., many, progress = nested), error = conditionMessage)
  stopifnot(identical(outcome, "mine"),
            is_sound(quick_fit(y ~ ., runs, progress = function(...) is_sound(model))))
})
