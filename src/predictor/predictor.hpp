// What gives the distribution of one response: a closed tree of a few kinds of node, whose leaves
// are the members of mixtures. It is immutable, and a copy shares all with the original.
#pragma once

#include <variant>

#include "predictor/chain.hpp"
#include "predictor/linear_map.hpp"
#include "predictor/mixture.hpp"
#include "predictor/regimes.hpp"
#include "predictor/transform.hpp"

namespace lkr {

class Predictor {
 public:
  using Node = std::variant<Mixture, Chain, LinearMap, Transform, Regimes>;

  explicit Predictor(Mixture mixture);
  explicit Predictor(Chain chain);

  // The map has one response, whose runs these are.
  Predictor(Training training, LinearMap map);
  Predictor(Training training, Transform transform);
  Predictor(Training training, Regimes regimes);

  const Node& node() const { return *node_; }

  // Null unless it is that kind of node.
  const Mixture* mixture() const { return std::get_if<Mixture>(node_.get()); }
  const Chain* chain() const { return std::get_if<Chain>(node_.get()); }
  const Transform* transform() const { return std::get_if<Transform>(node_.get()); }
  const Regimes* regimes() const { return std::get_if<Regimes>(node_.get()); }

  // Itself, or what lies beneath its transforms and first regimes: a mixture, a chain or a linear
  // map. Its runs and its units may be others than the response's.
  const Predictor& core() const;

  // The mixture that matters most: the core, that of a chain's link, or that of the first
  // component.
  const Mixture& leading() const;

  // The runs of its best level.
  const Training& training() const { return *training_; }

  // The runs whose inputs say where it holds: its own, and those of any cheaper levels.
  const Training& region() const { return *region_; }

  const Texts& input_names() const { return training_->encoding().input_names(); }
  Index inputs() const { return training_->given().inputs(); }
  bool has_noise() const;

  // What it never passes. They are infinite where there are none.
  Range limits() const;
  ResponseFamily family() const {
    return transform() != nullptr ? transform()->map.family : ResponseFamily::gaussian;
  }

  // Whether it predicts from all rows, and not from the nearest.
  bool is_dense() const { return leading().leader().posterior().dense() != nullptr; }

  // Such a predictor runs the caller's code, and so only on the calling thread.
  bool has_callback() const;

  // sd and sd_observed may be empty. For a mixture, a few points without sd allocate nothing.
  // Throws Status::data, naming the row, where a result is not finite.
  void predict(const Points& x, Span mean, Span sd, Span sd_observed, const Context& context) const;

  // A row for each point and a column for each probability, of the function and of a measurement.
  // Either may have no rows.
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;

  // Rows are points. Either output may have no rows.
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;

  // Fills `mean` too.
  Matrix covariance(const Points& x, Span mean, const Context& context) const;

  // A column for each draw.
  Matrix sample(const Points& x, std::uint64_t seed, Index draws, const Context& context) const;

  // Unless it is dense, this is for an even sample of at most `most` points, and NaN for the
  // others.
  Residuals leave_one_out(const Context& context, Index most = kHeldOutSample) const;

 private:
  std::shared_ptr<const Training> training_;
  std::shared_ptr<const Node> node_;
  std::shared_ptr<const Training> region_ = training_;
};

inline std::shared_ptr<const Predictor> shared_predictor(Predictor predictor) {
  return std::make_shared<const Predictor>(std::move(predictor));
}

}  // namespace lkr
