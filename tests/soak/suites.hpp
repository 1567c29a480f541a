// A suite makes a case from a number and tries it. It throws if a promise is broken.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

namespace lkr::soak {

// One case fails only if it is worse than it should be by this factor. Less may be luck.
constexpr double kFarAbove = 10;

// Told what the case is, before any work that could hang.
using Announce = std::function<void(const std::string& description)>;

// These are false if the case is rightly refused.
bool try_awkward_table(std::int64_t number, const Announce& announce);
bool try_study(std::int64_t number, const Announce& announce);
bool try_law(std::int64_t number, const Announce& announce);

// Prints how each law has held over the cases so far, and counts those that did not.
std::int64_t laws_broken_on_average();

inline void require(bool condition, const std::string& fault) {
  if (!condition) throw std::runtime_error(fault);
}

}  // namespace lkr::soak
