#include "analysis/set_description.hpp"

#include <cmath>

#include "analysis/description.hpp"
#include "analysis/form.hpp"
#include "analysis/summary_layout.hpp"

namespace lkr {
namespace {

// More responses than this are summarised by their best, median and worst.
constexpr Index kMostListed = 20;

std::string describe_accuracies(const ResponseSet& set, const Context& context) {
  Vector q2s;
  for (const Residuals& found : set.leave_one_out(context)) q2s.push_back(found.q2);
  Indices shown = first_indices(set.count());
  std::erase_if(shown, [&](Index j) { return std::isnan(q2s[j]); });
  Texts ranks(shown.size());
  if (length(shown) > kMostListed) {
    std::ranges::stable_sort(shown, std::greater(), [&](Index j) { return q2s[j]; });
    shown = {shown.front(), shown[shown.size() / 2], shown.back()};
    ranks = {" (best)", " (median)", " (worst)"};
  }
  std::string text = field("Leave-one-out", "optimistic, since the fit has seen every row");
  for (Index k = 0; k < length(shown); ++k) {
    const Index j = shown[k];
    text += field(
        "",
        {concat(set.names()[j], ": Q² ", q2_text(q2s[j]), ", RMSE ",
                brief(std::sqrt(1 - q2s[j]) * deviation_of(set.response(j)->training().given().y)),
                ranks[k])},
        "");
  }
  return text;
}

std::string describe_forms(const ResponseSet& set) {
  std::string text;
  for (Index j = 0, listed = 0; !set.is_reduced() && j < set.count() && listed < kMostListed; ++j) {
    const std::string words = form_in_words(*set.response(j));
    if (!words.empty()) text += field(listed++ == 0 ? "Responses" : "", words);
  }
  return text;
}

Texts gather_warnings(const ResponseSet& set, const Context& context) {
  // A reduced basis has no fit of one response to warn of, so its first stands for the table.
  const Index count = set.is_reduced() ? 1 : set.count();
  Index typical = 0;
  while (typical + 1 < set.count() && set.response_range(typical).is_flat()) ++typical;
  std::vector<std::pair<std::string, Texts>> owners;
  for (Index j = 0; j < count; ++j) {
    const Description one(set.response(set.is_reduced() ? typical : j));
    for (const std::string& warning : one.warnings(context)) {
      auto known = std::ranges::find(owners, warning, &std::pair<std::string, Texts>::first);
      if (known == owners.end()) known = owners.emplace(known, warning, Texts());
      known->second.push_back(set.names()[j]);
    }
  }
  Texts warnings;
  for (const auto& [warning, names] : owners) {
    warnings.push_back(length(names) == count ? warning
                                              : concat("For ", join(names, ", "), ": ", warning));
  }
  return warnings;
}

}  // namespace

const Texts& SetDescription::warnings(const Context& context) const {
  return warnings_.get([&] { return gather_warnings(*set_, context); });
}

const Failures& SetDescription::failures(const Context& context) const {
  return failures_.get([&] { return Failures(*set_, context); });
}

const std::string& SetDescription::summary(const Context& context) const {
  return summary_.get([&] {
    const Table& table = set_->training().given();
    std::string text = concat(
        "Model of ", set_->count(), " responses from ", counted(table.rows(), "row"), " and ",
        counted(table.inputs(), "input"), ", by method ", set_->options().text("method"), "\n\n");
    text += field("Form", set_->is_reduced()
                              ? concat("a reduced basis of ",
                                       counted(length(set_->models()), "principal component"))
                              : "each response is fitted by itself");
    text += describe_forms(*set_) + describe_accuracies(*set_, context);
    if (const std::string failed = failures(context).in_words(context); !failed.empty())
      text += field("Failed runs", failed);
    if (!warnings(context).empty()) text += '\n';
    for (const std::string& warning : warnings(context)) text += field("Warning", warning);
    return text;
  });
}

}  // namespace lkr
