// One pair of parentheses for each vertex, and one tree or forest a line.

#include "formats/reading.hpp"
#include "formats/writing.hpp"

namespace polyatree::detail {
namespace {

class ParensParser : public Parser {
 public:
  bool next(Reading& reading) override {
    if (!reading.find_record()) return false;
    Input& input = reading.input;
    std::vector<Vertex>& parent = reading.parent;
    reading.start = input.line();
    Vertex open = no_vertex;
    while (open != no_vertex || !input.at_line_end()) {
      const int c = input.peek();
      if (c == '(') {
        if (open == no_vertex && !parent.empty() && !reading.forests) {
          fail_as_forest(input.place(), "a second component starts here");
        }
        append(parent, open, input);
        open = static_cast<Vertex>(parent.size() - 1);
        input.skip();
      } else if (c == ')') {
        if (open == no_vertex) {
          fail(input.place(), "unbalanced brackets: this \")\" closes nothing");
        }
        open = parent[open];
        input.skip();
      } else if (is_blank(c) || is_line_break(c)) {
        input.take();
      } else if (c == Input::end) {
        fail(Fault::truncated, reading.start,
             "unbalanced brackets: the tree that starts here is still open at the",
             " end of the file, which may be truncated");
      } else {
        fail(input.place(), "expected a parenthesis, but found ", input.found());
      }
    }
    return true;
  }
};

void write_parens(const Item& item, Writing& writing) {
  TextWriter& out = writing.out;
  for (const Vertex root : item.roots) {
    walk(item.vectors, root, [&](Vertex) { out.put('('); }, [&](Vertex) { out.put(')'); });
  }
  out.put('\n');
}

}  // namespace

FormatEntry parens_format() {
  return {Format::parens, "parens", {}, FormatEntry::root, parser_of<ParensParser>, write_parens};
}

}  // namespace polyatree::detail
