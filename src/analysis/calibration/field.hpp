// What a calibration is given: the parameters with their prior, and the measurements.
#pragma once

#include "basis/input_law.hpp"
#include "model/response_set.hpp"
#include "table/frame.hpp"

namespace lkr::calibration {

constexpr Index kMostParameters = 100;
constexpr Index kMostSettings = 500;
constexpr Index kMostSites = 4000;

// One response at one setting, with all that its repeated measurements say.
struct Site {
  Index setting = 0;
  Index response = 0;  // Among those that are measured.
  double count = 0;
  double mean = 0;
  double scatter = 0;   // Where the noise is not given: the sum of squares about the mean.
  double variance = 0;  // Where it is: that of the mean.
};

struct MeasuredResponse {
  Index index = 0;    // In the model.
  Vector values;      // For each row of the table, with NaN where there is none.
  Vector sds;         // Likewise, or empty if the noise is not given.
  double spread = 1;  // Its sd over the runs.
};

class Field {
 public:
  // The table has the inputs that are no parameters, and responses with optional NAME_sd. A row
  // without a response only asks for a prediction. Reads the options parameters, distributions and
  // correlations.
  Field(const ResponseSet& set, const Frame& table, const Options& options);

  const Indices& parameters() const { return parameters_; }
  const InputLaw& prior() const { return prior_; }
  const std::vector<MeasuredResponse>& responses() const { return responses_; }
  Indices response_indices() const;

  // The inputs that the table has.
  const Indices& set_inputs() const { return set_inputs_; }

  // Its distinct settings, as rows over all inputs. Those with a measurement come first.
  const Matrix& settings() const { return settings_; }
  Index measured_settings() const { return measured_settings_; }
  const Indices& setting_of_row() const { return setting_of_row_; }

  // Every response at every setting. Those with a measurement come first.
  const std::vector<Site>& sites() const { return sites_; }
  Index measured_sites() const { return measured_sites_; }

  // A row of parameters for each column of `normals`, whose first rows are their normal scores.
  Matrix parameter_values(ConstView normals) const;

  // The first `count` settings at one row of parameters after another.
  Matrix points(ConstView values, Index count) const;

  const Texts& warnings() const { return warnings_; }

 private:
  void read_responses(const ResponseSet& set, const Frame& table);
  void choose_parameters(const Model& model, const Frame& table, const Options& options);
  void read_settings(const Model& model, const Frame& table);
  void gather_sites();

  InputLaw prior_;
  Indices parameters_;
  std::vector<MeasuredResponse> responses_;
  Indices set_inputs_;
  Matrix settings_;
  Index measured_settings_ = 0;
  Indices setting_of_row_;
  std::vector<Site> sites_;
  Index measured_sites_ = 0;
  Texts warnings_;
};

}  // namespace lkr::calibration
