// Refusing values that are too large or too small for their variance to be a number.
#pragma once

#include "support/matrix.hpp"
#include "support/text.hpp"

namespace lkr {

// Both throw Status::data. `places` is empty, or has each row's place in the caller's table.
void check_input(ConstSpan values, Index input, const std::string& name, IndexSpan places = {});

// NaN stands for a missing value.
void check_response(ConstSpan values, const std::string& name, IndexSpan places = {});

}  // namespace lkr
