#include <algorithm>

#include "console.hpp"
#include "input.hpp"
#include "point_stream.hpp"
#include "records/cell.hpp"
#include "records/csv_writer.hpp"
#include "table_output.hpp"

namespace lkr::cli {
namespace {

// A label stays as it was typed, even if it looks like a number, as 1.10 and 12E3 do. Only a
// decimal comma becomes a point, like those of the predictions beside it.
void add_kept_cell(TableOutput& output, const std::string& cell, char decimal_mark,
                   bool is_number_column) {
  constexpr std::size_t kExactDigits = 15;
  const std::optional<Number> number = parse_number(cell, decimal_mark);
  if (!number) return output.add_text(without_formula_guard(cell));
  if (number->is_grouped && is_number_column) return output.add_number(number->value);
  const std::string spelling = number->is_grouped ? cell : replaced(cell, ",", ".");
  const bool loses_nothing =
      spelling == exact(number->value) ||
      (spelling == fixed(number->value, 0) && spelling.size() <= kExactDigits);
  if (is_number_column || loses_nothing) return output.add_number(number->value, spelling);
  output.add_text(spelling);
}

// Whether the column is one of the model's numbers, and so no label.
bool holds_model_values(const Model& model, const std::string& column) {
  const Texts inputs = model.input_names();
  const auto input = std::ranges::find(inputs, column);
  if (input != inputs.end()) return model.levels(input - inputs.begin()).empty();
  return std::ranges::count(model.response_names(), column) > 0;
}

// The probability that --interval gives.
std::optional<double> interval_of(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("interval");
  if (!text) return std::nullopt;
  const auto number =
      text->ends_with('%') ? parse_percentage(*text, '.') : parse_number(*text, '.');
  if (number && number->value > 0 && number->value < 1) return number->value;
  fail(Exit::usage, "--interval takes a probability between 0 and 1, such as 0.95, not ",
       in_quotes(*text));
}

// The columns that follow the kept ones: some for each response, and then the distance.
Texts predicted_names(const Texts& responses, const Arguments& arguments) {
  Texts parts = {"mean", "sd", "sd_observed"};
  if (arguments.has("interval")) {
    parts.insert(parts.end(), {"lower", "upper", "lower_observed", "upper_observed"});
  }
  Texts names = column_names(responses, parts);
  if (arguments.has("distance")) names.emplace_back("distance");
  return names;
}

// Their values, for each point.
std::vector<Numbers> predicted_rows(const lassokrig::Result& found, const Texts& responses,
                                    const Arguments& arguments) {
  const lassokrig::Matrix mean = found.matrix("mean"), sd = found.matrix("sd"),
                          sd_observed = found.matrix("sd_observed");
  std::vector<Numbers> rows(mean.rows());
  const auto add_columns = [&](const std::string& entry) {
    const lassokrig::Matrix values = found.matrix(entry);
    for (Index i = 0; i < values.rows(); ++i) {
      for (Index k = 0; k < values.cols(); ++k) rows[i].push_back(values(i, k));
    }
  };
  for (Index j = 0; j < std::ssize(responses); ++j) {
    for (Index i = 0; i < mean.rows(); ++i) {
      rows[i].insert(rows[i].end(), {mean(i, j), sd(i, j), sd_observed(i, j)});
    }
    if (!arguments.has("interval")) continue;
    const std::string response = responses.size() > 1 ? '.' + responses[j] : "";
    add_columns("quantiles" + response);
    add_columns("quantiles_observed" + response);
  }
  if (arguments.has("distance")) add_columns("distance");
  if (found.has("failure_chance")) add_columns("failure_chance");
  return rows;
}

void predict(const Arguments& arguments) {
  const std::optional<double> interval = interval_of(arguments);
  const Model model = narrowed(load_model(arguments.operands[0]), arguments);
  const Texts responses = model.response_names();
  TableReader table = open_table(arguments, arguments.operands[1]);
  Columns kept;
  if (const auto list = arguments.text("keep")) kept = listed_columns(table, "--keep", *list);
  Texts names;
  std::vector<bool> is_number_column;
  for (const Index column : kept) {
    names.push_back(table.columns()[column].name);
    is_number_column.push_back(holds_model_values(model, names.back()));
  }
  for (const std::string& name : predicted_names(responses, arguments)) names.push_back(name);
  const lassokrig::Result described = model.analyse("describe");
  const auto failed = static_cast<Index>(described.number("failed_runs"));
  if (failed > 0) names.emplace_back("failure_chance");
  TableOutput output(arguments, names);

  PointStream points(model, table, arguments, {}, kept);
  if (interval) points.ask_for_quantiles({(1 - *interval) / 2, (1 + *interval) / 2});
  if (failed > 0) points.ask_for_failure_chance();
  bool has_rows = false;
  while (const auto prediction = points.next_block()) {
    has_rows = true;
    const std::vector<Numbers> rows = predicted_rows(*prediction, responses, arguments);
    for (Index i = 0; i < points.rows(); ++i) {
      for (Index k = 0; k < std::ssize(kept); ++k) {
        add_kept_cell(output, points.text(i, k), table.decimal_mark(), is_number_column[k]);
      }
      output.add_row(rows[i]);
    }
  }
  if (!has_rows) print_note(table.name() + " has no rows to predict");
  output.finish();
  for (const std::string& meaning : described.texts("meaning")) {
    if (!meaning.empty()) print_note("the mean is " + meaning);
  }
  if (failed == 0) return;
  print_note(concat(count_of(failed, "run"),
                    " failed. The column failure_chance has the chance that ",
                    "a run fails, and the others hold if it does not"));
}

}  // namespace

Command predict_command() {
  return {
      "predict",
      "Predicts the response at the rows of a table.",
      {"MODEL", "POINTS.csv"},
      "Inputs are found by name, and other columns are ignored. It prints CSV with the columns "
      "mean, sd (of the underlying function) and sd_observed (of a new measurement). With several "
      "responses, each has these columns, as in stress_mean. If runs failed, the last column is "
      "failure_chance.",
      {"model.json points.csv", "model.json points.csv --keep case -o predictions.csv"},
      {output_flag("Writes the predictions to a file: CSV, or a workbook if it ends in .xlsx."),
       response_flag("Of several responses, the one to predict. Default: all."),
       {"interval", "PROBABILITY",
        "Adds the ends of an interval, such as 0.95: lower and upper for the function, and "
        "lower_observed and upper_observed for a new measurement."},
       {"distance", "",
        "Adds each point's distance from the nearest run. The runs are about 1 apart, and above 2 "
        "the model extrapolates."},
       model_inputs_flag(),
       {"keep", "COLUMNS", "Columns of the table to copy in front of the predictions.", 0, true}},
      true,
      {"threads"},
      predict};
}

}  // namespace lkr::cli
