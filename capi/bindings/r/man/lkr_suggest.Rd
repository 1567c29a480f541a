\name{lkr_suggest}
\alias{lkr_suggest}
\alias{lkr_front}
\alias{lkr_expected_improvement}
\title{Where to Run Next}
\description{
\code{lkr_suggest} chooses runs that can be made side by side. By default they seek the minimum.
\code{lkr_front} predicts the Pareto front of several objectives.
}
\usage{
lkr_suggest(model, \dots)
lkr_front(model, \dots)
lkr_expected_improvement(model, newdata, \dots)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{newdata}{the points at which to give the expected improvement.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{count}, \code{objectives = "max:yield"}, \code{ranges},
  \code{constraints}, \code{criterion} and \code{pending_runs}.}
}
\value{
A list with the data frame \code{points}, the \code{mean} and \code{sd} there, the
\code{best_runs} so far, and \code{notes}. The \code{rows} of the best runs count among those that
\code{nobs} counts. \code{lkr_suggest} adds the predicted \code{optimum}, and \code{converged}.

\code{lkr_expected_improvement} gives a vector.
}
\seealso{\code{\link{lkr_study}} also makes the runs.}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
runs$mass <- 2.7 * runs$depth
model <- lassokrig(cbind(sag, mass) ~ ., runs)
lkr_suggest(model, objectives = "min:mass", constraints = "sag<=1", ranges = list(load = 4))$points
lkr_front(model, objectives = c("min:mass", "min:sag"), ranges = list(load = 4), count = 4)$mean
}
