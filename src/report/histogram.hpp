// Histograms of samples.
#pragma once

#include "report/plot.hpp"

namespace lkr::report {

// The share of the sample in each bin between these edges, which are evenly spaced.
Vector shares_in_bins(ConstSpan sample, const Vector& edges);
Vector even_edges(double low, double high, Index bins);

// A chart that is high enough for these shares.
Plot histogram_plot(double width, const Vector& edges, const Vector& shares, std::string title);

// As a filled shape, or as an outline in this style.
void draw_bins(Plot& plot, const Vector& edges, const Vector& shares,
               std::string_view outline = "");

}  // namespace lkr::report
