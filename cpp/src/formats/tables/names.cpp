#include "formats/tables/names.hpp"

#include <algorithm>

#include "formats/tables/edge_set.hpp"

namespace polyatree::detail {
namespace {

/// Whether a program that splits lines at blanks can read it.
bool is_one_field(std::string_view name) {
  const auto is_barred = [](char c) { return static_cast<unsigned char>(c) <= ' ' || c == '#'; };
  return !name.empty() && std::none_of(name.begin(), name.end(), is_barred) &&
         !is_among(name[0], "\"{") && !contains(name, "\xEF\xBB\xBF");
}

/// A reader takes 3.0 for 3, unless some name is text.
bool is_decimal(std::string_view name) { return contains(name, ".") && whole_number(name); }

}  // namespace

bool is_word(std::string_view name) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || is_among(c, "_.-"); };
  return !name.empty() && is_letter(name[0]) && std::all_of(name.begin(), name.end(), is_plain) &&
         !means_nothing(name) && name != "parent" && name != "child";
}

bool can_be_bare(std::optional<std::string_view> name) {
  return name && is_one_field(*name) && !means_nothing(*name) && !is_decimal(*name);
}

bool needs_mark(std::optional<std::string_view> name) {
  if (!name || name->empty() || plain_number(*name) != no_vertex) return false;
  const std::size_t start = name->find_first_not_of(' ');
  if (start != std::string::npos && is_among((*name)[start], "=+-@#'\t\r\n")) return true;
  const std::string letters = stem(*name);
  if (name->size() == letters.size()) return letters == "true" || letters == "false";
  constexpr std::string_view months =
      " january february march april may june july august september october november december";
  const bool is_amount =
      !is_letter((*name)[0]) && (letters.empty() || contains(" e t am pm ", " " + letters + " "));
  const bool is_date = letters.size() > 2 && contains(months, " " + letters);
  // In UTF-8, C2 and E2 start the signs of currencies, and the other first bytes start letters.
  const auto is_foreign = [](unsigned char c) { return c > 0xC2 && c != 0xE2; };
  const bool is_value =
      (is_amount || is_date) && std::none_of(name->begin(), name->end(), is_foreign);
  return is_value && std::any_of(name->begin(), name->end(), is_digit);
}

BareNames::BareNames(const Item& item) : parent_(item.vectors.parent()) {
  for_range(0, item.names.empty() ? 0 : item.vectors.size(), [&](Vertex v) {
    const std::string_view name = item.names[v].value_or("");
    const Vertex number = plain_number(name);
    are_vertex_numbers_ &= number != no_vertex && number < item.vectors.size();
    has_text_ |= !is_number(name) && !means_nothing(name);
  });
}

bool BareNames::includes(std::string_view name, Vertex v) const {
  if (name.empty()) return false;
  const bool opens_another_format = is_among(name[0], "(['<>*`") || contains(name, ";");
  const bool means_no_parent = means_nothing(name) && (name == "-" || parent_[v] == no_vertex);
  return is_one_field(name) && !opens_another_format && !means_no_parent && !are_vertex_numbers_ &&
         name != "parent" && name != "child" && (has_text_ || !is_decimal(name));
}

}  // namespace polyatree::detail
