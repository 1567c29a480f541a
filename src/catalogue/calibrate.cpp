#include "analysis/calibration/sharpening.hpp"
#include "catalogue/uncertainty.hpp"
#include "report/page.hpp"
#include "study/run_map.hpp"

namespace lkr {
namespace {

using calibration::Calibrated;
using calibration::Summary;

void add_predictions(Result& result, const Key& key,
                     const calibration::CorrectedResponse& response) {
  for (const auto& [name, member] : {std::pair("mean", &Summary::mean),
                                     {"sd", &Summary::sd},
                                     {"lower", &Summary::lower},
                                     {"upper", &Summary::upper}}) {
    Vector values;
    for (const Summary& row : response.reality) values.push_back(row.*member);
    result.add(key / name, values);
  }
  result.add(key / "sd_observed", response.sd_observed);
  result.add(key / "simulator", response.simulator);
}

Result posterior_result(const ResponseSet& set, const Calibrated& found) {
  const calibration::Field& field = found.field;
  const Texts& inputs = set.models()[0]->input_names();
  Result result;
  for (Index k = 0; k < found.draws.cols(); ++k) {
    const Key key = {"parameters", inputs[field.parameters()[k]]};
    const Summary summary = calibration::summary_of(found.draws.col(k));
    result.add(key / "mean", summary.mean);
    result.add(key / "sd", summary.sd);
    result.add(key / "lower", summary.lower);
    result.add(key / "upper", summary.upper);
    result.add(key / "median", summary.median);
    result.add(key / "identified", static_cast<bool>(found.is_identified[k]));
  }
  result.add("converged", found.has_converged);
  result.add("effective_draws", found.effective_draws);
  result.add("evaluations", found.evaluations);
  result.add("not_ruled_out", found.not_ruled_out);
  result.add("discrepancy_probability", found.chance_of_discrepancy);
  result.add("p_value", found.chance_of_worse_fit);
  result.add("warnings", found.warnings);
  for (Index r = 0; r < length(found.responses); ++r) {
    result.add({"noise", set.names()[field.responses()[r].index]}, found.responses[r].noise);
  }
  for (Index r = 0; r < length(found.responses); ++r) {
    const Key key = {"predictions", set.names()[field.responses()[r].index]};
    result.add(key / "measured", field.responses()[r].values);
    add_predictions(result, key, found.responses[r]);
  }
  return result;
}

}  // namespace

Result list_parameters(const Request& request) {
  const calibration::Field field(*request.model, *request.table, request.options);
  Texts names;
  for (const Index j : field.parameters())
    names.push_back(request.model->models()[0]->input_names()[j]);
  Result result;
  result.add("names", std::move(names));
  return result;
}

Result calibrate_model(const Request& request) {
  const ResponseSet& set = *request.model;
  const Calibrated found =
      calibration::calibrate(set, *request.table, request.options, request.context);
  Result result = posterior_result(set, found);
  for (Index k = 0; k < found.draws.cols(); ++k) {
    result.add({"draws", set.models()[0]->input_names()[found.field.parameters()[k]]},
               found.draws.col(k));
  }
  if (request.options.flag("report"))
    result.add("report", report::page(set, found, request.version));
  return result;
}

Result sharpen_posterior(const Request& request) {
  const ResponseSet& set = *request.model;
  constexpr Index kMostRuns = 1000;
  const Index count = request.options.integer("count", 1);
  if (count > kMostRuns) fail_option("count", "must be at most ", kMostRuns);
  Options of_study = request.options;
  of_study.set("response", set.names()[0]);
  const Study study(set, nullptr, of_study);
  if (!study.limits.empty())
    fail_option("constraints", "limits a response, which would be ignored");
  const Calibrated found =
      calibration::calibrate(set, *request.table, request.options, request.context.part(0, 0.9));
  RunMap map(study, request.context);
  map.add_pending(study.pending);
  const auto settle = [&](Span x) {
    return study.space.settle(x) && std::isfinite(map.around(x).log_worth) &&
           map.log_viability(x) > std::log(0.5);
  };
  const calibration::Sharpening chosen = calibration::sharpening_runs(
      set, found, study.pending, count, settle, request.context.part(0.9, 1));
  if (chosen.runs.rows() == 0) {
    fail(Status::undefined,
         "no point near the posterior was found that the ranges allow, and that ",
         "is neither a run nor likely to fail");
  }
  Result result = posterior_result(set, found);
  result.add("x", chosen.runs);
  result.add("model_share", chosen.share_before);
  result.add("model_share_after", chosen.share_after);
  return result;
}

}  // namespace lkr
