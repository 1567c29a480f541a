#include <cmath>
#include <nlohmann/json.hpp>

#include "console.hpp"
#include "input.hpp"
#include "json_output.hpp"
#include "output.hpp"
#include "records/record.hpp"
#include "responses.hpp"
#include "text/text_layout.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

std::vector<Index> group_inputs(const Model& model, const std::string& list) {
  Texts names;
  if (!split_cells(list, ',', names)) fail(Exit::usage, "--group: a quote never closes");
  std::vector<Index> inputs;
  for (const std::string& name : names) {
    const Index input = input_named(model, name);
    if (std::count(inputs.begin(), inputs.end(), input) > 0) {
      fail(Exit::usage, "--group holds ", in_quotes(name), " twice");
    }
    inputs.push_back(input);
  }
  return inputs;
}

std::string with_error(double value, double error) {
  return fixed(value, 4) + (error > 0 ? " ± " + fixed(error, 4) : "");
}

using lassokrig::Shapley;

std::string with_sample(const std::string& sobol, bool from_runs,
                        const std::optional<Shapley>& shapley) {
  auto json = nlohmann::ordered_json::parse(sobol);
  json["sample_from"] = from_runs ? "runs" : "distributions";
  if (shapley) {
    json["shapley"] = shapley->effects;
    json["shapley_error"] = shapley->errors;
  }
  return json.dump(2) + '\n';
}

std::string input_table(const Model& model, const lassokrig::Sobol& sobol,
                        const std::optional<Shapley>& shapley) {
  const Texts names = model.input_names();
  std::vector<Texts> rows = {{"input", "alone (first)", "in all (total)"}};
  if (shapley) rows[0].emplace_back("fair share (Shapley)");
  for (const Index j : descending_order(shapley ? shapley->effects : sobol.total)) {
    rows.push_back({names[j], with_error(sobol.first[j], sobol.first_error[j]),
                    with_error(sobol.total[j], sobol.total_error[j])});
    if (shapley) rows.back().push_back(with_error(shapley->effects[j], shapley->errors[j]));
  }
  return aligned(rows);
}

std::string group_table(const std::vector<InputGroup>& groups) {
  if (groups.empty()) return "";
  std::vector<Texts> rows = {{"group", "alone (closed)", "in all (total)"}};
  for (const auto& [names, indices] : groups) {
    rows.push_back({joined(names, ", "), with_error(indices.closed, indices.closed_error),
                    with_error(indices.total, indices.total_error)});
  }
  return '\n' + aligned(rows);
}

void analyse(const Arguments& arguments) {
  lassokrig::Options options = library_options(arguments);
  const Model model = chosen_response(load_model(arguments.operands[0]), arguments);
  add_input_samples(options, model, arguments);
  const lassokrig::Result law = model.analyse("inputs", options);
  const bool is_dependent = law.number("dependent") != 0;
  const bool from_runs = model.samples_runs(options);
  if (from_runs) options.set("sample_from", "runs");
  const Texts names = model.input_names();
  std::vector<InputGroup> groups;
  for (const std::string& list : arguments.has("group") ? arguments.flags.at("group") : Texts()) {
    const std::vector<Index> inputs = group_inputs(model, list);
    groups.push_back({{}, model.sobol_group(inputs, options)});
    for (const Index j : inputs) groups.back().names.push_back(names[j]);
  }
  const lassokrig::Sobol sobol = model.sobol(options);
  const lassokrig::Moments moments = model.moments(options);
  const auto shapley = is_dependent ? std::optional(model.shapley(options)) : std::nullopt;
  const std::string dependence = model.dependence();
  if (!dependence.empty() && (from_runs || !is_dependent)) {
    print_note(dependence + (from_runs
                                 ? " So these figures are for inputs that vary in that way."
                                 : " These figures vary them independently, and may mislead."));
  }
  if (arguments.has("json"))
    return print(with_sample(sobol_json(model, moments, sobol, groups), from_runs, shapley));
  const bool has_even_levels = std::ranges::any_of(names, [&](const std::string& name) {
    return law.text("distributions." + name) == "equally likely";
  });
  const std::string response = on_one_line(model.response_name());
  const std::string remarks = concat(
      response, " has mean ", significant(moments.mean, 5), " and standard deviation ",
      significant(std::sqrt(moments.variance), 4), " when the inputs vary ",
      from_runs      ? "together as they do in the runs. "
      : is_dependent ? "together. "
                     : "independently. ",
      is_dependent
          ? "The first index then "
            "includes what an input shares with those that move with it, and the total index "
            "leaves that out. Shapley effects divide it evenly, and sum to 1. "
          : "",
      has_even_levels ? "The levels of a category are equally likely. " : "",
      moments.mean_error > 0 ? "± is the standard error of the Monte Carlo estimate."
                             : "The figures come exactly from the model's coefficients.");
  print(concat("Each input's share in the variance of ", response,
               from_runs ? ", where the runs are" : " (Sobol' indices)", "\n\n",
               input_table(model, sobol, shapley), group_table(groups), '\n',
               wrapped("", remarks, 0)));
}

}  // namespace

Command sobol_command() {
  return {"sobol",
          "Tells which inputs matter, by Sobol' indices.",
          {"MODEL"},
          "The first-order index is the share of the variance due to an input alone. The total "
          "index adds its interactions. Inputs that depend on each other vary as they do in the "
          "runs, or as --correlations or --input-samples say, and get Shapley effects too.",
          {"model.json", "model.json --group width,height --distributions 'normal(0, 1)'"},
          {{"group", "INPUTS", "Also gives the indices of these inputs together. May be repeated.",
            0, true},
           input_samples_flag(),
           response_flag(),
           json_flag()},
          false,
          options_without_tables("sobol"),
          analyse};
}

}  // namespace lkr::cli
