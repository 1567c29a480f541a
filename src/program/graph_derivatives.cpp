// Derivatives by a reverse sweep that records its own arithmetic (Griewank and Walther 2008).
#include <numbers>

#include "program/graph.hpp"

namespace lkr::program {

bool Graph::has_slope(const Node& node) const {
  const auto varies = [&](NodeId id) { return id >= 0 && varies_[id]; };
  switch (node.kind) {
    case Node::Kind::input:
      return inputs_.levels[node.a].empty();
    case Node::Kind::result:
      return varies(node.a);
    case Node::Kind::alias:
      return varies(node.b);
    case Node::Kind::constant:
    case Node::Kind::partial:
      return false;
    case Node::Kind::operation:
      break;
  }
  if (node.operation == Operation::equal || node.operation == Operation::floor) return false;
  if (node.operation == Operation::select) return varies(node.b) || varies(node.c);
  if (node.operation != Operation::call) return varies(node.a) || varies(node.b) || varies(node.c);
  const auto& [routine, operands] = calls_[node.a];
  return !std::holds_alternative<Lookup>(routine->kind) &&
         !std::holds_alternative<Match>(routine->kind) && std::ranges::any_of(operands, varies);
}

// The adjoint times the derivative by one operand. Where a root's is infinite, it counts as 0.
Value Graph::through_operation(NodeId id, int operand, Value adjoint) {
  const Node node = nodes_[id];
  const Value result(this, id);
  const Value a = value_of(node.a);
  const Value b = node.b >= 0 ? value_of(node.b) : Value();
  const bool by_a = operand == 0;
  const auto if_chosen = [&](Value test, bool when_positive) {
    return when_positive ? if_positive(test, adjoint, 0) : if_positive(test, 0, adjoint);
  };
  switch (node.operation) {
    case Operation::add:
      return adjoint;
    case Operation::subtract:
      return by_a ? adjoint : adjoint * -1;
    case Operation::multiply:
    case Operation::multiply_add:
      return operand == 2 ? adjoint : adjoint * (by_a ? b : a);
    case Operation::divide:
      return by_a ? adjoint / b : adjoint / b * result * -1;
    case Operation::minimum:
    case Operation::maximum:
      return if_chosen(apply(Operation::equal, result, a), by_a);
    case Operation::select:
      return by_a ? 0 : if_chosen(a, operand == 1);
    case Operation::power:
      return adjoint * result * (by_a ? b / a : apply(Operation::log, a));
    case Operation::hypot:
      return adjoint * (by_a ? a : b) / if_positive(result, result, 1);
    case Operation::absolute:
      return if_positive(a, adjoint, adjoint * -1);
    case Operation::square_root:
      return if_chosen(a, true) * 0.5 / if_positive(a, result, 1);
    case Operation::exp:
      return adjoint * result;
    case Operation::expm1:
      return adjoint * exp(a);
    case Operation::log:
      return adjoint / a;
    case Operation::log1p:
      return adjoint / (1 + a);
    case Operation::sine:
      return adjoint * apply(Operation::cosine, a);
    case Operation::cosine:
      return adjoint * apply(Operation::sine, a) * -1;
    case Operation::normal_chance:
      return adjoint * exp(a * a * -0.5) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
    case Operation::equal:
    case Operation::floor:
    case Operation::call:
      break;
  }
  return 0;
}

// A product has many results of few operands, so it multiplies its operands' gradients. A sweep
// through it for each result would repeat all their work.
const Values& Graph::product_gradient(NodeId call, Index result) {
  if (!gradients_.contains(call)) {
    const auto [routine, operands] = calls_[nodes_[call].a];
    for (Index k = 0; k < inputs_.count(); ++k) {
      Values slopes;
      for (const NodeId operand : operands) slopes.push_back(gradient(value_of(operand))[k]);
      const bool is_flat = std::ranges::all_of(slopes, [](Value slope) { return slope.is(0); });
      const Values found = is_flat ? Values(routine->result_count()) : this->call(routine, slopes);
      for (NodeId j = 0; j < length(found); ++j) gradients_[call + j].push_back(found[j]);
    }
  }
  return gradients_[call + static_cast<NodeId>(result)];
}

void Graph::pass_back(NodeId id, Value adjoint, Adjoints& adjoints, Values& gradient) {
  const Node node = nodes_[id];
  const auto add = [&](NodeId to, Value share) { adjoints[to] = adjoints[to] + share; };
  if (node.kind == Node::Kind::input) {
    gradient[node.a] = gradient[node.a] + adjoint;
  } else if (node.kind == Node::Kind::alias) {
    add(node.b, adjoint * value_of(node.c));
  } else if (node.kind == Node::Kind::operation && node.operation != Operation::call) {
    const std::array operands{node.a, node.b, node.c};
    for (int k = 0; k < operand_count(node.operation); ++k) {
      if (varies_[operands[k]]) add(operands[k], through_operation(id, k, adjoint));
    }
  } else if (node.kind == Node::Kind::result ||
             std::holds_alternative<Product>(calls_[node.a].first->kind)) {
    const Values& slopes = node.kind == Node::Kind::result ? product_gradient(node.a, node.b)
                                                           : product_gradient(id, 0);
    for (Index k = 0; k < length(slopes); ++k) gradient[k] = gradient[k] + adjoint * slopes[k];
  } else {
    const std::vector<NodeId>& operands = calls_[node.a].second;
    for (NodeId k = 0; k < length(operands); ++k) {
      if (varies_[operands[k]])
        add(operands[k], adjoint * record({Node::Kind::partial, {}, id, k}));
    }
  }
}

const Values& Graph::gradient(Value of) {
  const NodeId id = id_of(of);
  if (const auto known = gradients_.find(id); known != gradients_.end()) return known->second;
  Values gradient(inputs_.count());
  Adjoints adjoints;
  if (varies_[id]) adjoints[id] = 1;
  while (!adjoints.empty()) {
    const auto last = adjoints.extract(std::prev(adjoints.end()));
    if (!last.mapped().is(0)) pass_back(last.key(), last.mapped(), adjoints, gradient);
  }
  return gradients_[id] = std::move(gradient);
}

}  // namespace lkr::program
