# LAR, Lasso and stagewise paths.

numeric_matrix <- function(frame) {
  for (name in names(frame)[!vapply(frame, function(x) is.numeric(x) || is.logical(x), TRUE)]) {
    refuse("column '", name, "' must hold numbers, as from model.matrix()",
           kind = "data", column = name)
  }
  matrix(as.double(unlist(frame, use.names = FALSE)), nrow(frame), ncol(frame))
}

lkr_path <- function(x, y, ..., cross_validate = FALSE) {
  has_made_up_names <- !is.list(x) && is.null(colnames(x))
  x <- with_names(x, "x1", "x")
  if (!is.numeric(y) || length(y) != nrow(x)) {
    refuse("'y' must hold a number for each row of x", kind = "data")
  }
  state <- new_state(x = numeric_matrix(x), y = as.double(y))
  state$cross_validate <- isTRUE(cross_validate)
  path <- list(call = match.call(), inputs = names(x), state = state,
               has_made_up_names = has_made_up_names)
  state$options <- list(input_names = I(names(x)), ...)
  found <- .Call(C_read_path, path_handle(path))
  state$options[["progress"]] <- NULL
  for (key in c("entries", "drops")) found[[key]] <- lapply(found[[key]], function(j) names(x)[j])
  found$set_aside <- names(x)[found$set_aside]
  if (!is.null(found$curve)) found$curve <- new_frame(found$curve)
  structure(c(path, found), class = "lassokrig_path")
}

# A path has no file format, so after serialization it is traced again.
path_handle <- function(path) {
  state <- path$state
  if (!.Call(C_is_live, state$handle)) {
    options <- as_options(state$options, path)
    state$handle <- .Call(C_fit_path, options, state$x, state$y, state$cross_validate)
  }
  state$handle
}

# `kind` is an lkr_position.
path_places <- function(path, step, lambda, l1_norm) {
  given <- list(step, lambda, l1_norm)
  kind <- which(lengths(given) > 0)
  if (length(kind) > 1) refuse("give only one of 'step', 'lambda' and 'l1_norm'")
  if (length(kind) == 1) return(list(kind = kind, at = as.double(given[[kind]])))
  list(kind = 1L, at = if (is.null(path$choice)) seq_along(path$lambda) - 1 else path$choice$step)
}

by_place <- function(values, rows, places) {
  if (ncol(values) == 1) return(stats::setNames(values[, 1], rows))
  structure(values, dimnames = list(rows, as.character(signif(places$at, 4))))
}

refuse_others <- function(...) {
  if (...length() > 0) refuse("a place on a path is given by 'step', 'lambda' or 'l1_norm'")
}

coef.lassokrig_path <- function(object, ..., step = NULL, lambda = NULL, l1_norm = NULL,
                                refit = FALSE) {
  refuse_others(...)
  places <- path_places(object, step, lambda, l1_norm)
  if (refit && (places$kind != 1 || !isTRUE(all(places$at == round(places$at))))) {
    refuse("'refit' needs a whole 'step'")
  }
  values <- if (refit) {
    .Call(C_path_refit, path_handle(object), as.integer(places$at))
  } else {
    .Call(C_path_coefficients, path_handle(object), places$kind, places$at)
  }
  by_place(values, c("(Intercept)", object$inputs), places)
}

predict.lassokrig_path <- function(object, newdata, ..., step = NULL, lambda = NULL,
                                   l1_norm = NULL) {
  refuse_others(...)
  places <- path_places(object, step, lambda, l1_norm)
  frame <- input_columns(object, newdata)
  x <- numeric_matrix(frame)
  values <- .Call(C_path_predict, path_handle(object), places$kind, places$at, x)
  by_place(values, row.names(frame), places)
}

print.lassokrig_path <- function(x, digits = 4, ...) {
  print_call(x$call)
  change <- function(entries, drops) {
    paste(c(sprintf("+%s", entries), sprintf("-%s", drops)), collapse = " ")
  }
  steps <- data.frame(step = seq_along(x$lambda) - 1, lambda = x$lambda, l1_norm = x$l1_norm,
                      change = mapply(change, x$entries, x$drops))
  print(steps, digits = digits, row.names = FALSE)
  Map(print_entry, c("stop", "set_aside", "choice"), x[c("stop", "set_aside", "choice")], digits)
  invisible(x)
}

plot.lassokrig_path <- function(x, ...) {
  slopes <- as.matrix(coef(x, step = seq_along(x$lambda) - 1))[-1, , drop = FALSE]
  plot_with(list(...), x$lambda, t(slopes), type = "l", lty = 1, xlim = rev(range(x$lambda)),
            xlab = "lambda", ylab = "coefficient", draw = graphics::matplot)
  graphics::axis(4, slopes[, ncol(slopes)], x$inputs, cex.axis = 0.7)
  if (!is.null(x$choice)) graphics::abline(v = x$choice$lambda, lty = 2)
  invisible(x)
}
