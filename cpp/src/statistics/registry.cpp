#include "statistics/registry.hpp"

#include <charconv>
#include <optional>
#include <set>

#include "base/lasting.hpp"
#include "base/messages.hpp"
#include "statistics/distances.hpp"

namespace polyatree {
namespace detail {

std::vector<Statistic> depth_statistics();
std::vector<Statistic> degree_statistics();
std::vector<Statistic> distance_statistics();
std::vector<Statistic> symmetry_statistics();
std::vector<Statistic> balance_statistics();
std::vector<Statistic> forest_statistics();
std::vector<Statistic> recursive_statistics();

// Those of one topic share arrays of the Shape, so they are measured in this order.
const std::vector<Statistic>& all_statistics() {
  return lasting([] {
    std::vector<Statistic> all;
    for (const auto topic :
         {depth_statistics, degree_statistics, distance_statistics, symmetry_statistics,
          balance_statistics, forest_statistics, recursive_statistics}) {
      for (const Statistic& entry : topic()) all.push_back(entry);
    }
    return all;
  });
}

namespace {

/// The 3 of "degree_3".
std::optional<std::size_t> degree_in(std::string_view name) {
  constexpr std::string_view prefix = "degree_";
  if (name.substr(0, prefix.size()) != prefix) return std::nullopt;
  const std::string_view digits = name.substr(prefix.size());
  std::size_t degree = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), degree);
  if (digits != std::to_string(degree)) return std::nullopt;
  return degree;
}

std::optional<Domain> domain_of(std::string_view name) {
  for (const Statistic& entry : all_statistics()) {
    if (entry.name == name) return entry.domain;
  }
  if (name == random_distance_name) return Domain::trees;
  if (degree_in(name)) return Domain::all;
  return std::nullopt;
}

void check_name(const std::string& name, Kind kind) {
  const std::optional<Domain> domain = domain_of(name);
  if (domain && includes(*domain, kind)) return;
  const std::string ending =
      message(choices_for(kind), kind == Kind::forest ? "" : ", random_distance",
              ", degree_1, degree_2, ...");
  if (!domain) reject("there is no statistic '", name, "'", ending);
  if (kind == Kind::forest) reject(name, " does not apply to forests", ending);
  reject(name, " applies only to a family of binary trees", ending);
}

template <class Value>
Value in_column(Value value) {
  return value;
}

double in_column(stats::WideCount count) { return count.value(); }

Question question_of(const Statistic& entry) {
  const auto ask = [&](auto measure) -> Question {
    const std::function answer = [=](Shape& shape, Rng&) { return in_column(measure(shape)); };
    return {std::string(entry.name), answer, entry.bytes_per_vertex};
  };
  return std::visit(ask, entry.measure);
}

}  // namespace

const Statistic& statistic_named(std::string_view name) {
  for (const Statistic& entry : all_statistics()) {
    if (entry.name == name) return entry;
  }
  reject("there is no statistic '", name, "'");
}

bool is_statistic(std::string_view name) { return domain_of(name).has_value(); }

bool includes(Domain domain, Kind kind) {
  return domain == Domain::all || kind == Kind::binary_tree ||
         (domain == Domain::trees && kind == Kind::tree);
}

std::vector<std::string> names_for(Kind kind) {
  std::vector<std::string> names;
  for (const Statistic& entry : all_statistics()) {
    if (includes(entry.domain, kind)) names.emplace_back(entry.name);
  }
  return names;
}

std::string choices_for(Kind kind) {
  std::string text;
  for (const std::string& name : names_for(kind))
    text += (text.empty() ? "; the choices are " : ", ") + name;
  return text;
}

std::vector<Question> questions_for(const std::vector<std::string>& names, Kind kind) {
  using Count = Question::Measure<std::int64_t>;
  for (const std::string& name : names) check_name(name, kind);
  const std::set<std::string, std::less<>> wanted(names.begin(), names.end());
  std::vector<Question> questions;
  for (const Statistic& entry : all_statistics()) {
    if (wanted.count(entry.name) > 0) questions.push_back(question_of(entry));
  }
  for (const std::string& name : wanted) {
    if (const std::optional<std::size_t> degree = degree_in(name)) {
      questions.push_back({name, Count([index = *degree](Shape& shape, Rng&) {
                             const std::vector<Vertex>& counts = shape.degree_counts();
                             return index < counts.size() ? counts[index] : 0;
                           })});
    }
  }
  if (wanted.count(random_distance_name) > 0)
    questions.push_back({random_distance_name, Count(random_distance)});
  return questions;
}

}  // namespace detail

std::vector<std::string> stats::names() { return detail::names_for(detail::Kind::binary_tree); }

}  // namespace polyatree
