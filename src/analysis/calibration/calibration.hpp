// The posterior of a simulator's parameters, given measurements.
#pragma once

#include "analysis/calibration/field.hpp"

namespace lkr::calibration {

struct Summary {
  double mean = 0;
  double sd = 0;
  double lower = 0;  // The central 95%.
  double median = 0;
  double upper = 0;
};
Summary summary_of(ConstSpan draws);

// Lists are by row of the table.
struct CorrectedResponse {
  std::vector<Summary> reality;
  Vector simulator;    // The model's mean over the posterior, without the discrepancy.
  Vector sd_observed;  // Of a new measurement.
  double noise = 0;    // The root mean square sd of one measurement, as given or as estimated.
};

struct Calibrated {
  Field field;
  Matrix draws = {};   // A column for each parameter, one chain after another.
  Matrix scores = {};  // The same on the scale on which each one's prior is standard normal.
  double effective_draws = 0;
  bool has_converged = false;
  Index evaluations = 0;

  std::vector<CorrectedResponse> responses = {};  // For each of the field's.
  double chance_of_discrepancy = 0;

  // The chance that new measurements would fit the posterior worse than these do.
  double chance_of_worse_fit = 1;

  // The share of the prior at which no measurement is implausibly far from the simulator.
  double not_ruled_out = 0;

  std::vector<bool> is_identified = {};
  Texts warnings = {};
};

// The variance of the mean measurement at a site, as given or as estimated.
double noise_variance(const Calibrated& found, const Site& site);

// Reads the options of Field, and discrepancy, draws and seed.
Calibrated calibrate(const ResponseSet& set, const Frame& table, const Options& options,
                     Context context);

}  // namespace lkr::calibration
