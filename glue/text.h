// Texts for users.
#pragma once

#include <glib.h>

#include <exception>
#include <string>

namespace incgauss {

inline constexpr const char* kTextDomain = "incgauss";
inline constexpr const char* kLogDomain = "incgauss";

std::string catalogue_folder();
const char* translate(const char* text) G_GNUC_FORMAT(1);

// As printf, so numbers follow the user's locale.
std::string format(const char* pattern, ...) G_GNUC_PRINTF(1, 2);

// What went wrong, in a user's words. Allocates nothing.
const char* cause_of(const std::exception& error);

// Wraps the body of a function that C calls: an exception becomes a warning.
template <typename Body>
void without_exceptions(const Body& body) noexcept {
  try {
    body();
  } catch (const std::exception& error) {
    g_log(kLogDomain, G_LOG_LEVEL_WARNING, "%s", cause_of(error));
  }
}

}  // namespace incgauss
