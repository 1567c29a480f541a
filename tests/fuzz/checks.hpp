// What must hold of any handle, however odd the input that made it. A breach aborts.
#pragma once

#include <lassokrig/lassokrig.h>

#include <cstdint>

namespace lkr::fuzz {

void require(bool condition, const char* promise);

// Whether a call succeeded. A failure must be a refusal with a message, not a breakdown.
bool succeeded(lkr_status status);

// These read all that the handle has, and free it.
void exercise(lkr_model* model);
void exercise(lkr_result* result);
void exercise(lkr_path* path);
void exercise(lkr_basis* basis);

}  // namespace lkr::fuzz
