#include <nlohmann/json.hpp>

#include "console.hpp"
#include "input.hpp"
#include "study_tables.hpp"

namespace lkr::cli {
namespace {

struct BestRun {
  Index row = 0;
  Numbers x;
  double value = 0;
  std::int32_t is_feasible = 0;
};

struct Optimum {
  Numbers x;
  double mean = 0, sd = 0, chance = 0;
};

struct Advice {
  Index response = 0;
  lassokrig::Matrix x;
  Numbers values;
  std::vector<std::int32_t> exploring, bounds;
  std::optional<BestRun> best_run;
  std::optional<Optimum> optimum;
  std::int32_t has_converged = 0;
  Texts notes;
};

Numbers run_in(const lassokrig::Matrix& x, Index row) {
  return {x.data() + row * x.cols(), x.data() + (row + 1) * x.cols()};
}

Advice advice_from(const Model& model, Index count, const lassokrig::Options& options) {
  using lassokrig::detail::check;
  using lassokrig::detail::read_value;
  const Index d = model.input_count();
  const std::unique_ptr<lkr_advice, void (*)(lkr_advice*)> handle(
      read_value<lkr_advice*>(lkr_model_advise, options.handle().get(), model.get(), count, d,
                              nullptr, nullptr),
      lkr_advice_free);
  Advice advice;
  advice.response = read_value<Index>(lkr_advice_response, handle.get());
  advice.x = lassokrig::Matrix(count, d);
  advice.values.resize(count);
  advice.exploring.resize(count);
  advice.bounds.resize(count * d);
  check(lkr_advice_runs(handle.get(), LKR_ROW_MAJOR, count, d, advice.x.data(),
                        advice.values.data(), advice.exploring.data(), advice.bounds.data()));
  advice.best_run = if_defined([&] {
    BestRun best;
    check(lkr_advice_best_run(handle.get(), &best.row, &best.is_feasible));
    const auto data = model.response(advice.response).data();
    best.x = run_in(data.x, best.row);
    best.value = data.y[best.row];
    return best;
  });
  advice.optimum = if_defined([&] {
    Optimum best{Numbers(d)};
    check(lkr_advice_optimum(handle.get(), d, best.x.data(), &best.mean, &best.sd, &best.chance));
    return best;
  });
  check(lkr_advice_converged(handle.get(), &advice.has_converged));
  advice.notes = lassokrig::detail::read_texts(
      read_value<Index>(lkr_advice_note_count, handle.get()), lkr_advice_note, handle.get());
  for (std::string& note : advice.notes) note = in_tool_terms(note);
  return advice;
}

std::string advice_json(const Advice& advice, const Model& response, const InputNames& inputs) {
  using Json = nlohmann::ordered_json;
  const auto point = [&](const Numbers& x) {
    Json values;
    for (Index j = 0; j < std::ssize(x); ++j) {
      values.push_back(inputs.levels[j].empty() ? Json(x[j]) : Json(inputs.cell(j, x[j])));
    }
    return values;
  };
  const lassokrig::Prediction there = response.predict(advice.x);
  Json json;
  json["inputs"] = inputs.names;
  for (Index i = 0; i < advice.x.rows(); ++i) {
    const auto bounds = advice.bounds.begin() + i * advice.x.cols();
    json["suggestions"].push_back({{"x", point(run_in(advice.x, i))},
                                   {"mean", there.mean[i]},
                                   {"sd", there.sd[i]},
                                   {"criterion", advice.values[i]},
                                   {"exploring", advice.exploring[i] != 0},
                                   {"bounds", std::vector<int>(bounds, bounds + advice.x.cols())}});
  }
  json["response"] = response.response_name();
  json["best_run"] = json["optimum"] = nullptr;
  if (const auto& best = advice.best_run) {
    json["best_run"] = {{"row", best->row + 1},
                        {"x", point(best->x)},
                        {"value", best->value},
                        {"feasible", best->is_feasible != 0}};
  }
  if (const auto& best = advice.optimum) {
    json["optimum"] = {
        {"x", point(best->x)}, {"mean", best->mean}, {"sd", best->sd}, {"chance", best->chance}};
  }
  json["converged"] = advice.has_converged != 0;
  json["notes"] = advice.notes;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

void print_standing(const Advice& advice, const std::string& response, const InputNames& inputs) {
  const auto place = [&](const Numbers& x) {
    Texts cells;
    for (Index j = 0; j < std::ssize(x); ++j) {
      cells.push_back(
          concat(inputs.names[j], '=',
                 inputs.levels[j].empty() ? significant(x[j], 7) : inputs.cell(j, x[j])));
    }
    return listed(cells, 12);
  };
  if (const auto& best = advice.best_run; best && best->is_feasible != 0) {
    print_note(concat("The best run so far has ", response, " = ", significant(best->value, 6),
                      " at ", place(best->x), '.'));
  }
  if (const auto& best = advice.optimum; best && best->chance > 0.5) {
    print_note(concat("The predicted optimum is ", response, " = ", significant(best->mean, 6),
                      " ± ", significant(best->sd, 2), " at ", place(best->x), '.'));
  }
}

// Row after row. A row that has a response, or the mark of a failure, is no longer under way.
Numbers runs_under_way(const Model& model, const Arguments& arguments, const std::string& path) {
  TableReader table = open_table(arguments, path);
  table.select(input_fields(model, table, arguments),
               [](Index) { return "The model needs a value there"; });
  const std::vector<Index> responses = table.columns_named(model.response_names()[0]);
  Numbers runs;
  while (table.next()) {
    if (!responses.empty() && !table.record().cells[responses[0]].empty()) continue;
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

  std::vector<RangeOperand> ranges;
  for (const std::string& operand : std::span(arguments.operands).subspan(1)) {
    ranges.push_back(range_operand(operand));
    ranges.back().name = inputs.names[input_named(model, ranges.back().name)];
  }
  lassokrig::Options options = options_with(arguments, ranges);
  if (const auto name = arguments.text("response")) {
    options.set("response", model.response_names()[response_named(model, *name)]);
  }
  if (pending) {
    const Numbers runs = runs_under_way(model, arguments, *pending);
    if (!runs.empty()) options.set("pending_runs", runs);
  }
  const Advice advice = advice_from(model, count, options);
  const Model response = model.response(advice.response);
  if (!arguments.has("json")) print_standing(advice, response.response_name(), inputs);
  for (const std::string& note : advice.notes) print_note(note);
  if (arguments.has("json")) return writer.write_text(advice_json(advice, response, inputs));
  writer.write(advice.x);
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
      {"model.json --goal maximize", "model.json load=500 -n 5 --criterion sd",
       "model.json teeth=10:40:int --response mass --constraint 'stress<=200'",
       "model.json --criterion boundary --target 200 --distributions 'normal(0, 1)'"},
      {{"count", "N", "The number of runs. Default: 1.", 'n'},
       response_flag("Of several responses, the one to optimise or to learn about."),
       constraint_flag("A limit on a response, such as 'stress<=200', or a linear constraint on "
                       "the inputs, such as 'a+b+c=1'."),
       {"pending", "TABLE", "Runs that are under way: its rows that have no response yet."},
       output_flag("Writes the runs to a file, unless it holds responses."),
       append_flag(),
       json_flag()},
      true,
      study_options("suggest"),
      suggest};
}

}  // namespace lkr::cli
