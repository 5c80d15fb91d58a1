#include <exception>
#include <iostream>
#include <polyatree/polyatree.hpp>

int main() try {
  polyatree::Rng rng(1);
  polyatree::Tree tree = polyatree::PolyaTrees(1000).sample(rng);
  tree = polyatree::burnside_step(tree, rng);
  std::cout << tree.size() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
