#include "program/graph.hpp"

#include "program/arithmetic.hpp"

namespace lkr::program {
namespace {

const Node* as_product(Value value) {
  if (value.is_constant()) return nullptr;
  const Node& node = value.graph->node(value.node);
  const bool is_product =
      node.kind == Node::Kind::operation && node.operation == Operation::multiply;
  return is_product ? &node : nullptr;
}

}  // namespace

Value apply(Operation operation, Value a, Value b, Value c) {
  Graph* graph = a.graph != nullptr ? a.graph : b.graph != nullptr ? b.graph : c.graph;
  if (graph == nullptr) return result_of(operation, a.constant, b.constant, c.constant);
  const int count = operand_count(operation);
  return graph->record({Node::Kind::operation, operation, graph->id_of(a),
                        count > 1 ? graph->id_of(b) : -1, count > 2 ? graph->id_of(c) : -1});
}

Value operator+(Value a, Value b) {
  if (a.is(0)) return b;
  if (b.is(0)) return a;
  if (as_product(b) != nullptr) std::swap(a, b);
  const Node* product = as_product(a);
  if (product == nullptr) return apply(Operation::add, a, b);
  return apply(Operation::multiply_add, a.graph->value_of(product->a),
               a.graph->value_of(product->b), b);
}

Value operator-(Value a, Value b) {
  return b.is_constant() ? a + -b.constant : apply(Operation::subtract, a, b);
}

Value operator*(Value a, Value b) {
  if (a.is(0) || b.is(1)) return a;
  if (b.is(0) || a.is(1)) return b;
  return apply(Operation::multiply, a, b);
}

Value operator/(Value a, Value b) {
  return a.is(0) || b.is(1) ? a : apply(Operation::divide, a, b);
}
Value min(Value a, Value b) { return b.is(INFINITY) ? a : apply(Operation::minimum, a, b); }
Value max(Value a, Value b) { return b.is(-INFINITY) ? a : apply(Operation::maximum, a, b); }

Value if_positive(Value test, Value then, Value otherwise) {
  if (test.is_constant()) return test.constant > 0 ? then : otherwise;
  return apply(Operation::select, test, then, otherwise);
}

Value with_slope(Value value, Value x, Value slope) {
  Graph* graph = value.graph != nullptr ? value.graph : x.graph;
  if (graph == nullptr) return value;
  return graph->record(
      {Node::Kind::alias, {}, graph->id_of(value), graph->id_of(x), graph->id_of(slope)});
}

std::size_t Graph::NodeHash::operator()(const Node& node) const {
  std::uint64_t hash = static_cast<std::uint64_t>(node.operation);
  for (const NodeId id : {node.a, node.b, node.c})
    hash = (hash + static_cast<std::uint32_t>(id)) * 0x9e3779b97f4a7c15;
  return hash;
}

Graph::Graph(Variables inputs) : inputs_(std::move(inputs)) {
  for (NodeId k = 0; k < inputs_.count(); ++k) record({Node::Kind::input, {}, k});
}

Values Graph::inputs() {
  Values values;
  for (NodeId k = 0; k < inputs_.count(); ++k) values.emplace_back(this, k);
  return values;
}

Value Graph::record(Node node) {
  const auto [known, is_new] = known_nodes_.try_emplace(node, static_cast<NodeId>(nodes_.size()));
  if (is_new) {
    varies_.push_back(has_slope(node));
    nodes_.push_back(node);
  }
  return {this, known->second};
}

NodeId Graph::id_of(Value value) {
  if (!value.is_constant()) return value.node;
  const auto [known, is_new] =
      known_constants_.try_emplace(value.constant, static_cast<NodeId>(nodes_.size()));
  if (is_new) {
    varies_.push_back(false);
    nodes_.push_back({Node::Kind::constant, {}, static_cast<NodeId>(constants_.size())});
    constants_.push_back(value.constant);
  }
  return known->second;
}

Value Graph::value_of(NodeId id) {
  return nodes_[id].kind == Node::Kind::constant ? Value(constants_[nodes_[id].a])
                                                 : Value(this, id);
}

Values Graph::call(const std::shared_ptr<const Routine>& routine, const Values& operands) {
  RoutineCall call{routine, {}};
  for (const Value operand : operands) call.second.push_back(id_of(operand));
  const auto [known, is_new] = known_calls_.try_emplace(call, static_cast<NodeId>(calls_.size()));
  if (is_new) calls_.push_back(std::move(call));
  Values results{record({Node::Kind::operation, Operation::call, known->second})};
  for (NodeId j = 1; j < routine->result_count(); ++j)
    results.push_back(record({Node::Kind::result, {}, results[0].node, j}));
  return results;
}

}  // namespace lkr::program
