\name{lkr_propagate}
\alias{lkr_propagate}
\alias{lkr_probability}
\title{Uncertain Inputs}
\description{
When the inputs are random, \code{lkr_propagate} gives the distribution of the response, and
\code{lkr_probability} the probability that it passes a limit.
}
\usage{
lkr_propagate(model, \dots)
lkr_probability(model, \dots)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{distributions}, \code{correlations} and \code{input_samples};
  \code{quantiles} for the first; \code{above}, \code{below} or \code{failure} for the second.}
}
\value{
A list with \code{mean}, \code{sd}, \code{quantiles} and a \code{histogram}, or with the
\code{probability}. \code{lower} and \code{upper} are 95\% bounds that hold the model's own error.
\code{outside} is the share that lies beyond the runs. With several responses, the figures of
\code{lkr_propagate} are within \code{responses}.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
inputs <- list(load = "normal(3, 0.4)", depth = 20)
lkr_propagate(model, distributions = inputs, samples = 1024)$quantiles
lkr_probability(model, distributions = inputs, above = 1)
}
