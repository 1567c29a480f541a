\name{lkr_sobol}
\alias{lkr_sobol}
\alias{lkr_shapley}
\alias{lkr_effects}
\title{Which Inputs Matter}
\description{
Sobol' indices are for independent inputs, and Shapley effects for any. \code{lkr_effects} gives
each input's accumulated local effect. Of several responses, take one with
\code{\link{lkr_response}}.
}
\usage{
lkr_sobol(model, \dots, groups = NULL)
lkr_shapley(model, \dots)
lkr_effects(model, inputs = model$inputs)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{distributions} and \code{samples}.}
\item{groups}{a list of sets of inputs, to get the closed and total index of each set.}
\item{inputs}{names or numbers of inputs.}
}
\value{
A data frame of shares of the variance and their standard errors, with a row for each input or
group.

\code{lkr_effects} gives a data frame of \code{x} and \code{mean} for each input. Its attribute
\code{is_joint} says that the curve also holds the effects of inputs that determine this one.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
lkr_sobol(model, distributions = list(load = "normal(3, 0.5)"))
lkr_shapley(model, samples = 256)
}
