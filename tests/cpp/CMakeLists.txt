# One program for each test_*.cpp. They exercise the C++ interface, and give the sanitizers every
# code path; the statistical tests are in Python.
add_library(check_main OBJECT main.cpp)
polyatree_configure(check_main)

file(GLOB programs CONFIGURE_DEPENDS test_*.cpp)
foreach(program IN LISTS programs)
  get_filename_component(name "${program}" NAME_WE)
  add_executable(${name} "${program}")
  polyatree_configure(${name})
  target_link_libraries(${name} PRIVATE check_main polyatree::polyatree)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_executable(print_trees print_trees.cpp)
polyatree_configure(print_trees)
target_link_libraries(print_trees PRIVATE polyatree::polyatree)
add_test(NAME print_trees COMMAND print_trees)
