# The model object, and its files.

# A handle does not survive serialization, so `state` also holds what makes it again. Its parent is
# the namespace, which R therefore loads wherever the object is read.
new_state <- function(...) list2env(list(...), parent = topenv())

# `from` has what only R knows, such as the call, the formula and the data.
new_model <- function(handle, from = list(), threads = NULL) {
  about <- nested(.Call(C_analyse, NULL, handle, "describe", NULL))
  model <- unclass(from)
  facts <- c("inputs", "responses", "levels", "outcomes", "method", "rows", "failed_runs")
  model[facts] <- about[facts]
  model$state <- new_state(handle = handle, bytes = .Call(C_model_bytes, handle), threads = threads)
  structure(model, class = "lassokrig")
}

handle_of <- function(model) {
  if (!inherits(model, "lassokrig")) refuse("'model' must come from lassokrig() or lkr_load()")
  state <- model$state
  if (!.Call(C_is_live, state$handle)) {
    handle <- .Call(C_model_from_bytes, state$bytes)
    if (!is.null(state$threads)) handle <- .Call(C_with_threads, handle, state$threads)
    state$handle <- handle
  }
  state$handle
}

lkr_response <- function(model, response) {
  handle <- handle_of(model)
  if (length(response) != 1) refuse("'response' must be one name or number")
  place <- places_among(response, model$responses, "response")
  if (length(model$responses) == 1) return(model)
  others <- model$responses[-place]
  if (!is.null(model$frame)) model$frame <- model$frame[!names(model$frame) %in% others]
  model$roles <- Filter(function(role) !role[2] %in% others, model$roles)
  model$call <- NULL
  new_model(.Call(C_one_response, handle, place), model, model$state$threads)
}

as_path <- function(file) {
  check_text(file, "file")
  path.expand(file)
}

lkr_save <- function(model, file) {
  .Call(C_save_model, handle_of(model), as_path(file))
  invisible(model)
}

lkr_load <- function(file) new_model(.Call(C_load_model, as_path(file)))

lkr_export <- function(model, file, ...) {
  entries <- .Call(C_export_model, as_options(list(...)), handle_of(model), as_path(file))
  invisible(as_result(nested(entries)))
}

lkr_report <- function(model, file = tempfile(fileext = ".html"), ...) {
  path <- as_path(file)
  page <- .Call(C_model_report, as_options(list(...), model), handle_of(model))
  tryCatch(writeBin(charToRaw(page), path),
           warning = function(fault) refuse(conditionMessage(fault), kind = "io"))
  if (missing(file) && interactive()) utils::browseURL(path)
  invisible(path)
}
