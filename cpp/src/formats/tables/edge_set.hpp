#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/detection/dialect.hpp"
#include "formats/graph.hpp"
#include "formats/reading.hpp"

namespace polyatree::detail {

/// Whether tables write this word where a root has no parent.
bool means_nothing(std::string_view text);

/// The rows of one tree or forest in an edge list.
class EdgeSet {
 public:
  EdgeSet(Reading& reading, const Dialect& dialect) : reading_(reading), dialect_(dialect) {}

  bool empty() const { return lines_.empty(); }
  void add(const Row& row);

  /// Numbers the vertices, finds the roots, and fills the reading's parents and names.
  void finish();

 private:
  /// An end of an edge. A plain number stands for itself, and the text with index i for -2 - i.
  using Token = Vertex;
  static constexpr Token absent = no_vertex;

  struct Root {
    Vertex vertex;
    std::int64_t line;
    int side;  // Of the end that is absent.
    double length;
  };

  Token token(const Row& row, std::size_t column);
  std::string unmarked(const std::string& name) const;
  void drop_empty_words();
  void check_counts();
  void check_skipped_rows() const;
  void take_decimals();
  bool number_by_value();
  void number_by_appearance();
  void take_name_columns();
  void add_length(const Row& row, std::size_t column);
  void give_lengths(const std::vector<Root>& roots);
  std::vector<Root> take_roots();
  Direction expected_direction(const std::vector<Root>& roots) const;
  std::string name(Vertex v) const;

  Reading& reading_;
  const Dialect& dialect_;
  std::array<std::vector<Token>, 2> ends_;  // Tokens, until they become vertices.
  std::array<Names, 2> name_columns_;
  Names names_;
  std::vector<double> lengths_;  // By row, if there is such a column.
  bool are_lengths_numbers_ = true;
  std::vector<std::int64_t> lines_;
  std::unordered_map<std::string, Token> tokens_;
  std::vector<const std::string*> texts_;
  std::vector<bool> is_quoted_;
  bool has_quoted_number_ = false;
  bool is_numbered_ = false;
  Vertex size_ = 0;
};

}  // namespace polyatree::detail
