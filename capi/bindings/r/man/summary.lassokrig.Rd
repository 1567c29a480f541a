\name{summary.lassokrig}
\alias{summary.lassokrig}
\alias{print.lassokrig}
\alias{print.summary.lassokrig}
\alias{coef.lassokrig}
\alias{nobs.lassokrig}
\alias{formula.lassokrig}
\alias{model.frame.lassokrig}
\alias{plot.lassokrig}
\alias{lkr_response}
\title{Read a Model}
\description{
A model is a weighted mean of members, heaviest first. Each has a trend and a kernel, and may work
on a logarithm of the response or of an input.
}
\usage{
\method{summary}{lassokrig}(object, \dots)

\method{coef}{lassokrig}(object, member = 1, \dots)

\method{nobs}{lassokrig}(object, \dots)

\method{formula}{lassokrig}(x, \dots)

\method{model.frame}{lassokrig}(formula, \dots)

\method{plot}{lassokrig}(x, which = c("validation", "effects"), response = 1, \dots)

lkr_response(model, response)
}
\arguments{
\item{object, x, formula, model}{a model.}
\item{member}{the member whose trend is wanted.}
\item{which}{whether to plot \code{\link{lkr_leave_one_out}} or \code{\link{lkr_effects}}.}
\item{response}{the name or number of one of several responses.}
\item{\dots}{graphical parameters for \code{plot}. The others ignore it.}
}
\value{
\code{summary} gives a list of the \code{text} that it prints, the \code{warnings}, and for one
response the \code{members}. Each member has a \code{name}, \code{weight}, \code{formula},
\code{coefficients} and \code{kernel}. Unless that is \code{"none"}, it also has
\code{length_scales}, the \code{variance} of its process and of its \code{noise}, and a
\code{log_likelihood}.

\code{coef} gives the coefficients of one member's trend, and a message if they are not those of the
whole model in the response's own units. \code{nobs} counts the runs of the best fidelity that did
not fail. \code{lkr_response} gives the model of one response.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
summary(model)
plot(model, "effects")
coef(update(model, method = "universal", trend = ~ load + depth))
}
