// What is known about a model beyond its predictions. Each part is worked out once, when it is
// first read, since a caller asks twice for every text: for its length, and then for the text
// itself.
#pragma once

#include "analysis/directions.hpp"
#include "analysis/distance.hpp"
#include "analysis/failures.hpp"
#include "analysis/kept_page.hpp"
#include "basis/formula.hpp"
#include "model/model.hpp"
#include "support/lazy.hpp"

namespace lkr {

class Description {
 public:
  explicit Description(std::shared_ptr<const Model> model);

  const Residuals& leave_one_out(const Context& context) const;
  const Indices& outliers(const Context& context) const;
  const RunDistance& distance() const;
  const std::vector<LeadingDirection>& directions(const Context& context) const;
  const Failures& failures(const Context& context) const;
  const Texts& warnings(const Context& context) const;
  const std::string& summary(const Context& context) const;

  // A member's trend, multiplied out into plain powers.
  const Expansion& expansion(Index member) const;

  const KeptPage& report() const { return report_; }

 private:
  std::shared_ptr<const Model> model_;
  Lazy<Residuals> leave_one_out_;
  Lazy<Indices> outliers_;
  Lazy<RunDistance> distance_;
  Lazy<std::vector<LeadingDirection>> directions_;
  Lazy<Failures> failures_;
  Lazy<Texts> warnings_;
  Lazy<std::string> summary_;
  std::vector<Lazy<Expansion>> expansions_;
  KeptPage report_;
};

}  // namespace lkr
