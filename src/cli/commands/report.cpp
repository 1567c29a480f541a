#include "input.hpp"
#include "output.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

void report(const Arguments& arguments) {
  Output output(arguments);
  if (!arguments.has("output") && output.is_terminal()) {
    fail(Exit::usage, "the report is a web page: name a file for it, as in -o report.html");
  }
  lassokrig::Options options = library_options(arguments);
  const Model model = narrowed(load_model(arguments.operands[0]), arguments);
  add_input_samples(options, model, arguments);
  output.finish(model.report(options));
}

}  // namespace

Command report_command() {
  return {"report",
          "Writes a page of charts that shows a model and how far to trust it.",
          {"MODEL"},
          "The page is one HTML file that needs no network. The options are those of its Sobol' "
          "indices.",
          {"model.json -o report.html"},
          {output_flag("The page to write."), response_flag("Shows this response alone, in full."),
           input_samples_flag()},
          false,
          options_without_tables("sobol"),
          report};
}

}  // namespace lkr::cli
