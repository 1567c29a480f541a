#pragma once

#include "model/response_set.hpp"

namespace lkr {

// An estimate from the runs and the factors, which outweigh all else.
Index bytes_held_by(const ResponseSet& set);

}  // namespace lkr
