#include "input.hpp"
#include "study_tables.hpp"
#include "table/columns.hpp"

namespace lkr::cli {
namespace {

// Row after row. A run on a level that the design does not list cannot crowd it, and is left out.
Numbers existing_runs(const Arguments& arguments, const std::string& path,
                      const InputNames& inputs) {
  TableReader table = open_table(arguments, path);
  const Columns columns = model_columns(table, inputs.names, {}, std::nullopt);
  std::vector<Field> fields;
  for (const Texts& levels : inputs.levels) {
    fields.push_back(
        {columns[fields.size()], levels.empty() ? Role::input : Role::text, Levels(levels)});
  }
  table.select(fields, [](Index) { return "Its range is one of numbers"; });
  Numbers runs;
  while (table.next()) {
    Numbers run;
    for (const Field& field : fields) {
      if (field.role == Role::input) {
        run.push_back(table.values()[run.size()]);
        continue;
      }
      const auto level =
          field.levels.find(table.record().cells[field.column], table.decimal_mark());
      if (!level) break;
      run.push_back(static_cast<double>(*level));
    }
    if (run.size() == fields.size()) runs.insert(runs.end(), run.begin(), run.end());
  }
  return runs;
}

void design(const Arguments& arguments) {
  std::vector<RangeOperand> ranges;
  InputNames inputs;
  for (const std::string& operand : arguments.operands) {
    ranges.push_back(range_operand(operand));
    inputs.names.push_back(ranges.back().name);
    inputs.levels.push_back(ranges.back().words());
  }
  const std::optional<std::string> extended = arguments.text("extend");
  RunWriter writer(arguments, inputs);
  lassokrig::Options options = options_with(arguments, ranges);
  if (const Numbers runs = extended ? existing_runs(arguments, *extended, inputs) : Numbers();
      !runs.empty()) {
    options.set("existing_runs", runs);
  }
  const Index count = arguments.whole_number("count", 10 * std::ssize(ranges), 1, 10'000'000);
  writer.write(lassokrig::latin_hypercube(count, std::ssize(ranges), options));
}

}  // namespace

Command design_command() {
  return {
      "design",
      "Plans the first runs, spread evenly over the inputs' ranges.",
      {"NAME=LOW:HIGH..."},
      "It prints a maximin Latin hypercube as CSV. Add a column for the response to it. A range "
      "may end in :int for whole numbers or in :log to spread its logarithm, or be a list, as in "
      "material=steel,alu, or a distribution, as in 'load=normal(500,40)'.",
      {"length=1:3 load=200:900 -n 25 -o plan.csv",
       "teeth=10:40:int k=1e-3:1:log material=steel,alu",
       "a=0:1 b=0:1 c=0:1 --constraint 'a+b+c=1' --extend runs.csv -n 5"},
      {{"count", "N", "The number of runs. Default: ten for each input.", 'n'},
       constraint_flag("A constraint on the inputs, such as 'a + 2*b <= 1' or 'a*b^2 >= 3'."),
       {"extend", "TABLE", "Runs that exist. The new ones fill the gaps between them."},
       output_flag("Writes the CSV to a file."),
       append_flag()},
      true,
      study_options("design"),
      design};
}

}  // namespace lkr::cli
