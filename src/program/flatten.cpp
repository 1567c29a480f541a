// Each kind of node repeats here what its predict() does, on Values.
#include "program/flatten.hpp"

#include "program/flat_mixture.hpp"
#include "program/flat_regimes.hpp"
#include "program/flat_response_map.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr::program {
namespace {

// The runs of a cheaper level, as CheaperLevel::run_at() finds them.
Match runs_of(const Table& table) {
  Indices order = first_indices(table.rows());
  const Matrix points = transposed(table.x);
  std::ranges::stable_sort(order, [&](Index a, Index b) {
    return std::ranges::lexicographical_compare(points.col(a), points.col(b));
  });
  return {select_rows(table.x, order), lkr::select(table.y, order)};
}

class Flattener {
 public:
  explicit Flattener(Graph& graph) : graph_(graph) {}

  Prediction predict(const Predictor& predictor, const Values& x, Variances which) {
    return std::visit([&](const auto& node) { return this->of_node(node, predictor, x, which); },
                      predictor.node());
  }

  std::vector<Prediction> predict(const Predictors& components, const ReducedBasis& basis,
                                  const Values& x, Variances which);

 private:
  Prediction of_node(const Mixture& mixture, const Predictor& predictor, const Values& x,
                     Variances which);
  Prediction of_node(const Chain& chain, const Predictor& predictor, Values x, Variances which);
  Prediction of_node(const Transform& transform, const Predictor& predictor, const Values& x,
                     Variances which);
  Prediction of_node(const LinearMap& map, const Predictor& /*predictor*/, const Values& x,
                     Variances which) {
    return predict(map.components, map.basis, x, which)[0];
  }
  Prediction of_node(const Regimes& regimes, const Predictor& /*predictor*/, const Values& x,
                     Variances which) {
    const Value gate = regimes.gate ? predict(*regimes.gate, x, Variances::exact).mean : 0;
    return joined(regimes.join,
                  {predict(*regimes.sides[0].predictor, x, which),
                   predict(*regimes.sides[1].predictor, x, which)},
                  gate, which);
  }

  // A node's routine is made once, so that equal calls are found to be equal.
  template <class Make>
  const std::shared_ptr<const Routine>& routine_for(const void* node, const Make& make) {
    std::shared_ptr<const Routine>& routine = routines_[node];
    if (!routine) routine = routine_of(make());
    return routine;
  }

  Graph& graph_;
  std::map<const Mixture*, FlatMixture> mixtures_;
  std::map<const void*, std::shared_ptr<const Routine>> routines_;
};

Prediction Flattener::of_node(const Mixture& mixture, const Predictor& predictor, const Values& x,
                              Variances which) {
  const FlatMixture& flat = mixtures_.try_emplace(&mixture, predictor).first->second;
  auto [mean, variance, noise] = flat.moments(graph_, x, which);
  if (mixture.noise_field) {
    constexpr double kMostLogShape = 30;  // As in noise_shape_at().
    const Value log_shape = predict(*mixture.noise_field, x, Variances::exact).mean;
    noise = noise * (exp(clamp(log_shape, -kMostLogShape, kMostLogShape)) /
                     mixture.leader().mean_noise_shape());
  }
  const double scale = mixture.response_scale();
  return {mean, scale * sqrt(variance), scale * sqrt(variance + noise)};
}

// The link's move need not grow with the cheaper level's sd, so a bound takes the exact one.
Prediction Flattener::of_node(const Chain& chain, const Predictor& /*predictor*/, Values x,
                              Variances which) {
  const Predictor& cheaper = *chain.cheaper().predictor();
  Prediction below = predict(cheaper, x, Variances::exact);
  if (chain.cheaper().shares_noise()) {
    const Values run =
        graph_.call(routine_for(&chain, [&] { return runs_of(cheaper.training().given()); }), x);
    below.mean = with_slope(if_positive(run[0], run[1], below.mean), below.mean, 1);
    below.sd = if_positive(run[0], 0, below.sd_observed);
  }
  x.emplace_back();
  const auto link_at = [&](Value value) {
    x.back() = value;
    return predict(chain.link(), x, which);
  };
  const Prediction own = link_at(below.mean);
  const Value above = below.mean + below.sd;
  const Value highest = link_at(above).mean;
  Value carried = (highest - link_at(above + -2 * below.sd).mean) / 2;
  const Member& leader = chain.link().leading().leader();
  if (const auto& calibration = leader.calibration(); calibration && !calibration->is_exact()) {
    const double usual =
        leader.spec().response_axis.scale() * std::sqrt(calibration->squared_error);
    carried = carried * (own.sd_observed / hypot(own.sd_observed, usual / 2));
  }
  return {own.mean, hypot(own.sd, carried), hypot(own.sd_observed, carried)};
}

// Where the mean needs the exact sd, nothing is gained by a bound.
Prediction Flattener::of_node(const Transform& transform, const Predictor& /*predictor*/,
                              const Values& x, Variances which) {
  const ResponseMap& map = transform.map;
  if (map.mean_needs_sd()) which = Variances::exact;
  const Prediction latent = predict(*transform.latent.predictor, x, which);
  const Spread<Value> found = (which == Variances::exact ? spread : spread_bound)(
      map, latent.mean, latent.sd, latent.noise());
  return {mean(map, latent.mean, latent.sd), found.sd, found.sd_observed};
}

std::vector<Prediction> Flattener::predict(const Predictors& components, const ReducedBasis& basis,
                                           const Values& x, Variances which) {
  Values means;
  Values variances;
  Values observed;
  for (const auto& component : components) {
    const Prediction one = predict(*component, x, which);
    means.push_back(one.mean);
    variances.push_back(square(one.sd));
    observed.push_back(square(one.sd_observed));
  }
  const auto& loadings =
      routine_for(&basis.loadings, [&] { return Product{transposed(basis.loadings)}; });
  const auto& squares = routine_for(&basis.left_out, [&] {
    Product product{transposed(basis.loadings)};
    for (double& value : product.matrix.values()) value *= value;
    return product;
  });
  means = graph_.call(loadings, means);
  variances = graph_.call(squares, variances);
  observed = graph_.call(squares, observed);
  std::vector<Prediction> predictions;
  for (Index j = 0; j < basis.responses(); ++j) {
    const double left_out = basis.left_out[j] * basis.left_out[j];
    predictions.push_back(
        {basis.offsets[j] + means[j], sqrt(left_out + variances[j]), sqrt(left_out + observed[j])});
  }
  return predictions;
}

void check_size_of_program(Index responses, Index results_of_each) {
  constexpr Index kMostResults = 10'000'000;
  constexpr double kBytesPerResult = 200;
  const Index results = responses * results_of_each;
  if (results > kMostResults) {
    fail(Status::limit, counted(responses, "response"), " would have a Jacobian of ", results,
         " entries, but the limit is ", kMostResults, ": choose fewer responses");
  }
  require_memory(kBytesPerResult * static_cast<double>(results), "the model's program");
}

}  // namespace

Program flatten(const ResponseSet& set, IndexSpan responses, Outputs wanted) {
  check_size_of_program(length(responses), (wanted & kJacobian) != 0 ? set.dataset().x.cols() : 1);
  Graph graph(set.training().encoding().variables());
  Flattener flattener(graph);
  const ReducedBasis basis =
      set.is_reduced() ? set.basis().of_responses(responses) : ReducedBasis();
  const auto predict = [&](Variances which) {
    if (set.is_reduced())
      return flattener.predict({set.models().begin(), set.models().end()}, basis, graph.inputs(),
                               which);
    std::vector<Prediction> each;
    for (const Index j : responses)
      each.push_back(flattener.predict(*set.models()[j], graph.inputs(), which));
    return each;
  };
  Results results;
  for (const Prediction& one : predict(Variances::exact)) {
    results.mean.push_back(one.mean);
    if ((wanted & kSd) != 0) results.sd.push_back(one.sd);
    if ((wanted & kSdObserved) != 0) results.sd_observed.push_back(one.sd_observed);
    if ((wanted & kJacobian) != 0)
      std::ranges::copy(graph.gradient(one.mean), std::back_inserter(results.jacobian));
  }
  if ((wanted & kSdBound) != 0) {
    for (const Prediction& one : predict(Variances::bound)) results.sd_bound.push_back(one.sd);
  }
  Program program = graph.program(results);
  for (const Index j : responses) program.responses.push_back(set.names()[j]);
  return program;
}

std::string why_not_self_contained(const ResponseSet& set) {
  if (std::ranges::any_of(set.models(), [](const auto& model) { return model->has_callback(); }))
    return "the model's trend calls the caller's own basis functions";
  try {
    flatten(set, first_indices(set.count()), kMean);
  } catch (const Error& error) {
    if (error.status() != Status::unsupported) throw;
    return error.what();
  }
  return {};
}

}  // namespace lkr::program
