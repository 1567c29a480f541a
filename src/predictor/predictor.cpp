#include "predictor/predictor.hpp"

#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"
#include "support/memory.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// The link's runs, without the cheaper level that is its last input.
Training runs_of_link(const Training& link) {
  Table table = link.given();
  const Index inputs = table.inputs() - 1;
  table.x = Matrix(table.x.view().left(inputs));
  if (table.has_gradients()) table.gradients = Matrix(table.gradients.view().left(inputs));
  table.cheaper_gradients = {};
  return {std::move(table), link.encoding().without_last_input(), link.replicates()};
}

// The points of all levels. A response of another level would mislead, so they have none to speak
// of.
std::shared_ptr<const Training> region_of(std::shared_ptr<const Training> own, const Chain* chain) {
  if (chain == nullptr) return own;
  const Training& below = chain->cheaper().predictor()->region();
  Matrix x = stack_rows(own->distinct().x, below.distinct().x);
  Vector y(x.rows());
  return std::make_shared<const Training>(Table{std::move(x), std::move(y), {}}, below.encoding());
}

// Below the rounding error of the prior variance, a pivot is noise.
double rounding_of(const Mixture& mixture) {
  double rounding = 0;
  for (Index k = 0; k < length(mixture.members); ++k) {
    rounding += 1e-15 * mixture.weights[k] * mixture.members[k].parameters().variance;
  }
  return rounding * mixture.response_scale() * mixture.response_scale();
}

}  // namespace

Predictor::Predictor(Mixture mixture)
    : training_(mixture.training), node_(std::make_shared<const Node>(std::move(mixture))) {}

Predictor::Predictor(Chain chain)
    : training_(std::make_shared<const Training>(runs_of_link(chain.link().training()))),
      node_(std::make_shared<const Node>(std::move(chain))),
      region_(region_of(training_, this->chain())) {}

Predictor::Predictor(Training training, LinearMap map)
    : training_(std::make_shared<const Training>(std::move(training))),
      node_(std::make_shared<const Node>(std::move(map))) {}

Predictor::Predictor(Training training, Transform transform)
    : training_(std::make_shared<const Training>(std::move(training))),
      node_(std::make_shared<const Node>(std::move(transform))),
      region_(region_of(training_, core().chain())) {}

Predictor::Predictor(Training training, Regimes regimes)
    : training_(std::make_shared<const Training>(std::move(training))),
      node_(std::make_shared<const Node>(std::move(regimes))),
      region_(region_of(training_, core().chain())) {}

const Predictor& Predictor::core() const {
  if (regimes() != nullptr) return regimes()->sides[0].predictor->core();
  return transform() != nullptr ? transform()->latent.predictor->core() : *this;
}

bool Predictor::has_noise() const {
  if (regimes() != nullptr)
    return regimes()->sides[0].predictor->has_noise() || regimes()->sides[1].predictor->has_noise();
  if (transform() == nullptr) return leading().has_noise();
  return transform()->latent.predictor->has_noise() || transform()->map.overshoot_sd > 0;
}

Range Predictor::limits() const {
  if (regimes() == nullptr) return transform() != nullptr ? transform()->map.limits : kNoLimits;
  const Range first = regimes()->sides[0].predictor->limits();
  const Range second = regimes()->sides[1].predictor->limits();
  return {std::min(first.low, second.low), std::max(first.high, second.high)};
}

const Mixture& Predictor::leading() const {
  if (&core() != this) return core().leading();
  if (mixture() != nullptr) return *mixture();
  return (chain() != nullptr ? chain()->link() : *std::get<LinearMap>(*node_).components[0])
      .leading();
}

bool Predictor::has_callback() const {
  return std::visit([](const auto& node) { return node.has_callback(); }, *node_);
}

void Predictor::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                        const Context& context) const {
  std::visit([&](const auto& node) { node.predict(x, mean, sd, sd_observed, context); }, *node_);
}

void Predictor::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                          View of_observed, const Context& context) const {
  std::visit(
      [&](const auto& node) {
        node.quantiles(x, probabilities, of_function, of_observed, context);
      },
      *node_);
}

void Predictor::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  std::visit([&](const auto& node) { node.gradients(x, of_mean, of_sd, context); }, *node_);
}

Residuals Predictor::leave_one_out(const Context& context, Index most) const {
  const Table& runs = training_->given();
  return std::visit([&](const auto& node) { return node.leave_one_out(runs, context, most); },
                    *node_);
}

Matrix Predictor::covariance(const Points& x, Span mean, const Context& context) const {
  const Index m = x.rows();
  const Index n = (is_dense() ? 1 : 3) * leading().leader().posterior().rows_used();
  require_memory(8.0 * static_cast<double>(m) * static_cast<double>(3 * m + n),
                 concat("the covariance of ", m, " points"));
  Vector sd(m);
  predict(x, mean, sd, {}, context);
  Matrix sum =
      std::visit([&](const auto& node) { return node.covariance(x, mean, context); }, *node_);
  // Near the data these are differences of nearly equal numbers, so rounding is held to the sd.
  for (Index j = 0; j < m; ++j) {
    sum(j, j) = sd[j] * sd[j];
    require_finite(sum(j, j), j);
    for (Index i = 0; i < j; ++i) {
      sum(j, i) = sum(i, j) = std::clamp(sum(i, j), -sd[i] * sd[j], sd[i] * sd[j]);
      require_finite(sum(i, j), j);
    }
  }
  return sum;
}

Matrix Predictor::sample(const Points& x, std::uint64_t seed, Index draws,
                         const Context& context) const {
  require_memory(16.0 * static_cast<double>(x.rows()) * static_cast<double>(draws),
                 concat(draws, " sample paths on ", x.rows(), " points"));
  if (transform() != nullptr) return transform()->sample(x, seed, draws, context);
  if (regimes() != nullptr) return regimes()->sample(x, seed, draws, context);
  Vector mean(x.rows());
  Matrix joint = covariance(x, mean, context);
  double tolerance = mixture() != nullptr ? rounding_of(*mixture()) : 0;
  for (Index i = 0; i < x.rows(); ++i) tolerance = std::max(tolerance, 1e-14 * joint(i, i));
  const Matrix factor = semidefinite_factor(joint, tolerance);

  Matrix paths(x.rows(), draws);
  Vector normals(factor.cols());
  for (Index draw = 0; draw < draws; ++draw) {
    Random random(seed, draw);
    for (double& value : normals) value = random.normal();
    std::copy(mean.begin(), mean.end(), paths.col(draw).begin());
    multiply(1, Op::none, factor, normals, 1, paths.col(draw));
  }
  return paths;
}

}  // namespace lkr
