// What is refused, and names. The script `run` tries the files themselves with other programs.
#include "export/export.hpp"

#include "export/names.hpp"
#include "helpers/abi_refusal.hpp"
#include "storage/model_file.hpp"
#include "support/scratch_folder.hpp"

namespace lkr::exporting {
namespace {

using test::is_refused;

std::string fixture_text(const std::string& name) {
  return read_file(concat(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/", name, ".json"),
                   [](double) {});
}

class Export : public test::ScratchFolder {
 protected:
  const lassokrig::Model model_ = lassokrig::Model::from_bytes(fixture_text("categories"));
};

TEST_F(Export, TheSameModelGivesTheSameBytesAndTheSummaryCountsThem) {
  for (const char* name : {"a.c", "a.FMU", "a.xlsx"}) {
    model_.export_to(path(name));
    const std::string first = text_of(name);
    EXPECT_EQ(model_.export_to(path(name)).number("bytes"), length(first));
    EXPECT_EQ(text_of(name), first);
  }
  EXPECT_EQ(names().size(), 3U);
}

TEST_F(Export, TheCommentHasTheInputsWithTheirRangesAndCodes) {
  const double x[] = {1, 0, 2.5, 1, 4, 0, 3, 1};
  lassokrig::Model::fit({x, 4, 2}, lassokrig::Vector{1, 2, 4, 3},
                        {{"input_names", "load,metal"}, {"levels", R"(,"tin,alu")"}})
      .export_to(path("rod.c"));
  EXPECT_NE(text_of("rod.c").find(R"( *   x[0]  "load", from 1 to 4
 *   x[1]  "metal", a category, with these codes:
 *           0  "tin"
 *           1  "alu"
)"),
            std::string::npos);
}

TEST_F(Export, EachFormatSaysWhichWordIsOne) {
  lassokrig::Table runs(8);
  runs.add("load", lassokrig::Vector{1, 2, 3, 4, 5, 6, 7, 8});
  runs.add_texts("state", {"no", "no", "no", "yes", "no", "yes", "yes", "yes"}, "response");
  const auto model = lassokrig::Model::fit_table(runs, {{"method", "ordinary"}});
  for (const std::string name : {"a.c", "a.fmu", "a.xlsx"}) {
    model.export_to(path(name));
    EXPECT_NE(text_of(name).find(name == "a.c" ? "1 is \"yes" : "1 is &#34;yes"),
              std::string::npos);
  }
}

TEST_F(Export, WhatIsRefusedLeavesTheOldFileAndNoOther) {
  put("old.c", "mine");
  const auto nearest = lassokrig::Model::from_bytes(fixture_text("vecchia"));
  for (const char* name : {"old.c", "new.fmu", "new.xlsx"}) {
    EXPECT_TRUE(is_refused(LKR_ERROR_UNSUPPORTED,
                           "cannot be exported: ", [&] { nearest.export_to(path(name)); }));
  }
  for (const char* name : {"new.cpp", "c", "folder.c/new"}) {
    EXPECT_TRUE(
        is_refused(LKR_ERROR_ARGUMENT, ".c, .fmu or .xlsx", [&] { model_.export_to(path(name)); }));
  }
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "the mean alone", [&] {
    model_.export_to(path("new.xlsx"), {{"sd", "yes"}});
  }));
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "kernel", [&] {
    model_.export_to(path("new.c"), {{"kernel", "matern32"}});
  }));
  EXPECT_EQ(names(), std::set<std::string>{"old.c"});
  EXPECT_EQ(text_of("old.c"), "mine");
}

TEST_F(Export, TheCallersOwnCodeCannotGoWithIt) {
  const double x[] = {1, 2, 3, 4, 5};
  lassokrig::Options options{{"method", "universal"}};
  options.set_basis(lassokrig::Basis::from_function(
      [](lassokrig::VectorView at, double* values) { values[0] = at[0]; }, 1, 1));
  const auto own = lassokrig::Model::fit({x, 5, 1}, lassokrig::Vector{1, 2, 4, 3, 6}, options);
  EXPECT_TRUE(is_refused(LKR_ERROR_UNSUPPORTED,
                         "cannot be exported: ", [&] { own.export_to(path("own.c")); }));
}

TEST(ExportLimits, AModelPastThemIsRefusedWithWhatToDo) {
  const ResponseSet set = decode_model(fixture_text("auto"), {});
  Subject code = subject_of(set, program::kMean | program::kJacobian | program::kSd);
  Subject sheet = subject_of(set, program::kMean);
  code.most_numbers = sheet.most_cells = 500;
  EXPECT_TRUE(is_refused(Status::limit, "export the mean alone", [&] { c_source(code); }));
  EXPECT_TRUE(is_refused(Status::limit, "more than 500 numbers", [&] { fmu_archive(code); }));
  EXPECT_TRUE(is_refused(Status::limit, "more than 500 cells", [&] { formula_workbook(sheet); }));
}

TEST_F(Export, ANameThatNoCellHoldsIsPastALimit) {
  const double x[] = {1, 2, 3};
  const auto model = lassokrig::Model::fit({x, 3, 1}, lassokrig::Vector{1, 2, 4},
                                           {{"response_name", std::string(40'000, 'y')}});
  EXPECT_TRUE(
      is_refused(LKR_ERROR_LIMIT, "32767 characters", [&] { model.export_to(path("a.xlsx")); }));
  EXPECT_TRUE(names().empty());
}

TEST(ExportNames, AnIdentifierIsKeptUnlessItClashes) {
  for (const char* name : {"drag", "Drag_2", "y", "cost", "sine", "a__b"})
    EXPECT_EQ(c_identifier(name), name);
  for (const char* name : {"main", "new", "gamma", "sinf", "cexpl", "time", "size_t", "NAN", "3d"})
    EXPECT_EQ(c_identifier(name), concat("model_", name));
  EXPECT_EQ(c_identifier("-wing (v1.2)"), "wing_v1_2");
  EXPECT_EQ(c_identifier("_Bool"), "model_Bool");
  EXPECT_EQ(c_identifier(""), "model");
}

TEST(ExportNames, NothingEndsACommentOrItsLine) {
  EXPECT_EQ(quoted_for_comment("/*/ ?\?/\n\"é\\"), R"("/\*\/ ?\?/\u000A\"é\\")");
  EXPECT_EQ(visible("\xFF"), "\uFFFD");
}

}  // namespace
}  // namespace lkr::exporting
