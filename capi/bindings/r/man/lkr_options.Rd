\name{lkr_options}
\alias{lkr_options}
\alias{lkr_version}
\title{The Library's Options and Version}
\description{
Options are named arguments. \code{NULL} leaves the default. An unknown option is an error, and so
is one that the call would ignore.
}
\usage{
lkr_options()
lkr_version()
}
\details{
Any option takes text, as the \command{lassokrig} tool does. A list is a vector, and yes and no are
\code{TRUE} and \code{FALSE}. These forms work too:
\tabular{ll}{
\code{ranges} \tab a list, as for \code{\link{lkr_design}} \cr
\code{distributions} \tab \code{list(load = "normal(3, 1)", depth = 20, metal = "alu")} \cr
\code{correlations} \tab \code{c("a:b" = 0.6)}, or a matrix with names \cr
\code{limits} \tab \code{c(0, Inf)}, or \code{list(yield = c(0, 1))} \cr
\code{periodic} \tab \code{c(angle = 360)} \cr
\code{trend}, \code{candidates} \tab \code{~ a + I(b^2) + a:b} \cr
\code{family} \tab \code{binomial} \cr
\code{length_scales} \tab \code{c(b = 2, a = 1)}, by name \cr
\code{pending_runs}, \code{existing_runs}, \code{input_samples} \tab a data frame
}
\code{progress} is a function of the stage and the fraction done, which cancels the call by
returning \code{FALSE}.

The option \code{seed} decides each random choice, and its default is fixed. Only
\code{\link{lkr_design}} and \code{simulate} follow \code{\link{set.seed}}. In parallel workers,
\code{threads = 1} keeps each from using all CPUs.
}
\value{A data frame with a row for each option, and the version of the library that runs.}
\examples{
subset(lkr_options(), grepl("probability", scope), c(name, default))
lkr_version()
}
