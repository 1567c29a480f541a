# Predictions and sample paths.

model.frame.lassokrig <- function(formula, ...) {
  if (!is.null(formula[["frame"]])) return(formula$frame)
  runs <- analysis(formula, "data")
  y <- matrix(runs$y, ncol = length(formula$responses))
  new_frame(c(matrix_columns(y, formula$responses), runs$inputs))
}

# An analysis of the rows that have all inputs. `spread` gives one of its entries a row for each row
# of the frame, with NA in the others.
on_complete_rows <- function(model, name, frame, options = list()) {
  rows <- which(complete_rows(frame[model$inputs]))
  runs <- if (length(rows) < nrow(frame)) take_rows(frame, rows) else frame
  found <- on_rows(rows, analysis(model, name, as_table(runs), options))
  places <- match(seq_len(nrow(frame)), rows)
  found$spread <- function(x, columns = model$responses) {
    if (!is.matrix(x)) return(stats::setNames(x[places], row.names(frame)))
    structure(x[places, , drop = FALSE], dimnames = list(row.names(frame), columns))
  }
  found
}

predict_at <- function(model, newdata, options) {
  frame <- if (is.null(newdata)) model.frame(model)[model$inputs] else input_columns(model, newdata)
  on_complete_rows(model, "predict", frame, options)
}

# As from predict.lm(), with a middle dimension for several responses.
with_bounds <- function(mean, bounds, spread) {
  if (!is.list(bounds)) return(cbind(fit = mean, spread(bounds, c("lwr", "upr"))))
  side <- function(k) vapply(bounds, function(x) spread(x[, k]), numeric(nrow(mean)))
  array(c(mean, side(1), side(2)), c(dim(mean), 3), c(dimnames(mean), list(c("fit", "lwr", "upr"))))
}

check_type <- function(type) {
  if (!identical(type, "response")) refuse("the only 'type' is \"response\"")
}

predict.lassokrig <- function(object, newdata = NULL, se.fit = FALSE,
                              interval = c("none", "confidence", "prediction"), level = 0.95,
                              type = "response", ...) {
  interval <- match.arg(interval)
  check_type(type)
  if (!is.numeric(level) || !isTRUE(level > 0 & level < 1)) {
    refuse("'level' must be between 0 and 1")
  }
  ends <- if (interval != "none") (1 + c(-level, level)) / 2
  found <- predict_at(object, newdata, list(outputs = if (!se.fit) "mean", quantiles = ends, ...))
  fit <- found$spread(found$mean)
  if (interval != "none") {
    bounds <- found[[if (interval == "confidence") "quantiles" else "quantiles_observed"]]
    fit <- with_bounds(fit, bounds, found$spread)
  }
  if (!se.fit) return(fit)
  answer <- list(fit = fit, se.fit = found$spread(found$sd),
                 se.observed = found$spread(found$sd_observed))
  if (object$failed_runs > 0) answer$failure.chance <- found$spread(found$failure_chance)
  answer
}

fitted.lassokrig <- function(object, ...) predict(object, ...)

residuals.lassokrig <- function(object, type = "response", ...) {
  check_type(type)
  found <- on_complete_rows(object, "validate", model.frame(object), list(...))
  found$spread(replace(found$residuals, is.nan(found$residuals), NA))
}

draw_seed <- function() sample.int(.Machine$integer.max, 1)

# As ?simulate asks, a `seed` leaves the user's random stream as it was.
simulate.lassokrig <- function(object, nsim = 1, seed = NULL, newdata = NULL, ...) {
  check_count(nsim, "nsim")
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  start <- stream <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(assign(".Random.seed", stream, globalenv()))
    set.seed(seed)
    start <- structure(seed, kind = as.list(RNGkind()))
  }
  options <- list(outputs = "mean", paths = nsim, seed = draw_seed(), ...)
  found <- predict_at(object, newdata, options)
  draw <- function(k) {
    if (!is.list(found$paths)) return(unname(found$spread(found$paths[, k])))
    found$spread(do.call(cbind, lapply(found$paths, function(paths) paths[, k])))
  }
  draws <- stats::setNames(lapply(seq_len(nsim), draw), paste0("sim_", seq_len(nsim)))
  structure(new_frame(draws, rownames(as.matrix(found$spread(found$mean)))), seed = start)
}
