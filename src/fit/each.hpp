// Running the fits of several responses.
#pragma once

#include "spec/fit_spec.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace lkr {

// make(k, part) for each k below `count`: side by side on a small table, and in turn on a large
// one, where each fit has work for every thread and memory is short.
template <class Make>
auto fit_each(Index count, Index rows, const FitSpec& spec, const Context& context,
              const Make& make) {
  constexpr Index kMostRowsSideBySide = 1000;
  const bool is_side_by_side = rows <= kMostRowsSideBySide && !spec.has_callback();
  return parallel_map(is_side_by_side ? context : context.serial(), count,
                      [&](Index k, Context part) {
                        part.threads = context.threads;
                        return make(k, part);
                      });
}

// Runs the work for one of `count` responses, and names it in an error about the data.
template <class Work>
auto for_response(const std::string& name, Index count, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    if (count == 1 || error.status() != Status::data) throw;
    fail_about(error.about(), Status::data, "for the response ", cited(name), ", ", error.what());
  }
}

}  // namespace lkr
