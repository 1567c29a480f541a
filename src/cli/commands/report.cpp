#include "input.hpp"
#include "study_tables.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

void report(const Arguments& arguments) {
  Output output(arguments);
  if (!arguments.has("output") && output.is_terminal()) {
    fail(Exit::usage, "the report is a web page: name a file for it, as in -o report.html");
  }
  const Model model = narrowed(load_model(arguments.operands[0]), arguments);
  lassokrig::Options options = options_for(model, arguments);
  add_input_samples(options, model, arguments);
  output.finish(model.report(options));
}

}  // namespace

Command report_command() {
  return {"report",
          "Writes a page of charts that shows a model and how far to trust it.",
          {"MODEL", "[NAME=LOW:HIGH]..."},
          "The page is one HTML file that needs no network. The options are those of its Sobol' "
          "indices. With --objective it also draws the Pareto front, as `front` finds it in the "
          "ranges.",
          {"model.json -o report.html"},
          {output_flag("The page to write."), response_flag("Shows this response alone, in full."),
           input_samples_flag(), objective_flag("Give two or more, to draw their front."),
           constraint_flag("A limit or a constraint for the front.")},
          false,
          study_options("report"),
          report};
}

}  // namespace lkr::cli
