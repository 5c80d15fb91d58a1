// sparse6 and graph6, by Brendan McKay's "Description of graph6, sparse6 and digraph6 encodings".

#include "formats/nauty.hpp"

#include <algorithm>
#include <cstdint>

#include "formats/graph.hpp"
#include "formats/reading.hpp"
#include "formats/writing.hpp"
#include "tree/by_depth.hpp"

namespace polyatree::detail {
namespace {

constexpr int bias = 63;  // A byte is this plus six bits.

constexpr Vertex most_in_graph6 = 100'000;  // A line of 833 MB.

/// Of the lowest six bits.
char character(std::uint64_t bits) { return static_cast<char>(bias + (bits & 63)); }

/// The bits needed for size - 1.
int vertex_bits(Vertex size) {
  int bits = 0;
  while ((size - 1) >> bits != 0) ++bits;
  return bits;
}

/// The bits of one line, the most significant first.
class BitReader {
 public:
  explicit BitReader(Input& input) : input_(input) {}

  /// Whether the line has `count` more bits, of at most 36.
  bool has(int count) {
    while (held_ < count) {
      const int c = input_.peek();
      if (c < bias || c > bias + 63) {
        input_.skip_blanks();
        if (input_.at_line_end()) return false;
        fail(input_.place(), "expected characters from ? to ~, but found ", input_.found());
      }
      bits_ = (bits_ << 6) | static_cast<unsigned>(c - bias);
      held_ += 6;
      input_.skip();
    }
    return true;
  }

  std::int64_t take(int count) {
    held_ -= count;
    return static_cast<std::int64_t>((bits_ >> held_) & ((std::uint64_t{1} << count) - 1));
  }

  /// The number of vertices, or -1 if the line ends within it.
  std::int64_t take_size() {
    if (!has(6)) return -1;
    const std::int64_t small = take(6);
    if (small < 63) return small;
    if (!has(18)) return -1;
    const std::int64_t medium = take(18);
    if (medium >> 12 < 63) return medium;
    return has(24) ? ((medium & 0xfff) << 24) | take(24) : -1;
  }

 private:
  Input& input_;
  std::uint64_t bits_ = 0;
  int held_ = 0;
};

class BitWriter {
 public:
  explicit BitWriter(TextWriter& out) : out_(out) {}

  void put(std::uint64_t value, int count) {
    bits_ = (bits_ << count) | value;
    for (held_ += count; held_ >= 6; held_ -= 6) {
      out_.put(character(bits_ >> (held_ - 6)));
    }
  }

  void put_size(Vertex size) {
    if (size >= 63) put(63, 6);
    if (size >= 63 << 12) put(63, 6);
    put(size, size < 63 ? 6 : size < 63 << 12 ? 18 : 36);
  }

  int missing() const { return (6 - held_) % 6; }

 private:
  TextWriter& out_;
  std::uint64_t bits_ = 0;
  int held_ = 0;
};

/// Reads a line that write_small_sparse6 could have written, as gentreeg's are, and no other.
bool read_small_tree(Input& input, std::vector<Vertex>& parent) {
  const std::string_view text = input.ahead(TextWriter::longest_item);
  const Vertex size = text.size() > 2 && text[0] == ':' ? text[1] - bias : 0;
  if (size < 1 || size >= 63) return false;
  const int width = vertex_bits(size);
  const std::size_t length = 2 + ((((size - 1) * (width + 1)) + 5) / 6);
  if (length >= text.size() || !is_line_break(text[length])) return false;

  parent.resize(size);
  parent[0] = no_vertex;
  const char* next = &text[2];
  std::uint64_t bits = 0;
  unsigned all_digits = 0;
  bool is_ordered = true;
  int held = 0;
  for (Vertex v = 1; v < size; ++v) {
    for (; held <= width; held += 6) {
      const auto digit = static_cast<unsigned>(*next++ - bias);
      all_digits |= digit;
      bits = (bits << 6) | digit;
    }
    held -= width + 1;
    parent[v] = static_cast<Vertex>((bits >> held) & ((2U << width) - 1)) ^ (1 << width);
    is_ordered &= parent[v] < v;
  }
  const bool is_read = is_ordered && all_digits < 64 && (~bits & ((1U << held) - 1)) == 0;
  is_read ? input.skip_bytes(length) : parent.clear();
  return is_read;
}

class NautyParser : public Parser {
 public:
  explicit NautyParser(Format format) : format_(format) {}

  bool next(Reading& reading) override {
    Input& input = reading.input;
    do {
      if (!reading.find_record()) return false;
    } while (input.skip(">>sparse6<<") || input.skip(">>graph6<<"));
    const Place start = reading.start = input.line();
    if (input.peek() == ';') fail(Fault::unsupported, start, "incremental sparse6 cannot be read");
    if (input.peek() == '&') fail(Fault::unsupported, start, "digraph6 cannot be read");
    if (read_small_tree(input, reading.parent)) return true;
    const bool is_sparse = input.skip(":");
    // nauty lets a file mix the two formats.
    if (!is_sparse && format_ == Format::sparse6 &&
        !is_graph6(first_line(input.ahead(head_size)))) {
      fail(start, "a line of sparse6 starts with a colon, but this one with ", input.found());
    }
    BitReader bits(input);
    const std::int64_t size = bits.take_size();
    if (size < 0)
      fail(Fault::truncated, start, "the line is truncated within the number of vertices");
    if (size < 1 || size > max_vertices) {
      fail(start, "the line declares ", vertices(size), ", but a tree has 1 to ", max_vertices);
    }
    size_ = static_cast<Vertex>(size);
    first_.clear();
    second_.clear();
    is_sparse ? read_sparse(bits, input) : read_matrix(bits, input);
    check_edge_count(size_, static_cast<std::int64_t>(first_.size()), reading);
    const Graph graph{size_, first_, second_, [](Vertex v) { return message("vertex ", v); },
                      [=](std::size_t /*edge*/) { return start; }};
    orient(graph, reading.forests, Direction::none, reading.parent);
    return true;
  }

 private:
  /// Keeps one edge more than a tree has, which is enough to show a cycle.
  void add_edge(std::int64_t u, std::int64_t v, const Input& input) {
    if (first_.size() == static_cast<std::size_t>(size_)) return;
    append(first_, static_cast<Vertex>(u), input);
    append(second_, static_cast<Vertex>(v), input);
  }

  void read_sparse(BitReader& bits, Input& input) {
    const int width = vertex_bits(size_);
    std::int64_t v = 0;
    while (v < size_ && bits.has(1 + width)) {
      v += bits.take(1);
      const std::int64_t x = bits.take(width);
      if (x > v) {
        v = x;
      } else if (v < size_) {
        add_edge(x, v, input);
      }
    }
    if (v >= size_) check_end(bits, input);
  }

  void read_matrix(BitReader& bits, Input& input) {
    for (Vertex v = 1; v < size_; ++v) {
      for (Vertex u = 0; u < v; ++u) {
        if (!bits.has(1)) {
          fail(Fault::truncated, input.line(), "the line declares ", vertices(size_),
               ", but is truncated at vertex ", v);
        }
        if (bits.take(1) == 1) add_edge(u, v, input);
      }
    }
    check_end(bits, input);
  }

  /// Padding is less than a byte.
  void check_end(BitReader& bits, const Input& input) const {
    if (bits.has(6)) fail(input.line(), "the line goes on past its ", vertices(size_));
  }

  Format format_;
  Vertex size_ = 0;
  std::vector<Vertex> first_;
  std::vector<Vertex> second_;
};

/// Calls visit(lesser, greater) for each edge, by its greater end and then by its lesser one.
template <class Visit>
void for_edges(const IndexVectors& tree, Visit visit) {
  const View<Vertex> parent = tree.parent();
  const View<Vertex> first_child = tree.first_child();
  const View<Vertex> next_sibling = tree.next_sibling();
  for_range(0, tree.size(), [&](Vertex v) {
    Vertex above = parent[v] < v ? parent[v] : no_vertex;
    for (Vertex child = first_child[v]; child != no_vertex && child < v;) {
      if (above != no_vertex && above < child) visit(std::exchange(above, no_vertex), v);
      visit(std::exchange(child, next_sibling[child]), v);
    }
    if (above != no_vertex) visit(above, v);
  });
}

/// For an ordered tree of fewer than 63 vertices, each edge is a 1 and the parent.
char* write_small_sparse6(View<Vertex> parent, char* out) {
  const auto size = static_cast<Vertex>(parent.size());
  const int width = vertex_bits(size);
  *out++ = ':';
  *out++ = static_cast<char>(bias + size);
  std::uint64_t bits = 0;
  int held = 0;
  for (Vertex v = 1; v < size; ++v) {
    bits = (bits << (width + 1)) | (1U << width) | static_cast<unsigned>(parent[v]);
    for (held += width + 1; held >= 6; held -= 6) *out++ = character(bits >> (held - 6));
  }
  if (held > 0) *out++ = character(~(~bits << (6 - held)));
  *out++ = '\n';
  return out;
}

void write_sparse6(const Item& item, Writing& writing) {
  const Vertex size = item.vectors.size();
  const View<Vertex> parent = item.vectors.parent();
  if (size < 63 && item.roots.size() == 1 && parents_come_first(parent)) {
    return writing.out.put_short([=](char* out) { return write_small_sparse6(parent, out); });
  }
  const int width = vertex_bits(size);
  writing.out.put(':');
  BitWriter bits(writing.out);
  bits.put_size(size);
  Vertex current = 0;
  for_edges(item.vectors, [&](Vertex lesser, Vertex greater) {
    bits.put(greater > current, 1);
    if (greater > current + 1) bits.put(std::uint64_t{2} * greater, width + 1);
    bits.put(lesser, width);
    current = greater;
  });
  // Padding with ones alone would here be read as a loop at the last vertex.
  if (bits.missing() > width && size == 1 << width && current == size - 2) bits.put(0, 1);
  bits.put((1U << bits.missing()) - 1, bits.missing());
  writing.out.put('\n');
}

// A bit for each pair of vertices, in the order of for_edges.
void write_graph6(const Item& item, Writing& writing) {
  const Vertex size = item.vectors.size();
  if (size > most_in_graph6) {
    reject("graph6 is written for at most ", vertices(most_in_graph6), ", since it takes a bit for",
           " each pair, but this tree has ", size, "; sparse6 takes any size");
  }
  BitWriter bits(writing.out);
  bits.put_size(size);
  std::int64_t written = 0;
  const auto put_pair = [&](std::int64_t lesser, std::int64_t greater, int ones) {
    std::int64_t zeros = (greater * (greater - 1) / 2) + lesser - written;
    written += zeros + 1;
    for (; zeros > 48; zeros -= 48) bits.put(0, 48);
    bits.put(ones, static_cast<int>(zeros) + ones);
  };
  for_edges(item.vectors, [&](Vertex lesser, Vertex greater) { put_pair(lesser, greater, 1); });
  put_pair(0, size, 0);
  bits.put(0, bits.missing());
  writing.out.put('\n');
}

}  // namespace

bool is_graph6(std::string_view line) {
  if (std::any_of(line.begin(), line.end(), [](char c) { return c < bias || c > bias + 63; })) {
    return false;
  }
  Input input(text_source(line));
  const std::int64_t size = BitReader(input).take_size();
  if (size < 1 || size > max_vertices) return false;
  const std::int64_t length = input.place().column - 1 + (((size * (size - 1) / 2) + 5) / 6);
  const auto seen = static_cast<std::int64_t>(line.size());
  return seen == length || (size >= 63 && seen > 64);  // A long line may come in part.
}

FormatEntry sparse6_format() {
  return {Format::sparse6,
          "sparse6",
          {"s6"},
          FormatEntry::numbers,
          parser_of<NautyParser, Format::sparse6>,
          write_sparse6};
}

FormatEntry graph6_format() {
  return {Format::graph6,
          "graph6",
          {"g6"},
          FormatEntry::numbers,
          parser_of<NautyParser, Format::graph6>,
          write_graph6};
}

}  // namespace polyatree::detail
