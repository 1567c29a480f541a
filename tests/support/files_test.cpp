#include "support/files.hpp"

#include "helpers/refusal.hpp"
#include "scratch_folder.hpp"
#include "support/platform/replacement.hpp"

namespace lkr::test {
namespace {

class Files : public ScratchFolder {};
using Names = std::set<std::string>;

// Wine 8 has none, and the script that runs the tests there says so.
bool lacks_posix_rename() { return std::getenv("LASSOKRIG_NO_POSIX_RENAME") != nullptr; }

TEST_F(Files, KeepEveryByteUnderAnyName) {
  std::string bytes = "line\r\nline\n\x1A";
  for (int k = 0; k < 600000; ++k) bytes += static_cast<char>(k % 251);
  put("Größe 模型 🙂.json", "old");
  put("Größe 模型 🙂.json", bytes);
  EXPECT_TRUE(text_of("Größe 模型 🙂.json") == bytes);
  EXPECT_EQ(names(), Names{"Größe 模型 🙂.json"});
}

TEST_F(Files, AreReplacedOnlyAtTheCommit) {
  put("model", "old");
  {
    platform::Replacement abandoned(path("model"));
    EXPECT_EQ(names().size(), 1);
    abandoned.file().write("new");
    EXPECT_EQ(names().size(), 2);
  }
  EXPECT_EQ(text_of("model"), "old");
  EXPECT_EQ(names(), Names{"model"});
}

TEST_F(Files, AreReplacedWhileAReaderKeepsTheOldOne) {
  put("model", "old");
  const platform::File reader = platform::File::open_to_read(path("model"));
  if (lacks_posix_rename()) {
    EXPECT_TRUE(is_refused(Status::io, "model': ", [&] { replace_file(path("model"), "new"); }));
    EXPECT_EQ(text_of("model"), "old");
  } else {
    replace_file(path("model"), "new");
    EXPECT_EQ(text_of("model"), "new");
  }
  std::string held(3, ' ');
  reader.read(held.data(), held.size());
  EXPECT_EQ(held, "old");
  EXPECT_EQ(names(), Names{"model"});
}

TEST_F(Files, AreKnownAgainUnderAnotherName) {
  put("a", "same");
  put("b", "same");
  const auto status = [&](const char* name) { return platform::status_of(path(name)).value(); };
  EXPECT_TRUE(status("a").is_same_file(status("./a")));
  EXPECT_FALSE(status("a").is_same_file(status("b")));
  EXPECT_EQ(status("a").size, 4);
  EXPECT_FALSE(platform::status_of(path("c")));
}

TEST_F(Files, ThatCannotBeUsedAreNamed) {
  EXPECT_TRUE(is_refused(Status::io, "absent': ", [&] { text_of("absent"); }));
  EXPECT_TRUE(is_refused(Status::io, "no/model': ", [&] { replace_file(path("no/model"), ""); }));
  EXPECT_TRUE(is_refused(Status::io, "directory", [&] { replace_file(root(), ""); }));
  EXPECT_TRUE(is_refused(Status::io, "cannot write ''", [&] { replace_file("", ""); }));
  EXPECT_TRUE(names().empty());
}

#ifndef _WIN32
TEST_F(Files, AreWrittenThroughLinksThatLeadNowhereYet) {
  std::filesystem::create_directory(path("store"));
  std::filesystem::create_symlink("store/latest", path("link"));
  std::filesystem::create_symlink("model", path("store/latest"));
  replace_file(path("link"), "new");
  EXPECT_EQ(text_of("store/model"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(path("link")));
  EXPECT_TRUE(std::filesystem::is_symlink(path("store/latest")));

  std::filesystem::create_symlink("loop", path("loop"));
  EXPECT_TRUE(is_refused(Status::io, "symbolic links", [&] { replace_file(path("loop"), ""); }));
  EXPECT_TRUE(std::filesystem::is_symlink(path("loop")));
}
#endif

}  // namespace
}  // namespace lkr::test
