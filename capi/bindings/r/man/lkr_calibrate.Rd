\name{lkr_calibrate}
\alias{lkr_calibrate}
\alias{lkr_sharpen}
\title{Calibrate against Measurements}
\description{
\code{lkr_calibrate} finds the values of some inputs that explain measurements. \code{lkr_sharpen}
chooses the runs that would most reduce the model's part in their uncertainty.
}
\usage{
lkr_calibrate(model, measurements, \dots)
lkr_sharpen(model, measurements, \dots)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{measurements}{a data frame with the other inputs and the measured responses. A column
  \code{NAME_sd} gives the sd of each measurement of the response \code{NAME}.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{parameters}, \code{distributions} for the priors,
  \code{discrepancy}, and \code{count} for \code{lkr_sharpen}.}
}
\value{
A list with the data frames \code{parameters} and \code{draws}, the \code{predictions} of each
response, and diagnostics such as \code{converged}. \code{lkr_sharpen} gives \code{points} in place
of \code{draws}.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
measured <- data.frame(load = 2:4, sag = c(0.51, 0.74, 1.01), sag_sd = 0.02)
lkr_calibrate(model, measured, parameters = "depth", discrepancy = "none")$parameters
}
