// Other programs read these archives and workbooks in tests/cli and tests/export.
#include <gtest/gtest.h>

#include "support/formats/characters.hpp"
#include "support/formats/workbook_writer.hpp"

namespace lkr::formats {
namespace {

TEST(ZipWriter, TheChecksumIsCrc32) {
  EXPECT_EQ(checksum("123456789"), 0xCBF43926U);
  EXPECT_EQ(checksum("6789", checksum("12345")), 0xCBF43926U);
  EXPECT_EQ(checksum("\xFF"), 0xFF000000U);
}

TEST(ZipWriter, RefusesWhatNeedsZip64) {
  ZipWriter zip;
  for (int k = 0; k < 65'535; ++k) zip.add_part("a", "");
  EXPECT_THROW(zip.finish(), TooLarge);
}

TEST(XmlText, HoldsNoMarkupAndNoBrokenCharacter) {
  EXPECT_EQ(xml_text("<\"é&\1\xFF>"),
            "&#60;&#34;é&#38;?"
            "?&#62;");
}

TEST(WorkbookWriter, RefusesWhatExcelWouldDrop) {
  WorkbookWriter book;
  book.add_sheet("Wide");
  book.add_text(std::string(kExcelCharacters, 'x'));
  EXPECT_THROW(book.add_text(std::string(kExcelCharacters + 1, 'x')), TooLarge);
  book.add_formula(std::string(kExcelFormulaCharacters, '1'), 1);
  EXPECT_THROW(book.add_formula(std::string(kExcelFormulaCharacters + 1, '1'), 1), TooLarge);
  for (std::int64_t j = 2; j < kExcelColumns; ++j) book.add_number(1);
  EXPECT_THROW(book.add_number(1), TooLarge);
  for (std::int64_t row = 1; row < kExcelRows; ++row) book.end_row();
  book.add_number(1);
  book.end_row();
  EXPECT_THROW(book.add_number(1), TooLarge);
}

}  // namespace
}  // namespace lkr::formats
