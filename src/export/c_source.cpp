// One file of C99: what it defines, the runtime, the model's two lists, and the functions.
#include <cmath>

#include "export/image.hpp"
#include "export/names.hpp"
#include "export/runtime/embedded.hpp"

namespace lkr::exporting {
namespace {

// 64 kB, which any thread's stack has room for.
constexpr Index kMostOnStack = 8192;

struct CFunction {
  const char* suffix;
  const char* more_parameters;
  const char* outputs;  // Of lkr_run.
};

std::vector<CFunction> functions_of(const Subject& subject) {
  std::vector<CFunction> functions = {{"", "", "mean, NULL, NULL"},
                                      {"_gradient", ", double *gradient", "mean, gradient, NULL"}};
  if (subject.has_sd()) functions.push_back({"_sd", ", double *sd", "mean, NULL, sd"});
  return functions;
}

std::string signature_of(const Subject& subject, const CFunction& function) {
  return concat("void ", subject.identifier, function.suffix, "(const double *x, double *mean",
                function.more_parameters, ')');
}

std::string opening_comment(const Subject& subject, const Image& image) {
  std::string text = concat("/* Exported by lassokrig ", subject.version, ": a model of ",
                            counted(subject.runs, "run"), ", in C99. Link it with -lm.\n *\n");
  for (const CFunction& function : functions_of(subject))
    text += concat(" *   ", signature_of(subject, function), ";\n");
  text +=
      " *\n * The inputs, with their ranges in the runs. Outside those the model extrapolates.\n";
  for (Index k = 0; k < subject.inputs(); ++k) {
    const Texts& levels = subject.levels(k);
    text += concat(" *   x[", k, "]  ", quoted_for_comment(subject.program.inputs.names[k]), ", ",
                   levels.empty() ? subject.range_text(k) : "a category, with these codes:", '\n');
    for (Index level = 0; level < length(levels); ++level)
      text += concat(" *           ", level, "  ", quoted_for_comment(levels[level]), '\n');
  }
  text += " *\n * The responses:\n";
  for (Index j = 0; j < subject.responses(); ++j)
    text += concat(" *   mean[", j, "]  ", quoted_for_comment(subject.program.responses[j]),
                   subject.outcomes[j], '\n');
  text += concat(" *\n * gradient[j * ", subject.inputs(),
                 " + k] is the derivative of mean[j] by x[k], or 0 for a category.\n");
  if (subject.has_sd()) text += " * sd[j] is the standard deviation of mean[j], without noise.\n";
  return concat(
      text, " * If an input is not finite, or is no code of its category, all results are NaN.\n",
      " * Any number of threads may call the functions. A call takes ",
      (8 * image.work + 999) / 1000,
      image.work <= kMostOnStack ? " kB of the stack" : " kB from malloc, and gives NaN without it",
      ".\n * Do not compile this file with -ffast-math.\n */\n");
}

std::string c_literal(std::int32_t value) { return std::to_string(value); }

std::string c_literal(double value) {
  if (!std::isfinite(value)) return value > 0 ? "HUGE_VAL" : value < 0 ? "-HUGE_VAL" : "NAN";
  const std::string digits = format_exact(value);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

template <class Values>
void append_array(std::string& text, const std::string& declaration, const Values& values) {
  text += concat("static const ", declaration, "[] = {\n");
  std::size_t line = text.size();
  for (const auto value : values) {
    if (text.size() - line > 72) line = text.append("\n").size();
    text.append(" ").append(c_literal(value)).append(",");
  }
  text += "\n};\n\n";
}

}  // namespace

std::string c_source(const Subject& subject) {
  const Image image = image_of(subject);
  const bool is_on_stack = image.work <= kMostOnStack;
  const std::string code = concat("lkr_", subject.identifier, "_model_code");
  const std::string numbers = concat("lkr_", subject.identifier, "_model_numbers");

  // The guard lets one file include several models.
  std::string text = concat(opening_comment(subject, image), "#ifndef LKR_RUNTIME_1\n",
                            "#define LKR_RUNTIME_1\n\n", model_runtime_source(), "#endif\n\n",
                            is_on_stack ? "" : "#include <stdlib.h>\n\n");
  append_array(text, "int32_t " + code, image.code);
  append_array(text, "double " + numbers, image.numbers);
  text += "#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
  for (const CFunction& function : functions_of(subject)) {
    const std::string signature = signature_of(subject, function);
    text += concat('\n', signature, ";\n", signature, " {\n",
                   is_on_stack ? concat("  double work[", image.work, "];\n")
                               : concat("  double *work = (double *)malloc(", image.work,
                                        " * sizeof(double));\n"),
                   "  lkr_run(", code, ", ", numbers, ", work, x, ", function.outputs, ");\n",
                   is_on_stack ? "" : "  free(work);\n", "}\n");
  }
  text += "\n#ifdef __cplusplus\n}\n#endif\n";
  return text;
}

}  // namespace lkr::exporting
