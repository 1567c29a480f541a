#include <array>

#include "console.hpp"
#include "table_output.hpp"
#include "training.hpp"

namespace lkr::cli {
namespace {

using lassokrig::At;
using lassokrig::Path;

enum class View { path, choice, curve };

// The coefficients come after them.
Texts first_columns(View view) {
  if (view == View::curve) return {"lambda", "error", "standard_error"};
  return {"step", "lambda", "intercept"};
}

template <class Fit>
Numbers coefficient_row(double step, double lambda, const Fit& fit) {
  Numbers row = fit.coefficients;
  row.insert(row.begin(), {step, lambda, fit.intercept});
  return row;
}

void write_knots(const Path& path, TableOutput& output) {
  const bool has_refit = if_defined([&] { return path.refit(0); }).has_value();
  const Numbers lambdas = path.lambdas();
  if (has_refit) output.add_column("loo_error");
  for (Index k = 0; k < path.step_count(); ++k) {
    const auto step = static_cast<double>(k);
    Numbers row;
    if (has_refit) {
      const lassokrig::Refit refit = path.refit(k);
      row = coefficient_row(step, lambdas[k], refit);
      row.push_back(refit.error);
    } else {
      row = coefficient_row(step, lambdas[k], path.coefficients(At::step(step)));
    }
    output.add_row(row);
  }
}

void write_choice(const Path& path, TableOutput& output) {
  const auto [lambda, step] = path.choice();
  output.add_row(coefficient_row(step, lambda, path.coefficients(At::step(step))));
}

void write_curve(const Path& path, TableOutput& output) {
  const auto [lambdas, errors, standard_errors] = path.curve();
  for (std::size_t k = 0; k < lambdas.size(); ++k) {
    output.add_row(std::array{lambdas[k], errors[k], standard_errors[k]});
  }
}

void note_surprises(const Path& path) {
  const Texts names = path.column_names();
  Texts aside;
  for (const Index column : path.set_aside()) aside.push_back(names[column]);
  if (!aside.empty()) {
    print_note("set aside at some step, as constant or dependent on other columns: " +
               shortened(joined(aside, ", "), 400));
  }
  if (path.stop() == lassokrig::Stop::step_limit) print_note("the path was cut at --max-steps");
  if (path.stop() == lassokrig::Stop::stalled) print_note("rounding error ended the path early");
}

void check_flags(const Arguments& arguments, View view) {
  if (view != View::path && arguments.options.contains("refit")) {
    fail(Exit::usage, "--refit goes with --print path only");
  }
  for (const char* option : {"folds", "fold_ids", "rule"}) {
    const std::string flag = flag_of(option);
    const bool is_given =
        arguments.options.contains(option) || arguments.has(flag.substr(2) + "-column");
    if (view == View::path && is_given) {
      fail(Exit::usage, flag, " is for cross-validation: add --print choice or --print curve");
    }
  }
}

void trace(const Arguments& arguments) {
  const auto view = static_cast<View>(arguments.choice("print", {"path", "choice", "curve"}));
  check_flags(arguments, view);
  TableOutput output(arguments, first_columns(view));
  lassokrig::Options options = library_options(arguments);
  const Training training = read_training(arguments, /*takes_categories=*/false);
  const TrainingTable& runs = training.runs;
  for (const Extra& extra : training.extras) options.set(extra.option, extra.values);
  if (!arguments.options.contains("input_names")) options.set("input_names", runs.input_names);
  const lassokrig::MatrixView x(runs.x.data(), runs.rows(), std::ssize(runs.input_names));
  const auto fit = view == View::path ? Path::fit : Path::cross_validate;
  const Path path = on_lines(runs.lines, [&] { return fit(x, runs.y, options); });
  note_surprises(path);
  for (const std::string& name : view == View::curve ? Texts() : path.column_names()) {
    output.add_column(name);
  }
  (view == View::path     ? write_knots
   : view == View::choice ? write_choice
                          : write_curve)(path, output);
  output.finish();
}

}  // namespace

Command path_command() {
  std::vector<Flag> flags = training_flags({"weights", "fold_ids"});
  flags.insert(flags.begin(),
               {output_flag("Writes the table to a file: CSV, or a workbook if it ends in .xlsx."),
                {"print", "WHAT",
                 "path: every knot (the default). choice: the one row that cross-validation "
                 "chooses. curve: the cross-validated mean squared error at each lambda."}});
  return {
      "path",
      "Traces the Lasso, LAR or stagewise path of a linear model.",
      {"DATA.csv"},
      "It prints CSV with the columns step, lambda, intercept and a coefficient for each input. "
      "With --refit yes these are the least-squares coefficients, followed by loo_error.",
      {"data.csv --variant lar", "data.csv --print choice --rule min"},
      flags,
      true,
      options_in_scope("path path_cv"),
      trace};
}

}  // namespace lkr::cli
