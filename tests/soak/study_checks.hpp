// What must hold of the model of a random study.
#pragma once

#include "random_study/random_study.hpp"

namespace lkr::soak {

using test::change_by_saving, test::RandomStudy;

// At the points x: the file, the limits, the period, the evaluator and exported code.
void check_predictions(const RandomStudy& study, const lassokrig::Model& model,
                       const lassokrig::Matrix& x);

// One analysis, chosen at random.
void check_an_analysis(const RandomStudy& study, const lassokrig::Model& model, Random& random);

}  // namespace lkr::soak
