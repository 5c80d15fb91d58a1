#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <stdexcept>
#include <string>

namespace check {

/// What `call` throws as an Error, or "" if it returns.
template <class Error = std::invalid_argument, class Call>
std::string thrown(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace check

/// The expression throws std::invalid_argument with a message that contains `words`.
#define CHECK_REJECTS(words, ...)                                                \
  CHECK_THROWS_WITH_AS(static_cast<void>(__VA_ARGS__), doctest::Contains(words), \
                       std::invalid_argument)
