// A made-up simulator and a way to fit it, drawn from one number. It mixes the forms of a response
// with the kinds of data, under awkward names and units.
#pragma once

#include <lassokrig/lassokrig.hpp>

#include "support/random.hpp"
#include "support/text.hpp"

namespace lkr::test {

class RandomStudy {
 public:
  enum class Form { smooth, floor, contact, bounded, trial, count, kink, jump };

  // A value is size * (origin + t), where t is near 1 in size.
  struct Units {
    double size = 1;
    double origin = 0;

    double from_plain(double t) const { return origin == 0 ? size * t : size * (origin + t); }
    double to_plain(double value) const { return value / size - origin; }
  };

  RandomStudy(Index number, Index most_rows);

  // Within the ranges. A category holds the places of its levels.
  lassokrig::Matrix design(Index count, Random& random) const;
  lassokrig::Table points(const lassokrig::Matrix& x) const;
  // With every source of data that the study has. Later runs are all of the best level.
  lassokrig::Table runs(const lassokrig::Matrix& x, Random& random, bool are_later = false) const;

  // With one source, numbers for words, and levels that a range can list.
  RandomStudy as_for_ask() const;

  double truth(const lassokrig::Matrix& x, Index row, Index response) const;
  bool is_discrete() const { return form == Form::trial || form == Form::count; }
  Index numeric_inputs() const { return length(inputs) - (levels.empty() ? 0 : 1); }

  Index rows = 0;
  Texts inputs, responses;
  Texts levels;  // Of the last input, if it is a category.
  std::vector<Units> input_units;
  Units response_units;
  Form form = Form::smooth;
  bool is_periodic = false;                 // The first input, whose range is then its period.
  double low = -INFINITY, high = INFINITY;  // What the options say that no response can pass.
  lassokrig::Options options;
  std::string description;

 private:
  void draw_variables(Random& random);
  void draw_sources(Random& random);
  void draw_options(Random& random);
  void state_form();
  void set(const std::string& name, const Texts& items);
  bool has(bool happens, const char* words);

  double measured(double mean, Random& random) const;
  void add_gradients(const lassokrig::Matrix& x, Random& random, lassokrig::Table& table) const;

  std::string method_;
  Vector frequencies_;
  Vector fidelities_;  // The best comes first.
  double noise_ = 0;
  bool knows_noise_ = false, has_gradients_ = false, has_failures_ = false, is_ragged_ = false;
  bool has_words_ = false, has_folds_ = false, has_repeats_ = false;
};

// What differs after the model has been saved and loaded, or nothing.
std::string change_by_saving(const lassokrig::Model& model, const lassokrig::Table& points);

}  // namespace lkr::test
