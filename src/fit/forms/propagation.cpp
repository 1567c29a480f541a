#include "fit/forms/propagation.hpp"

#include "fit/members/stages.hpp"
#include "inference/sites.hpp"
#include "support/normal_tails.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

// All sites move at once, so neighbours would overshoot together on a full step.
constexpr double kSiteStep = 0.7;

// Where a sharp boundary parts the outcomes, the variance grows with every round and no longer
// changes the predictions. So the rounds are counted.
constexpr int kRounds = 8;

// After a start, which is a plain fit or one to a sample of so many rows of a larger table.
constexpr int kRoundsAfterStart = 2;
constexpr Index kRowsForStart = 1000;

Normal site_for(const ResponseMap& map, const Normal& cavity, double y) {
  return site_between(cavity, map.family == ResponseFamily::binomial
                                  ? given_trial(cavity, y == 1)
                                  : given_count(cavity, y, map.dispersion));
}

// Sites about the one latent value that suits all runs. Half a run more keeps that finite. Runs
// that are all 0, or all 1, would drive it to infinity, so there it is what each site says.
Table first_sites(const Table& runs, const ResponseMap& map) {
  const auto n = static_cast<double>(runs.rows());
  const bool is_trial = map.family == ResponseFamily::binomial;
  const double rate = (n * mean_of(runs.y) + 0.5) / (is_trial ? n + 1 : n);
  const Normal common{is_trial ? normal_score(rate) : std::log(rate), 1};
  const double slope = is_trial ? std::exp(log_normal_density(common.mean)) : rate;
  const Normal even{common.mean, rate * (is_trial ? 1 - rate : map.dispersion) / (slope * slope)};
  const bool is_flat = range_of(runs.y).is_flat();
  Table sites{runs.x, {}, {}};
  for (const double y : runs.y) {
    const Normal site = is_flat ? even : site_for(map, common, y);
    sites.y.push_back(site.mean);
    sites.noise.push_back(site.variance);
  }
  return sites;
}

// Outcomes say too little to choose among the members of a blend, so that is one plain fit here.
FitSpec single_fit(const FitSpec& given) {
  FitSpec spec = given.for_latent();
  if (!spec.is_blend()) return spec;
  spec.method = Method::ordinary;
  spec.kernel = spec.kernel.value_or(Kernel::matern52);
  if (spec.warp == WarpRule::automatic) spec.warp = WarpRule::none;
  if (spec.metric == MetricRule::automatic) spec.metric = MetricRule::diagonal;
  return spec;
}

// At fixed sites, the gradient of the pseudo-observations' likelihood is that of the true one
// (Seeger 2005). So the usual search for the parameters serves, in turn with updates of the sites.
class Propagation {
 public:
  Propagation(const Table& runs, Table sites, const Encoding& encoding, const FitSpec& spec,
              const ResponseMap& map)
      : runs_(runs), spec_(spec), map_(map) {
    sites.folds = runs.folds;
    sites.places = runs.places;
    sites_ = std::make_shared<const Training>(std::move(sites), encoding, Replicates::keep);
  }

  Member fit_constant(const Context& context) const {
    const Problem plain(*sites_, spec_);
    MemberSpec spec = make_spec(plain, "constant", constant_trend(plain));
    const Parameters start = neutral_parameters(length(spec.inputs));
    return krige(plain, std::move(spec), kernel_or(plain), {start}, context, Effort::quick);
  }

  // With the terms and the geometry that the spec asks for.
  Member fit_as_asked(Texts& notes, const Context& context) const {
    Problem problem(*sites_, spec_);
    problem.design = design_for(problem);
    return run_stages(problem, sites_, stages_for(problem), notes, context).leader();
  }

  // The member's parameters on today's sites.
  Member conditioned(const Member& member, const Context& context) const {
    MemberSpec spec = spec_of(member);
    Parameters parameters = member.parameters();
    parameters.noise_ratio =
        spec.noise_unit / std::pow(spec.response_axis.scale(), 2) / parameters.variance;
    Observations observations = spec.observe(sites_->features());
    return member_at({*sites_, spec_}, std::move(spec), std::move(observations),
                     {parameters, member.evaluations(), member.search().effective_parameters},
                     context);
  }

  Member settled(Member member, int rounds, const Context& context) {
    if (range_of(runs_.y).is_flat()) return conditioned(member, context);
    for (int round = 0; round < rounds && !context.out_of_time(); ++round) {
      const Context part = context.part(static_cast<double>(round) / rounds,
                                        static_cast<double>(round + 1) / rounds);
      update_sites(member, part);
      update_sites(conditioned(member, part), part);
      // Most sites say next to nothing, so a likelihood from each row's nearest ones would mislead.
      if (Approximation(*sites_, spec_).estimates) {
        member = conditioned(member, part);
        continue;
      }
      const Index before = member.evaluations();
      member = krige({*sites_, spec_}, spec_of(member), member.kernel(), {member.parameters()},
                     part, Effort::quick);
      member.count_evaluations(before);
    }
    update_sites(member, context);
    return conditioned(member, context);
  }

  Predictor predictor(Member member) const {
    return Predictor(Mixture{sites_, {std::move(member)}, {1.0}});
  }

 private:
  // What the other rows say of one is its leave-one-out prediction.
  void update_sites(const Member& member, const Context& context) {
    Table sites = sites_->given();
    const HeldOut held = member.posterior().leave_out({first_indices(sites.rows())}, context);
    const double scale = member.spec().response_axis.scale();
    for (Index row = 0; row < sites.rows(); ++row) {
      const Normal old{sites.y[row], sites.noise[row]};
      const Normal cavity{old.mean - scale * held.residuals[row],
                          scale * scale * held.variances[row] - old.variance};
      if (!std::isfinite(cavity.mean) || !(cavity.variance > 0)) continue;
      const Normal site = damped(old, site_for(map_, cavity, runs_.y[row]), kSiteStep);
      sites.y[row] = site.mean;
      sites.noise[row] = site.variance;
    }
    sites_ =
        std::make_shared<const Training>(std::move(sites), sites_->encoding(), Replicates::keep);
  }

  MemberSpec spec_of(const Member& member) const {
    MemberSpec spec = member.spec();
    spec.noise_unit = mean_of(sites_->given().noise);
    return spec;
  }

  const Table& runs_;
  const FitSpec& spec_;
  const ResponseMap& map_;
  std::shared_ptr<const Training> sites_;
};

Predictor propagate_on_all(const Table& runs, const Encoding& encoding, const FitSpec& spec,
                           const ResponseMap& map, Texts& notes, const Context& context) {
  const bool is_plain =
      spec.method == Method::ordinary && spec.warp == WarpRule::none && !spec.learns_metric();
  const double share = is_plain ? 1 : 0.5;
  Propagation propagation(runs, first_sites(runs, map), encoding, spec, map);
  Member member = propagation.fit_constant(context.part(0, 0.1));
  member = propagation.settled(std::move(member), kRounds, context.part(0.1, share));
  if (is_plain) return propagation.predictor(std::move(member));
  member = propagation.fit_as_asked(notes, context.part(share, 0.8));
  return propagation.predictor(
      propagation.settled(std::move(member), kRoundsAfterStart, context.part(0.8, 1)));
}

}  // namespace

Predictor propagate(const Table& runs, const Encoding& encoding, const FitSpec& given,
                    const ResponseMap& map, Texts& notes, const Context& context) {
  const FitSpec spec = single_fit(given);
  const bool is_small = 2 * runs.rows() <= 3 * kRowsForStart;
  if ((is_small && spec.solver != SolverRule::vecchia) || range_of(runs.y).is_flat())
    return propagate_on_all(runs, encoding, spec, map, notes, context);
  const Indices rows =
      is_small ? first_indices(runs.rows())
               : Design({runs, encoding, Replicates::keep}, kRowsForStart, spec.seed).thinned_rows;
  FitSpec exact = spec;
  exact.solver = SolverRule::dense;
  const Predictor start =
      propagate_on_all(runs.subset(rows), encoding, exact, map, notes, context.part(0, 0.3));
  Table sites = sites_for(start, map, runs, context);
  for (Index k = 0; k < length(rows); ++k) {
    sites.y[rows[k]] = start.training().given().y[k];
    sites.noise[rows[k]] = start.training().given().noise[k];
  }
  Propagation propagation(runs, std::move(sites), encoding, spec, map);
  Member member = propagation.conditioned(start.leading().leader(), context.part(0.3, 0.4));
  return propagation.predictor(
      propagation.settled(std::move(member), kRoundsAfterStart, context.part(0.4, 1)));
}

Table sites_for(const Predictor& latent, const ResponseMap& map, const Table& runs,
                const Context& context) {
  constexpr double kLeastCavity = 1e-12;
  Table sites{runs.x, runs.y, runs.y};
  latent.predict(runs.x, sites.y, sites.noise, {}, context);
  for (Index row = 0; row < runs.rows(); ++row) {
    const Normal cavity{sites.y[row], std::max(std::pow(sites.noise[row], 2), kLeastCavity)};
    const Normal site = site_for(map, cavity, runs.y[row]);
    sites.y[row] = site.mean;
    sites.noise[row] = site.variance;
  }
  return sites;
}

}  // namespace lkr
