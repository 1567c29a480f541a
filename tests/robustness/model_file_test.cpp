// Model files that are damaged, and saves that go wrong.
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <clocale>
#include <csignal>
#include <fstream>

#include "cases.hpp"

namespace lkr::robustness {
namespace {

class ModelFile : public MethodTest {};
FOR_METHODS(ModelFile, all_methods());

Model small_model(Index rows = 8) {
  const Data data = smooth_data(rows, 2);
  return Model::fit(data.x, data.y, {{"method", "lasso"}, {"rule", "min"}});
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

testing::AssertionResult is_damaged(const std::string& bytes, std::string_view words) {
  return is_refused(LKR_ERROR_FORMAT, words, [&] { Model::from_bytes(bytes); });
}

TEST_P(ModelFile, IsTheSameUnderADecimalComma) {
  const Data data = smooth_data(12, 2);
  const Model expected = fit(data, {{"distributions", "uniform(-0.5, 1.5)"}});
  const TemporaryFolder folder;
  setenv("LOCPATH", LASSOKRIG_LOCALES, 1);
  if (access(LASSOKRIG_LOCALES "/de_DE/LC_NUMERIC", R_OK) != 0) {
    GTEST_SKIP() << "localedef could not make de_DE";
  }
  EXPECT_TRUE(holds_in_child([&] {
    std::locale::global(std::locale("de_DE"));
    fit(data, {{"distributions", "uniform(-0.5, 1.5)"}}).save(folder.path("model"));
    return std::localeconv()->decimal_point == std::string(",") &&
           are_identical(Model::load(folder.path("model")).predict(data.x),
                         expected.predict(data.x));
  }));
  EXPECT_TRUE(Model::load(folder.path("model")).to_bytes() == expected.to_bytes());
}

TEST(ModelFiles, SayThatTheyAreCutShort) {
  const std::string bytes = small_model().to_bytes();
  EXPECT_TRUE(is_damaged("", "empty"));
  for (std::size_t size = 1; size + 1 < bytes.size(); size += 7) {
    EXPECT_TRUE(is_damaged(bytes.substr(0, size), "cut short")) << size;
  }
}

TEST(ModelFiles, SayThatTheyWereEdited) {
  const std::string bytes = small_model().to_bytes();
  EXPECT_TRUE(is_damaged(replaced(bytes, "\"columns\":[[", "\"columns\":[[1,"), "edited"));
  EXPECT_TRUE(is_damaged(replaced(bytes, "gaussian", "matern52"), "edited"));
  EXPECT_TRUE(is_damaged(bytes + bytes, "not valid JSON"));
  EXPECT_TRUE(is_damaged(bytes + '\0' + "more", "not valid JSON"));
}

TEST(ModelFiles, NeverLoadAsAnotherModelAfterAFlippedBit) {
  const Model model = small_model();
  const std::string bytes = model.to_bytes();
  const Matrix queries = uniform_points(3, 2, 2);
  for (std::size_t place = 0; place < bytes.size(); place += 5) {
    std::string flipped = bytes;
    flipped[place] = static_cast<char>(flipped[place] ^ (1 << place % 8));
    try {
      const Model loaded = Model::from_bytes(flipped);
      EXPECT_TRUE(are_identical(loaded.predict(queries), model.predict(queries))) << place;
    } catch (const lassokrig::Error& error) {
      EXPECT_TRUE(error.status() == LKR_ERROR_FORMAT || error.status() == LKR_ERROR_VERSION);
    }
  }
}

TEST(ModelFiles, SayThatTheyAreFromALaterVersion) {
  const std::string bytes = replaced(small_model().to_bytes(), "\"version\":3", "\"version\":4");
  EXPECT_TRUE(is_refused(LKR_ERROR_VERSION, "version 4", [&] { Model::from_bytes(bytes); }));
}

TEST(ModelFiles, AreToldFromOtherFiles) {
  for (const char* text : {"x1,y\n1,2\n", "[1, 2]", "{}", R"({"format": 3})", "\xff\xfe"}) {
    EXPECT_TRUE(is_damaged(text, "not a model file")) << text;
  }
  EXPECT_TRUE(is_damaged(std::string(1000000, '['), "nested too deeply"));
}

TEST(ModelFiles, SurviveOtherLineEndsAndAByteOrderMark) {
  const std::string bytes = small_model().to_bytes();
  std::string converted = "\xef\xbb\xbf";
  for (const char letter : bytes) converted += letter == '\n' ? "\r\n" : std::string(1, letter);
  EXPECT_TRUE(Model::from_bytes(converted).to_bytes() == bytes);
}

TEST(ModelFiles, AreCheckedFieldByFieldWithoutAChecksum) {
  const std::string bytes = replaced(small_model().to_bytes(), "checksum", "remark");
  EXPECT_EQ(Model::from_bytes(bytes).row_count(), 8);
  const std::vector<std::array<std::string, 3>> edits = {
      {"\"inputs\":[0,1]", "\"inputs\":[0,2]", "'inputs'"},
      {"\"inputs\":[0,1]", "\"inputs\":[1,1]", "'inputs'"},
      {"\"growth\":[8]", "\"growth\":[4000000000]", "'growth'"},
      {"\"columns\":[[", "\"columns\":[[1,", "'x'"},
      {"\"y\":2", "\"y\":1", "other runs"},
      {"\"y\":2", "\"y\":3", "'y'"},
      {"mixture", "forest", "'kind'"},
      {"\"variance\":", "\"variance\":-", "'variance'"},
      {"\"weights\":[1]", "\"weights\":[0.5]", "'weights'"},
      {"\"jitter\"", "\"kernel\"", "twice"},
      {"gaussian", "cubic", "'kernel'"},
      {"\"rule\"", "\"ruler\"", "'ruler'"}};
  for (const auto& [from, to, named] : edits) {
    EXPECT_TRUE(is_damaged(replaced(bytes, from, to), named)) << to;
  }
}

TEST(ModelFiles, AreRefusedUnreadIfTooLargeForMemory) {
  const TemporaryFolder folder;
  std::ofstream(folder.path("hollow")) << '{';
  if (truncate(folder.path("hollow").c_str(), Index{1} << 40) != 0) {
    GTEST_SKIP() << "this file system has no sparse files";
  }
  EXPECT_TRUE(
      is_refused(LKR_ERROR_LIMIT, "GB of memory", [&] { Model::load(folder.path("hollow")); }));
}

TEST(Saving, LeavesTheOldFileWholeOnAFullDisk) {
  const TemporaryFolder folder;
  const Model old = small_model();
  const Model larger = small_model(20);
  old.save(folder.path("model"));
  EXPECT_TRUE(holds_in_child([&] {
    const rlimit room{500, 500};
    return setrlimit(RLIMIT_FSIZE, &room) == 0 &&
           is_refused(LKR_ERROR_IO, "too large", [&] { larger.save(folder.path("model")); });
  }));
  EXPECT_TRUE(Model::load(folder.path("model")).to_bytes() == old.to_bytes());
  EXPECT_EQ(folder.names(), Texts{"model"});
}

TEST(Saving, LeavesAWholeFileWhenKilled) {
  const TemporaryFolder folder;
  const Model model = small_model();
  model.save(folder.path("model"));
  for (int round = 1; round <= 20; ++round) {
    EXPECT_FALSE(holds_in_child([&] {
      ualarm(100 * round, 0);
      for (int k = 0; k < 1000000; ++k) model.save(folder.path("model"));
      return true;
    }));
    EXPECT_TRUE(Model::load(folder.path("model")).to_bytes() == model.to_bytes());
  }
}

TEST(Saving, OutlivesAPipeThatIsClosed) {
  const Data data = smooth_data(4000, 2);
  const Model model = Model::fit(data.x, data.y, {{"method", "sparse"}, {"degree", 1}});
  const TemporaryFolder folder;
  ASSERT_EQ(mkfifo(folder.path("pipe").c_str(), 0600), 0);
  EXPECT_TRUE(holds_in_child([&] {
    std::signal(SIGPIPE, SIG_DFL);
    if (fork() == 0) _exit(std::ifstream(folder.path("pipe")).get());
    return is_refused(LKR_ERROR_IO, "Broken pipe", [&] { model.save(folder.path("pipe")); });
  }));
}

TEST(Saving, FollowsALinkAndKeepsPermissions) {
  const TemporaryFolder folder;
  small_model().save(folder.path("model"));
  ASSERT_EQ(chmod(folder.path("model").c_str(), 0640), 0);
  ASSERT_EQ(symlink("model", folder.path("link").c_str()), 0);
  small_model(9).save(folder.path("link"));
  struct stat status {};
  ASSERT_EQ(stat(folder.path("model").c_str(), &status), 0);
  EXPECT_EQ(status.st_mode & 0777, 0640U);
  EXPECT_EQ(Model::load(folder.path("model")).row_count(), 9);
}

}  // namespace
}  // namespace lkr::robustness
