#include "json_output.hpp"

#include <nlohmann/json.hpp>

#include "responses.hpp"

namespace lkr::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json score_json(const Score& score) {
  Json json;
  json["rows"] = score.rows;
  json["q2"] = score.q2;
  json["rmse"] = score.rmse;
  json["relative_rmse"] = score.relative_rmse;
  json["max_error"] = score.max_error;
  json["coverage"] = score.coverage;
  if (!std::isnan(score.brier)) json["brier"] = score.brier;
  return json;
}

Json logarithm_json(const Logarithm& logarithm) {
  if (logarithm.sign == 0) return nullptr;
  return {{"sign", logarithm.sign}, {"shift", logarithm.shift}};
}

// Null where it is diagonal, and the length scales say as much.
Json metric_json(const lassokrig::Matrix& metric) {
  Json rows;
  bool is_diagonal = true;
  for (Index j = 0; j < metric.rows(); ++j) {
    Json& row = rows.emplace_back();
    for (Index k = 0; k < metric.cols(); ++k) {
      row.push_back(metric(j, k));
      is_diagonal = is_diagonal && (j == k || metric(j, k) == 0);
    }
  }
  return is_diagonal ? Json() : rows;
}

Json directions_json(const Model& model) {
  Json directions = Json::array();
  for (const lassokrig::Direction& direction : model.directions()) {
    directions.push_back({{"text", direction.text},
                          {"share", direction.share},
                          {"weights", direction.weights},
                          {"logarithmic", direction.logarithmic}});
  }
  return directions;
}

Json member_json(const Model& model, Index index) {
  const lassokrig::Member member = model.members()[index];
  Json json;
  json["name"] = member.name();
  json["weight"] = member.weight();
  json["formula"] = member.formula(17);
  json["response_transform"] = logarithm_json(response_logarithm(model, index));
  for (Index j = 0; j < model.input_count(); ++j) {
    json["input_transforms"].push_back(logarithm_json(input_logarithm(model, index, j)));
  }
  json["terms"] = member.term_names();
  json["coefficients"] = member.coefficients();
  json["kernel"] = member.kernel();
  if (member.kernel() == "none") return json;
  json["length_scales"] = member.length_scales();
  json["metric"] = metric_json(member.metric());
  json["variance"] = member.variance();
  json["noise"] = member.noise();
  json["jitter"] = member.jitter();
  json["log_likelihood"] = member.log_likelihood();
  return json;
}

Json members_json(const Model& model, Index response) {
  Json members = Json::array();
  const Model one = model.response(response);
  for (Index k = 0; k < std::ssize(one.members()); ++k) members.push_back(member_json(one, k));
  return members;
}

// For each response. A limit that it lacks is null.
std::vector<Json> forms_json(const lassokrig::Result& described) {
  const Texts names = described.texts("responses"), families = described.texts("family"),
              words = described.texts("form");
  const Numbers lows = described.numbers("limits.low"), highs = described.numbers("limits.high");
  std::vector<Json> forms;
  for (std::size_t j = 0; j < names.size(); ++j) {
    Json& json = forms.emplace_back();
    json["family"] = families[j];
    json["limits"] = {lows[j], highs[j]};
    if (!words[j].empty()) json["form"] = words[j];
    if (const std::string entry = "outcomes." + names[j]; !words[j].empty() && described.has(entry))
      json["outcomes"] = described.texts(entry);
  }
  return forms;
}

}  // namespace

std::string model_json(const Model& model) {
  const lassokrig::Result described = model.analyse("describe");
  const Texts names = model.response_names();
  const Scores scores = scores_in(model.analyse("leave_one_out"));
  Json json;
  json["method"] = model.method();
  json["solver"] = model.solver();
  json["rows"] = model.row_count();
  if (names.size() == 1) json["response"] = names[0];
  json["responses"] = names;
  json["inputs"] = model.input_names();
  for (const Texts& levels : input_levels(model))
    json["levels"].push_back(levels.empty() ? Json() : Json(levels));
  json["lower"] = described.numbers("lower");
  json["upper"] = described.numbers("upper");
  json["failed_runs"] = static_cast<Index>(described.number("failed_runs"));
  for (const std::string& input : model.input_names()) {
    if (described.has("periods." + input))
      json["periods"][input] = described.number("periods." + input);
  }
  json["components"] = model.component_count();
  json["leave_one_out"] = score_json(scores.together);
  const std::vector<Json> forms = forms_json(described);
  if (names.size() == 1) {
    json.update(forms[0]);
    json["directions"] = directions_json(model);
    json["members"] = members_json(model, 0);
  }
  for (Index j = 0; j < std::ssize(names) && names.size() > 1; ++j) {
    json["by_response"].push_back({{"response", names[j]},
                                   {"leave_one_out", score_json(scores.by_response[j])},
                                   {"members", members_json(model, j)}});
    json["by_response"].back().update(forms[j]);
  }
  json["warnings"] = model.warnings();
  return text_of(json);
}

std::string validation_json(const std::string& kind, const Texts& responses, const Scores& honest,
                            const Scores& leave_one_out) {
  Json json;
  json[kind] = score_json(honest.together);
  json["leave_one_out"] = score_json(leave_one_out.together);
  for (std::size_t j = 0; j < responses.size() && responses.size() > 1; ++j) {
    json["by_response"].push_back({{"response", responses[j]},
                                   {kind, score_json(honest.by_response[j])},
                                   {"leave_one_out", score_json(leave_one_out.by_response[j])}});
  }
  return text_of(json);
}

std::string sobol_json(const Model& model, const lassokrig::Moments& moments,
                       const lassokrig::Sobol& sobol, const std::vector<InputGroup>& groups) {
  Json json;
  json["response"] = model.response_name();
  json["mean"] = moments.mean;
  json["mean_error"] = moments.mean_error;
  json["variance"] = moments.variance;
  json["variance_error"] = moments.variance_error;
  json["inputs"] = model.input_names();
  json["first"] = sobol.first;
  json["first_error"] = sobol.first_error;
  json["total"] = sobol.total;
  json["total_error"] = sobol.total_error;
  json["groups"] = Json::array();
  for (const InputGroup& group : groups) {
    Json& entry = json["groups"].emplace_back();
    entry["inputs"] = group.names;
    entry["closed"] = group.indices.closed;
    entry["closed_error"] = group.indices.closed_error;
    entry["total"] = group.indices.total;
    entry["total_error"] = group.indices.total_error;
  }
  return text_of(json);
}

}  // namespace lkr::cli
