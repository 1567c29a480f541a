// What a costly level knows of the level below it: one value at each point, and that value's sd.
#pragma once

#include <memory>
#include <optional>

#include "data/table.hpp"
#include "predictor/residuals.hpp"
#include "support/points.hpp"
#include "support/progress.hpp"

namespace lkr {

class Predictor;

class CheaperLevel {
 public:
  // With `shares_noise`, the predictor's noise is detail that the costly level has too. It then
  // counts in the sd, and where the cheaper level was run, the value is that run's own.
  CheaperLevel(std::shared_ptr<const Predictor> predictor, bool shares_noise);

  const std::shared_ptr<const Predictor>& predictor() const { return predictor_; }
  bool shares_noise() const { return shares_noise_; }

  // The row of the predictor's table that was run at one of the points.
  std::optional<Index> run_at(const Points& x, Index point) const;

  // The points, and after their inputs the value there.
  Matrix joined_to(const Points& x, const Context& context) const;

  // The same for runs. Their derivatives by that last input are not known.
  Table joined_to(Table table, const Context& context) const;

  Vector deviations(const Points& x, const Context& context) const;

  // How far the value at each point would fall without the cheap run at that point, and the sd of
  // that. Both are 0 where there is no such run.
  Residuals owed_to_runs(const Points& x, const Context& context) const;

 private:
  std::shared_ptr<const Predictor> predictor_;
  bool shares_noise_;
  Indices sorted_rows_;
};

}  // namespace lkr
