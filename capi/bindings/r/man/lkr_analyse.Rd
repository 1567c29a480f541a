\name{lkr_analyse}
\alias{lkr_analyse}
\alias{print.lassokrig_result}
\title{Run an Analysis by Its Name}
\description{
Runs any analysis of the library. The page \file{reference/analyses.md} of its manual lists them,
with their entries.
}
\usage{
lkr_analyse(model, name, data = NULL, \dots, roles = NULL)
}
\arguments{
\item{model}{a model, or \code{NULL} for an analysis that takes none.}
\item{name}{such as \code{"predict"} or \code{"describe"}.}
\item{data}{a data frame, for an analysis that takes a table.}
\item{\dots}{\link[=lkr_options]{options}.}
\item{roles}{as for \code{\link{lassokrig}}.}
}
\value{
A nested list of class \code{"lassokrig_result"}. Row numbers count from 1. In a matrix \code{x}, a
level is its place in \code{model$levels}, counted from 0.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
point <- list(load = 2, depth = 20)
lkr_analyse(model, "predict", point, outputs = "gradient")$gradient
}
