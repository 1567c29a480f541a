#include "console.hpp"
#include "input.hpp"
#include "study_tables.hpp"

namespace lkr::cli {
namespace {

constexpr std::array<const char*, 4> kFrontFigures = {"mean", "sd", "lower", "upper"};

void write_front(const lassokrig::Result& found, const InputNames& inputs, TableOutput& table) {
  std::vector<lassokrig::Matrix> figures;
  figures.reserve(kFrontFigures.size());
  for (const char* name : kFrontFigures) figures.push_back(found.matrix(name));
  for (const std::string& objective : found.texts("objectives")) {
    for (const char* name : kFrontFigures) table.add_column(concat(objective, '_', name));
  }
  table.add_column("chance");
  const lassokrig::Matrix x = found.matrix("x");
  const Numbers chances = found.numbers("chance");
  for (Index i = 0; i < x.rows(); ++i) {
    add_cells(inputs, x, i, table);
    for (Index k = 0; k < figures[0].cols(); ++k) {
      for (const lassokrig::Matrix& figure : figures) table.add_number(figure(i, k));
    }
    table.add_number(chances[i]);
    table.end_row();
  }
  table.finish();
}

void front(const Arguments& arguments) {
  const Model model = load_model(arguments.operands[0]);
  const InputNames inputs{model.input_names(), input_levels(model)};
  std::optional<Output> json;
  std::optional<TableOutput> table;
  if (arguments.has("json")) {
    json.emplace(arguments);
  } else {
    table.emplace(arguments, inputs.names);
  }
  lassokrig::Options options = options_for(model, arguments);
  if (arguments.has("count")) {
    options.set("count", concat(arguments.whole_number("count", 0, 1, 1000)));
  }
  const lassokrig::Result found = model.analyse("front", options);
  for (const std::string& note : found.texts("notes")) print_note(in_tool_terms(note));
  json ? json->finish(found.json()) : write_front(found, inputs, *table);
}

}  // namespace

Command front_command() {
  return {
      "front",
      "Predicts the best trade-offs between several objectives: their Pareto front.",
      {"MODEL", "[NAME=LOW:HIGH]..."},
      "It prints CSV: the inputs of each point, each objective's mean, sd and 95% interval, and "
      "the chance that a run there succeeds and keeps the limits. Ranges are as for `suggest`.",
      {"model.json --objective min:mass --objective max:life -o front.csv",
       "model.json load=500 --objective min:mass --objective min:cost --constraint 'life>=1e4'"},
      {objective_flag("Give two or more."),
       {"count", "N", "The most points. Default: 50.", 'n'},
       constraint_flag("A limit on a response, or a constraint on the inputs."),
       output_flag("Writes the table to a file."),
       json_flag()},
      false,
      study_options("front"),
      front};
}

}  // namespace lkr::cli
