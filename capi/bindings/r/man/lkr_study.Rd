\name{lkr_study}
\alias{lkr_study}
\alias{lkr_ask}
\alias{lkr_tell}
\title{Optimise a Costly Function}
\description{
\code{lkr_study} runs a small design and then the model's suggestions, until the budget is spent or
the study has converged. By default it seeks the minimum.

If you make the runs yourself, \code{lkr_ask} gives the next ones and \code{lkr_tell} says how the
study stands. They keep nothing between calls.
}
\usage{
lkr_study(fun, ranges, budget, \dots, responses = "y", runs = NULL, jobs = 1,
          map = lapply, callback = NULL)

lkr_ask(runs, ranges, \dots, responses = "y")
lkr_tell(runs, ranges, \dots, responses = "y")
}
\arguments{
\item{fun}{a function with an argument for each input, or of one named vector as for
  \code{\link{optim}}. That is a list unless all inputs are numbers. It gives a number for each
  response, by name or in order. A run has failed if it raises an error or gives anything else.}
\item{ranges}{the inputs, as for \code{\link{lkr_design}}.}
\item{budget}{the most runs, those of \code{runs} included.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{objectives}, \code{constraints}, \code{seed}, and
  \code{count} for \code{lkr_ask}.}
\item{responses}{the names of the responses.}
\item{runs}{a data frame of the runs so far, or \code{NULL}. A row without responses has failed,
  unless its column \code{run_status} says \code{"pending"}.}
\item{jobs}{how many runs \code{map} is given at once.}
\item{map}{a function like \code{lapply}, such as \code{parallel::mclapply}.}
\item{callback}{a function that gets all runs after each batch, to show or save them.}
}
\details{
After Ctrl-C or an error, \code{lkr_study} returns the runs that it has made, with a warning. Pass
them as \code{runs} to go on. If its first five runs all fail, that is an error.
}
\value{
A list with \code{best}, the best feasible run or the runs that no other beats. \code{runs} has all
runs for \code{lkr_study}, and the next ones for \code{lkr_ask}. Both add \code{converged} and
\code{notes}.
}
\examples{
bowl <- function(a, b) (a - 0.3)^2 + (b - 0.6)^2
ranges <- list(a = c(0, 1), b = c(0, 1))
lkr_study(bowl, ranges, budget = 10)$best

runs <- lkr_ask(NULL, ranges)$runs
runs$y <- bowl(runs$a, runs$b)
lkr_ask(runs, ranges, count = 2)$runs
}
