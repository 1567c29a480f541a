#include "fit/learner.hpp"

#include "fit/extension.hpp"
#include "support/error.hpp"

namespace lkr {

Learner::Learner(const ResponseSet& set, const Options& options, const Context& context) {
  publish(made_wary(set, options, context));
}

void Learner::add(const Dataset& more, const Options& options, const Context& context) {
  const std::lock_guard turn(adding_);
  const std::shared_ptr<const ResponseSet> set = latest();
  try {
    publish(extend_responses(*set, more, options, context));
  } catch (const Error& error) {
    // The parameters cannot be kept, and a solver's loop is no place to ask what to do.
    if (error.about().option != "refit" || options.is_set("refit")) throw;
    Options refitting = options;
    refitting.set("refit", "yes");
    publish(extend_responses(*set, more, refitting, context));
  }
}

std::shared_ptr<const ResponseSet> Learner::latest() const {
  const std::lock_guard lock(publishing_);
  return latest_;
}

void Learner::publish(ResponseSet set) {
  auto shared = std::make_shared<const ResponseSet>(std::move(set));
  const std::lock_guard lock(publishing_);
  latest_.swap(shared);
  address_ = latest_.get();
}

}  // namespace lkr
