# A formula's variables as columns, for the fit and for new data.

variable_name <- function(expression) {
  utf8(if (is.name(expression)) as.character(expression) else deparse1(expression))
}

# A matrix, such as poly(x, 2) gives, is a column for each of its own.
variable_columns <- function(value, name) {
  if (is.data.frame(value)) value <- as.matrix(value)
  if (!is.matrix(value)) return(stats::setNames(list(value), name))
  if (ncol(value) == 1) return(matrix_columns(value, name))
  parts <- if (is.null(colnames(value))) seq_len(ncol(value)) else utf8(colnames(value))
  matrix_columns(value, paste0(name, parts))
}

# Its columns, and how to compute them again: `call` has what scale() or poly() learned, and `needs`
# lists the names in it that stand for columns and not for constants.
read_variable <- function(expression, name, data, env) {
  value <- eval(expression, data, env)
  if (is.function(value)) {
    refuse("the data have no column '", name, "'", kind = "data", column = name)
  }
  is_data <- function(symbol) {
    found <- get0(symbol, env)
    counts <- if (is.list(found)) vapply(found, NROW, 1) else NROW(found)
    symbol %in% names(data) || NROW(value) %in% counts
  }
  columns <- variable_columns(value, name)
  recipe <- list(name = name, call = stats::makepredictcall(value, expression),
                 needs = Filter(is_data, all.vars(expression)), gives = names(columns))
  list(columns = columns, recipe = recipe)
}

# cbind() itself would turn factors into their codes, and leave log(y) without a name.
response_expressions <- function(side) {
  is_several <- is.call(side) && identical(side[[1]], quote(cbind))
  expressions <- if (is_several) as.list(side)[-1] else list(side)
  names <- vapply(expressions, variable_name, "")
  given <- nzchar(names(expressions))
  names[given] <- utf8(names(expressions)[given])
  stats::setNames(expressions, names)
}

# The model finds interactions itself, so a * b only says that a and b are inputs.
input_expressions <- function(terms) {
  if (!is.null(attr(terms, "offset")) || attr(terms, "intercept") == 0) {
    refuse("the formula lists the inputs, and takes no offset() or - 1: the trend is chosen by ",
           "the options 'method' and 'trend'")
  }
  if (length(attr(terms, "term.labels")) == 0) refuse("the formula has no inputs")
  expressions <- as.list(attr(terms, "variables"))[-1][rowSums(attr(terms, "factors")) > 0]
  stats::setNames(expressions, vapply(expressions, variable_name, ""))
}

read_formula <- function(formula, data, roles) {
  if (length(formula) != 3) refuse("the formula needs a response, as in y ~ a + b")
  terms <- stats::terms(formula, data = if (is.list(data)) {
    new_frame(as.list(data)[!utf8(names(data)) %in% no_inputs(roles)])
  })
  env <- environment(formula)
  read <- function(expressions) {
    unname(Map(read_variable, expressions, names(expressions), list(data), list(env)))
  }
  columns_of <- function(variables) do.call(c, lapply(variables, `[[`, "columns"))
  inputs <- read(input_expressions(terms))
  responses <- read(response_expressions(formula[[2]]))
  columns <- c(columns_of(responses), columns_of(inputs))
  others <- setdiff(no_inputs(roles), c(names(columns), with_roles(roles, "ignored")))
  columns <- c(columns, columns_of(read(sapply(others, as.name, simplify = FALSE))))
  counts <- vapply(columns, length, 1)
  if (any(counts != counts[1])) {
    refuse(listed(names(columns)[counts != counts[1]]), " and '", names(columns)[1],
           "' differ in length", kind = "data")
  }
  recipes <- lapply(c(responses, inputs), `[[`, "recipe")
  is_plain <- function(recipe) is.name(recipe$call) && identical(utf8(recipe$needs), recipe$gives)
  list(
    frame = new_frame(columns, attr(data, "row.names")), terms = terms,
    responses = names(columns_of(responses)), recipes = Filter(Negate(is_plain), recipes),
    variables = unique(unlist(lapply(inputs, function(input) input$recipe$needs)))
  )
}

# Adds those of the columns `wanted` that the model's formula computes, where the data allow it.
# Unlike model.frame(), it never takes a column that the data lack from the user's workspace.
with_computed_columns <- function(model, frame, wanted) {
  columns <- stats::setNames(as.list(frame), utf8(names(frame)))
  for (recipe in model$recipes) {
    if (!any(recipe$gives %in% wanted) || !all(recipe$needs %in% names(frame))) next
    value <- eval(recipe$call, frame, environment(model$terms))
    computed <- variable_columns(value, recipe$name)
    if (!identical(names(computed), recipe$gives) || NROW(value) != nrow(frame)) {
      refuse("'", recipe$name, "' has other rows or columns than the data and the fit call for",
             kind = "data", column = recipe$name)
    }
    columns[recipe$gives] <- computed
  }
  known <- intersect(intersect(wanted, names(columns)), names(model[["frame"]]))
  columns[known] <- Map(in_units_of, as.list(model[["frame"]])[known], columns[known], known)
  new_frame(columns, attr(frame, "row.names"))
}

# The user's data with the model's columns. Those that are `required` must be there.
model_columns <- function(model, data, wanted, required = TRUE) {
  frame <- as_frame(data)
  columns <- with_computed_columns(model, frame, wanted)
  if (!required) return(columns)
  for (recipe in model$recipes) {
    if (any(recipe$gives %in% setdiff(wanted, names(columns)))) select_columns(frame, recipe$needs)
  }
  select_columns(columns, wanted)
}

# Columns without names go by position. A vector is a column if there is one, and else a row.
named_like <- function(x, names, are_made_up = FALSE) {
  if (is.atomic(x) && is.null(dim(x))) {
    if (length(names) == 1) return(new_frame(stats::setNames(list(x), names)))
    x <- t(x)
  }
  if (is.null(dim(x))) return(x)
  goes_by_name <- !is.null(colnames(x)) && (!are_made_up || any(names %in% colnames(x)))
  if (goes_by_name) return(x)
  if (ncol(x) != length(names)) {
    refuse("the data need one column for each of ", listed(names), ", but have ", ncol(x),
           kind = "data")
  }
  colnames(x) <- names
  x
}

input_columns <- function(model, data) {
  names <- if (is.null(model$variables)) model$inputs else model$variables
  model_columns(model, named_like(data, names, isTRUE(model$has_made_up_names)), model$inputs)
}
