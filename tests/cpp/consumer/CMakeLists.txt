# A project outside polyatree, which tests/test_packaging.py builds in each documented way.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(POLYATREE_SOURCE)
  add_subdirectory("${POLYATREE_SOURCE}" polyatree)
else()
  find_package(polyatree 0.1 CONFIG REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE polyatree::polyatree)

# The examples of the manual.
file(GLOB examples "${EXAMPLES}/example_*.cpp")
foreach(example IN LISTS examples)
  get_filename_component(name "${example}" NAME_WE)
  add_executable(${name} "${example}")
  target_link_libraries(${name} PRIVATE polyatree::polyatree)
endforeach()
