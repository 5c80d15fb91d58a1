// Prints a checksum of the trees that fixed seeds give, to compare compilers and kernels.

#include <cstdint>
#include <exception>
#include <iostream>
#include <polyatree/polyatree.hpp>

using namespace polyatree;

namespace {

void print(const char* what, View<Vertex> values) {
  std::uint64_t sum = 0;
  for (const Vertex value : values) sum = (sum * 0x100000001b3) + static_cast<std::uint64_t>(value);
  std::cout << what << ' ' << values.size() << ' ' << sum << '\n';
}

void print_all(Vertex size, std::int64_t count) {
  Rng rng(size);
  const Burnside chain{3};
  print("polya", PolyaTrees(size).sample_many(count, rng).parent());
  print("cayley", CayleyTrees(size).sample_many(count, rng).parent());
  print("free", FreeTrees(size).sample_many(count, rng).parent());
  print("forest", PolyaForests(size).sample_many(count, rng).parent());
  print("binary", BinaryTrees(size).sample_many(count, rng).parent());
  print("alkane", FreeTrees(size, Degrees::at_most(4)).sample_many(count, rng).parent());
  print("gaps", PolyaTrees(size, {0, 2, 11}).sample_many(count, rng).parent());
  print("capped", PolyaForests(size, Degrees::all(), 9).sample_many(count, rng).parent());
  print("polya chain", PolyaTrees(size).sample_many(count, rng, chain).parent());
  print("binary chain", BinaryTrees(size).sample_many(count, rng, chain).parent());
  const Tree tree = PolyaTrees(size).sample(rng);
  print("step", burnside_step(tree, rng).parent());
  const Permutation perm = random_automorphism(tree, rng);
  print("invariant forest", random_invariant_forest(perm, rng).parent());
}

}  // namespace

int main() try {
  print_all(12, 2000);
  print_all(100, 200);
  print_all(1000, 50);
  print_all(200'000, 1);
} catch (const std::exception& error) {
  std::cout << error.what() << '\n';
  return 1;
}
