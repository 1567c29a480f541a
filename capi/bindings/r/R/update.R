# Adding runs to a model, or fitting it again.

update.lassokrig <- function(object, newdata, newy = NULL, ...) {
  if (!missing(newdata) && !inherits(newdata, "formula")) {
    return(add_runs(object, newdata, newy, ...))
  }
  if (missing(newdata) && !missing(newy)) refuse("'newy' needs 'newdata', with the inputs")
  # As for lm(), whose update() takes `formula.` and `evaluate`.
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (!missing(newy)) changes$data <- substitute(newy)
  formula <- if (missing(newdata)) eval.parent(changes[["formula."]]) else newdata
  call <- changed_call(object, formula, changes)
  if (isFALSE(eval.parent(changes[["evaluate"]]))) return(call)
  call[[1]] <- quote(lassokrig::lassokrig)
  eval.parent(call)
}

changed_call <- function(model, formula, changes) {
  call <- model$call
  if (is.null(call)) {
    refuse("no one call of lassokrig() made this model, so it can only be given 'newdata'")
  }
  if (!is.null(formula)) call$formula <- stats::update(stats::formula(model), formula)
  if (sum(nzchar(names(changes))) != length(changes)) refuse("each change needs its name")
  for (name in setdiff(names(changes), c("formula.", "evaluate"))) {
    if (name %in% names(call) || !is.null(changes[[name]])) call[[name]] <- changes[[name]]
  }
  call
}

# Those that are given, and those of the fit whose columns the new runs have.
roles_in <- function(model, newdata, roles) {
  roles <- as_roles(roles)
  columns <- utf8(if (is.list(newdata)) names(newdata) else colnames(newdata))
  c(model$roles[setdiff(intersect(names(model$roles), columns), names(roles))], roles)
}

add_runs <- function(model, newdata, newy, ..., roles = NULL, na.action = NULL) {
  old <- handle_of(model)
  frame <- input_columns(model, newdata)
  responses <- model$responses
  given <- if (is.null(newy)) newdata else named_like(newy, responses, are_made_up = TRUE)
  y <- model_columns(model, given, responses)
  if (nrow(y) != nrow(frame)) {
    refuse("newdata has ", nrow(frame), " rows, but newy has ", nrow(y), kind = "data")
  }
  frame <- with_columns(frame, y)
  roles <- roles_in(model, newdata, roles)
  runs <- frame
  if (length(roles) > 0) runs[names(roles)] <- model_columns(NULL, newdata, names(roles))
  rows <- choose_rows(runs, model$inputs, responses, na.action)
  table <- as_table(take_rows(runs, rows$used), c(same_role(responses, "response"), roles))
  handle <- on_rows(rows$used, .Call(C_extend_model, as_options(list(...), model), old, table))
  if (!is.null(model$frame)) model$frame <- stack_frames(model$frame, take_rows(frame, rows$shown))
  model$call <- NULL
  model <- new_model(handle, model, c(list(...)[["threads"]], model$state$threads)[1])
  news <- setdiff(.Call(C_model_warnings, handle), .Call(C_model_warnings, old))
  warn(with_row_note(news, model$places))
  model
}
