#include "input.hpp"
#include "output.hpp"
#include "text/text_layout.hpp"

namespace lkr::cli {
namespace {

std::string how_to_use(const lassokrig::Result& written, bool has_sd) {
  const std::string format = written.text("format");
  if (format == "xlsx") {
    return wrapped("", "Type inputs in the sheet Predict, and its formulas give the mean.", 0);
  }
  if (format == "fmu") {
    return wrapped("",
                   concat("It is an FMU of FMI 2.0, for model exchange and co-simulation. It holds "
                          "a binary for ",
                          written.text("platform"), ", and C sources for other systems."),
                   0);
  }
  const std::string start = "  void " + written.text("name");
  return concat("It needs only libm, and defines\n", start, "(const double *x, double *mean);\n",
                start, "_gradient(const double *x, double *mean, double *gradient);\n",
                has_sd ? start + "_sd(const double *x, double *mean, double *sd);\n" : "");
}

void export_model(const Arguments& arguments) {
  const std::string path = arguments.text("output").value_or("-");
  if (path == "-") {
    fail(Exit::usage, "name the file to write, as in -o model.c, -o model.fmu or -o model.xlsx");
  }
  // The library writes the file, once this has found that it may be replaced.
  const Output allowed(arguments, {Contents::Kind::exported});
  lassokrig::Options options = library_options(arguments);
  if (arguments.has("sd")) options.set("sd", "yes");
  const Model model = narrowed(load_model(arguments.operands[0]), arguments);
  const lassokrig::Result written = model.export_to(path, options);
  if (arguments.has("json")) return print(written.json());
  const auto names = [&](const char* entry) {
    return wrapped(concat(entry, ':'), listed(each_in_quotes(written.texts(entry)), 20), 11);
  };
  const auto kilobytes = static_cast<Index>(written.number("bytes") + 999) / 1000;
  print(concat("Wrote ", on_one_line(path), " (", kilobytes, " kB).\n", names("inputs"),
               names("responses"), how_to_use(written, arguments.has("sd"))));
}

}  // namespace

Command export_command() {
  return {"export",
          "Writes a model as C, as an FMU or as a workbook, which work without lassokrig.",
          {"MODEL"},
          "The name of the file chooses the format. NAME.c defines void NAME(const double *x, "
          "double *mean), and its gradient. NAME.fmu follows FMI 2.0. NAME.xlsx has formulas for "
          "the mean.",
          {"model.json -o drag.c --sd", "model.json -o drag.fmu", "model.json -o drag.xlsx"},
          {output_flag("The file to write: NAME.c, NAME.fmu or NAME.xlsx."),
           {"sd", "", "Also gives the sd, in C and in an FMU."},
           response_flag("Of several responses, only this one."),
           json_flag()},
          false,
          {},
          export_model};
}

}  // namespace lkr::cli
