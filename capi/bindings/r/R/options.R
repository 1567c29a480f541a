# Named arguments as the library's options.

lkr_options <- function() new_frame(.Call(C_option_table))

lkr_version <- function() package_version(.Call(C_library_version))

# Short where that is exact.
number_texts <- function(x) {
  x <- as.double(x)
  short <- sprintf("%.15g", x)
  ifelse(is.na(x) | suppressWarnings(as.double(short)) == x, short, sprintf("%.17g", x))
}

value_texts <- function(x) if (holds_words(x)) utf8(x) else number_texts(x)

is_whole_range <- function(x) {
  if (!is.integer(x) && !inherits(x, "Date")) return(FALSE)
  length(x) == 2 || (length(x) > 2 && isTRUE(all(diff(x) == 1)))
}

range_text <- function(x) {
  if (is.character(x) && length(x) == 1) return(utf8(x))
  if (holds_words(x)) {
    return(paste0("\"", gsub("\"", "\"\"", utf8(unique(x))), "\"", collapse = ","))
  }
  if (is_whole_range(x)) return(paste(c(number_texts(x[c(1, length(x))]), "int"), collapse = ":"))
  is_interval <- length(x) == 2 && !is.logical(x) && !is.list(x)
  paste(value_texts(unlist(x)), collapse = if (is_interval) ":" else ",")
}

limit_text <- function(x) {
  if (is.character(x)) x else paste(ifelse(is.infinite(x), "", number_texts(x)), collapse = ":")
}

# As in a=0:1. A value without a name stands alone.
named_texts <- function(values, text = value_texts) {
  texts <- lapply(values, text)
  if (any(lengths(texts) != 1)) refuse("it takes one value for each name", kind = "option")
  names <- if (is.null(names(values))) "" else utf8(names(values))
  I(paste0(names, ifelse(nzchar(names), "=", ""), unlist(texts)))
}

correlation_texts <- function(x) {
  if (!is.matrix(x)) return(named_texts(x))
  if (is.null(colnames(x)) || !isSymmetric(unname(x))) {
    refuse("the matrix must be symmetric, and its columns need names", kind = "option")
  }
  pairs <- upper.tri(x) & x != 0
  names <- outer(colnames(x), colnames(x), paste, sep = ":")
  if (any(pairs)) named_texts(stats::setNames(x[pairs], names[pairs])) else "none"
}

# ~ a + I(b^2) + a:b is "1, a, b^2, a*b".
term_texts <- function(formula) {
  terms <- stats::terms(formula)
  labels <- gsub("I\\(([^()]*)\\)", "\\1", attr(terms, "term.labels"))
  c(if (attr(terms, "intercept") == 1) "1", gsub("`", "", gsub(":", "*", labels)))
}

family_name <- function(family) {
  if (is.function(family)) family <- family()
  if (!identical(family$link, getExportedValue("stats", family$family)()$link)) {
    refuse("a family takes no link of your own", kind = "option")
  }
  family$family
}

point_numbers <- function(points, about, may_lack) {
  if (is.null(colnames(points))) return(t(points))
  frame <- model_columns(about, points, about$inputs, required = !may_lack)
  absent <- setdiff(about$inputs, names(frame))
  if (length(absent) < length(about$inputs)) frame[absent] <- NA_real_
  t(encode_points(frame, about))
}

by_input <- function(values, inputs) {
  if (length(values) != length(inputs) || anyDuplicated(names(values))) {
    refuse("it needs one value for each of ", listed(inputs), kind = "option")
  }
  unlist(values)[order(places_among(names(values), inputs, "input"))]
}

# A table goes row after row.
flattened <- function(value) {
  if (length(dim(value)) == 2) return(t(value))
  if (is.list(value) && all(lengths(value) == 1)) unlist(value) else value
}

# R's own ways to write an option.
translated <- function(value, name, about) {
  if (is.character(value) && is.null(names(value))) return(value)
  switch(name,
    ranges = named_texts(value, range_text),
    limits = named_texts(if (is.numeric(value)) list(value) else value, limit_text),
    distributions = , periodic = named_texts(value),
    correlations = correlation_texts(value),
    trend = , candidates = if (inherits(value, "formula")) term_texts(value) else value,
    family = if (is.function(value) || inherits(value, "family")) family_name(value) else value,
    failed_runs = , existing_runs = , pending_runs = , input_samples =
      point_numbers(value, about, may_lack = name == "input_samples"),
    length_scales = , length_scale_min = , length_scale_max = , penalty_factors =
      if (is.null(names(value))) value else by_input(value, about$inputs),
    flattened(value)
  )
}

# Doubles or texts.
plain_value <- function(value) {
  # As a number, noise = TRUE would be a variance of 1.
  if (isTRUE(value)) return("yes")
  if (isFALSE(value)) return("no")
  if (is.numeric(value) || is.logical(value)) return(as.double(value))
  if (!holds_words(value) || anyNA(value)) {
    refuse("it takes numbers, text, TRUE or FALSE", kind = "option")
  }
  if (inherits(value, "AsIs")) I(utf8(value)) else utf8(value)
}

option_value <- function(value, name, about) {
  name_option <- function(error) {
    error$message <- paste0("option '", name, "': ", error$message)
    error$option <- name
    stop(error)
  }
  withCallingHandlers(plain_value(translated(value, name, about)), lassokrig_error = name_option)
}

# `about` has the inputs and their levels, and is only evaluated for an option that needs them.
as_options <- function(values = list(), about = NULL) {
  if (sum(nzchar(names(values))) != length(values)) {
    refuse("each further argument is an option, and needs its name", kind = "option")
  }
  values <- Filter(function(value) NROW(value) > 0, values)
  for (name in names(values)[duplicated(names(values))]) {
    refuse("option '", name, "' is given twice", kind = "option", option = name)
  }
  progress <- values[["progress"]]
  if (!is.null(progress) && !is.function(progress)) {
    refuse("'progress' must be a function of the stage and the fraction done", kind = "option")
  }
  values[["progress"]] <- NULL
  values <- Map(function(value, name) option_value(value, name, about), values, names(values))
  .Call(C_make_options, values, progress)
}
