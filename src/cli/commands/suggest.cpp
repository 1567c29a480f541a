#include <nlohmann/json.hpp>

#include "calibrate.hpp"
#include "console.hpp"
#include "input.hpp"
#include "study_tables.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

using lassokrig::Result;

Numbers run_in(const lassokrig::Matrix& x, Index row) {
  return {x.data() + row * x.cols(), x.data() + (row + 1) * x.cols()};
}

Texts notes_of(const Result& advice) {
  Texts notes = advice.texts("notes");
  for (std::string& note : notes) note = in_tool_terms(note);
  return notes;
}

// With several objectives, what would be a number is a list with one for each.
std::string advice_json(const Result& advice, const InputNames& inputs) {
  using Json = nlohmann::ordered_json;
  const auto point = [&](const Numbers& x) {
    Json values;
    for (Index j = 0; j < std::ssize(x); ++j) {
      values.push_back(inputs.levels[j].empty() ? Json(x[j]) : Json(inputs.cell(j, x[j])));
    }
    return values;
  };
  const auto by_objective = [](const lassokrig::Matrix& table, Index row) {
    return table.cols() == 1 ? Json(table(row, 0)) : Json(run_in(table, row));
  };
  Json json;
  json["inputs"] = inputs.names;
  const lassokrig::Matrix x = advice.matrix("x"), bounds = advice.matrix("bounds");
  const lassokrig::Matrix means = advice.matrix("mean"), sds = advice.matrix("sd");
  const Numbers values = advice.numbers("criterion"), exploring = advice.numbers("exploring");
  for (Index i = 0; i < x.rows(); ++i) {
    const Numbers sides = run_in(bounds, i);
    json["suggestions"].push_back({{"x", point(run_in(x, i))},
                                   {"mean", by_objective(means, i)},
                                   {"sd", by_objective(sds, i)},
                                   {"criterion", values[i]},
                                   {"exploring", exploring[i] != 0},
                                   {"bounds", std::vector<int>(sides.begin(), sides.end())}});
  }
  Json best_runs = Json::array();
  const Numbers rows = advice.numbers("best_runs.rows");
  const lassokrig::Matrix best_x = advice.matrix("best_runs.x");
  const lassokrig::Matrix best_values = advice.matrix("best_runs.values");
  for (Index i = 0; i < std::ssize(rows); ++i) {
    best_runs.push_back({{"row", static_cast<Index>(rows[i]) + 1},
                         {"x", point(run_in(best_x, i))},
                         {"value", by_objective(best_values, i)},
                         {"feasible", advice.number("best_runs.feasible") != 0}});
  }
  if (const Texts objectives = advice.texts("objectives"); objectives.size() > 1) {
    json["objectives"] = objectives;
    json["best_runs"] = best_runs;
  } else {
    json["response"] = objectives[0];
    json["best_run"] = best_runs.empty() ? Json() : best_runs[0];
    json["optimum"] = nullptr;
  }
  if (advice.has("optimum.x")) {
    json["optimum"] = {
        {"x", point(advice.numbers("optimum.x"))}, {"mean", advice.number("optimum.mean")},
        {"sd", advice.number("optimum.sd")},       {"lower", advice.number("optimum.lower")},
        {"upper", advice.number("optimum.upper")}, {"chance", advice.number("optimum.chance")}};
  }
  json["converged"] = advice.number("converged") != 0;
  json["notes"] = notes_of(advice);
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

// Near a limit the interval is lopsided, and the mean plus an sd could lie beyond it.
std::string spread_of_optimum(const Result& advice) {
  const double mean = advice.number("optimum.mean"), sd = advice.number("optimum.sd");
  const double lower = advice.number("optimum.lower"), upper = advice.number("optimum.upper");
  if (lower <= mean - sd && mean + sd <= upper) return " ± " + significant(sd, 2);
  return concat(" (95% between ", significant(lower, 6), " and ", significant(upper, 6), ')');
}

void print_standing(const Result& advice, const InputNames& inputs) {
  const auto place = [&](const Numbers& x) {
    Texts cells;
    for (Index j = 0; j < std::ssize(x); ++j) {
      cells.push_back(
          concat(inputs.names[j], '=',
                 inputs.levels[j].empty() ? significant(x[j], 7) : inputs.cell(j, x[j])));
    }
    return listed(cells, 12);
  };
  const Texts objectives = advice.texts("objectives");
  const bool has_feasible = advice.number("best_runs.feasible") != 0;
  if (has_feasible && objectives.size() > 1) {
    print_note(concat("The Pareto front so far has ",
                      count_of(std::ssize(advice.numbers("best_runs.rows")), "run"),
                      ". `lassokrig front` predicts all of it."));
  } else if (has_feasible) {
    print_note(concat("The best run so far has ", objectives[0], " = ",
                      significant(advice.number("best_runs.values"), 6), " at ",
                      place(advice.numbers("best_runs.x")), '.'));
  }
  if (advice.has("optimum.x") && advice.number("optimum.chance") > 0.5) {
    print_note(concat("The predicted optimum is ", objectives[0], " = ",
                      significant(advice.number("optimum.mean"), 6), spread_of_optimum(advice),
                      " at ", place(advice.numbers("optimum.x")), '.'));
  }
}

// Row after row. A row that has a response, or the mark of a failure, is no longer under way.
Numbers runs_under_way(const Model& model, const Arguments& arguments, const std::string& path) {
  TableReader table = open_table(arguments, path);
  table.select(input_fields(model, table, arguments),
               [](Index) { return "The model needs a value there"; });
  std::vector<Index> responses;
  for (const std::string& name : model.response_names()) {
    std::ranges::copy(table.columns_named(name), std::back_inserter(responses));
  }
  const auto is_filled = [&](Index column) { return !table.record().cells[column].empty(); };
  Numbers runs;
  while (table.next()) {
    if (std::ranges::any_of(responses, is_filled)) continue;
    runs.insert(runs.end(), table.values().begin(), table.values().end());
  }
  return runs;
}

void suggest(const Arguments& arguments) {
  const Index count = arguments.whole_number("count", 1, 1, 1000);
  const Model model = load_model(arguments.operands[0]);
  const InputNames inputs{model.input_names(), input_levels(model)};
  const std::optional<std::string> pending = arguments.text("pending");
  RunWriter writer(arguments, inputs);

  lassokrig::Options options = options_for(model, arguments);
  options.set("count", concat(count));
  add_input_samples(options, model, arguments);
  if (const auto name = arguments.text("response")) {
    options.set("response", model.response_names()[response_named(model, *name)]);
  }
  if (pending) {
    const Numbers runs = runs_under_way(model, arguments, *pending);
    if (!runs.empty()) options.set("pending_runs", runs);
  }
  if (arguments.has("measurements")) {
    const Result found = sharpening_runs(model, options, arguments);
    return arguments.has("json") ? writer.write_text(found.json())
                                 : writer.write(found.matrix("x"));
  }
  const Result advice = model.analyse("suggest", options);
  const lassokrig::Matrix x = advice.matrix("x");
  if (!arguments.has("json")) print_standing(advice, inputs);
  for (const std::string& note : notes_of(advice)) print_note(note);
  if (x.rows() == 0) fail(Exit::computation, in_tool_terms(advice.text("shortage")));
  arguments.has("json") ? writer.write_text(advice_json(advice, inputs)) : writer.write(x);
}

}  // namespace

Command suggest_command() {
  return {
      "suggest",
      "Proposes the next runs, to find an optimum or a probability, or to improve the model.",
      {"MODEL", "[NAME=LOW:HIGH]..."},
      "It prints their inputs as CSV, and tells how the study stands. An input stays within the "
      "range of the data unless you give it another, in any form that `design` takes, or fix it "
      "with NAME=VALUE.",
      {"model.json --objective max:y", "model.json load=500 -n 5 --criterion sd",
       "model.json teeth=10:40:int --objective min:mass --constraint 'stress<=200'",
       "model.json --objective min:mass --objective max:life -n 4",
       "model.json --measurements field.csv --parameters a,b -n 5",
       "model.json --criterion boundary --target 200 --distributions 'normal(0, 1)'"},
      {{"count", "N", "The number of runs. Default: 1.", 'n'},
       response_flag("Of several responses, the one to optimise or to learn about."),
       objective_flag("Repeat it to look for the best trade-offs between several."),
       constraint_flag("A limit on a response, such as 'stress<=200', or a constraint on the "
                       "inputs, such as 'a+b+c=1' or 'a*b<=2'."),
       input_samples_flag(),
       {"measurements", "TABLE", "Chooses the runs that best sharpen a calibration against these."},
       {"pending", "TABLE", "Runs that are under way: its rows that have no response yet."},
       output_flag("Writes the runs to a file, unless it holds responses."),
       append_flag(),
       json_flag()},
      true,
      study_options("suggest sharpen"),
      suggest};
}

}  // namespace lkr::cli
