find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# Nearly all the time of a binding goes to compiling pybind11, which no hot loop runs through. So
# its headers are compiled once, small files go together, and they are optimised lightly.
function(add_extension name)
  pybind11_add_module(${name} NO_EXTRAS ${ARGN})
  polyatree_configure(${name})
  target_link_libraries(${name} PRIVATE polyatree)
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE POLYATREE_VERSION="${PROJECT_VERSION}")
  target_compile_options(${name} PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP DEFINE_SYMBOL "")
  install(TARGETS ${name} DESTINATION .)
endfunction()

file(GLOB bindings CONFIGURE_DEPENDS *.cpp)
add_extension(_core ${bindings})
set_source_files_properties(codes.cpp drawing.cpp gil.cpp module.cpp statistics.cpp
  PROPERTIES UNITY_GROUP small)
set_source_files_properties(symmetry.cpp trees.cpp PROPERTIES UNITY_GROUP trees)
set_source_files_properties(csv.cpp formats.cpp piles.cpp PROPERTIES UNITY_GROUP files)
target_precompile_headers(_core PRIVATE <pybind11/numpy.h> <pybind11/stl.h>)

if(POLYATREE_BUILD_PROBES)
  add_extension(_probes "${PROJECT_SOURCE_DIR}/tests/cpp/probes.cpp")
  target_precompile_headers(_probes REUSE_FROM _core)
endif()
