#include "analysis/probability/event.hpp"

#include <cmath>

#include "basis/input_texts.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

Condition parse_condition(std::string_view text, const ResponseSet& set) {
  const std::size_t sign = text.find_last_of("<>");
  const bool has_sign = sign != std::string_view::npos;
  const bool holds_at_limit = has_sign && text.substr(sign + 1).starts_with('=');
  const auto limit =
      has_sign ? parse_real(text.substr(sign + (holds_at_limit ? 2 : 1))) : std::nullopt;
  if (!limit || !std::isfinite(*limit)) {
    fail_option("failure", "holds ", cited(text),
                ": write a response, < or >, and a number, as in stress>200");
  }
  const Index k = place_in_option("failure", trim(text.substr(0, sign)), set.names(), "response");
  return {set.response(k), *limit, text[sign] == '<' ? 1.0 : -1.0, holds_at_limit};
}

Index only_response(const ResponseSet& set, const Options& options) {
  const std::string name(trim(options.text("response")));
  if (name != "auto" || std::ranges::count(set.names(), name) > 0) {
    return place_in_option("response", name, set.names(), "response");
  }
  if (set.count() == 1) return 0;
  fail_about({.option = "response"}, Status::option, "the model has ", set.count(),
             " responses: set the option 'response' to one of them, such as ",
             cited(set.names()[0]));
}

}  // namespace

Event event_in_question(const ResponseSet& set, const Options& options) {
  Event event;
  if (const Texts texts = options.texts("failure"); !texts.empty()) {
    for (const char* name : {"below", "above", "response"})
      options.forbid_together("failure", name);
    if (length(texts) > kMostConditions) {
      fail_about({.option = "failure"}, Status::limit, "option 'failure' has ", texts.size(),
                 " conditions, but the limit is ", kMostConditions);
    }
    for (const std::string& text : texts) event.conditions.push_back(parse_condition(text, set));
    return event;
  }
  const std::shared_ptr<const Model> model = set.response(only_response(set, options));
  if (!options.is("above", "none")) event.conditions.push_back({model, options.real("above"), -1});
  if (!options.is("below", "none")) event.conditions.push_back({model, options.real("below"), 1});
  if (event.conditions.empty()) {
    fail(Status::option, "a probability needs at least one limit: set the option 'below', the ",
         "option 'above' or the option 'failure'");
  }
  event.needs_all = true;
  if (event.conditions.size() == 2 && event.conditions[0].limit >= event.conditions[1].limit) {
    fail_option("above", "must be less than the option 'below', since together they ask for the ",
                "chance of lying between them. For the chance of lying outside, give both limits ",
                "to the option 'failure'");
  }
  return event;
}

}  // namespace lkr
