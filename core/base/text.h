#pragma once

#include <algorithm>
#include <string_view>

namespace incgauss {

// Marks a text for xgettext. Whoever shows it translates it.
constexpr const char* translatable(const char* text) { return text; }

// Folds ASCII letters only, so the user's locale has no say.
inline bool contains_ignoring_case(std::string_view text, std::string_view part) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return part.empty() ||
         std::search(text.begin(), text.end(), part.begin(), part.end(),
                     [&](char a, char b) { return lower(a) == lower(b); }) != text.end();
}

}  // namespace incgauss
