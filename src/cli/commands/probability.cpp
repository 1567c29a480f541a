#include <cmath>
#include <nlohmann/json.hpp>

#include "console.hpp"
#include "input.hpp"
#include "text/text_layout.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

struct Probability {
  double value = 0, lower = 0, upper = 0, error = 0, outside = 0;
};

// Three digits of the probability, or of what it lacks of 1.
std::string probability_text(double value) {
  if (value < 0.9 || value == 1) return significant(value, 3);
  return fixed(value, 2 - static_cast<int>(std::floor(std::log10(1 - value))));
}

void note_doubts(const Probability& found) {
  if (found.outside > 0.1) {
    print_note(concat("Of the rarer side of the limit, ", percent(found.outside),
                      " lies beyond the runs, where the model extrapolates. Add runs there with "
                      "`lassokrig suggest --criterion boundary`."));
  } else if (found.upper - found.lower >
             std::max(1e-9, 0.3 * std::min(found.value, 1 - found.value))) {
    print_note("To narrow the interval, add runs with `lassokrig suggest --criterion boundary`.");
  }
}

// Empty where the option is not given, or is none.
std::string limit_text(const Arguments& arguments, const char* option) {
  const auto found = arguments.options.find(option);
  const bool is_given = found != arguments.options.end() && trimmed(found->second) != "none";
  return is_given ? std::string(trimmed(found->second)) : "";
}

std::string event_text(const Model& model, const Arguments& arguments) {
  if (arguments.has("failure")) return concat("of any of ", *arguments.text("failure"));
  const std::string above = limit_text(arguments, "above");
  const std::string below = limit_text(arguments, "below");
  const lassokrig::Result described = model.analyse("describe");
  const bool is_count = described.texts("family")[0] == "poisson";
  return concat("that ", is_count ? described.texts("meaning")[0] : model.response_name(), " is ",
                above.empty()   ? "below " + below
                : below.empty() ? "above " + above
                                : concat("between ", above, " and ", below));
}

void tell_probability(const Arguments& arguments) {
  lassokrig::Options options = library_options(arguments);
  const std::optional<std::string> failure = arguments.text("failure");
  if (failure && arguments.has("response")) {
    fail(Exit::usage, "--failure names its responses, so leave --response out");
  }
  if (failure) options.set("failure", *failure);
  const Model whole = load_model(arguments.operands[0]);
  const Model model = failure ? whole : chosen_response(whole, arguments);
  add_input_samples(options, model, arguments);
  const lassokrig::Result result = model.analyse("probability", options);
  const Probability found{result.number("probability"), result.number("lower"),
                          result.number("upper"), result.number("error"), result.number("outside")};
  note_doubts(found);
  if (arguments.has("json")) {
    nlohmann::ordered_json json = {{"probability", found.value},
                                   {"lower", found.lower},
                                   {"upper", found.upper},
                                   {"error", found.error},
                                   {"outside", found.outside}};
    if (result.has("failure_chance")) json["failure_chance"] = result.number("failure_chance");
    json[failure ? "failure" : "response"] = failure ? *failure : model.response_name();
    return print(json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
  }
  print(concat("The probability ", on_one_line(event_text(model, arguments)), " is ",
               probability_text(found.value), ".\nAllowing for what the model does not know, it ",
               "lies between ", probability_text(found.lower), " and ",
               probability_text(found.upper), ".\n"));
  if (!result.has("failure_chance")) return;
  const auto failed = static_cast<Index>(model.analyse("describe").number("failed_runs"));
  print(wrapped(
      "",
      concat(count_of(failed, "run"), " failed. With these inputs, the chance that a run fails is ",
             significant(result.number("failure_chance"), 2),
             ". The figures above take every run to give a response."),
      0));
}

}  // namespace

Command probability_command() {
  Texts options = options_without_tables("probability");
  std::erase(options, "failure");
  return {"probability",
          "Tells how likely the response is to pass a limit.",
          {"MODEL"},
          "Give a limit with --below or --above, both for the chance of lying between them, or "
          "several ways to fail with --failure. The interval allows for the model's own "
          "uncertainty.",
          {"model.json --above 200 --distributions 'load=gumbel(10, 1), t=2.5, material=alu'",
           "model.json --failure 'stress>200' --failure 'life<1e4' --correlations a:b=0.6"},
          {{"failure", "TEXT", "A way to fail, such as 'stress>200'. May be repeated.", 0, true},
           input_samples_flag(),
           response_flag(),
           json_flag()},
          false,
          options,
          tell_probability};
}

}  // namespace lkr::cli
