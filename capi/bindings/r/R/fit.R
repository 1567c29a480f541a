# Fitting a model.

lassokrig <- function(x, ...) {
  is_formula <- "formula" %in% names(match.call()) || (is.character(x) && length(x) == 1)
  UseMethod("lassokrig", if (is_formula) y ~ . else x)
}

lassokrig.formula <- function(formula, data = NULL, ..., roles = NULL, subset, na.action = NULL) {
  formula <- stats::as.formula(formula, env = parent.frame())
  if (is.matrix(data)) data <- as.data.frame(data)
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    refuse("'data' must be a data frame")
  }
  roles <- as_roles(roles)
  model <- read_formula(formula, data, roles)
  model$call <- match.call()
  rows <- if (!missing(subset)) eval(substitute(subset), data, environment(formula))
  fit_frame(model, roles, list(...), na.action, rows)
}

lassokrig.default <- function(x, y = NULL, ..., roles = NULL, na.action = NULL) {
  if (inherits(y, "formula")) refuse("put the formula first, or name it, as in formula = y ~ .")
  model <- list(call = match.call(), has_made_up_names = !is.list(x) && is.null(colnames(x)))
  x <- with_names(x, "x1", "x")
  roles <- as_roles(roles)
  if (is.character(y) && all(utf8(y) %in% names(x))) {
    model$responses <- utf8(y)
  } else if (!is.null(y)) {
    y <- with_names(y, "y", "y")
    if (nrow(y) != nrow(x)) refuse("x has ", nrow(x), " rows, but y has ", nrow(y), kind = "data")
    model$responses <- make.unique(c(names(x), names(y)))[ncol(x) + seq_along(y)]
    x <- with_columns(x, stats::setNames(y, model$responses))
  }
  model$responses <- union(model$responses, with_roles(roles, "response"))
  if (length(model$responses) == 0) {
    refuse("'y' must hold the responses, or name their columns in x")
  }
  model$frame <- x
  fit_frame(model, roles, list(...), na.action)
}

# A frame in which a vector is called `alone`, and other columns without a name go by number.
with_names <- function(x, alone, stem) {
  if (is.atomic(x) && length(dim(x)) < 2) x <- stats::setNames(list(x), alone)
  if (is.matrix(x)) {
    numbered <- if (ncol(x) == 1) alone else paste0(stem, seq_len(ncol(x)))
    given <- if (is.null(colnames(x))) character(ncol(x)) else colnames(x)
    colnames(x) <- ifelse(nzchar(given), given, numbered)
  }
  frame <- as_frame(x)
  stats::setNames(frame, utf8(names(frame)))
}

# The places of the rows that the library gets, and of those that fitted() answers for.
choose_rows <- function(frame, inputs, responses, na.action, subset = NULL) {
  rows <- stats::setNames(seq_len(nrow(frame)), if (is.character(subset)) row.names(frame))
  if (!is.null(subset)) rows <- unname(rows[subset][!is.na(rows[subset])])
  if (is.null(na.action)) {
    used <- rows[complete_rows(frame[inputs])[rows]]
    lost <- length(rows) - length(used)
    if (lost > 0) warn(paste(lost, "of", length(rows), "rows lack an input, and are left out"))
    return(list(used = used, shown = rows))
  }
  checked <- lapply(frame[c(inputs, responses)], function(x) replace(x, is_missing(x), NA)[rows])
  left_out <- attr(match.fun(na.action)(new_frame(checked)), "na.action")
  used <- rows[!seq_along(rows) %in% left_out]
  list(used = used, shown = if (inherits(left_out, "exclude")) rows else used)
}

take_rows <- function(frame, rows) frame[rows, , drop = FALSE]

fit_frame <- function(model, roles, options, na.action, subset = NULL) {
  ignored <- with_roles(roles, "ignored")
  roles[ignored] <- NULL
  frame <- select_columns(model$frame, setdiff(names(model$frame), ignored))
  responses <- model$responses
  inputs <- setdiff(names(frame), c(responses, no_inputs(roles)))
  rows <- choose_rows(frame, inputs, responses, na.action, subset)
  runs <- take_rows(frame, rows$used)
  runs[inputs] <- lapply(runs[inputs], function(x) if (is.factor(x)) x[, drop = TRUE] else x)
  flags <- inputs[vapply(runs[inputs], is.logical, TRUE)]
  table <- as_table(runs, c(same_role(flags, "category"), same_role(responses, "response"), roles))
  handle <- on_rows(rows$used, .Call(
    C_fit_model, as_options(options, about = analysis(NULL, "columns", table)), table
  ))
  model$call[[1]] <- quote(lassokrig)
  model$roles <- roles[setdiff(no_inputs(roles), responses)]
  model$frame <- take_rows(frame[c(responses, inputs)], rows$shown)
  model$places <- rows$used
  model <- new_model(handle, model, options[["threads"]])
  warn(with_row_note(.Call(C_model_warnings, handle), rows$used))
  model
}
