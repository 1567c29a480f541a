// Writes a program as ordinary formulas. Arithmetic on Values records nodes, once for each distinct
// expression, and works out at once what is constant.
#pragma once

#include <map>
#include <unordered_map>

#include "program/program.hpp"

namespace lkr::program {

class Graph;
using NodeId = std::int32_t;

// A constant, or a node of a graph.
struct Value {
  Graph* graph = nullptr;
  NodeId node = -1;
  double constant = 0;

  Value(double number = 0) : constant(number) {}
  Value(Graph* of_graph, NodeId id) : graph(of_graph), node(id) {}

  bool is_constant() const { return graph == nullptr; }
  bool is(double number) const { return is_constant() && constant == number; }
};

using Values = std::vector<Value>;

Value apply(Operation operation, Value a, Value b = {}, Value c = {});

Value operator+(Value a, Value b);
Value operator-(Value a, Value b);
Value operator*(Value a, Value b);
Value operator/(Value a, Value b);
Value min(Value a, Value b);
Value max(Value a, Value b);
Value if_positive(Value test, Value then, Value otherwise);

inline Value clamp(Value x, double low, double high) { return min(max(x, low), high); }
inline Value square(Value x) { return x * x; }
inline Value sqrt(Value x) { return apply(Operation::square_root, x); }
inline Value exp(Value x) { return apply(Operation::exp, x); }
inline Value chance_below(Value z) { return apply(Operation::normal_chance, z); }
inline Value hypot(Value a, Value b) { return apply(Operation::hypot, a, b); }

// `value`, but with the derivatives of slope * x for a constant slope.
Value with_slope(Value value, Value x, Value slope);

// `value`, but without derivatives.
inline Value held(Value value) { return with_slope(value, 0, 0); }

struct Node {
  enum class Kind : std::uint8_t {
    input,
    constant,
    operation,  // A call is one too, and stands for its first result.
    result,     // Result b of the call at node a.
    partial,    // By operand b of the call at node a.
    alias,      // with_slope(a, b, c)
  };

  Kind kind = Kind::operation;
  Operation operation = Operation::add;
  NodeId a = -1;
  NodeId b = -1;
  NodeId c = -1;

  bool operator==(const Node&) const = default;
};

// Each list is as in Program.
struct Results {
  Values mean = {};
  Values jacobian = {};
  Values sd = {};
  Values sd_observed = {};
  Values sd_bound = {};
};

class Graph {
 public:
  explicit Graph(Variables inputs);
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  Values inputs();
  Values call(const std::shared_ptr<const Routine>& routine, const Values& operands);

  // The derivatives by each input, as further nodes.
  const Values& gradient(Value of);

  // Holds just what the results need. Throws Status::numerical for a constant that is not finite.
  Program program(const Results& results);

  // For the functions above. An operand comes before the nodes that use it.
  Value record(Node node);
  NodeId id_of(Value value);
  Value value_of(NodeId id);
  const Node& node(NodeId id) const { return nodes_[id]; }

 private:
  struct NodeHash {
    std::size_t operator()(const Node& node) const;
  };
  using RoutineCall = std::pair<std::shared_ptr<const Routine>, std::vector<NodeId>>;
  using Adjoints = std::map<NodeId, Value>;

  bool has_slope(const Node& node) const;
  void pass_back(NodeId id, Value adjoint, Adjoints& adjoints, Values& gradient);
  Value through_operation(NodeId id, int operand, Value adjoint);
  const Values& product_gradient(NodeId call, Index result);

  template <class Visit>
  void for_each_source(const Node& node, const Visit& visit) const;
  std::vector<Outputs> needs_of(const Results& results);
  std::vector<NodeId> operations_in_order(const std::vector<Outputs>& needs) const;

  Variables inputs_;
  std::vector<Node> nodes_;
  std::vector<bool> varies_;  // Whether a node has derivatives.
  Vector constants_;
  std::vector<RoutineCall> calls_;

  std::unordered_map<Node, NodeId, NodeHash> known_nodes_;
  std::unordered_map<double, NodeId> known_constants_;
  std::map<RoutineCall, NodeId> known_calls_;
  std::map<NodeId, Values> gradients_;
};

}  // namespace lkr::program
