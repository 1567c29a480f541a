# The library's results as lists.

nested <- function(entries, depth = 1) {
  if (length(entries) == 1 && length(entries[[1]]$name) < depth) return(entries[[1]]$value)
  keys <- vapply(entries, function(entry) entry$name[depth], "")
  lapply(split(entries, factor(keys, unique(keys))), nested, depth + 1)
}

analysis <- function(model, name, table = NULL, options = list(), about = model) {
  handle <- if (!is.null(model)) handle_of(model)
  found <- nested(.Call(C_analyse, as_options(options, about), handle, name, table))
  if (!is.null(found[["best_rows"]])) found$best_rows <- found$best_rows + 1
  if (!is.null(found[["best_runs"]])) found$best_runs$rows <- found$best_runs$rows + 1
  for (key in intersect(c("notes", "warnings"), names(found))) {
    found[[key]] <- in_r_terms(found[[key]])
  }
  warn(found[["warnings"]])
  found
}

as_result <- function(found) structure(found, class = "lassokrig_result")

print_line <- function(label, value, digits) {
  if (is.matrix(value)) {
    value <- paste("a matrix,", nrow(value), "by", ncol(value))
  } else if (length(value) > 8) {
    value <- paste(length(value), "values")
  } else if (is.character(value) && sum(nchar(value)) > 4000) {
    value <- paste(sum(nchar(value)), "characters")
  }
  texts <- if (is.character(value)) value else format(value, digits = digits, trim = TRUE)
  is_prose <- any(grepl("[.]$", texts))
  line <- paste0(label, ": ", paste(texts, collapse = if (is_prose) " " else ", "))
  writeLines(strwrap(line, getOption("width"), exdent = 2))
}

print_entry <- function(label, value, digits) {
  if (NROW(value) == 0 || identical(value, "")) return()
  is_table <- is.data.frame(value) || !is.null(colnames(value))
  if (is_table) {
    cat(label, if (nrow(value) > 10) c(", the first 10 of ", nrow(value), " rows"), ":\n", sep = "")
    print(utils::head(value, 10), digits = digits)
  } else if (is.list(value)) {
    Map(print_entry, paste0(label, "$", names(value)), value, digits)
  } else {
    print_line(label, value, digits)
  }
}

print.lassokrig_result <- function(x, digits = 4, ...) {
  Map(print_entry, names(x), x, digits)
  invisible(x)
}
