#include "statistics/catalogue.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <set>
#include <string_view>
#include <type_traits>
#include <utility>

#include "base/checks.hpp"
#include "base/memory.hpp"
#include "statistics/measures.hpp"

namespace polyatree {
namespace detail {
namespace {

enum class Domain : std::uint8_t { all, trees, binary_trees };

struct Statistic {
  std::string_view name;
  std::variant<std::int64_t (*)(Shape&), double (*)(Shape&)> measure;
  Domain domain = Domain::all;
};

double rounded_cophenetic(Shape& shape) { return measures::cophenetic(shape).value(); }

// Statistics that share an array of the Shape are neighbours, and are measured in this order.
constexpr std::array catalogue{
    Statistic{"height", measures::height},
    Statistic{"width", measures::width},
    Statistic{"path_length", measures::path_length},
    Statistic{"leaves", measures::leaves},
    Statistic{"root_degree", measures::root_degree, Domain::trees},
    Statistic{"max_degree", measures::max_degree},
    Statistic{"max_children", measures::max_children},
    Statistic{"diameter", measures::diameter},
    Statistic{"mean_distance", measures::mean_distance, Domain::trees},
    Statistic{"log_automorphisms", measures::log_automorphisms},
    Statistic{"cherries", measures::cherries},
    Statistic{"sackin", measures::sackin},
    Statistic{"cophenetic", rounded_cophenetic},
    Statistic{"colless", measures::colless, Domain::binary_trees},
    Statistic{"components", measures::components},
};

constexpr const char* random_distance_name = "random_distance";

bool includes(Domain domain, Kind kind) {
  return domain == Domain::all || kind == Kind::binary_tree ||
         (domain == Domain::trees && kind == Kind::tree);
}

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
  for (const Statistic& entry : catalogue) {
    if (entry.name == name) return entry.domain;
  }
  if (name == random_distance_name) return Domain::trees;
  if (degree_in(name)) return Domain::all;
  return std::nullopt;
}

void check_name(const std::string& name, Kind kind) {
  const std::optional<Domain> domain = domain_of(name);
  if (domain && includes(*domain, kind)) return;
  std::vector<std::string> choices = names_for(kind);
  if (includes(Domain::trees, kind)) choices.emplace_back(random_distance_name);
  const std::string ending = "; the choices are " + listed(choices) + ", degree_1, degree_2, ...";
  if (!domain) reject("there is no statistic '", name, "'", ending);
  if (kind == Kind::forest) reject(name, " does not apply to forests", ending);
  reject(name, " applies only to a family of binary trees", ending);
}

}  // namespace

std::vector<std::string> names_for(Kind kind) {
  std::vector<std::string> names;
  for (const Statistic& entry : catalogue) {
    if (includes(entry.domain, kind)) names.emplace_back(entry.name);
  }
  return names;
}

std::string listed(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return text;
}

template <class Measure>
void Survey::ask(std::string name, Measure measure) {
  names_.push_back(std::move(name));
  questions_.emplace_back(Question<std::invoke_result_t<Measure, Shape&, Rng&>>{measure, {}});
}

Survey::Survey(const std::vector<std::string>& names, Kind kind) {
  for (const std::string& name : names) check_name(name, kind);
  const std::set<std::string, std::less<>> wanted(names.begin(), names.end());
  for (const Statistic& entry : catalogue) {
    if (wanted.count(entry.name) == 0) continue;
    const auto add = [&](auto measure) {
      ask(std::string(entry.name), [=](Shape& shape, Rng&) { return measure(shape); });
    };
    std::visit(add, entry.measure);
  }
  for (const std::string& name : wanted) {
    if (const std::optional<std::size_t> degree = degree_in(name)) {
      ask(name, [index = *degree](Shape& shape, Rng&) -> std::int64_t {
        const std::vector<Vertex>& counts = shape.degree_counts();
        return index < counts.size() ? counts[index] : 0;
      });
    }
  }
  if (wanted.count(random_distance_name) > 0) ask(random_distance_name, measures::random_distance);
  if (wanted.count("log_automorphisms") > 0) {
    scratch_bytes_per_vertex_ += Shape::twin_bytes_per_vertex;
  }
}

double Survey::bytes_per_row() const {
  return static_cast<double>(questions_.size() * sizeof(std::int64_t));
}

void Survey::allocate(std::int64_t rows) {
  const auto make_room = [=](auto& question) {
    question.answers = make_vector<typename decltype(question.answers)::value_type>(rows);
  };
  for (auto& question : questions_) std::visit(make_room, question);
}

void Survey::record(std::int64_t row, Shape& shape, Rng& rng) {
  const auto answer = [&](auto& question) { question.answers[row] = question.measure(shape, rng); };
  for (auto& question : questions_) std::visit(answer, question);
}

stats::Table Survey::take_table() {
  stats::Table table;
  for (std::size_t index = 0; index < names_.size(); ++index) {
    std::visit([&](auto& question) { table.emplace(names_[index], std::move(question.answers)); },
               questions_[index]);
  }
  return table;
}

}  // namespace detail

std::vector<std::string> stats::names() { return detail::names_for(detail::Kind::binary_tree); }

}  // namespace polyatree
