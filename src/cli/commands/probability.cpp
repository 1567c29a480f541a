#include <cmath>
#include <nlohmann/json.hpp>

#include "console.hpp"
#include "input.hpp"
#include "study_tables.hpp"
#include "text/text_layout.hpp"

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

void tell_probability(const Arguments& arguments) {
  const lassokrig::Options options = library_options(arguments);
  const Model model = chosen_response(load_model(arguments.operands[0]), arguments);
  Probability found;
  lassokrig::detail::check(lkr_model_probability(options.handle().get(), model.get(), &found.value,
                                                 &found.lower, &found.upper, &found.error,
                                                 &found.outside));
  note_doubts(found);
  if (arguments.has("json")) {
    const nlohmann::ordered_json json = {
        {"probability", found.value}, {"lower", found.lower},
        {"upper", found.upper},       {"error", found.error},
        {"outside", found.outside},   {"response", model.response_name()}};
    return print(json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
  }
  const auto below = arguments.options.find("below");
  const bool is_below = below != arguments.options.end() && trimmed(below->second) != "none";
  print(concat("The probability that ", on_one_line(model.response_name()), " is ",
               is_below ? "below " : "above ",
               trimmed(arguments.options.at(is_below ? "below" : "above")), " is ",
               probability_text(found.value), ".\nAllowing for what the model does not know, it ",
               "lies between ", probability_text(found.lower), " and ",
               probability_text(found.upper), ".\n"));
}

}  // namespace

Command probability_command() {
  return {"probability",
          "Tells how likely the response is to pass a limit.",
          {"MODEL"},
          "Give the limit with --below or --above. The inputs vary independently, each by its "
          "distribution. The interval allows for the model's own uncertainty.",
          {"model.json --above 200 --distributions 'normal(10, 1), lognormal(0, 0.2)'"},
          {response_flag(), json_flag()},
          false,
          study_options("probability"),
          tell_probability};
}

}  // namespace lkr::cli
