// The option 'limits': what each response cannot pass.
#pragma once

#include <map>

#include "options/options.hpp"
#include "predictor/response_map.hpp"

namespace lkr {

class LimitSpec {
 public:
  explicit LimitSpec(const Options& options);

  // Whether a floor or a ceiling that the runs show may be tried.
  bool may_be_found() const { return may_be_found_; }
  bool has_any() const { return for_all_ || !by_name_.empty(); }

  std::optional<Range> of(const std::string& response) const;

  // Throws Status::option for a name that is none of these.
  void check_names(const Texts& responses) const;

  // Neither given nor to be found.
  static LimitSpec none() { return {}; }

 private:
  LimitSpec() = default;

  bool may_be_found_ = false;
  std::optional<Range> for_all_;
  std::map<std::string, Range> by_name_;
};

}  // namespace lkr
