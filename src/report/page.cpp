#include "report/page.hpp"

#include <cmath>

#include "analysis/form.hpp"
#include "analysis/summary.hpp"
#include "report/front.hpp"
#include "report/markup.hpp"
#include "report/posterior.hpp"
#include "report/sections.hpp"
#include "report/style.hpp"

namespace lkr::report {
namespace {

// More responses than this are drawn as a curve if they are related, and else only listed.
constexpr Index kMostResponsesInFull = 12;

std::string method_in_words(const Model& model) {
  const std::map<std::string, std::string> words = {
      {"lasso", "Kriging with a trend chosen by the Lasso"},
      {"ordinary", "Ordinary Kriging"},
      {"universal", "Universal Kriging"},
      {"pbk", "Penalized blind Kriging"},
      {"pck", "Kriging with a sparse polynomial chaos as its trend"},
      {"sparse", "Sparse polynomial chaos"}};
  const std::string method = model.options().text("method");
  if (words.contains(method)) return words.at(method);
  if (model.core().mixture() == nullptr) return "Kriging, as " + form_of(model);
  const Index members = length(model.leading().members);
  return members > 1 ? concat("A blend of ", members, " Kriging fits") : "Kriging";
}

std::string origin_of(const Model& model, const std::string& form) {
  return concat(form, " (method ", model.options().text("method"), "), from ",
                counted(model.training().given().rows(), "run"), " of ",
                counted(model.inputs(), "input"));
}

std::string warnings_section(const Texts& warnings) {
  if (warnings.empty()) return "";
  std::string items;
  for (const std::string& warning : warnings) items += element("li", "", escaped(warning));
  return element("section", "class='warnings'", "<h2>Warnings</h2>" + element("ul", "", items));
}

std::string cautions_of(const ResponseSet& set, const auto& description, const Context& context) {
  return warnings_section(description.warnings({context.threads})) +
         failures_section(*set.models()[0], description.failures({context.threads}), context);
}

std::string model_sections(const Model& model, const Description& description,
                           const std::string& cautions, const std::string& distributions,
                           const Options& options, const Context& context) {
  const Residuals& residuals = description.leave_one_out({context.threads});
  const Importance importance = importance_of(model, options, context);
  const std::string form = form_in_words(model);
  return concat(overview_section(model, residuals),
                form.empty() ? "" : section("The response", form, ""), cautions,
                accuracy_section(model, residuals), distributions, importance.section,
                directions_section(model, description.directions({context.threads})),
                effects_section(model, importance.order, context), construction_sections(model),
                inputs_section(model));
}

std::string sections_by_response(const ResponseSet& set, const std::string& cautions,
                                 const Options& options, const Context& context) {
  std::string parts;
  const Index shown = std::min(set.count(), kMostResponsesInFull);
  for (Index k = 0; k < shown; ++k) {
    const std::shared_ptr<const Model> model = set.response(k);
    const Description description(model);
    const double share = 1 / static_cast<double>(shown);
    const Context part =
        context.part(share * static_cast<double>(k), share * static_cast<double>(k + 1));
    parts += element("h1", "class='response'", escaped(set.names()[k])) +
             model_sections(*model, description, {}, "", options, part);
  }
  if (shown < set.count()) {
    parts += element(
        "p", "",
        concat("These are the first ", shown,
               " responses. <code>lassokrig report --response NAME</code> shows any other."));
  }
  return responses_section(set, set.leave_one_out(context)) + cautions +
         distribution_sections(set, options, context) + parts;
}

std::string document(const std::string& title, const std::string& about,
                     const std::string& sections, std::string_view version) {
  const std::string head = concat(
      "<meta charset='utf-8'>\n<meta name='viewport' content='width=device-width'>\n"
      "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src "
      "'unsafe-inline'\">\n",
      element("title", "", escaped(title)), element("style", "", kStyleSheet));
  const std::string body = concat(
      element("header", "", element("h1", "", escaped(title)) + element("p", "", escaped(about))),
      sections, element("footer", "", escaped(concat("Made by lassokrig ", version))));
  return "<!DOCTYPE html>\n" +
         element("html", "lang='en'",
                 element("head", "", head) + element("body", "", element("main", "", body)));
}

}  // namespace

std::string page(const ResponseSet& set, const Description& description, const Options& options,
                 std::string_view version, const Context& context) {
  refuse_front(options);
  const std::shared_ptr<const Model> only = set.response(0);
  const Model& model = *only;
  const std::string cautions = cautions_of(set, description, context);
  return document("Model of " + model.name(), origin_of(model, method_in_words(model)),
                  model_sections(model, description, cautions,
                                 distribution_sections(set, options, context), options, context),
                  version);
}

std::string page(const ResponseSet& set, const SetDescription& description, const Options& options,
                 std::string_view version, const Context& context) {
  const std::string cautions = cautions_of(set, description, context);
  const std::string form = set.is_reduced()
                               ? "Sums of " + counted(length(set.models()), "principal component")
                               : "Each fitted by itself";
  std::string sections = front_section(set, options, context.part(0, 0));
  if (set.is_reduced() && set.count() > kMostResponsesInFull) {
    const CurveSections curve = curve_sections(set, options, context);
    sections +=
        concat(curve.overview, cautions, curve.charts, distribution_sections(set, options, context),
               inputs_section(*set.response(0)));
  } else {
    sections += sections_by_response(set, cautions, options, context);
  }
  return document(concat("Model of ", set.count(), " responses"), origin_of(*set.models()[0], form),
                  sections, version);
}

std::string page(const ResponseSet& set, const calibration::Calibrated& found,
                 std::string_view version) {
  return document("Calibration of " + counted(found.draws.cols(), "parameter"),
                  concat("Against ", counted(length(found.responses), "response"), " at ",
                         counted(found.field.measured_settings(), "setting"), ", with a model of ",
                         counted(set.training().given().rows(), "run")),
                  concat(posterior_overview(set, found), warnings_section(found.warnings),
                         posterior_charts(set, found)),
                  version);
}

}  // namespace lkr::report
