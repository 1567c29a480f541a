# Designs, and studies whose runs R makes.

# An input's values come back in the class of its range.
range_classes <- function(ranges) {
  if (!is.list(ranges)) return(NULL)
  stats::setNames(as.list(ranges), utf8(names(ranges)))[!vapply(ranges, is.list, TRUE)]
}

read_ranges <- function(ranges) analysis(NULL, "ranges", NULL, list(ranges = ranges))

lkr_design <- function(n, ranges, ..., seed = NULL) {
  check_count(n, "n")
  about <- read_ranges(ranges)
  if (is.null(seed)) seed <- draw_seed()
  options <- as_options(list(ranges = ranges, seed = seed, ...), about)
  decode_points(.Call(C_design, options, n, length(about$inputs)), about, range_classes(ranges))
}

standing <- function(name, runs, ranges, responses, options) {
  runs <- if (is.null(runs)) new_frame(list()) else as_frame(runs)
  runs[] <- lapply(runs, function(x) if (is.factor(x)) as.character(x) else x)
  options <- c(list(ranges = ranges, response_names = I(responses)), options)
  found <- analysis(NULL, name, whole_table(NULL, runs), options, read_ranges(ranges))
  for (key in intersect(c("best", "runs"), names(found))) {
    found[[key]] <- frame_like(range_classes(ranges), found[[key]])
  }
  as_result(found)
}

lkr_ask <- function(runs, ranges, ..., responses = "y") {
  standing("ask", runs, ranges, responses, list(...))
}

lkr_tell <- function(runs, ranges, ..., responses = "y") {
  standing("tell", runs, ranges, responses, list(...))
}

takes_names <- function(fun, inputs) {
  arguments <- names(formals(args(fun)))
  all(inputs %in% arguments) || identical(arguments[1], "...") ||
    (any(inputs %in% arguments) && length(arguments) > 1)
}

response_values <- function(values, responses) {
  if (all(responses %in% names(values))) {
    values <- values[responses]
  } else if (length(responses) > 1 && any(responses %in% names(values))) {
    stop("it gave no ", listed(setdiff(responses, names(values))))
  }
  values <- unlist(values)
  is_number <- is.numeric(values) || is.logical(values)
  if (!is_number || length(values) != length(responses) || !all(is.finite(values))) {
    stop("it did not give a finite number for each of ", listed(responses))
  }
  as.double(values)
}

# A function of one run, which gives the responses or else why it has failed.
run_maker <- function(fun, inputs, responses) {
  goes_by_name <- takes_names(fun, inputs)
  force(responses)
  function(run) {
    if (!goes_by_name) run <- list(if (all(vapply(run, is.numeric, TRUE))) unlist(run) else run)
    tryCatch(response_values(do.call(fun, run), responses), error = conditionMessage)
  }
}

with_outcomes <- function(planned, outcomes, responses) {
  if (length(outcomes) != nrow(planned)) {
    refuse("'map' must give an item for each run, as lapply() does")
  }
  is_done <- vapply(outcomes, is.double, TRUE)
  for (k in seq_along(responses)) {
    planned[[responses[k]]] <- vapply(outcomes, function(x) if (is.double(x)) x[k] else NA_real_, 1)
  }
  planned$run_status <- ifelse(is_done, "ok", paste("failed:", vapply(outcomes, toString, "")))
  planned
}

# Makes runs until the study ends. They gather in `study`, where they outlast an interruption.
drive <- function(study, ask, make, jobs, callback) {
  count <- NULL
  repeat {
    study$answer <- ask(study$runs, count)
    planned <- study$answer$runs
    if (study$answer$converged || nrow(planned) == 0) break
    for (rows in split(seq_len(nrow(planned)), (seq_len(nrow(planned)) - 1) %/% jobs)) {
      made <- make(take_rows(planned, rows))
      study$runs <- new_frame(as.list(stack_frames(study$runs, made)))
      study$statuses <- c(study$statuses, made$run_status)
      if (!is.null(callback)) callback(study$runs)
      if (length(study$statuses) >= 5 && has_only_failed(study)) return()
    }
    count <- jobs
  }
}

has_only_failed <- function(study) {
  length(study$statuses) > 0 && study$answer$succeeded == 0 && !"ok" %in% study$statuses
}

lkr_study <- function(fun, ranges, budget, ..., responses = "y", runs = NULL, jobs = 1,
                      map = lapply, callback = NULL) {
  check_count(jobs, "jobs")
  options <- list(budget = budget, ...)
  fun <- match.fun(fun)
  make_run <- run_maker(fun, read_ranges(ranges)$inputs, responses)
  ask <- function(runs, count) standing("ask", runs, ranges, responses, c(options, count = count))
  make <- function(planned) {
    rows <- lapply(seq_len(nrow(planned)), function(i) lapply(planned, `[`, i))
    with_outcomes(planned, map(rows, make_run), responses)
  }
  study <- new_state(runs = if (is.null(runs)) new_frame(list()) else as_frame(runs))
  # Runs are costly, so whatever stops the study, those that were made are returned.
  wind_up <- function(condition) {
    if (length(study$statuses) == 0 && inherits(condition, "error")) stop(condition)
    why <- if (inherits(condition, "error")) conditionMessage(condition) else "it was interrupted"
    warn(paste0("the study stopped after ", nrow(study$runs), " runs: ", why))
  }
  tryCatch(drive(study, ask, make, jobs, callback), error = wind_up, interrupt = wind_up)
  if (has_only_failed(study)) {
    refuse("all ", length(study$statuses), " runs failed, and the first ", study$statuses[1],
           kind = "callback")
  }
  best <- standing("tell", study$runs, ranges, responses, options)$best_rows
  as_result(list(best = take_rows(study$runs, best), converged = isTRUE(study$answer$converged),
                 notes = as.character(study$answer$notes), runs = study$runs))
}
