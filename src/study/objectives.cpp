#include "study/objectives.hpp"

#include "support/error.hpp"

namespace lkr {

Index place_of_name(const std::string& name, const Texts& names, const char* kind) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  fail(Status::option, "the model has no ", kind, ' ', cited(name), "; did you mean ",
       cited(nearest(name, names)), '?');
}

Index response_in_question(const Texts& responses, const Options& options,
                           const std::vector<ResponseLimit>& limits) {
  const std::string name(trim(options.text("response")));
  if (name != "auto" || std::ranges::count(responses, name) > 0) {
    return place_of_name(name, responses, "response");
  }
  if (responses.size() == 1) return 0;
  Indices unlimited = first_indices(length(responses));
  for (const ResponseLimit& limit : limits) std::erase(unlimited, limit.response);
  if (unlimited.size() == 1) return unlimited[0];
  fail(Status::option, "the model has ", responses.size(),
       " responses: set the option 'response' to one of them, such as ",
       cited(responses[unlimited.empty() ? 0 : unlimited[0]]));
}

std::vector<StudyObjective> objectives_of(const Texts& responses, const Options& options,
                                          const std::vector<ResponseLimit>& limits) {
  const Texts items = options.texts("objectives");
  if (items.empty()) {
    const double sign = options.is("goal", "maximize") ? -1 : 1;
    return {{response_in_question(responses, options, limits), sign}};
  }
  for (const char* name : {"response", "goal"}) options.forbid_together("objectives", name);
  if (length(items) > kMostObjectives) {
    fail_option("objectives", "has ", items.size(), " of them, and ", kMostObjectives,
                " is the most: turn some into limits");
  }
  std::vector<StudyObjective> objectives;
  for (const std::string& item : items) {
    const std::size_t colon = item.find(':');
    const std::string_view sense = trim(std::string_view(item).substr(0, colon));
    if (colon == std::string::npos || (sense != "min" && sense != "max")) {
      fail_option("objectives", "holds ", cited(item), ": write min:NAME or max:NAME");
    }
    const std::string name(trim(std::string_view(item).substr(colon + 1)));
    const Index response = place_of_name(name, responses, "response");
    if (std::ranges::count(objectives, response, &StudyObjective::response) > 0) {
      fail_option("objectives", "names ", cited(name), " twice");
    }
    objectives.push_back({response, sense == "min" ? 1.0 : -1.0});
  }
  return objectives;
}

}  // namespace lkr
