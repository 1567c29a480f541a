\name{lkr_save}
\alias{lkr_save}
\alias{lkr_load}
\alias{lkr_export}
\alias{lkr_report}
\title{Model Files, Exports and the Report}
\description{
\code{lkr_save} and \code{lkr_load} use the model file that the \command{lassokrig} tool and every
other language read. It holds neither the formula nor the classes of the columns, so within R
prefer \code{\link{saveRDS}}.

\code{lkr_export} writes a model that works without the library. \code{lkr_report} writes a web
page about the model.
}
\usage{
lkr_save(model, file)
lkr_load(file)
lkr_export(model, file, \dots)
lkr_report(model, file = tempfile(fileext = ".html"), \dots)
}
\arguments{
\item{model}{a model from \code{\link{lassokrig}} or \code{\link{lkr_load}}.}
\item{file}{a path. For an export it ends in \file{.c}, \file{.fmu} or \file{.xlsx}. Without it, an
  interactive session shows the report in the browser.}
\item{\dots}{\link[=lkr_options]{options}, such as \code{sd = TRUE} for an export.}
}
\value{
\code{lkr_load} gives a model. The others invisibly give the model, a list that says what was
exported, and the report's path.
}
\examples{
runs <- lkr_design(20, list(load = c(1, 5), depth = c(10, 30)), seed = 1)
runs$sag <- 100 * runs$load / runs$depth^2
model <- lassokrig(sag ~ load + depth, runs)
file <- tempfile(fileext = ".json")
lkr_save(model, file)
lkr_load(file)
print(lkr_export(model, file.path(tempdir(), "sag.c")))
lkr_report(model, file.path(tempdir(), "sag.html"), samples = 256)
}
