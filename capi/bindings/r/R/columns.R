# R's data as the library's table, and the library's points as data frames.

# In the C locale R cannot translate text, so valid UTF-8 is taken as such.
utf8 <- function(texts) {
  texts <- as.character(texts)
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX") && length(texts) > 0) {
    Encoding(texts)[Encoding(texts) == "unknown" & validUTF8(texts)] <- "UTF-8"
  }
  texts
}

# Unlike data.frame(), this leaves names and columns as they are.
new_frame <- function(columns, rows = NULL) {
  count <- if (length(columns) > 0) NROW(columns[[1]]) else length(rows)
  if (length(rows) != count || anyDuplicated(rows)) rows <- .set_row_names(count)
  structure(columns, names = as.character(names(columns)), row.names = rows, class = "data.frame")
}

matrix_columns <- function(x, names = colnames(x)) {
  stats::setNames(lapply(seq_len(ncol(x)), function(j) as.vector(x[, j])), names)
}

as_frame <- function(data) {
  if (is.data.frame(data)) return(new_frame(as.list(data), attr(data, "row.names")))
  if (is.matrix(data) && !is.null(colnames(data))) {
    return(new_frame(matrix_columns(data), rownames(data)))
  }
  if (!is.vector(data) || is.null(names(data))) {
    refuse("the data must be a data frame, or a matrix or list whose columns have names")
  }
  counts <- vapply(data, NROW, 1)
  if (any(counts != 1 & counts != max(counts))) {
    refuse("the columns differ in length", kind = "data")
  }
  new_frame(lapply(data, function(x) if (length(x) == 1) rep(x, max(counts)) else x))
}

# Assigning to a data frame takes time in the square of its columns.
with_columns <- function(frame, columns) {
  new_frame(replace(as.list(frame), names(columns), as.list(columns)), attr(frame, "row.names"))
}

select_columns <- function(frame, names) {
  absent <- setdiff(names, names(frame))
  if (length(absent) > 0) {
    refuse("the data have no column ", listed(absent), ": they have ", listed(names(frame)),
           kind = "data", column = absent[1])
  }
  repeated <- intersect(names, names(frame)[duplicated(names(frame))])
  if (length(repeated) > 0) {
    refuse("the data have two columns ", listed(repeated), kind = "data", column = repeated[1])
  }
  new_frame(as.list(frame)[names], attr(frame, "row.names"))
}

is_column <- function(x) {
  is_plain <- typeof(x) %in% c("logical", "integer", "double", "character")
  inherits(x, "POSIXlt") || (is_plain && NCOL(x) == 1)
}

# Doubles, texts or a factor.
library_column <- function(x, name) {
  if (!is_column(x)) {
    refuse("column '", name, "' must hold one number, word or date in each row",
           kind = "data", column = name)
  }
  if (is.character(x)) return(utf8(x))
  if (!is.factor(x)) return(as.double(x))
  x <- factor(x, levels(x), exclude = "")
  levels(x) <- utf8(paste0(levels(x)))
  x
}

holds_words <- function(x) is.character(x) || is.factor(x)

# To the library, an empty text is missing too.
is_missing <- function(x) {
  if (holds_words(x)) is.na(x) | x %in% "" else as.vector(is.na(x))
}

complete_rows <- function(frame) !Reduce(`|`, lapply(frame, is_missing), logical(nrow(frame)))

# Each as its name, a response and an input.
as_roles <- function(roles) {
  roles <- as.list(roles)
  are_words <- vapply(roles, function(role) is.character(role) && length(role) %in% 1:3, TRUE)
  if (!all(are_words) || sum(nzchar(names(roles))) != length(roles)) {
    refuse("'roles' must give columns their roles by name, as in c(variance = \"noise\")")
  }
  stats::setNames(lapply(roles, function(role) utf8(role)[1:3]), utf8(names(roles)))
}

same_role <- function(names, role) stats::setNames(rep(list(role), length(names)), names)

with_roles <- function(roles, wanted) names(roles)[vapply(roles, `[`, "", 1) %in% wanted]

no_inputs <- function(roles) {
  setdiff(names(roles), with_roles(roles, c("auto", "input", "category")))
}

as_table <- function(frame, roles = NULL) {
  names <- utf8(names(frame))
  columns <- stats::setNames(Map(library_column, frame, names), ifelse(is.na(names), "", names))
  .Call(C_make_table, nrow(frame), columns, as_roles(roles))
}

time_class <- function(x) intersect(class(x), c("Date", "POSIXt", "difftime"))[1]

# Dates reach the library as numbers, which must be in the unit of the fit.
in_units_of <- function(like, x, name) {
  if (!identical(time_class(like), time_class(x)) && !all(is.na(x))) {
    refuse("column '", name, "' is of class ", class(x)[1], ", but was ", class(like)[1],
           " in the fit", kind = "data", column = name)
  }
  if (inherits(x, "difftime")) units(x) <- units(like)
  x
}

# A column from the library, in the class of the user's column `like`.
in_class_of <- function(like, x) {
  if (is.null(like)) return(x)
  if (is.factor(like)) return(factor(x, utf8(levels(like)), ordered = is.ordered(like)))
  if (is.character(like)) return(x)
  x <- as.double(x)
  if (is.logical(like)) return(x != 0)
  if (inherits(like, "Date")) return(.Date(x))
  if (inherits(like, "POSIXt")) return(.POSIXct(x, attr(like, "tzone")[1]))
  if (inherits(like, "difftime")) .difftime(x, units(like)) else x
}

frame_like <- function(likes, columns) {
  new_frame(Map(function(x, like) in_class_of(like, x), columns, as.list(likes)[names(columns)]))
}

# The library's arrays hold a level's place in its list, from 0. `about` has the inputs and levels.
decode_points <- function(x, about, likes) {
  columns <- matrix_columns(matrix(x, ncol = length(about$inputs)), about$inputs)
  for (name in names(about$levels)) columns[[name]] <- about$levels[[name]][columns[[name]] + 1]
  frame_like(likes, columns)
}

encode_points <- function(frame, about) {
  encode <- function(x, name) {
    levels <- about$levels[[name]]
    x <- library_column(x, name)
    codes <- if (is.null(levels)) x else match(if (is.double(x)) number_texts(x) else x, levels) - 1
    if (!is.double(codes) || any(is.na(codes) & !is.na(x))) {
      refuse("column '", name, "' must hold ", if (is.null(levels)) "numbers" else listed(levels),
             kind = "data", column = name)
    }
    codes
  }
  do.call(cbind, unname(Map(encode, select_columns(frame, about$inputs), about$inputs)))
}

# One frame below another. A column that either lacks is NA there.
stack_frames <- function(top, bottom) {
  stack <- function(a, b) {
    if (is.null(a)) a <- b[rep(NA_integer_, nrow(top))]
    if (is.null(b)) b <- a[rep(NA_integer_, nrow(bottom))]
    if (!is.factor(a)) return(c(a, if (is.factor(b)) as.character(b) else b))
    words <- c(as.character(a), as.character(b))
    factor(words, union(levels(a), words), ordered = is.ordered(a))
  }
  names <- union(names(top), names(bottom))
  columns <- stats::setNames(Map(stack, as.list(top)[names], as.list(bottom)[names]), names)
  new_frame(columns, c(attr(top, "row.names"), attr(bottom, "row.names")))
}
