\name{predict.lassokrig}
\alias{predict.lassokrig}
\alias{simulate.lassokrig}
\alias{fitted.lassokrig}
\alias{residuals.lassokrig}
\title{Predictions and Sample Paths}
\description{
\code{predict} gives the model's mean, and \code{simulate} draws sample paths of the underlying
function, without noise.
}
\usage{
\method{predict}{lassokrig}(object, newdata = NULL, se.fit = FALSE,
        interval = c("none", "confidence", "prediction"), level = 0.95,
        type = "response", \dots)

\method{simulate}{lassokrig}(object, nsim = 1, seed = NULL, newdata = NULL, \dots)

\method{fitted}{lassokrig}(object, \dots)

\method{residuals}{lassokrig}(object, type = "response", \dots)
}
\arguments{
\item{object}{a model.}
\item{newdata}{a data frame, list or matrix, by default the runs. Columns and levels are found by
  name, and columns without names by position. A row that lacks an input gives \code{NA}.}
\item{se.fit}{whether to give standard deviations too.}
\item{interval}{\code{"confidence"} is for the underlying function, and \code{"prediction"} for a
  new measurement. The bounds are quantiles, so they follow a skewed response.}
\item{level}{the probability that an interval holds.}
\item{type}{only \code{"response"}.}
\item{nsim}{the number of paths.}
\item{seed}{as for \code{\link{simulate}}. Without it, the paths follow \code{\link{set.seed}}.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{threads}.}
}
\details{
A model without noise passes through its runs, so its residuals are zero and say nothing of its
accuracy: use \code{\link{lkr_validate}}. With fidelity levels, every row is compared with the
prediction for the best level.

\code{\link{lkr_analyse}} gives gradients and covariances.
}
\value{
\code{predict} gives a vector, or for several responses a matrix. An \code{interval} adds a last
dimension, of \code{fit}, \code{lwr} and \code{upr}. With \code{se.fit}, that is the element
\code{fit} of a list. \code{se.fit} is then the sd of the function, \code{se.observed} that of a new
measurement, and \code{failure.chance} is there if runs have failed.

\code{simulate} gives a data frame with a column for each path. For several responses, each column
is a matrix.
}
\examples{
x <- c(0, 1, 2.5, 3, 5, 6)
model <- lassokrig(x, sin(x))
grid <- seq(0, 6, by = 0.1)
matplot(grid, predict(model, grid, interval = "confidence"), type = "l")
matlines(grid, simulate(model, 5, seed = 1, newdata = grid), col = "grey")
}
