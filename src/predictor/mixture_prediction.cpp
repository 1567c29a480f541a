// The members of Mixture that look at new points.
#include <array>
#include <cmath>

#include "cv/folds.hpp"
#include "linalg/blas.hpp"
#include "predictor/mixing.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// Points that share one pass over the factor, and points that a thread takes at a time.
constexpr Index kBlock = 48;
constexpr Index kBatch = 4 * kBlock;

double level_error(const Member& member, Index feature) {
  const std::optional<Calibration>& found = member.calibration();
  return found && !found->level_errors.empty() ? found->level_errors[feature] : 0;
}

Index scratch_size(const Mixture& mixture, Index points, bool with_variances) {
  Index most = 0;
  for (const Member& member : mixture.members) {
    most = std::max(most, member.scratch_size(points, with_variances));
  }
  return most + (3 * length(mixture.members) + mixture.training->features().inputs()) * points;
}

// Starting a thread costs about as much as 100,000 correlations.
Context with_worthwhile_threads(const Mixture& mixture, const Context& context, Index points,
                                bool with_variances) {
  const Index work =
      points * length(mixture.members) * mixture.members[0].posterior().cost(with_variances);
  if (mixture.has_callback()) return context.serial();
  Context fitting = context;
  fitting.threads = static_cast<int>(std::clamp<Index>(work / 100000, 1, context.threads));
  return fitting;
}

double noise_factor_at(const Mixture& mixture, const Points& x, Index row) {
  if (!mixture.noise_field) return 1;
  return noise_shape_at(*mixture.noise_field, x, row) / mixture.members[0].mean_noise_shape();
}

void add_gap_variances(const Mixture& mixture, ConstSpan features, Latent<double>* latents) {
  const double unseen = mixture.gaps.has_unseen() ? mixture.gaps.unseen_variance(features, {}) : 0;
  for (Index k = 0; k < length(mixture.members); ++k) latents[k].extrapolation += unseen;
  double edge = 0;
  for (Index j = 0; j < length(mixture.guarded); ++j)
    edge += edge_variance(mixture.guarded[j], features[j]).value;
  for (Index k = 0; k < length(mixture.members); ++k) latents[k].edge = edge;
  for (const GridInput& input : mixture.gaps.grid_inputs) {
    const double gap = input.gap_at(features[input.feature]).value;
    for (Index k = 0; k < length(mixture.members); ++k) {
      latents[k].extrapolation += gap * level_error(mixture.members[k], input.feature);
    }
  }
}

// Calls visit(row, latents) for some rows of x, with a Latent for each member.
template <class Visit>
void visit_block(const Mixture& mixture, const Points& x, Index first, Index points,
                 bool with_variances, Span scratch, const Visit& visit) {
  const Index count = length(mixture.members);
  const Index width = mixture.training->features().inputs();
  const View parts(scratch.data(), points, 3 * count, points);
  const View encoded(&scratch[3 * count * points], width, points, width);
  for (Index q = 0; q < points; ++q) {
    mixture.training->encoding().encode(x, first + q, View(encoded.col(q).data(), 1, width, 1));
  }
  const Points features(encoded.data(), points, width, width, 1);
  for (Index k = 0; k < count; ++k) {
    mixture.members[k].predict(
        features, 0,
        {parts.col(3 * k), with_variances ? parts.col(3 * k + 1) : Span(), parts.col(3 * k + 2)},
        scratch.subspan((3 * count + width) * points));
  }
  std::array<Latent<double>, kMostMembers> latents;
  for (Index q = 0; q < points; ++q) {
    for (Index k = 0; k < count; ++k) {
      latents[k] = {parts(q, 3 * k), with_variances ? parts(q, 3 * k + 1) : 0, parts(q, 3 * k + 2)};
    }
    if (with_variances || count > 1) add_gap_variances(mixture, encoded.col(q), latents.data());
    visit(first + q, latents.data());
  }
}

template <class Visit>
void visit_all(const Mixture& mixture, const Points& x, bool with_variances, const Context& context,
               const Visit& visit) {
  const auto visit_rows = [&](Index begin, Index end, Span scratch) {
    for (Index first = begin; first < end; first += kBlock) {
      visit_block(mixture, x, first, std::min(kBlock, end - first), with_variances, scratch, visit);
    }
  };
  const Index size = scratch_size(mixture, std::min(kBlock, x.rows()), with_variances);
  alignas(64) std::array<double, 1536> on_stack;
  if (x.rows() <= kBlock && size <= length(on_stack)) return visit_rows(0, x.rows(), on_stack);
  const Context fitting = with_worthwhile_threads(mixture, context, x.rows(), with_variances);
  const Index batches = (x.rows() + kBatch - 1) / kBatch;
  Matrix scratch(padded(size), worker_count(fitting, batches));
  parallel_for(fitting, batches, [&](Index batch, int worker) {
    visit_rows(batch * kBatch, std::min(x.rows(), (batch + 1) * kBatch), scratch.col(worker));
  });
}

void gradients_at(const Mixture& mixture, const Points& x, Index row, View of_mean, View of_sd) {
  const bool with_sd = of_sd.rows() > 0;
  const Encoding& encoding = mixture.training->encoding();
  const std::vector<Feature>& features = encoding.features();
  const Index width = length(features);
  const Index count = length(mixture.members);
  Vector point(width);
  encoding.encode(x, row, View(point.data(), 1, width, 1));
  Vector spans;
  for (const Range& range : mixture.training->feature_ranges())
    spans.push_back(Axis::spanning(range).scale());

  Matrix slopes(width, 3 * count);
  Vector unseen(width);
  if (mixture.gaps.has_unseen()) mixture.gaps.unseen_variance(point, unseen);
  for (Index k = 0; k < count; ++k) {
    const Span extrapolation = slopes.col(3 * k + 2);
    mixture.members[k].differentiate(
        point, spans, {slopes.col(3 * k), with_sd ? slopes.col(3 * k + 1) : Span(), extrapolation});
    add_scaled(1, unseen, extrapolation);
    for (const GridInput& input : mixture.gaps.grid_inputs) {
      extrapolation[input.feature] +=
          input.gap_at(point[input.feature]).slope * level_error(mixture.members[k], input.feature);
    }
  }
  Vector scratch(scratch_size(mixture, 1, with_sd));
  std::vector<Latent<Dual>> moving(count);
  visit_block(
      mixture, x, row, 1, with_sd, scratch, [&](Index /*row*/, const Latent<double>* latents) {
        for (Index j = 0; j < width; ++j) {
          const double edge_slope =
              mixture.guarded.empty() ? 0 : edge_variance(mixture.guarded[j], point[j]).slope;
          for (Index k = 0; k < count; ++k) {
            moving[k] = {{latents[k].centre, slopes(j, 3 * k)},
                         {latents[k].variance, slopes(j, 3 * k + 1)},
                         {latents[k].extrapolation, slopes(j, 3 * k + 2)},
                         {latents[k].edge, edge_slope}};
          }
          const auto [mean, variance, noise] =
              features[j].is_level() ? Moments<Dual>{0, 0, 0}
                                     : mixture_moments(mixture, moving.data(), with_sd);
          const double sd_slope = variance.value > 0 ? mixture.response_scale() * variance.slope /
                                                           (2 * std::sqrt(variance.value))
                                                     : 0;
          require_finite(mean.slope + sd_slope, row);
          const Index input = features[j].input;
          const double rate = encoding.rate(features[j], x(row, input));
          const bool adds = features[j].level == Feature::kSine;  // To its cosine's part.
          for (const auto& [out, slope] : {std::pair(of_mean, mean.slope), {of_sd, sd_slope}}) {
            if (out.rows() > 0) out(row, input) = rate * slope + (adds ? out(row, input) : 0);
          }
        }
      });
}

void store_moments(const Mixture& mixture, const Points& x, Index row,
                   const Latent<double>* latents, Span mean, Span sd, Span sd_observed) {
  const bool with_variances = !sd.empty() || !sd_observed.empty();
  const Moments<double> found = mixture_moments(mixture, latents, with_variances);
  require_finite(mean[row] = found.mean, row);
  if (!with_variances) return;
  const double scale = mixture.response_scale();
  const double observed =
      scale * std::sqrt(found.variance + found.noise * noise_factor_at(mixture, x, row));
  require_finite(observed, row);
  if (!sd.empty()) sd[row] = scale * std::sqrt(found.variance);
  if (!sd_observed.empty()) sd_observed[row] = observed;
}

}  // namespace

void Mixture::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                      const Context& context) const {
  visit_all(*this, x, !sd.empty() || !sd_observed.empty(), context,
            [&](Index row, const Latent<double>* latents) {
              store_moments(*this, x, row, latents, mean, sd, sd_observed);
            });
}

void Mixture::predict_given(const Points& x, ConstSpan variances, Span mean, Span sd,
                            Span sd_observed) const {
  visit_all(*this, x, false, {}, [&](Index row, Latent<double>* latents) {
    for (Index k = 0; k < length(members); ++k) latents[k].variance = variances[k];
    // One member's mean had no use for these.
    if (length(members) == 1)
      add_gap_variances(*this, training->encoding().encode(x).values(), latents);
    store_moments(*this, x, row, latents, mean, sd, sd_observed);
  });
}

void Mixture::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                        View of_observed, const Context& context) const {
  Vector normals;
  for (const double probability : probabilities) normals.push_back(quantile_of_normal(probability));
  visit_all(*this, x, true, context, [&](Index row, const Latent<double>* latents) {
    for (const auto& [out, is_observed] : {std::pair(of_function, false), {of_observed, true}}) {
      if (out.rows() == 0) continue;
      const double noise_factor = is_observed ? noise_factor_at(*this, x, row) : 0;
      for (Index j = 0; j < length(normals); ++j) {
        out(row, j) = mixture_quantile(*this, latents, probabilities[j], normals[j], noise_factor);
        require_finite(out(row, j), row);
      }
    }
  });
}

void Mixture::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  parallel_for(with_worthwhile_threads(*this, context, 4 * x.rows(), of_sd.rows() > 0), x.rows(),
               [&](Index row, int /*worker*/) { gradients_at(*this, x, row, of_mean, of_sd); });
}

// The upper triangle. Each member has its process's correlations, and its own weight and variance
// at each point.
Matrix Mixture::covariance(const Points& x, ConstSpan mean, const Context& context) const {
  const Index m = x.rows();
  const Index count = length(members);
  Matrix gains(m, count);
  Matrix aparts(m, count);
  Matrix loners(m, count);
  visit_all(*this, x, true, context, [&](Index row, const Latent<double>* latents) {
    std::array<double, kMostMembers> local;
    local_weights(*this, latents, local.data());
    for (Index k = 0; k < count; ++k) {
      const Moments<double> own = member_moments(members[k], latents[k], true);
      const double root = std::sqrt(local[k] * inflation);
      aparts(row, k) = root * (own.mean - mean[row]);
      // On a run the process has no variance to speak of, and its correlations are rounding error.
      const double sd = root * response_scale() * std::sqrt(own.variance);
      const bool is_sure = latents[k].variance <= 1e-14 * members[k].parameters().variance;
      (is_sure ? loners : gains)(row, k) = is_sure ? sd : sd / std::sqrt(latents[k].variance);
    }
  });
  const Matrix features = training->encoding().encode(x);
  const Indices first = first_equal_rows(features);
  Matrix sum(m, m);
  for (Index k = 0; k < count; ++k) {
    const Matrix one = members[k].covariance(features);
    for (Index j = 0; j < m; ++j) {
      for (Index i = 0; i <= j; ++i) {
        sum(i, j) += gains(i, k) * one(i, j) * gains(j, k) + aparts(i, k) * aparts(j, k);
        if (first[i] == first[j]) sum(i, j) += loners(i, k) * loners(j, k);
      }
    }
  }
  return sum;
}

}  // namespace lkr
