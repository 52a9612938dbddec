#pragma once

namespace incgauss {

// Marks a text for xgettext. Whoever shows it translates it.
constexpr const char* translatable(const char* text) { return text; }

}  // namespace incgauss
