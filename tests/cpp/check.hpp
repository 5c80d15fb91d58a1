#pragma once

// A test is a function declared with TEST. The program runs them all, or those whose name contains
// its argument.

#include <stdexcept>
#include <string>
#include <string_view>

namespace check {

bool add_test(const char* name, void (*body)()) noexcept;
[[noreturn]] void fail(const char* file, int line, std::string_view what);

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

#define TEST(name)                                               \
  static void name();                                            \
  static const bool name##_added = check::add_test(#name, name); \
  static void name()

#define CHECK(...) ((__VA_ARGS__) ? void() : check::fail(__FILE__, __LINE__, #__VA_ARGS__))

/// The expression throws std::invalid_argument with a message that contains `words`.
#define CHECK_REJECTS(words, ...) \
  CHECK(check::thrown([&] { static_cast<void>(__VA_ARGS__); }).find(words) != std::string::npos)
