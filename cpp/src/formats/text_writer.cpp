#include "formats/text_writer.hpp"

#include <locale>
#include <sstream>

#include "formats/input.hpp"

namespace polyatree::detail {

void TextWriter::put_real(double number) {
#ifdef __cpp_lib_to_chars
  put_short([=](char* start) { return std::to_chars(start, start + longest_item, number).ptr; });
#else
  for (int digits = 15;; ++digits) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(digits);
    text << number;
    if (digits == 17 || real_number(text.str()) == number) return put(text.str());
  }
#endif
}

}  // namespace polyatree::detail
