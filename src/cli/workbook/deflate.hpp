// Packs the parts of a workbook that the tool writes.
#pragma once

#include "support/formats/zip_writer.hpp"

namespace lkr::cli {

formats::Deflate zlib_deflate();

}  // namespace lkr::cli
