// The model file: versioned JSON, laid out in docs/reference/model-file.md.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

constexpr const char* kFormatName = "lassokrig model";
constexpr Index kFormatVersion = 3;

// Throws Status::unsupported for a model on a callback basis.
std::string encode_model(const ResponseSet& set);

// The text is untrusted. Throws Status::format, Status::version or Status::limit.
ResponseSet decode_model(std::string_view text, const Context& context);

// Refuses a file that is too large to parse in the memory there is.
void check_file_size(double bytes);

}  // namespace lkr
