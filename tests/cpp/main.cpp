#include <exception>
#include <iostream>
#include <utility>
#include <vector>

#include "check.hpp"

namespace {

auto& tests() {
  static std::vector<std::pair<std::string_view, void (*)()>> all;
  return all;
}

}  // namespace

bool check::add_test(const char* name, void (*body)()) noexcept {
  tests().emplace_back(name, body);
  return true;
}

void check::fail(const char* file, int line, std::string_view what) {
  throw std::runtime_error(file + (":" + std::to_string(line) + ": ") + std::string(what));
}

int main(int count, char** arguments) {
  int passed = 0;
  int failed = 0;
  for (const auto& [name, body] : tests()) {
    if (count > 1 && name.find(arguments[1]) == std::string_view::npos) continue;
    try {
      body();
      ++passed;
    } catch (const std::exception& error) {
      std::cout << "FAILED " << name << ": " << error.what() << '\n';
      ++failed;
    }
  }
  std::cout << passed << " passed, " << failed << " failed\n";
  return failed == 0 && passed > 0 ? 0 : 1;
}
