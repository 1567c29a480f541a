#include "input.hpp"
#include "output.hpp"

namespace lkr::cli {
namespace {

void report(const Arguments& arguments) {
  Output output(arguments);
  if (!arguments.has("output") && output.is_terminal()) {
    fail(Exit::usage, "the report is a web page: name a file for it, as in -o report.html");
  }
  const lassokrig::Options options = library_options(arguments);
  output.finish(narrowed(load_model(arguments.operands[0]), arguments).report(options));
}

}  // namespace

Command report_command() {
  return {"report",
          "Writes a page of charts that shows a model and how far to trust it.",
          {"MODEL"},
          "The page is one HTML file that needs no network. The options are those of its Sobol' "
          "indices.",
          {"model.json -o report.html"},
          {output_flag("The page to write."), response_flag("Shows this response alone, in full.")},
          false,
          options_in_scope("sobol"),
          report};
}

}  // namespace lkr::cli
