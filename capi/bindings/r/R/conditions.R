# Errors and warnings as classed conditions.

# The call by which the user entered the package.
users_call <- function() {
  for (k in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(k)), topenv())) return(sys.call(k))
  }
}

refuse <- function(..., kind = "argument", rows = integer(), column = NULL, option = NULL) {
  stop(errorCondition(
    paste0(...), rows = rows, column = column, option = option, call = users_call(),
    class = c(paste0("lassokrig_", kind, "_error"), "lassokrig_error")
  ))
}

warn <- function(texts) {
  for (text in texts) {
    warning(warningCondition(in_r_terms(text), class = "lassokrig_warning", call = users_call()))
  }
}

# The C code calls this for a status that is not LKR_OK.
raise_failure <- function(failure) {
  refuse(
    in_r_terms(failure$message), kind = tolower(sub("LKR_ERROR_", "", failure$status)),
    rows = failure$rows, column = if (nzchar(failure$column)) failure$column,
    option = if (nzchar(failure$option)) failure$option
  )
}

r_terms <- c(
  "lkr_model_response" = "lkr_response()",
  "make it a category" = "make it a factor",
  "is empty or NaN" = "is NA",
  "\\b(criterion|limits|region|solver|variant)=([a-z]+)" = "\\1 = \"\\2\""
)

in_r_terms <- function(texts) {
  for (pattern in names(r_terms)) texts <- gsub(pattern, r_terms[[pattern]], texts)
  texts
}

# The library counts only the rows that it was given. `places` says where those are in the data.
with_row_note <- function(texts, places) {
  if (all(places == seq_along(places))) return(texts)
  note <- paste0(" (Rows are counted among the ", length(places), " that were used.)")
  paste0(texts, ifelse(grepl("\\b[Rr]ows? [0-9]", texts), note, ""))
}

on_rows <- function(places, work) {
  withCallingHandlers(work, lassokrig_error = function(error) {
    if (length(error$rows) == 0) return()
    error$message <- with_row_note(error$message, places)
    error$rows <- places[error$rows]
    stop(error)
  })
}

listed <- function(texts, quote = "'") {
  first <- paste0(quote, utils::head(texts, 20), quote)
  paste(c(first, if (length(texts) > 20) "..."), collapse = ", ")
}

is_count <- function(x) {
  is.numeric(x) && length(x) == 1 && isTRUE(x >= 1 & x <= .Machine$integer.max & x == round(x))
}

check_count <- function(x, name) {
  if (!is_count(x)) refuse("'", name, "' must be a whole number from 1 to ", .Machine$integer.max)
}

check_text <- function(x, name) {
  if (!is.character(x) || length(x) != 1 || is.na(x)) refuse("'", name, "' must be one string")
}

# Of items that are given by name or by number.
places_among <- function(items, names, what) {
  places <- if (is.numeric(items)) match(items, seq_along(names)) else match(utf8(items), names)
  if (anyNA(places)) {
    refuse("there is no ", what, " ", listed(items[is.na(places)]), ": there are ", listed(names))
  }
  places
}
