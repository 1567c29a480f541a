# The analyses of a model.

# Columns that no table can hold are of no use to an analysis, so they are left out.
whole_table <- function(model, data, roles = NULL) {
  frame <- model_columns(model, data, c(model$inputs, model$responses), required = FALSE)
  as_table(frame[vapply(frame, is_column, TRUE)], roles)
}

lkr_analyse <- function(model, name, data = NULL, ..., roles = NULL) {
  check_text(name, "name")
  if (!is.null(model)) handle_of(model)
  as_result(analysis(model, name, if (!is.null(data)) whole_table(model, data, roles), list(...)))
}

name_columns <- function(found, keys, names) {
  for (key in keys) if (is.matrix(found[[key]])) colnames(found[[key]]) <- names
  found
}

accuracy_result <- function(found, model) {
  found$spread <- NULL
  found$by_response <- if (length(model$responses) > 1) new_frame(found$by_response)
  as_result(name_columns(found, c("observed", "residuals", "sd"), model$responses))
}

lkr_validate <- function(model, newdata = NULL, ...) {
  handle_of(model)
  if (is.null(newdata)) return(accuracy_result(analysis(model, "validate", NULL, list(...)), model))
  frame <- model_columns(model, newdata, c(model$inputs, model$responses))
  found <- on_complete_rows(model, "validate", frame, list(...))
  each <- c("observed", "residuals", "sd")
  found[each] <- lapply(found[each], found$spread)
  accuracy_result(found, model)
}

lkr_leave_one_out <- function(model, ...) {
  handle <- handle_of(model)
  found <- analysis(model, "leave_one_out", NULL, list(...))
  if (length(model$responses) == 1) found$outliers <- .Call(C_model_outliers, handle)
  accuracy_result(found, model)
}

lkr_sobol <- function(model, ..., groups = NULL) {
  handle <- handle_of(model)
  options <- as_options(list(...), model)
  if (is.null(groups)) return(new_frame(.Call(C_sobol, options, handle), model$inputs))
  if (!is.list(groups)) groups <- list(groups)
  places <- lapply(groups, places_among, model$inputs, "input")
  rows <- lapply(places, function(group) unlist(.Call(C_sobol_group, options, handle, group)))
  if (is.null(names(groups))) {
    names(rows) <- vapply(places, function(group) paste(model$inputs[group], collapse = "+"), "")
  }
  as.data.frame(do.call(rbind, rows))
}

lkr_shapley <- function(model, ...) {
  new_frame(.Call(C_shapley, as_options(list(...), model), handle_of(model)), model$inputs)
}

lkr_effects <- function(model, inputs = model$inputs) {
  handle <- handle_of(model)
  curve <- function(place) {
    found <- .Call(C_effect_curve, handle, place)
    name <- model$inputs[place]
    about <- list(inputs = name, levels = model$levels[intersect(name, names(model$levels))])
    x <- decode_points(found$x, about, model[["frame"]])[[1]]
    structure(new_frame(list(x = x, mean = found$mean)), is_joint = found$is_joint)
  }
  places <- places_among(inputs, model$inputs, "input")
  stats::setNames(lapply(places, curve), model$inputs[places])
}

lkr_propagate <- function(model, ...) lkr_analyse(model, "propagate", NULL, ...)

lkr_probability <- function(model, ...) lkr_analyse(model, "probability", NULL, ...)

# The entry `x` becomes the data frame `points`.
with_points <- function(found, model) {
  if (is.null(found[["x"]])) return(found)
  points <- decode_points(found$x, model, model[["frame"]])
  c(list(points = points), found[!names(found) %in% c("x", "points", "inputs")])
}

posterior_result <- function(found, model) {
  figures <- lapply(found$parameters, new_frame)
  found$parameters <- do.call(rbind, figures)
  found$predictions <- lapply(found$predictions, new_frame)
  if (!is.null(found[["draws"]])) found$draws <- frame_like(model[["frame"]], found$draws)
  as_result(with_points(found, model))
}

lkr_calibrate <- function(model, measurements, ...) {
  posterior_result(lkr_analyse(model, "calibrate", measurements, ...), model)
}

lkr_sharpen <- function(model, measurements, ...) {
  posterior_result(lkr_analyse(model, "sharpen", measurements, ...), model)
}

advice_result <- function(found, model) {
  found <- name_columns(found, c("mean", "sd", "lower", "upper"), found$objectives)
  found <- name_columns(with_points(found, model), "bounds", model$inputs)
  found$best_runs <- name_columns(with_points(found$best_runs, model), "values", found$objectives)
  found$optimum <- with_points(found[["optimum"]], model)
  as_result(found)
}

lkr_suggest <- function(model, ...) advice_result(lkr_analyse(model, "suggest", NULL, ...), model)

lkr_front <- function(model, ...) advice_result(lkr_analyse(model, "front", NULL, ...), model)

lkr_expected_improvement <- function(model, newdata, ...) {
  handle <- handle_of(model)
  x <- analysis(model, "encode", as_table(input_columns(model, newdata)))$x
  .Call(C_expected_improvement, as_options(list(...), model), handle, x)
}
