# report.R TABLE SAVE LOAD C_REPORT: repeats what report.c does, as far as the R package offers it,
# and fails unless C's report has the same numbers and words.
library(lassokrig)
options(warn = -1)
files <- stats::setNames(as.list(commandArgs(TRUE)), c("table", "save", "load", "report"))
text_of <- function(file) rawToChar(readBin(file, "raw", file.size(file)))
sections <- strsplit(text_of(files$report), "\n@(?!media)", perl = TRUE, useBytes = TRUE)[[1]]
under <- function(label) grep(paste0("^", label, " "), sections, value = TRUE, useBytes = TRUE)

by_row <- function(x) if (is.matrix(x)) t(x) else if (is.list(x)) unlist(lapply(x, by_row)) else x

# The numbers stand together in a section. R reads a decimal number only to within its last bit.
agree <- function(label, ...) {
  values <- as.double(by_row(list(...)))
  holds_them <- function(section) {
    numbers <- as.double(strsplit(section, "[][ ,\n]+", useBytes = TRUE)[[1]])
    numbers <- numbers[!is.na(numbers)]
    is_same <- function(a, b) a == b | abs(a - b) <= .Machine$double.eps * pmin(abs(a), abs(b))
    starts_them <- function(k) isTRUE(all(is_same(numbers[k - 1 + seq_along(values)], values)))
    any(vapply(which(is_same(numbers, values[1])), starts_them, TRUE))
  }
  if (!any(vapply(under(label), holds_them, TRUE))) stop("C has other numbers under @", label)
}

agree_in_words <- function(label, ...) {
  words <- paste(c(...), collapse = " ")
  if (!nzchar(words) || !any(grepl(words, under(label), fixed = TRUE, useBytes = TRUE))) {
    stop("C has other words under @", label, " than: ", substr(words, 1, 200))
  }
}

table <- round(1e6 * unname(as.matrix(utils::read.table(files$table)))) / 1e6
x <- table[1:30, 1:3]
y <- table[1:30, 4]
queries <- table[31:34, 1:3]
agree_in_words("library", format(lkr_version()))
agree_in_words("library", unlist(lkr_options()[2, ]))

blend <- lassokrig(x, y)
agree("auto", predict(blend, queries))
for (member in summary(blend)$members) {
  agree("member", member$weight)
  agree("member", member$coefficients)
  agree_in_words("member", member$name, member$formula)
  agree("process", member[c("length_scales", "variance", "noise")])
  agree("process", member$log_likelihood)
}

names <- c("a", "b\u00e9", "c,d")
named <- function(x) structure(x, dimnames = list(NULL, names))
model <- lassokrig(named(x), list(height = y), method = "lasso", kernel = "matern52", seed = 3,
                   noise = 1e-4, length_scale_max = c(0.5, 6, 7))
lkr_save(model, files$save)
agree_in_words("description", paste(summary(model)$text, collapse = "\n"))
agree("predict", predict(model, queries, se.fit = TRUE))
at <- lkr_analyse(model, "predict", named(queries), paths = 2, seed = 7,
                  outputs = c("gradient", "sd_gradient", "covariance"))
agree("gradient", at$gradient, at$sd_gradient)
agree("covariance", at$covariance)
agree("sample", at$paths)
figures <- c("residuals", "sd", "q2")
agree("validation", lkr_leave_one_out(model)[figures], lkr_validate(model, folds = 3)[figures])
agree("sensitivity", lkr_sobol(model, samples = 64))
agree("sensitivity", lkr_sobol(model, samples = 64, groups = c(1, 3)))
agree("suggest", lkr_expected_improvement(model, queries, target = 4))
agree("extended", predict(update(model, queries, table[31:34, 4]), queries))
agree("from_bytes", predict(unserialize(serialize(model, NULL)), queries))
agree("loaded", predict(lkr_load(files$load), queries))

lar <- lkr_path(x, y, variant = "lar", refit = TRUE)
agree("refit", coef(lar, step = 2, refit = TRUE))
agree("refit", predict(lar, queries, l1_norm = 2))
validated <- lkr_path(x, y, folds = 5, cross_validate = TRUE)
agree("choice", validated$choice)
agree("path", validated$lambda, validated$l1_norm)
agree("path", coef(validated, step = 1.5), coef(validated, lambda = 0.5), validated$curve)

levels <- c("steel", "alu", "a, b")
mixed <- data.frame(x1 = table[, 1], x2 = table[, 2], x3 = factor(rep_len(levels, 34), levels),
                    mass = table[, 4], cost = table[, 1] * table[, 2])
more <- mixed[31:34, ]
mixed[31:34, c("mass", "cost")] <- NA
both <- lassokrig(cbind(mass, cost) ~ ., mixed, method = "ordinary")
agree("predict_responses", predict(both, more, se.fit = TRUE)[1:3])
agree("validate_responses", lkr_validate(both, folds = 2)[c("residuals", "sd")])
advice <- lkr_suggest(both, count = 2, constraints = "mass<=4", pending_runs = more,
                      max_evaluations = 200)
codes <- function(points) sweep(data.matrix(points), 2, c(0, 0, 1))
agree("advice", codes(advice$points), advice$criterion, advice$exploring, advice$bounds)
agree("probability", lkr_probability(both, response = "mass", above = 4, relative_error = 0.2)[1:5])
metals <- c("steel", "alu", "tin")
plan <- lkr_design(5, list(a = c(0, 1), n = 0:9, material = factor(metals, metals)), seed = 1,
                   existing_runs = unname(codes(more[1:3])))
agree("design", codes(plan))
agree("one_response", predict(lkr_response(update(both, more), "cost"), more))

tied <- lassokrig(cbind(x[, 1:2], x[, 1] + x[, 2]), replace(x[, 1] * x[, 2], 7, 100),
                  method = "ordinary")
agree("outliers", lkr_leave_one_out(tied)$outliers - 1)
agree("shapley", lkr_shapley(tied, samples = 64))
agree("effect", lkr_effects(tied, "x2"))
agree_in_words("report", text_of(lkr_report(tied, samples = 64)))

ridge <- lassokrig(x, 1 / (2 + x[, 1] + 2 * x[, 2] - x[, 3]), method = "ordinary",
                   metric = "full", noise = 1e-6)
agree("quantiles", predict(ridge, queries[1, ], interval = "confidence", level = 0.5)[, "lwr"])

frame <- data.frame(a = table[, 1], b.c = table[, 2], d = table[, 3],
                    metal = c(rep(c("tin", "alu"), 15), "tin", "alu", "alu", "tin"),
                    height = table[, 4])
runs <- frame[1:30, ]
more <- frame[31:34, ]
model <- lassokrig(height ~ ., runs, method = "ordinary")
agree("validate", lkr_validate(model, more)[c("observed", "residuals", "sd")])
spread <- lkr_propagate(model, distributions = list(a = "normal(0.5, 0.1)"), samples = 64)
agree("propagate", spread[c("mean", "sd", "quantiles", "histogram", "edges", "lower", "upper")])
ranges <- list(a = c(0, 1), b.c = c(0, 1), d = c(0, 1), metal = c("alu", "tin"))
asked <- lkr_ask(runs, ranges, responses = "height", method = "ordinary", max_evaluations = 200)
agree("ask", asked$best_rows - 1, asked$best[-4], asked$runs[-4])
unknown <- list(model, more[-3], parameters = "d", discrepancy = "none", draws = 500)
agree("calibrate", do.call(lkr_calibrate, unknown)$parameters["d", "mean"])
agree("sharpen", do.call(lkr_sharpen, unknown)$points[-4])
both <- lassokrig(cbind(d, height) ~ ., runs, method = "ordinary")
front <- lkr_front(both, objectives = c("min:d", "max:height"), count = 3)
agree("front", front[c("mean", "sd", "lower", "upper", "chance")])
exported <- lkr_export(both, file.path(tempdir(), "both.c"), sd = TRUE)
agree("export", Filter(is.numeric, exported))
