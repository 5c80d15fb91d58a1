# A project of its own, since it needs Clang, and the library built with libFuzzer's counters.
cmake_minimum_required(VERSION 3.21...3.31)
project(polyatree_fuzz LANGUAGES CXX)

add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_subdirectory(../../.. polyatree EXCLUDE_FROM_ALL)
add_executable(fuzz_formats formats.cpp)
target_link_libraries(fuzz_formats PRIVATE polyatree::polyatree)
target_link_options(fuzz_formats PRIVATE -fsanitize=fuzzer,address,undefined)
