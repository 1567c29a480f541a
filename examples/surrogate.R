# Fits a surrogate to 40 runs of a function, predicts with it, and ranks its inputs.
library(lassokrig)

simulator <- function(a, b) 1 + 2 * a * b + sin(3 * a)

runs <- lkr_design(40, list(a = c(0, 2), b = c(0, 1)), seed = 1)
runs$y <- simulator(runs$a, runs$b)
model <- lassokrig(y ~ a + b, runs)
print(summary(model))

at <- predict(model, data.frame(a = 1.2, b = 0.4), interval = "confidence")
print(cbind(at, true = simulator(1.2, 0.4)))
print(lkr_sobol(model))
stopifnot(abs(at[, "fit"] - simulator(1.2, 0.4)) < 0.01)
