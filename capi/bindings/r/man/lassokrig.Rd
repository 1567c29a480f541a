\name{lassokrig}
\alias{lassokrig}
\alias{lassokrig.formula}
\alias{lassokrig.default}
\title{Fit a Kriging Model}
\description{
Fits a surrogate to a table of runs. By default it chooses the trend, the kernel and the noise
itself, and blends several fits.
}
\usage{
lassokrig(x, \dots)

\method{lassokrig}{formula}(formula, data = NULL, \dots, roles = NULL, subset, na.action = NULL)

\method{lassokrig}{default}(x, y = NULL, \dots, roles = NULL, na.action = NULL)
}
\arguments{
\item{formula}{the responses and the inputs, as in \code{y ~ a + log(b)} or
  \code{cbind(mass, stress) ~ .}. It does not give the trend. The model finds interactions itself,
  so \code{a * b} means \code{a + b}.}
\item{data}{a data frame.}
\item{x}{a matrix, data frame or vector of inputs. Columns without names become \code{x1},
  \code{x2} and so on.}
\item{y}{a vector, a matrix or data frame with a column for each response, or the names of the
  responses in \code{x}.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{method = "ordinary"} or \code{noise = "estimate"}.}
\item{roles}{a named vector or list that gives columns other roles. See below.}
\item{subset}{the rows to use, as for \code{\link{lm}}.}
\item{na.action}{a function such as \code{\link{na.omit}}, which is applied to the inputs and the
  responses. By default a row that lacks an input is left out with a warning, and a row that lacks
  all responses is a failed run, from which the model learns where runs fail.}
}
\section{Columns}{
Factors, logicals and columns of words are categories, with up to 100 levels. A level that no run
has is dropped, and predicting at it is an error. Texts that are all numbers count as numbers.
Dates count in days, and times in seconds.

A response of two words, such as \code{"pass"} and \code{"fail"}, is modelled as the probability of
the success. If the words do not tell which that is, it is the second level.

A term such as \code{log(b)} is an input of that name. New data need only \code{b}. But options,
results and the model's file speak of \code{log(b)}, and in its units.
}
\section{Roles}{
\tabular{ll}{
\code{"noise"} \tab the noise variance of the response \cr
\code{c("noise", response)} \tab that of one of several responses \cr
\code{c("gradient", response, input)} \tab a derivative, or \code{NA} where it is unknown \cr
\code{"fidelity"} \tab the source of a row, as a number that is larger for a better one \cr
\code{"fold"} \tab rows that are equal here are left out together \cr
\code{"category"} \tab an input whose numbers are levels \cr
\code{"ignored"} \tab a column that is not read
}
A dot in the formula leaves out the columns whose role is not that of an input.
}
\value{
A model of class \code{"lassokrig"}, whose elements \code{inputs}, \code{responses} and
\code{levels} hold its names. It never changes. It survives \code{\link{saveRDS}} and
\code{\link{save}}, and can be sent to and from parallel workers.
}
\seealso{
\code{\link{predict.lassokrig}}, \code{\link{summary.lassokrig}}, \code{\link{update.lassokrig}},
\code{\link{lkr_validate}}, \code{\link{lkr_study}}, and \link{lassokrig_error} for conditions.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
predict(model, data.frame(load = 2, depth = 20), interval = "confidence")

runs$slope <- 100 / runs$depth^2
lassokrig(sag ~ ., runs, roles = list(slope = c("gradient", "sag", "load")))

lassokrig(as.matrix(runs[c("load", "depth")]), runs$sag, method = "ordinary", kernel = "matern52")
}
