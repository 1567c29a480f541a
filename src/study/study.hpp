// A question to a model, as the options put it: about which responses, within what limits, where.
#pragma once

#include "analysis/distance.hpp"
#include "analysis/probability/unseen.hpp"
#include "model/response_set.hpp"
#include "optim/box.hpp"
#include "study/objectives.hpp"
#include "study/space/search.hpp"

namespace lkr {

struct Study {
  // `box` may be null. An input's range is the first that is given of: the option `ranges`, the
  // box, the fit's `ranges`, and the data's range (for a boundary, its distribution's).
  Study(const ResponseSet& set, const Box* box, const Options& given);

  // The inputs of the runs that gave some response, in the order of the caller's table.
  const Matrix& runs() const { return responses.training().given().x; }

  // As many runs as it takes to see a slope.
  Index round() const { return length(space.free()) + 1; }

  // For a criterion whose cost is its logarithm, after `earlier` pending runs.
  SearchSettings search_settings(Index earlier) const;

  std::string note_of_relations() const;

  // A model that runs the caller's code does so only on the calling thread.
  Context fit_for(const Context& context) const {
    return model->has_callback() ? context.serial() : context;
  }

  const ResponseSet& responses;
  const Options& options;
  std::vector<StudyObjective> objectives;
  std::shared_ptr<const Model> model;  // Of the first objective.
  std::vector<ResponseLimit> limits;
  Space space = {{}, {}};
  Matrix pending;  // Without those that the model has already.

  // Whether a setting may be run again. Only a space without continuous inputs has need of that.
  enum class Repeats { useless, untested, useful };
  Repeats repeats = Repeats::useless;

  // Where suggestions keep to the runs: the relations between inputs that call for it, and the
  // distance to keep within, unless the space's constraints are enough.
  Texts relations;
  std::optional<RunDistance> tether;
};

// Each input's range as the model has it: from the fit's option `ranges`, or else from the data.
std::vector<InputRange> kept_ranges(const Training& training, const Options& fit_options);

// A row for each point.
Matrix rows_of(const std::vector<Vector>& points, Index inputs);

// The sd of a measurement's noise at a point.
double noise_at(const Model& model, ConstSpan x);

}  // namespace lkr
