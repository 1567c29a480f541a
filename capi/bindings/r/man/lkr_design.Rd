\name{lkr_design}
\alias{lkr_design}
\title{A Space-Filling Design}
\description{Spreads runs evenly, as a maximin Latin hypercube.}
\usage{
lkr_design(n, ranges, \dots, seed = NULL)
}
\arguments{
\item{n}{the number of runs.}
\item{ranges}{a list with a range for each input. See below.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{constraints} and \code{existing_runs}.}
\item{seed}{a whole number. Without it, the design follows \code{\link{set.seed}}.}
}
\section{Ranges}{
\tabular{ll}{
\code{c(0, 1)} \tab an interval; also of dates or times \cr
\code{10:40}, \code{c(10L, 40L)} \tab whole numbers, so \code{0:1} is only 0 and 1 \cr
\code{c(4, 6, 8)}, \code{list(4, 6)} \tab a choice of numbers \cr
\code{c("steel", "alu")}, \code{c(TRUE, FALSE)}, a factor \tab a choice of levels \cr
\code{500} \tab a fixed value \cr
\code{"1e-3:1:log"}, \code{"normal(500, 40)"} \tab one string is in the library's notation
}
Only a design takes a distribution.
}
\value{A data frame.}
\examples{
lkr_design(6, list(depth = c(10, 40), ribs = 2:8, metal = c("steel", "alu")),
           constraints = "depth * ribs <= 200")
}
