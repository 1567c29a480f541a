\name{lassokrig_error}
\alias{lassokrig_error}
\alias{lassokrig_warning}
\title{Errors, Warnings and Interrupts}
\description{
An error has the class \code{"lassokrig_error"}, and a second class that gives its kind, as
\code{"lassokrig_data_error"} does. The kinds are \code{argument}, \code{option}, \code{data},
\code{numerical}, \code{memory}, \code{limit}, \code{io}, \code{format}, \code{version},
\code{cancelled}, \code{callback}, \code{unsupported}, \code{undefined} and \code{internal}. Its
elements \code{rows}, \code{column} and \code{option} say what it is about, where that is known.

A warning has the class \code{"lassokrig_warning"}. A model keeps the warnings of its fit, and
\code{summary} shows them.

Ctrl-C and \code{\link{setTimeLimit}} stop a fit, a prediction or an analysis.
}
\examples{
runs <- data.frame(x = c(1, 2, Inf, 4), y = 1:4)
tryCatch(lassokrig(y ~ x, runs), lassokrig_data_error = function(e) e[c("rows", "column")])
}
