// A fitted model: a weighted mean of members. A single fit is a blend of one. Immutable.
#pragma once

#include "data/gaps.hpp"
#include "model/mixture.hpp"
#include "options/options.hpp"

namespace lkr {

// Errors of held-out predictions, one for each of the caller's rows.
struct Residuals {
  Vector values;
  Vector deviations;
  double q2 = 0;
};

// 1 - mean(residual^2) / var(y) over the residuals that are not NaN; NaN for a flat y.
double q2_of(ConstSpan residuals, ConstSpan y);

class Model;
using Models = std::vector<std::shared_ptr<const Model>>;

// A response that is put together from other models. Its functions are those of Model.
class Composition {
 public:
  virtual ~Composition() = default;

  // The models, the one that matters most first.
  virtual Models parts() const = 0;

  // Null unless the parts have runs that the composed model lacks.
  virtual const Training* region() const { return nullptr; }

  // As in "a sum of components".
  virtual std::string form() const = 0;

  virtual void predict(const Points& x, Span mean, Span sd, Span sd_observed,
                       const Context& context) const = 0;
  virtual void gradients(const Points& x, View of_mean, View of_sd,
                         const Context& context) const = 0;

  // The upper triangle.
  virtual Matrix covariance(const Points& x, const Context& context) const = 0;
  virtual Residuals leave_one_out(ConstSpan y, const Context& context, Index most) const = 0;
};

class Model {
 public:
  // `options` are those of the fit. `notes` are what the fit had to say.
  Model(Training training, Options options, Blend blend, Texts notes);
  Model(Training training, Options options, std::shared_ptr<const Composition> composition,
        Texts notes);

  const Training& training() const { return training_; }
  const Options& options() const { return options_; }

  // The runs whose inputs say where the model holds: its own, and those of any cheaper levels.
  const Training& region() const {
    return composition_ && composition_->region() != nullptr ? *composition_->region() : training_;
  }

  // The members of a composite model are not its own, but those of its first part.
  bool is_composite() const { return composition_ != nullptr; }
  const Composition* composition() const { return composition_.get(); }
  const Blend& blend() const { return first_part_ ? first_part_->blend() : blend_; }
  const std::vector<Member>& members() const { return blend().members; }

  const Texts& notes() const { return notes_; }
  const Texts& input_names() const { return training_.encoding().input_names(); }
  Index inputs() const { return training_.given().inputs(); }
  bool is_restricted() const { return options_.is("likelihood", "reml"); }

  const Gaps& gaps() const { return gaps_; }

  // The inputs of the runs that gave no response, a row each.
  const Matrix& failed_runs() const { return failed_runs_; }

  // Such a model runs the caller's code, and so only on the calling thread.
  bool has_callback() const { return members()[0].spec().trend.is_callback(); }
  bool has_noise() const;

  // Whether it predicts from all rows, and not from the nearest.
  bool is_exact() const { return members()[0].process().is_exact(); }

  // sd and sd_observed may be empty. A few points without sd allocate nothing. Throws
  // Status::data, naming the row, where a result is not finite.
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

  // Under Vecchia's solver it is for an even sample of at most `most` points, and NaN for the
  // others.
  Residuals leave_one_out(const Context& context, Index most = kHeldOutSample) const;

 private:
  // Variances are kept in units of this squared, so that they neither overflow nor underflow.
  double response_scale() const { return members()[0].spec().response_axis.scale(); }
  Index scratch_size(Index points, bool with_variances) const;
  Matrix blend_covariance(const Points& x, ConstSpan mean, const Context& context) const;
  template <class Visit>
  void visit_block(const Points& x, Index first, Index points, bool with_variances, Span scratch,
                   const Visit& visit) const;
  template <class Visit>
  void visit_all(const Points& x, bool with_variances, const Context& context,
                 const Visit& visit) const;
  double noise_factor_at(const Points& x, Index row) const;
  void add_design_doubts(ConstSpan features, Opinion<double>* opinions) const;
  void gradients_at(const Points& x, Index row, View of_mean, View of_sd) const;
  Context fit_for(const Context& context, Index points, bool with_variances) const;

  Training training_;
  Options options_;
  Blend blend_;
  std::shared_ptr<const Composition> composition_;
  std::shared_ptr<const Model> first_part_;
  Texts notes_;
  Matrix failed_runs_;
  Gaps gaps_;
};

// The shape that a noise field gives at a row of x, and at all of them.
double noise_shape_at(const Model& field, const Points& x, Index row);
Vector noise_shapes_at(const Model& field, const Points& x);

}  // namespace lkr
