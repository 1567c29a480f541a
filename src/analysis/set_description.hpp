// The summary and the warnings of a model of several responses, worked out on first use.
#pragma once

#include "analysis/failures.hpp"
#include "analysis/kept_page.hpp"
#include "model/response_set.hpp"
#include "support/lazy.hpp"

namespace lkr {

class SetDescription {
 public:
  explicit SetDescription(std::shared_ptr<const ResponseSet> set) : set_(std::move(set)) {}

  // One that only some responses have begins with their names.
  const Texts& warnings(const Context& context) const;
  const Failures& failures(const Context& context) const;
  const std::string& summary(const Context& context) const;
  const KeptPage& report() const { return report_; }

 private:
  std::shared_ptr<const ResponseSet> set_;
  Lazy<Failures> failures_;
  Lazy<Texts> warnings_;
  Lazy<std::string> summary_;
  KeptPage report_;
};

}  // namespace lkr
