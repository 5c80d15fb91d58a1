#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>

namespace polyatree::stats {

/// A statistic of the caller's: any callable that takes a Tree, or a Forest, and returns a number.
/// Integers give a column of std::int64_t, and other numbers one of double.
///
/// Several threads call it at once, unless the call is given one thread.
template <class Member>
class Function {
 public:
  template <class Value>
  using Returning = std::function<Value(const Member&)>;
  using Measure = std::variant<Returning<std::int64_t>, Returning<double>>;

  template <class Callable,
            class Result = std::decay_t<std::invoke_result_t<Callable&, const Member&>>>
  Function(Callable callable) {
    static_assert(std::is_arithmetic_v<Result>, "a statistic must return a number");
    using Value = std::conditional_t<std::is_integral_v<Result>, std::int64_t, double>;
    measure_ = Returning<Value>([call = std::move(callable)](const Member& member) mutable {
      const Result result = call(member);
      if constexpr (std::is_unsigned_v<Result> && sizeof(Result) >= sizeof(Value)) {
        if (result > INT64_MAX)
          throw std::overflow_error("the result does not fit in std::int64_t");
      }
      return static_cast<Value>(result);
    });
  }

  const Measure& measure() const { return measure_; }

 private:
  Measure measure_;
};

/// By the names of their columns.
template <class Member>
using Functions = std::map<std::string, Function<Member>>;

/// A Function has thrown. std::rethrow_if_nested gives what it threw.
class FunctionError : public std::runtime_error {
 public:
  FunctionError(const std::string& what, std::uint64_t index)
      : std::runtime_error(what), index_(index) {}

  /// Of the tree, or of the chain.
  std::uint64_t index() const { return index_; }

 private:
  std::uint64_t index_;
};

}  // namespace polyatree::stats
