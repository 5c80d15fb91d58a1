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
