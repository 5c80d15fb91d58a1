#include "formats/registry.hpp"

#include "base/lasting.hpp"
#include "base/messages.hpp"

namespace polyatree {
namespace detail {

FormatEntry newick_format();
FormatEntry parents_format();
FormatEntry edges_format();
FormatEntry levels_format();
FormatEntry parens_format();
FormatEntry sparse6_format();
FormatEntry graph6_format();
FormatEntry dot_format();
FormatEntry contest_format();
FormatEntry nexus_format();

const std::vector<FormatEntry>& all_formats() {
  return lasting([] {
    return std::vector<FormatEntry>{
        newick_format(),  parents_format(), edges_format(), levels_format(),  parens_format(),
        sparse6_format(), graph6_format(),  dot_format(),   contest_format(), nexus_format(),
    };
  });
}

const FormatEntry& entry_of(Format format) {
  for (const FormatEntry& entry : all_formats()) {
    if (entry.format == format) return entry;
  }
  reject("there is no format number ", static_cast<int>(format));
}

}  // namespace detail

const char* format_name(Format format) { return detail::entry_of(format).name; }

}  // namespace polyatree
