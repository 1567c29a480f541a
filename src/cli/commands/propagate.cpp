#include <algorithm>
#include <cmath>

#include "console.hpp"
#include "input.hpp"
#include "output.hpp"
#include "text/text_layout.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

constexpr Index kMostResponsesWithHistogram = 4;

// `group` is what the response's entries start with.
std::string figures_table(const lassokrig::Result& found, const std::string& name,
                          const std::string& group) {
  std::vector<Texts> rows = {{on_one_line(name), "estimate", "95% from", "to"}};
  const auto add = [&](const std::string& title, const std::string& entry, Index k) {
    rows.push_back({title});
    for (const char* part : {"", "lower.", "upper."}) {
      rows.back().push_back(significant(found.numbers(concat(group, part, entry))[k], 5));
    }
  };
  add("mean", "mean", 0);
  add("sd", "sd", 0);
  const Numbers probabilities = found.numbers("probabilities");
  for (Index k = 0; k < std::ssize(probabilities); ++k)
    add("quantile " + exact(probabilities[k]), "quantiles", k);
  return aligned(rows);
}

std::string histogram_text(const lassokrig::Result& found, const std::string& group) {
  constexpr double kLongestBar = 50;
  const Numbers edges = found.numbers(group + "edges");
  const Numbers shares = found.numbers(group + "histogram");
  if (edges.front() == edges.back()) return "";
  std::vector<Texts> rows = {{"from", "share"}};
  for (Index k = 0; k < std::ssize(shares); ++k) {
    rows.push_back({significant(edges[k], 5), fixed(100 * shares[k], 1) + '%'});
  }
  const Texts lines = split(aligned(rows), '\n');
  std::string text = concat('\n', lines[0], '\n');
  for (Index k = 0; k < std::ssize(shares); ++k) {
    const auto bar = std::lround(kLongestBar * shares[k] / std::ranges::max(shares));
    text += concat(lines[k + 1], bar > 0 ? " " : "", std::string(bar, '#'), '\n');
  }
  return text;
}

void propagate(const Arguments& arguments) {
  lassokrig::Options options = library_options(arguments);
  const Model model = narrowed(load_model(arguments.operands[0]), arguments);
  add_input_samples(options, model, arguments);
  const lassokrig::Result found = model.analyse("propagate", options);
  for (const std::string& warning : found.texts("warnings")) print_note(warning);
  if (arguments.has("json")) return print(found.json());
  const Texts names = model.response_names();
  for (const std::string& name : names) {
    const std::string group = names.size() > 1 ? concat("responses.", name, '.') : "";
    print(concat(
        figures_table(found, name, group),
        std::ssize(names) > kMostResponsesWithHistogram ? "" : histogram_text(found, group), '\n'));
  }
  print(wrapped("",
                "The estimates take the model as exact. The intervals allow for what it does not "
                "know, and for the sampling error.",
                0));
}

}  // namespace

Command propagate_command() {
  return {
      "propagate",
      "Tells how the responses vary when the inputs are uncertain.",
      {"MODEL"},
      "It gives the mean, sd, quantiles and histogram of each response, with intervals for the "
      "model's own uncertainty.",
      {"model.json --distributions 'flow=gumbel(1013,558),t=2.5' --quantiles 0.5,0.99",
       "model.json --input-samples draws.csv --json"},
      {input_samples_flag(), response_flag("Of several responses, only this one."), json_flag()},
      false,
      options_without_tables("propagate"),
      propagate};
}

}  // namespace lkr::cli
