#include "campaign.hpp"
#include "helpers/refusal.hpp"
#include "study/front.hpp"
#include "study/hypervolume.hpp"

namespace lkr::test {
namespace {

constexpr const char* kSquare = "x1=0:1, x2=0:1";

// The front of the first two, when the second is made large, is x2 = 0.4. The volume that it
// dominates in the unit square is 2/3.
Vector rivalry(const Vector& x) {
  const double off = std::pow(std::sin(2 * (x[1] - 0.4)), 2);
  return {x[0] + off, -std::pow(1 - x[0], 2) - off, x[0] + x[1]};
}

Options question(const char* constraints = "none", const char* ranges = kSquare) {
  return options_of(
      {{"objectives", "min:y1, max:y2"}, {"ranges", ranges}, {"constraints", constraints}});
}

Campaign rivalry_campaign(Campaign::Simulator simulator = rivalry, const Options& options = {}) {
  return {std::move(simulator), first_runs(8, 2, options_of({{"ranges", kSquare}})), options};
}

double volume_of(const std::vector<Vector>& runs) {
  std::vector<Vector> scores;
  scores.reserve(runs.size());
  for (const Vector& x : runs) scores.push_back({rivalry(x)[0], -rivalry(x)[1]});
  return OpenRegion(scores, 2).dominated_volume();
}

TEST(TradeOff, FillsTheFrontInBatches) {
  Campaign campaign = rivalry_campaign();
  Advice advice;
  for (int k = 0; k < 6; ++k) advice = campaign.step(question(), 4);
  EXPECT_GT(volume_of(campaign.x), 0.95 * 2 / 3);
  EXPECT_GE(advice.front.size(), 15U);
  EXPECT_FALSE(advice.has_converged);
}

TEST(TradeOff, ConvergesOnceRunsAddLessThanTheLeastGain) {
  Campaign campaign = rivalry_campaign();
  Options options = question();
  options.set("least_gain", "0.01");
  Advice advice;
  while (!advice.has_converged && campaign.x.size() < 30) advice = campaign.step(options);
  EXPECT_TRUE(advice.has_converged && tells(advice, "does not show that the front is complete"));
  EXPECT_GT(volume_of(campaign.x), 0.9 * 2 / 3);
}

TEST(TradeOff, CopesWithNoiseAndFailedRuns) {
  Random random(1);
  Campaign campaign = rivalry_campaign([&](const Vector& x) {
    Vector y = rivalry(x);
    for (double& value : y) value += x[1] < 0.25 ? NAN : 0.02 * random.normal();
    return y;
  });
  for (int k = 0; k < 12; ++k) campaign.step(question(), 2);
  EXPECT_GT(volume_of(campaign.x), 0.92 * 2 / 3);
  EXPECT_GE(campaign.x.size(), 26U);
}

TEST(TradeOff, KeepsLimitsAndFormulasWhateverTheThreads) {
  Campaign campaign = rivalry_campaign();
  for (int k = 0; k < 3; ++k) campaign.step(question(), 3);
  const ResponseSet model = campaign.fit();
  const Options options = question("y3<=1.1, x1*x2>=0.1");
  const Advice advice = advise(model, 4, nullptr, options, {1});
  for (const Suggestion& next : advice.suggestions) {
    EXPECT_LE(rivalry(next.x)[2], 1.101);
    EXPECT_GE(next.x[0] * next.x[1], 0.1 - 1e-12);
  }
  EXPECT_EQ(advise(model, 4, nullptr, options, {2}).suggestions[3].x, advice.suggestions[3].x);
}

TEST(Front, IsNearTheTrueOneAndItsIntervalsHoldIt) {
  Campaign campaign = rivalry_campaign();
  for (int k = 0; k < 5; ++k) campaign.step(question(), 3);
  const ResponseSet model = campaign.fit();
  const PredictedFront front = predicted_front(model, 40, question(), {});
  ASSERT_EQ(front.x.rows(), 40);
  std::vector<Vector> points;
  int held = 0;
  for (Index i = 0; i < 40; ++i) {
    points.push_back(row_of(front.x, i));
    for (Index k = 0; k < 2; ++k) {
      const double truth = rivalry(points[i])[k];
      held += truth >= front.lower(i, k) && truth <= front.upper(i, k) ? 1 : 0;
      if (i > 0) {
        EXPECT_GT(front.means(i, k), front.means(i - 1, k));
      }
    }
  }
  EXPECT_GT(volume_of(points), 0.975 * 2 / 3);
  EXPECT_GE(held, 64);

  const PredictedFront limited = predicted_front(model, 10, question("y3<=1"), {});
  for (Index i = 0; i < limited.x.rows(); ++i) EXPECT_LE(limited.x(i, 0) + limited.x(i, 1), 1);
  EXPECT_GT(range_of(limited.x.col(0)).high, 0.59);
  EXPECT_TRUE(is_refused(Status::undefined, "no front",
                         [&] { predicted_front(model, 10, question("y3<=-1"), {}); }));
}

TEST(Objectives, AreRefusedWithTheCause) {
  const Texts names = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
  const auto refused = [&](const char* objectives, const char* words) {
    return is_refused(Status::option, words, [&] {
      objectives_of(names, options_of({{"objectives", objectives}}));
    });
  };
  EXPECT_TRUE(refused("a,b", "min:NAME or max:NAME"));
  EXPECT_TRUE(refused("min:a,max:a", "twice"));
  EXPECT_TRUE(refused("min:a,max:bb", "did you mean 'b'"));
  EXPECT_TRUE(refused("min:a,min:b,min:c,min:d,min:e,min:f,min:g,min:h,min:i", "8 is the most"));
  Options aimed = question();
  aimed.set("target", "1");
  EXPECT_TRUE(is_refused(Status::option, "'target'",
                         [&] { advise(rivalry_campaign().fit(), 1, nullptr, aimed, {}); }));
}

}  // namespace
}  // namespace lkr::test
