// One response of a fitted model: its predictor, and what is known of how it was made. Immutable.
#pragma once

#include "predictor/predictor.hpp"
#include "spec/fit_spec.hpp"
#include "table/outcomes.hpp"

namespace lkr {

// A predictor, and what its fit had to say.
struct Fit {
  Predictor predictor;
  Texts notes;
};

// What the responses of one table have in common.
struct Provenance {
  FitSpec spec;
  Matrix failed_runs;
  Outcomes outcomes = {};
};

class Model : public Predictor {
 public:
  // `places` is empty, or has each row's place in a table that has other responses' rows too.
  Model(Fit fit, std::string name, std::shared_ptr<const Provenance> provenance,
        Indices places = {})
      : Predictor(std::move(fit.predictor)),
        notes_(std::move(fit.notes)),
        name_(std::move(name)),
        provenance_(std::move(provenance)),
        places_(std::move(places)) {}

  const std::string& name() const { return name_; }
  const Texts& notes() const { return notes_; }
  const FitSpec& spec() const { return provenance_->spec; }
  const Options& options() const { return spec().options; }

  // The inputs of the runs that gave no response, a row each.
  const Matrix& failed_runs() const { return provenance_->failed_runs; }

  // The words for 0 and for 1, if the response was given as two words.
  Texts outcomes() const {
    const auto found = provenance_->outcomes.find(name_);
    return found == provenance_->outcomes.end() ? Texts() : found->second;
  }

  // The row by which a message names one of its own.
  Index place_of(Index row) const { return places_.empty() ? row : places_[row]; }

  // The same response with another predictor.
  Model with(Fit fit) const { return {std::move(fit), name_, provenance_}; }
  Model with_same_runs(Fit fit) const { return {std::move(fit), name_, provenance_, places_}; }

 private:
  Texts notes_;
  std::string name_;
  std::shared_ptr<const Provenance> provenance_;
  Indices places_;
};

using Models = std::vector<std::shared_ptr<const Model>>;

}  // namespace lkr
