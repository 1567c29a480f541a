\name{lkr_validate}
\alias{lkr_validate}
\alias{lkr_leave_one_out}
\title{How Accurate a Model Is}
\description{
\code{lkr_validate} scores a model on test runs, or without them by cross-validation that repeats
the whole fit in each fold. \code{lkr_leave_one_out} needs no fit, but is optimistic.
}
\usage{
lkr_validate(model, newdata = NULL, \dots)
lkr_leave_one_out(model, \dots)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{newdata}{test runs with their responses. Incomplete rows do not count.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{folds}.}
}
\value{
A list with \code{rows}, \code{q2}, \code{rmse}, \code{relative_rmse}, \code{max_error}, the
\code{coverage} of the 95\% intervals, and a \code{verdict}. For several responses,
\code{by_response} has them for each.

\code{observed}, \code{residuals} and \code{sd} have a row for each test run, or else for each run
that \code{nobs} counts. For one response, \code{lkr_leave_one_out} adds \code{outliers}, the places
in these of the runs that the others contradict.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
lkr_validate(model, folds = 4)
}
