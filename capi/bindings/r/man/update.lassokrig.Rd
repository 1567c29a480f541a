\name{update.lassokrig}
\alias{update.lassokrig}
\title{Add Runs, or Fit Again}
\description{
With data, \code{update} adds runs to a model and keeps its parameters, unless the runs belie them.
With a formula or only named arguments, it changes the call and fits again, as for \code{\link{lm}}.
}
\usage{
\method{update}{lassokrig}(object, newdata, newy = NULL, \dots)
}
\arguments{
\item{object}{a model. One that was loaded or given more runs has no call, and only takes data.}
\item{newdata}{the new runs, or a formula such as \code{. ~ . - depth}. Columns keep the roles that
  they had in the fit.}
\item{newy}{their responses, if \code{newdata} lacks them.}
\item{\dots}{for new runs: \code{roles}, \code{na.action}, and \link[=lkr_options]{options} such as
  \code{refit = TRUE}. Otherwise, the arguments of \code{\link{lassokrig}} to change.}
}
\value{A new model.}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
update(model, data.frame(load = 2, depth = 20, sag = 0.5))
update(model, method = "ordinary")
}
