// A study from its first fit on: predictions in every way, an analysis, and more runs.
#include <array>
#include <cmath>

#include "study_checks.hpp"
#include "suites.hpp"

namespace lkr::soak {
namespace {

using lassokrig::Model;

// Half of the misses may be large, as beside a jump. So few runs can hide anything.
void check_honesty(const RandomStudy& study, const Model& model, Random& random) {
  constexpr Index kPoints = 40;
  for (const std::string& warning : model.warnings()) {
    if (warning.find("too few to tell") != std::string::npos) return;
  }
  const lassokrig::Matrix x = study.design(kPoints, random);
  const lassokrig::Predictions found = model.predict_responses(x);
  for (Index j = 0; j < model.response_count(); ++j) {
    Index misses = 0;
    for (Index i = 0; i < kPoints; ++i) {
      const double allowed = kFarAbove * found.sd_observed(i, j) + 0.01 * study.response_units.size;
      misses += std::abs(found.mean(i, j) - study.truth(x, i, j)) > allowed ? 1 : 0;
    }
    require(2 * misses <= kPoints, concat(misses, " of ", kPoints, " errors are over 10 sd"));
  }
}

void check_learner(const RandomStudy& study, const Model& model, const lassokrig::Matrix& x,
                   Random& random) {
  const Index cap = random.below(3) == 0 ? std::max<Index>(8, model.row_count()) : 1000;
  const lassokrig::Options options = {{"threads", 1}, {"max_rows", cap}};
  lassokrig::Learner learner(model, options);
  learner.add_table(study.runs(study.design(1, random), random, true));
  lassokrig::Learner resumed(Model::from_bytes(learner.model().to_bytes()), options);
  const lassokrig::Table more = study.runs(study.design(3, random), random, true);
  learner.add_table(more);
  resumed.add_table(more);
  require(resumed.model().to_bytes() == learner.model().to_bytes(),
          "a saved learner does not go on where it was");
  require(learner.model().row_count() <= cap, "a learner has more rows than its cap");
  check_predictions(study, learner.model(), x);
}

void check_study(const RandomStudy& study, Random& random) {
  const lassokrig::Matrix x = study.design(3, random);
  const Model model =
      Model::fit_table(study.runs(study.design(study.rows, random), random), study.options);
  check_predictions(study, model, x);
  if (model.response_count() > 1) {
    require(change_by_saving(model.response(1), study.points(x)).empty(),
            "saving changes one response");
  }
  if (random.below(2) == 0) {
    check_learner(study, model, x, random);
  } else {
    check_an_analysis(study, model, random);
  }
  check_honesty(study, model, random);
}

// What chance can make of a small study, and the library then has to refuse.
bool is_right_refusal(std::string_view message) {
  return std::ranges::any_of(
      std::array{"but a calibration takes the errors", "no measured response varies",
                 "a model needs at least 2 different points"},
      [&](const char* words) { return message.find(words) != std::string_view::npos; });
}

}  // namespace

bool try_study(std::int64_t number, const Announce& announce) {
  const RandomStudy study(number, number % 50 == 49 ? 300 : 60);
  announce(study.description);
  Random random(number);
  try {
    check_study(study, random);
  } catch (const std::exception& error) {
    if (!is_right_refusal(error.what())) throw;
    return false;
  }
  return true;
}

}  // namespace lkr::soak
