# The user's graphical parameters take the place of ours.
plot_with <- function(given, ..., draw = graphics::plot) {
  ours <- list(...)
  do.call(draw, c(ours[!names(ours) %in% names(given) | !nzchar(names(ours))], given), quote = TRUE)
}

plot_validation <- function(model, given) {
  held <- lkr_leave_one_out(model)
  predicted <- held$observed - held$residuals
  if (!any(is.finite(predicted))) {
    refuse("no run can be predicted from the others", kind = "undefined")
  }
  scaled <- held$residuals / held$sd
  scaled[held$residuals == 0] <- 0
  label <- paste(model$responses, "predicted from the other runs")
  plot_with(given, predicted, held$observed, xlab = label, ylab = model$responses,
            main = paste("Leave-one-out: Q2 =", format(held$q2, digits = 4)))
  graphics::abline(0, 1, lty = 2)
  plot_with(given, predicted, scaled, xlab = label, ylab = "residual / sd",
            ylim = range(-2, 2, scaled, finite = TRUE), main = "Standardized residuals")
  graphics::abline(h = stats::qnorm(c(0.025, 0.975)), lty = 2)
}

plot_effects <- function(curves, response, given) {
  span <- range(unlist(lapply(curves, `[[`, "mean")))
  for (name in names(curves)) {
    x <- curves[[name]]$x
    is_category <- holds_words(x) || is.logical(x)
    plot_with(given, if (is_category) seq_along(x) else x, curves[[name]]$mean, xlab = name,
              ylab = response, ylim = span, type = if (is_category) "p" else "l",
              xaxt = if (is_category) "n" else "s",
              main = if (attr(curves[[name]], "is_joint")) "With the inputs that go with it")
    if (is_category) graphics::axis(1, seq_along(x), as.character(x))
  }
}

plot.lassokrig <- function(x, which = c("validation", "effects"), response = 1, ...) {
  which <- match.arg(which)
  model <- lkr_response(x, response)
  panels <- if (which == "validation") 2 else min(length(model$inputs), 9)
  # A layout of the user's own stays.
  if (prod(graphics::par("mfrow")) == 1 && panels > 1) {
    before <- graphics::par(mfrow = rev(grDevices::n2mfrow(panels)))
    on.exit(graphics::par(before))
  }
  if (which == "validation") plot_validation(model, list(...))
  if (which == "effects") plot_effects(lkr_effects(model), model$responses, list(...))
  invisible(x)
}
