// `fit` and `show`, which print the same summary.
#include "console.hpp"
#include "input.hpp"
#include "json_output.hpp"
#include "output.hpp"
#include "training.hpp"

namespace lkr::cli {
namespace {

std::string summary_of(const Model& model, const Arguments& arguments) {
  if (arguments.has("json")) return model_json(model);
  std::string text;
  for (const std::string& line : split(model.summary(), '\n')) text += on_one_line(line) + '\n';
  return text;
}

// The library's warning counts rows, which are not the lines of the file.
void note_outliers(const Model& model, std::span<const Index> lines) {
  LineList outlying;
  for (const Index row : model.outliers()) {
    outlying.add(lines[row]);
  }
  if (outlying.count() == 0) return;
  print_note(concat("see the warning about outliers for ", outlying.text(),
                    " (--outliers drop leaves them out)"));
}

// The names go to the library with the table's columns.
lassokrig::Options settings_of(Arguments arguments) {
  for (const char* name : {"input_names", "response_name", "response_names"}) {
    arguments.options.erase(name);
  }
  return library_options(arguments);
}

void fit(const Arguments& arguments) {
  std::optional<Output> file;
  if (arguments.has("output")) file.emplace(arguments);
  if (file && file->is_standard() && arguments.has("json")) {
    fail(Exit::usage,
         "--json is for the summary, and the model takes its place on standard output");
  }
  const lassokrig::Options options = settings_of(arguments);
  Training training = read_training(arguments, /*takes_categories=*/true);
  const std::vector<Index> lines = training.runs.lines;
  const lassokrig::Table table = library_table(std::move(training), arguments);
  const Model model = on_lines(lines, [&] { return Model::fit_table(table, options); });
  if (file) file->finish(model.to_bytes());
  if (file && file->is_standard()) return;
  print(summary_of(model, arguments));
  if (model.response_count() == 1 && model.row_count() == std::ssize(lines))
    note_outliers(model, lines);
  if (!file && !arguments.has("json")) {
    print_note("the model was not saved; -o model.json saves it");
  }
}

void show(const Arguments& arguments) {
  print(summary_of(narrowed(load_model(arguments.operands[0]), arguments), arguments));
}

// The library's options, but for those that come from the table's columns.
Texts fit_options() {
  Texts names = options_in_scope("auto lasso ordinary universal pbk pck sparse");
  for (const char* name : {"levels", "fidelity", "gradients", "failed_runs"})
    std::erase(names, name);
  return names;
}

std::vector<HelpGroup> fit_help_groups() {
  return {{"What most fits need", "output response ignore method noise"},
          {"Flags that choose columns",
           "inputs responses categorical periodic noise-column fidelity-column gradient-columns "
           "fold-ids-column"},
          {"Options of the Gaussian process",
           "kernel likelihood optimizer transform warp metric metric-rank length-scales variance "
           "length-scale-min length-scale-max solver neighbors"},
          {"Options of the trend and its selection",
           "trend degree max-degree q-norm max-interaction polynomials distributions "
           "candidates max-terms variant rule folds fold-ids selection penalty"},
          {"Names and output", "json input-names response-name response-names"},
          {"Time and memory", "threads time-limit max-memory max-inputs max-candidates"}};
}

}  // namespace

Command fit_command() {
  std::vector<Flag> flags = training_flags({"noise", "fidelity", "fold_ids"});
  flags.insert(flags.begin(), output_flag("Saves the model. With -, prints it and no summary."));
  flags.insert(
      flags.end(),
      {{"responses", "COLUMNS", "Several responses for one model, as in stress,mass or 6-666.", 0,
        true},
       {"categorical", "COLUMNS",
        "Inputs whose values are unordered levels, be they words or numbers. Default: the columns "
        "of repeated words.",
        0, true},
       {"gradient-columns", "COLUMNS",
        "The response's derivative by each input, in the inputs' order, and then those of any "
        "further response. An empty cell is unknown.",
        0, true},
       json_flag()});
  return {"fit",
          "Fits a model to a table of runs, and prints a summary.",
          {"TRAIN.csv"},
          "The table has a row for each run, and a column for each input and for the response.",
          {"runs.csv -o model.json",
           "runs.csv --response stress --ignore run,remarks --method lasso -o model.json",
           "runs.xlsx --responses stress,mass --drop-missing -o model.json"},
          flags,
          true,
          fit_options(),
          fit,
          fit_help_groups()};
}

Command show_command() {
  return {"show",
          "Prints the summary of a saved model.",
          {"MODEL"},
          "The JSON form has every term, coefficient and parameter in full.",
          {"model.json", "model.json --json"},
          {response_flag("Of several responses, the one to describe."), json_flag()},
          false,
          {},
          show};
}

}  // namespace lkr::cli
