#include "analysis/description.hpp"

#include "analysis/summary.hpp"
#include "analysis/warnings.hpp"
#include "fit/outliers.hpp"

namespace lkr {

Description::Description(std::shared_ptr<const Model> model)
    : model_(std::move(model)), expansions_(model_->leading().members.size()) {}

const Residuals& Description::leave_one_out(const Context& context) const {
  return leave_one_out_.get([&] { return model_->leave_one_out(context); });
}

const Indices& Description::outliers(const Context& context) const {
  return outliers_.get([&] { return outlying_rows(*model_, leave_one_out(context), context); });
}

const RunDistance& Description::distance() const {
  return distance_.get([&] { return RunDistance(model_->region()); });
}

const std::vector<LeadingDirection>& Description::directions(const Context& context) const {
  return directions_.get(
      [&] { return leading_directions(*model_, leave_one_out(context).q2, context); });
}

const Failures& Description::failures(const Context& context) const {
  return failures_.get([&] { return Failures(*model_, context); });
}

const Texts& Description::warnings(const Context& context) const {
  return warnings_.get([&] { return diagnose(*model_, outliers(context)); });
}

const std::string& Description::summary(const Context& context) const {
  return summary_.get([&] {
    return summarise(*model_, leave_one_out(context).q2, directions(context),
                     failures(context).in_words(context), warnings(context));
  });
}

const Expansion& Description::expansion(Index member) const {
  const Member& found = model_->leading().members[member];
  return expansions_[member].get(
      [&] { return expand(found.spec().shown_trend(), found.coefficients()); });
}

}  // namespace lkr
