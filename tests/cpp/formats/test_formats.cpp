#include <chrono>
#include <fstream>
#include <polyatree/polyatree.hpp>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include "check.hpp"
#include "fuzz/round_trip.hpp"

using namespace polyatree;
using namespace std::string_literals;

TEST_CASE("streams") {
  std::istringstream in("[x] (a:1,'b c')r;\n(,);");
  std::ostringstream out;
  Reader reader(in);
  WriteOptions options;
  options.delimiter = ',';
  Writer writer(out, Format::edges, options);
  while (auto named = reader.next()) writer.write(named->tree, named->names);
  writer.flush();
  CHECK(out.str() == "tree,parent,\"child\"\n0,r,a\n0,r,\"b c\"\n1,0,1\n1,0,2\n");
  CHECK(reader.notes().dropped == std::set<std::string>{"comments"});
  CHECK(!reader.next());
}

TEST_CASE("every small tree and forest in every format") {
  for (Vertex size = 1; size <= 6; ++size) {
    for (const Format format : {Format::newick, Format::parents, Format::edges, Format::levels,
                                Format::parens, Format::sparse6, Format::graph6, Format::contest}) {
      for (const Tree& tree : PolyaTrees(size)) {
        fuzz::check_round_trip(Named<Tree>{tree.rerooted(size - 1), {}}, format, true);
      }
      for (const Forest& forest : PolyaForests(size)) {
        fuzz::check_round_trip(Named<Forest>{forest, Names(size, "a'\" ,")}, format, true);
      }
    }
  }
}

TEST_CASE("text that is longer than the buffers") {
  Rng rng(1);
  const Tree tree = CayleyTrees(100'000).sample(rng);
  CHECK(loads(dumps(tree, Format::parents))[0].tree == tree);
  CHECK(loads(dumps(tree, Format::edges))[0].tree == tree);
  for (const Format format : {Format::sparse6, Format::contest}) {
    ReadOptions told;
    told.format = format;
    CHECK(loads(dumps(tree, format), told)[0].tree == tree);
  }
  CHECK(is_isomorphic(loads(dumps(tree, Format::newick))[0].tree, tree));
  CHECK(loads(std::string(100'000, '(') + std::string(100'000, ')') + ";")[0].tree.size() ==
        100'001);
}

TEST_CASE("mistakes") {
  const Tree tree{no_vertex, 0};
  CHECK_REJECTS("line 2, column 3", loads("(a);\n(b;"));
  CHECK_REJECTS("second component", loads("-1 -1 0"));
  CHECK(loads<Forest>("-1 -1 0")[0].tree == Forest{no_vertex, no_vertex, 0});
  CHECK_REJECTS("1 names for 2 vertices", dumps(tree, Format::newick, {"a"}));
  std::ifstream absent("no such file");
  CHECK(!check::thrown<std::ios_base::failure>([&] { return Reader(absent); }).empty());
}

TEST_CASE("an error has its kind and its place") {
  const auto error_of = [](const char* text) {
    try {
      loads(text);
    } catch (const InputError& error) {
      return std::tuple(error.kind(), error.place().line, error.place().column,
                        error.place().entry);
    }
    throw std::logic_error("the text was read");
  };
  using Kind = InputError::Kind;
  CHECK(error_of("(a);\n(b;") == std::tuple(Kind::invalid, 2, 3, no_vertex));
  CHECK(error_of("(a,") == std::tuple(Kind::truncated, 1, 4, no_vertex));
  CHECK(error_of("-1 0 0\n-1 0 -1") == std::tuple(Kind::several_components, 2, 0, 2));
}

TEST_CASE("an endless text can be interrupted") {
  const InterruptScope scope([] { throw std::runtime_error("stop"); },
                             std::chrono::milliseconds(0));
  Reader reader([](char* buffer, std::size_t size) {
    std::fill_n(buffer, size, '(');
    return size;
  });
  CHECK(check::thrown<std::runtime_error>([&] { reader.next(); }) == "stop");
}

TEST_CASE("damaged texts") {
  const std::vector<std::string> texts{
      "((a:1,'b''c')x[d],);\n",      "-1 0 0 1\n[0, 1, 2]\n", "(()(()))\n",
      "parent,child\n\"a\",b\n,a\n", "0 1\n1 2 0.5\n",        ":DaXb\nDi_\n"};
  for (const std::string& text : texts) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      fuzz::check_input("\x0f" + text.substr(0, at));
      for (const char c : "(),;\"'\n 0~#\xff") {
        fuzz::check_input("\x1f" + text.substr(0, at) + c + text.substr(at + 1));
      }
    }
  }
}
