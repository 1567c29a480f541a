// The manual says what the tool does.
#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "markdown.hpp"
#include "shell.hpp"

namespace lkr::cli {
namespace {

std::string source_text(const std::string& name) {
  return file_text(LASSOKRIG_SOURCE_DIR "/" + name);
}

std::string page(const std::string& name) { return source_text("docs/" + name); }

class Docs : public ShellTest {
 protected:
  // Runs a guide's examples, and gives what they print.
  std::string follow(const std::string& guide) const {
    return output_of(markdown::parts_of(page("guides/" + guide + ".md")).script);
  }

  double validated(const std::string& arguments, const char* part, const char* figure) const {
    const std::string json = output_of("lassokrig validate --json " + arguments);
    return nlohmann::json::parse(json).at(part).at(figure).get<double>();
  }

  double test_error(const std::string& model) const {
    return validated(model + " test.csv", "test", "rmse");
  }
};

// README.md and all under docs/, which is what gets installed, named from the top of the source.
std::set<std::string> manual_files() {
  const std::filesystem::path top = LASSOKRIG_SOURCE_DIR;
  std::set<std::string> files = {"README.md"};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(top / "docs")) {
    if (entry.is_regular_file()) files.insert(entry.path().lexically_relative(top).string());
  }
  return files;
}

Texts manual_pages(const std::string& folder = "") {
  Texts pages;
  for (const std::string& file : manual_files()) {
    if (file.starts_with(folder) && file.ends_with(".md")) pages.push_back(file);
  }
  return pages;
}

std::string linked_file(const std::string& from, const std::string& link) {
  const std::string file = link.substr(0, link.find('#'));
  if (file.empty()) return from;
  return (std::filesystem::path(from).parent_path() / file).lexically_normal().string();
}

// The commands of install.md change the machine. tests/packaging covers them.
Texts guides_with_examples() {
  Texts guides = manual_pages("docs/guides/");
  std::erase(guides, "docs/guides/install.md");
  return guides;
}

std::string guide_name(const testing::TestParamInfo<std::string>& guide) {
  return replaced(std::filesystem::path(guide.param).stem().string(), "-", "_");
}

class Guide : public ShellTest, public testing::WithParamInterface<std::string> {};

// A block that must not run is fenced as shell or console.
TEST_P(Guide, RunsAsWritten) {
  const std::string script = markdown::parts_of(source_text(GetParam())).script;
  ASSERT_NE(script, "") << "A guide opens with an example, fenced as sh.";
  output_of(script);
}

INSTANTIATE_TEST_SUITE_P(Docs, Guide, testing::ValuesIn(guides_with_examples()), guide_name);

TEST_F(Docs, TheTutorialPassesItsOwnCheck) {
  const std::string tutorial = page("guides/tutorial.md");
  const std::size_t after_the_check = tutorial.find("## 4. See");
  ASSERT_NE(after_the_check, std::string::npos);
  output_of(markdown::parts_of(tutorial.substr(0, after_the_check)).script);
  EXPECT_GT(validated("model.json --folds 5", "cross_validation", "q2"), 0.98);
  EXPECT_GE(validated("model.json --folds 5", "cross_validation", "coverage"), 0.85);
}

// Of 20,000 simulated throws of the light ball, 3.8% fall short. Of the heavy one, 0.005% do.
TEST_F(Docs, TheTutorialReachesItsDecision) {
  const std::string printed = follow("tutorial");
  EXPECT_TRUE(says(printed, {"The best run has distance=86.3"}));
  const auto light = nlohmann::json::parse(read("light.json"));
  EXPECT_NEAR(light.at("probability").get<double>(), 0.038, 0.007);
  EXPECT_GT(light.at("lower").get<double>(), 0.01);
  EXPECT_LT(nlohmann::json::parse(read("heavy.json")).at("upper").get<double>(), 0.002);
  EXPECT_TRUE(says(read("report.html"), {"Model of distance", "49 runs of 4 inputs"}));
}

TEST_F(Docs, TheGuideToLimitsFindsEachForm) {
  EXPECT_TRUE(says(follow("limits"), {"stays at or above 0", "two regimes", "family binomial"}));
}

TEST_F(Docs, CheapRunsGainWhatTheirGuideSays) {
  EXPECT_TRUE(says(follow("cheap-runs"), {"Cheaper runs"}));
  EXPECT_LT(test_error("model.json"), test_error("alone.json") / 10);
}

TEST_F(Docs, GradientsGainWhatTheirGuideSays) {
  EXPECT_TRUE(says(follow("gradients"), {"The gradients by a contradict the values"}));
  EXPECT_LT(test_error("model.json"), test_error("values.json") / 2);
}

// The guide's noise is five times as large at the second point as at the first.
TEST_F(Docs, TheGuideToNoiseFindsTheOneThatVaries) {
  follow("noise");
  EXPECT_TRUE(says(output_of("lassokrig show uneven.json"), {"varies with the inputs"}));
  const std::vector<Numbers> ends = rows_of(read("ends.csv"));
  constexpr std::size_t kSdObserved = 3;
  EXPECT_GT(ends.at(1).at(kSdObserved), 2.5 * ends.at(0).at(kSdObserved));
}

TEST_F(Docs, TheGuideToFormulasQuotesWhatTheToolPrints) {
  const Texts lines = {
      "Trend          log(sag) = -6.908 + log(load) + 3*log(span) - 2*log(depth)\n",
      "Shape          mostly a function of load*span^3/depth^2 (100% of its slopes)\n"};
  EXPECT_TRUE(says(follow("formula"), lines));
  EXPECT_TRUE(says(page("guides/formula.md"), lines));
}

TEST_F(Docs, TheOptionsPageIsCurrent) {
  EXPECT_TRUE(output_of("lassokrig options") == page("reference/options.md"))
      << "Regenerate it: " LASSOKRIG_TOOL_DIR "/lassokrig options > docs/reference/options.md";
}

TEST_F(Docs, TheToolsPageHasEveryFlagThatIsNoOption) {
  const std::string flags = output_of(R"(
    for command in $(lassokrig --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
      echo "lassokrig $command"
      lassokrig $command --help | sed -n '/^Flags/,/^Options/s/^  \(-., \)\?\(--[a-z-]*\).*/\2/p'
    done)");
  EXPECT_TRUE(says(flags, {"--noise-column", "--group"}));
  EXPECT_TRUE(says(page("reference/tool.md"), split(flags, '\n')));
}

TEST(Manual, EveryLinkLeadsToAnInstalledFileAndHeading) {
  const std::set<std::string> files = manual_files();
  for (const std::string& from : manual_pages()) {
    for (const std::string& link : markdown::local_links(source_text(from))) {
      const std::string file = linked_file(from, link);
      if (!files.contains(file)) {
        ADD_FAILURE() << from << " links to " << link << ", which is no file of the manual";
      } else if (const std::size_t mark = link.find('#'); mark != std::string::npos) {
        const Texts anchors = markdown::anchors(source_text(file));
        EXPECT_EQ(std::ranges::count(anchors, link.substr(mark + 1)), 1)
            << from << " links to " << link << ", but there is no such heading";
      }
    }
  }
}

TEST(Manual, TheIndexListsEveryPage) {
  const std::string index = "docs/README.md";
  std::set<std::string> listed = {index};
  for (const std::string& link : markdown::local_links(source_text(index))) {
    listed.insert(linked_file(index, link));
  }
  for (const std::string& name : manual_pages("docs/")) {
    EXPECT_TRUE(listed.contains(name)) << "Add " << name << " to " << index;
  }
}

TEST(Manual, IsReadAsMarkdown) {
  const std::string text =
      "# Sobol' `indices`, 2\n"
      "[a](a.md#b), `E[f](x)`, ![`c`](c.png) and [d](https://example.org)\n"
      "- In a list:\n  ```sh\n  # no [heading](or.link)\n  ```\n"
      "```shell\nnot run\n```\n"
      "## Twice\n## Twice\n";
  EXPECT_EQ(markdown::parts_of(text).script, "# no [heading](or.link)\n");
  EXPECT_EQ(markdown::local_links(text), (Texts{"a.md#b", "c.png"}));
  EXPECT_EQ(markdown::anchors(text), (Texts{"sobol-indices-2", "twice", "twice-1"}));
}

}  // namespace
}  // namespace lkr::cli
