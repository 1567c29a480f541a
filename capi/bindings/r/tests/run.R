# Runs the files of the folder `cases`, from this folder.
library(lassokrig)
options(warn = 2)
failures <- 0

test <- function(name, code) {
  tryCatch(eval(substitute(code), new.env(parent = parent.frame())), error = function(error) {
    failures <<- failures + 1
    message("FAILED ", name, ": ", conditionMessage(error))
  })
}

near <- function(found, expected, tolerance = 1e-10) {
  length(found) == length(expected) && length(found) > 0 &&
    all(abs(as.vector(found) - as.vector(expected)) <= tolerance)
}

# Gives the error, which must be of this kind and hold these words.
refused <- function(code, kind, words) {
  error <- tryCatch(list(code), error = identity)
  if (!inherits(error, paste0("lassokrig_", kind, "_error")) ||
        !grepl(words, conditionMessage(error), fixed = TRUE)) {
    stop("wanted '", words, "', but got ", if (inherits(error, "error")) error else "no error")
  }
  invisible(error)
}

# Gives the value. One of the package's warnings must hold these words.
warned <- function(code, words) {
  texts <- NULL
  value <- withCallingHandlers(code, lassokrig_warning = function(warning) {
    texts <<- c(texts, conditionMessage(warning))
    invokeRestart("muffleWarning")
  })
  if (!any(grepl(words, texts, fixed = TRUE))) stop("no warning of '", words, "' in: ", texts)
  value
}

quietly <- function(code) suppressWarnings(code, classes = "lassokrig_warning")
quick_fit <- function(...) quietly(lassokrig(..., method = "ordinary"))

truth <- function(a, b, metal) sin(2 * a) + b^2 + ifelse(metal == "steel", 1, 0)
ranges <- list(a = c(0, 1), b = c(1, 2), metal = factor(c("steel", "alu"), c("steel", "alu")))
runs <- transform(lkr_design(30, ranges, seed = 1), y = truth(a, b, metal))
fresh <- transform(lkr_design(6, ranges, seed = 2), y = truth(a, b, metal))
model <- quietly(lassokrig(y ~ ., runs, method = "ordinary"))
both <- quick_fit(cbind(y, mass = a + b) ~ a + b + metal, runs)

for (file in list.files("cases", full.names = TRUE)) source(file, local = new.env())
if (failures > 0) stop(failures, " tests failed")
