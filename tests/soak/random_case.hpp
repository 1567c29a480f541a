// An awkward table and options to fit it with, all drawn from one number.
#pragma once

#include <lassokrig/lassokrig.hpp>

namespace lkr::soak {

struct Case {
  lassokrig::Matrix x;
  lassokrig::Vector y;
  lassokrig::Matrix responses;  // No columns, or several of which y is the first.
  lassokrig::Matrix queries;    // Some rows of x, then points between rows.
  lassokrig::Matrix fresh;  // Points from all over the box, with the same faults in their columns.
  lassokrig::Vector truth;  // The response there, without noise or outliers.
  lassokrig::Options options;
  lassokrig::Options plain;  // Those of plain Kriging for the same data.
  bool forbids_noise = false;
  bool has_cheap_rows = false;
  bool has_gradients = false;
  std::string description;
};

Case random_case(std::int64_t number);

}  // namespace lkr::soak
