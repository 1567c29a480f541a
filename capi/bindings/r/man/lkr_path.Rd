\name{lkr_path}
\alias{lkr_path}
\alias{coef.lassokrig_path}
\alias{predict.lassokrig_path}
\alias{print.lassokrig_path}
\alias{plot.lassokrig_path}
\title{LAR, Lasso and Stagewise Paths}
\description{
Traces the path of a linear model. Step 0 has no penalised column, and each later step is a knot.
\code{lambda} is the largest inner product of the residual with a centred column of unit length.
}
\usage{
lkr_path(x, y, \dots, cross_validate = FALSE)

\method{coef}{lassokrig_path}(object, \dots, step = NULL, lambda = NULL, l1_norm = NULL,
     refit = FALSE)

\method{predict}{lassokrig_path}(object, newdata, \dots, step = NULL, lambda = NULL,
        l1_norm = NULL)
}
\arguments{
\item{x, newdata}{a matrix or data frame of numbers.}
\item{y}{the response.}
\item{\dots}{\link[=lkr_options]{options} of \code{lkr_path}, such as \code{variant} and \code{folds}.}
\item{cross_validate}{whether to choose a place on the path by cross-validation.}
\item{object}{a path.}
\item{step, lambda, l1_norm}{places on the path, in one of three ways. The default is the place that
  was chosen, or else every step.}
\item{refit}{whether to give least squares on the columns of a step. The path needs the option
  \code{refit = TRUE}.}
}
\value{
A path has \code{lambda}, \code{l1_norm}, \code{entries} and \code{drops} for each step, and after
cross-validation its \code{curve} and \code{choice}. \code{coef} and \code{predict} give a vector,
or a matrix with a column for each place.
}
\examples{
path <- lkr_path(mtcars[-1], mtcars$mpg, cross_validate = TRUE)
coef(path)
plot(path)
}
