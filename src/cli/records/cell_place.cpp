#include "records/cell_place.hpp"

#include <algorithm>
#include <charconv>

#include "support/formats/workbook_writer.hpp"

namespace lkr::cli {

CellPlace cell_place(std::string_view reference) {
  constexpr std::size_t kMostLetters = 4;
  CellPlace place{-1, 0};
  std::size_t k = 0;
  for (const char letter : reference.substr(0, kMostLetters)) {
    if (letter < 'A' || letter > 'Z') break;
    place.column = 26 * (place.column + 1) + letter - 'A';
    ++k;
  }
  std::from_chars(reference.data() + k, reference.data() + reference.size(), place.row);
  constexpr Index kLastRow = Index{1} << 40;  // Sums of rows then cannot overflow.
  place.row = std::clamp<Index>(place.row, 0, kLastRow);
  return place;
}

CellRange cell_range(std::string_view reference) {
  return {cell_place(reference), cell_place(reference.substr(reference.find(':') + 1))};
}

std::string cell_name(CellPlace place) {
  return concat(formats::column_letters(place.column), place.row);
}

}  // namespace lkr::cli
