// `options`, which prints docs/reference/options.md.
#include "library.hpp"
#include "output.hpp"

namespace lkr::cli {
namespace {

constexpr std::string_view kIntroduction = R"(# Options

<!-- Generated from the option table: lassokrig options > docs/reference/options.md -->

One table serves the C ABI, the bindings and the tool. In C an option is set by name, as in
`lkr_options_set(options, "length_scales", "0.6,0.9")`. The tool spells it `--length-scales 0.6,0.9`.
A list is separated by commas. An unknown name is an error, and so is an option that the call would
ignore.

"Taken by" lists the methods of `lkr_model_fit` (`lassokrig fit`) and these other calls:

| taken by | function | command |
|---|---|---|
| path | `lkr_path_fit` | `path` |
| path_cv | `lkr_path_cross_validate` | `path --print choice`, `path --print curve` |
| basis | `lkr_basis_create` | |
| minimize | `lkr_minimize` | |
| design | `lkr_latin_hypercube` | `design` |
| extend | `lkr_model_extend`, `lkr_learner_add` | |
| learner | `lkr_learner_create` | |
| validate | `lkr_model_validate` | `validate` |
| sobol | `lkr_model_sobol`, `lkr_model_sobol_group`, `lkr_model_moments`, `lkr_model_shapley` | `sobol` |
| report | `lkr_model_report` | `report` |
| suggest | `lkr_model_suggest`, `lkr_model_expected_improvement`, `lkr_model_advise`, the analysis `suggest` | `suggest` |
| front, ranges | the analyses of these names | `front` |
| ask | the analyses `ask` and `tell`, which also take the options of suggest | `run` |
| probability | `lkr_model_probability` | `probability` |
| propagate, calibrate | the [analyses](analyses.md) of those names | `propagate`, `calibrate` |
| sharpen | the analysis `sharpen` | `suggest --measurements` |

## All options

| option | default | values | meaning | taken by |
|---|---|---|---|---|
)";

std::string markdown_cell(const std::string& text) {
  return replaced(replaced(text, "*", "\\*"), "|", "\\|");
}

void list_options(const Arguments&) {
  std::string page(kIntroduction);
  for (const lassokrig::OptionInfo& option : lassokrig::option_table()) {
    page += concat("| `", option.name, "` | `", option.default_value, "` | ",
                   markdown_cell(option.range), " | ", markdown_cell(option.help), " | ",
                   replaced(option.scope, " ", ", "), " |\n");
  }
  print(page);
}

}  // namespace

Command options_command() {
  return {"options",
          "Lists every option of the library.",
          {},
          "The list is in Markdown.",
          {"> options.md"},
          {},
          false,
          {},
          list_options};
}

}  // namespace lkr::cli
