# Reading a model.

print_call <- function(call) {
  if (!is.null(call)) cat("Call:", deparse(call, nlines = 5), "", sep = "\n")
}

print.lassokrig <- function(x, ...) {
  print_call(x$call)
  warnings <- length(.Call(C_model_warnings, handle_of(x)))
  cat(sep = "", "Model of ", listed(x$responses, ""), " from ", x$rows, " runs",
      if (x$failed_runs > 0) c(" and ", x$failed_runs, " that failed"), ", by method ", x$method,
      "\nInputs: ", listed(x$inputs, ""), "\n",
      sprintf("Predicts the probability that %s is '%s'\n", names(x$outcomes),
              vapply(x$outcomes, `[`, "", 2)),
      if (warnings > 0) c("Warnings: ", warnings, ", which summary() shows\n"))
  invisible(x)
}

read_member <- function(model, number) {
  found <- .Call(C_read_member, handle_of(model), number)
  names(found$coefficients) <- replace(found$terms, found$terms == "1", "(Intercept)")
  if (!is.null(found$process)) names(found$process$length_scales) <- model$inputs
  c(found[c("name", "weight", "formula", "coefficients", "kernel")], found$process)
}

member_count <- function(model) .Call(C_member_count, handle_of(model))

summary.lassokrig <- function(object, ...) {
  handle <- handle_of(object)
  count <- if (length(object$responses) == 1) member_count(object) else 0
  lines <- strsplit(.Call(C_model_summary, handle), "\n")[[1]]
  structure(class = "summary.lassokrig", list(
    call = object$call,
    text = with_row_note(in_r_terms(lines), object$places),
    warnings = with_row_note(in_r_terms(.Call(C_model_warnings, handle)), object$places),
    members = lapply(seq_len(count), read_member, model = object)
  ))
}

print.summary.lassokrig <- function(x, ...) {
  print_call(x$call)
  writeLines(x$text)
  invisible(x)
}

coef.lassokrig <- function(object, member = 1, ...) {
  count <- member_count(object)
  if (count == 0) {
    refuse("this model is put together from others, and has no trend", kind = "unsupported")
  }
  if (!is_count(member) || member > count) refuse("'member' must be from 1 to ", count)
  found <- read_member(object, member)
  if (missing(member) && (count > 1 || !startsWith(found$formula, paste(object$responses, "=")))) {
    message("These are of member 1 of ", count, ", whose trend is ", found$formula)
  }
  found$coefficients
}

formula.lassokrig <- function(x, ...) {
  if (is.null(x$terms)) refuse("this model has no formula", kind = "unsupported")
  formula(x$terms)
}

nobs.lassokrig <- function(object, ...) as.integer(object$rows)
