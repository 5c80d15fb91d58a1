#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>

namespace polyatree {

/// A range that makes each value when it is reached, and can be gone through once.
template <class Value>
class Generator {
 public:
  /// Gives nothing after the last value.
  using Next = std::function<std::optional<Value>()>;

  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using pointer = const Value*;
    using reference = const Value&;

    Iterator() = default;
    const Value& operator*() const { return *current_; }
    const Value* operator->() const { return current_.get(); }
    Iterator& operator++() {
      std::optional<Value> value = (*next_)();
      current_ = value ? std::make_shared<Value>(*std::move(value)) : nullptr;
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const { return current_ == other.current_; }
    bool operator!=(const Iterator& other) const { return current_ != other.current_; }

   private:
    friend class Generator;

    std::shared_ptr<Next> next_;
    std::shared_ptr<const Value> current_;
  };

  explicit Generator(Next next) : next_(std::make_shared<Next>(std::move(next))) {}

  Iterator begin() const {
    Iterator first;
    first.next_ = next_;
    return ++first;
  }
  Iterator end() const { return {}; }

 private:
  std::shared_ptr<Next> next_;
};

}  // namespace polyatree
