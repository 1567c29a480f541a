// A program as the two lists that the C of `runtime` runs. Its layout.h and routines.h say what
// stands where.
#pragma once

#include "export/subject.hpp"

namespace lkr::exporting {

struct Image {
  std::vector<std::int32_t> code;
  Vector numbers;
  Index work = 0;  // How many doubles a run needs.
};

Image image_of(const Subject& subject);

}  // namespace lkr::exporting
